/* The reference: branch on a vertex of largest degree, and weigh components one by one.
 *
 * It takes components of up to 128 vertices, so a vertex set is two words and the recursion is
 * shallow. One pass over a component finds its vertices and its pivot; paths and cycles are looked
 * up. At lambda = 1 the counts fit two words too, and need no big numbers. */
#include "kernels/core/bitset.h"
#include "kernels/core/memory.h"
#include "kernels/core/random.h"
#include "kernels/core/structure.h"
#include "kernels/core/targets.h"
#include "kernels/exact/tree.h"
#include "kernels/exact/variants.h"

#include <math.h>

enum { MOST_VERTICES = 128, SMALL_GRAPH = 24 };
static const double LEAF_SECONDS = 220e-9, PORTABLE_SLOWDOWN = 1.7, SMALL_SECONDS = 20e-6;
static const double BIG_NUMBER_SECONDS = 130e-9, BIT_SECONDS = 1.2e-9; /* more for a leaf */

typedef bis_uint128 vertex_set;

typedef struct {
    vertex_set neighbors[MOST_VERTICES];
    fmpz path[MOST_VERTICES + 1], cycle[MOST_VERTICES + 1]; /* by number of vertices */
    fmpz taken[MOST_VERTICES]; /* a vertex in the set and its neighbours out, by degree */
    bis_uint128 path_count[MOST_VERTICES + 1], cycle_count[MOST_VERTICES + 1]; /* at lambda = 1 */
    const bis_weights *weights;
    bis_tree tree;
    fmpz *sums; /* by worker */
    bis_context *context;
} branching_job;

typedef struct {
    vertex_set vertices;
    uint32_t size, edge_ends, pivot, largest_degree;
} component;

typedef void set_weigher(fmpz_t weight, const branching_job *job, vertex_set vertices,
                         uint64_t *nodes);
typedef bis_uint128 set_counter(const branching_job *job, vertex_set vertices, uint64_t *nodes);

static vertex_set set_of_words(const uint64_t *words, size_t count) {
    return (vertex_set)(count > 1 ? words[1] : 0) << 64 | words[0];
}

BIS_INLINE component first_component(const branching_job *job, vertex_set vertices) {
    component found = {.vertices = vertices & (0 - vertices)};
    vertex_set visited = 0;
    while (visited != found.vertices) {
        const vertex_set layer = found.vertices & ~visited;
        visited = found.vertices;
        for (uint32_t base = 0; base < MOST_VERTICES; base += 64) {
            for (uint64_t rest = (uint64_t)(layer >> base); rest != 0; rest &= rest - 1) {
                const uint32_t v = base + bis_lowest_bit(rest);
                const vertex_set around = job->neighbors[v] & vertices;
                const uint32_t degree =
                    bis_popcount((uint64_t)around) + bis_popcount((uint64_t)(around >> 64));
                found.vertices |= around;
                found.size++;
                found.edge_ends += degree;
                found.pivot = degree > found.largest_degree ? v : found.pivot;
                found.largest_degree = FLINT_MAX(degree, found.largest_degree);
            }
        }
    }
    return found;
}

BIS_INLINE void weigh_set(fmpz_t weight, const branching_job *job, vertex_set vertices,
                          uint64_t *nodes, set_weigher *recurse) {
    fmpz_t without;
    fmpz_t with;
    fmpz_init(without);
    fmpz_init(with);
    fmpz_one(weight);
    while (vertices != 0) {
        const component part = first_component(job, vertices);
        vertices &= ~part.vertices;
        if (part.largest_degree <= 2) {
            const fmpz *chains = part.edge_ends == 2 * part.size ? job->cycle : job->path;
            fmpz_mul(weight, weight, chains + part.size);
        } else if (!bis_poll(job->context, nodes)) {
            const vertex_set others = part.vertices & ~((vertex_set)1 << part.pivot);
            recurse(without, job, others, nodes);
            recurse(with, job, others & ~job->neighbors[part.pivot], nodes);
            fmpz_mul(with, with, job->taken + part.largest_degree);
            fmpz_addmul(with, without, job->weights->out);
            fmpz_mul(weight, weight, with);
        }
    }
    fmpz_clear(without);
    fmpz_clear(with);
}

static void weigh_portably(fmpz_t weight, const branching_job *job, vertex_set vertices,
                           uint64_t *nodes) {
    weigh_set(weight, job, vertices, nodes, weigh_portably);
}

BIS_AVX2 static void weigh_with_popcount(fmpz_t weight, const branching_job *job,
                                         vertex_set vertices, uint64_t *nodes) {
    weigh_set(weight, job, vertices, nodes, weigh_with_popcount);
}

/* The same at lambda = 1. The job's graph has an edge, so it has fewer than 2^128 sets. */
BIS_INLINE bis_uint128 count_sets(const branching_job *job, vertex_set vertices, uint64_t *nodes,
                                  set_counter *recurse) {
    bis_uint128 count = 1;
    while (vertices != 0) {
        const component part = first_component(job, vertices);
        vertices &= ~part.vertices;
        if (part.largest_degree <= 2) {
            count *=
                (part.edge_ends == 2 * part.size ? job->cycle_count : job->path_count)[part.size];
        } else if (!bis_poll(job->context, nodes)) {
            const vertex_set others = part.vertices & ~((vertex_set)1 << part.pivot);
            count *= recurse(job, others, nodes) +
                     recurse(job, others & ~job->neighbors[part.pivot], nodes);
        }
    }
    return count;
}

static bis_uint128 count_portably(const branching_job *job, vertex_set vertices, uint64_t *nodes) {
    return count_sets(job, vertices, nodes, count_portably);
}

BIS_AVX2 static bis_uint128 count_with_popcount(const branching_job *job, vertex_set vertices,
                                                uint64_t *nodes) {
    return count_sets(job, vertices, nodes, count_with_popcount);
}

static bool weigh_node(void *state, const bis_tree_node *node, uint32_t worker) {
    const branching_job *job = state;
    const bool has_popcount = job->tree.has_popcount;
    const vertex_set vertices = set_of_words(node->remaining, job->tree.words);
    fmpz_t weight;
    fmpz_init(weight);
    uint64_t nodes = 0;
    if (bis_weights_are_unit(job->weights)) {
        const bis_uint128 count =
            (has_popcount ? count_with_popcount : count_portably)(job, vertices, &nodes);
        fmpz_set_uiui(weight, (uint64_t)(count >> 64), (uint64_t)count);
    } else {
        (has_popcount ? weigh_with_popcount : weigh_portably)(weight, job, vertices, &nodes);
    }
    bis_weights_scale(weight, job->weights, node->chosen,
                      job->tree.vertex_count - node->size - node->chosen, 0);
    fmpz_add(job->sums + worker, job->sums + worker, weight);
    fmpz_clear(weight);
    bis_add_work(job->context, nodes);
    return true;
}

/* Tasks stop where the graph falls apart, or they would weigh one part many times. */
static bool falls_apart(const void *state, const bis_tree *tree, const bis_tree_node *node) {
    vertex_set vertices = set_of_words(node->remaining, tree->words);
    uint32_t parts_to_branch = 0;
    while (vertices != 0) {
        const component part = first_component(state, vertices);
        vertices &= ~part.vertices;
        parts_to_branch += part.largest_degree > 2;
    }
    return parts_to_branch != 1;
}

static bool has_only_chains(const void *state, const bis_tree *tree, const bis_tree_node *node) {
    (void)state;
    (void)tree;
    return node->largest_degree <= 2;
}

static double tree_seconds(const bis_tree *tree, const bis_weights *weights, bis_context *context) {
    const double arithmetic =
        bis_weights_are_unit(weights)
            ? 0
            : BIG_NUMBER_SECONDS + BIT_SECONDS * (double)bis_weights_vertex_bits(weights);
    const double leaf_seconds =
        LEAF_SECONDS * (tree->has_popcount ? 1 : PORTABLE_SLOWDOWN) + arithmetic;
    return leaf_seconds * bis_tree_leaves(tree, (bis_leaf_rule){has_only_chains, NULL}, context);
}

static void fill_tables(branching_job *job) {
    const bis_weights *weights = job->weights;
    fmpz_set(job->taken, weights->in);
    fmpz_one(job->path);
    fmpz_set(job->path + 1, weights->isolated);
    job->path_count[0] = 1;
    job->path_count[1] = 2;
    for (uint32_t k = 1; k < job->tree.vertex_count; k++) {
        job->path_count[k + 1] = job->path_count[k] + job->path_count[k - 1];
        fmpz_mul(job->taken + k, job->taken + k - 1, weights->out);
        fmpz_mul(job->path + k + 1, job->path + k, weights->out);
        fmpz_set(job->cycle + k + 1, job->path + k + 1);
        fmpz_addmul(job->path + k + 1, job->path + k - 1, job->taken + 1);
        if (k >= 2) {
            job->cycle_count[k + 1] = job->path_count[k] + job->path_count[k - 2];
            fmpz_addmul(job->cycle + k + 1, job->path + k - 2, job->taken + 2);
        }
    }
    for (uint32_t v = 0; v < job->tree.vertex_count; v++) {
        job->neighbors[v] = set_of_words(bis_tree_neighbors(&job->tree, v), job->tree.words);
    }
}

static bool weigh_component(fmpz_t weight, bis_exact_advice *advice, const bis_graph *graph,
                            const bis_weights *weights, void *state, bis_context *context) {
    (void)advice;
    (void)state;
    branching_job job = {.weights = weights, .context = context};
    job.sums = bis_alloc(context, context->threads, sizeof *job.sums);
    if (job.sums != NULL && bis_tree_init(&job.tree, graph, context) == BIS_OK) {
        fill_tables(&job);
        const double seconds =
            graph->vertex_count <= SMALL_GRAPH ? 0 : tree_seconds(&job.tree, weights, context);
        bis_tree_walk(&job.tree, seconds, (bis_leaf_rule){falls_apart, &job}, weigh_node, &job,
                      context);
        _fmpz_vec_sum(weight, job.sums, context->threads);
        _fmpz_vec_zero(job.sums, context->threads);
    }
    _fmpz_vec_zero(job.path, MOST_VERTICES + 1);
    _fmpz_vec_zero(job.cycle, MOST_VERTICES + 1);
    _fmpz_vec_zero(job.taken, MOST_VERTICES);
    bis_free(job.sums);
    bis_tree_clear(&job.tree);
    return true;
}

/* A small graph is weighed faster than it is planned for. On a larger bipartite one, `sides` or
 * `frontier` is so much faster that a sample of the tree would be wasted. */
static double forecast(bis_exact_job *job, double to_beat, bis_context *context) {
    (void)to_beat;
    const bis_graph *graph = job->graph;
    if (graph->vertex_count <= SMALL_GRAPH) {
        return SMALL_SECONDS;
    }
    bis_tree tree = {0};
    double seconds = INFINITY;
    if (graph->vertex_count <= BIS_LARGEST_TREE && !bis_graph_is_bipartite(NULL, graph, context) &&
        bis_tree_init(&tree, graph, context) == BIS_OK) {
        seconds = tree_seconds(&tree, job->weights, context);
    }
    bis_tree_clear(&tree);
    return seconds;
}

static bis_status run(bis_exact_job *job, bis_context *context) {
    static const bis_exact_weigher WEIGHER = {MOST_VERTICES, weigh_component, NULL};
    return bis_exact_drive(job->weight, job->graph, &WEIGHER, job->weights, context);
}

const bis_exact_variant bis_exact_branching = {
    .name = "branching", .forecast = forecast, .run = run};
