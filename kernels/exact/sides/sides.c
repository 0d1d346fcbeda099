/* Branching for bipartite graphs. Once each side fits a word, it is always on the smaller side.
 *
 * Given the chosen vertices of one side, the unblocked ones of the other are isolated. So the last
 * 20 or so vertices of a side need no branching: their subsets are summed in vector lanes
 * (leaf.h). The search meets no big number. It adds up machine words at lambda = 1, and
 * otherwise keeps a tally that is weighed once at the end. */
#include "kernels/exact/sides/sides.h"

#include "kernels/core/bitset.h"
#include "kernels/core/memory.h"
#include "kernels/core/structure.h"
#include "kernels/exact/tree.h"
#include "kernels/exact/variants.h"

#include <math.h>

enum { MOST_VERTICES = BIS_LARGEST_TREE };

/* Shapes make a tally large, so short runs do without. Its stride avoids a power of two, at which
 * the busy cells would evict each other from the cache. */
static const double SHAPED_SECONDS_PER_VERTEX = 200e-6;
enum { SHAPED_STRIDE = BIS_SHAPES + 7, SHAPED_BYTES_PER_VERTEX = 1 << 18 };

static const double WORTH_A_SAMPLE = 50e-6; /* seconds */
static const double TASK_COARSENESS = 4; /* a task that is too small leaves its leaves half empty */

/* For a graph too wide to sample by the search itself, in units of the kernel's time for a node. */
static const double COUNT_LEAF_COST = 2, TALLY_LEAF_COST = 6;

typedef struct {
    bis_sides_graph graph;
    bis_sides_sums sums;
    fmpz_t sets; /* at lambda = 1, of the finished searches */
} sides_worker;

typedef struct {
    const bis_sides_kernel *kernel;
    uint8_t sides[MOST_VERTICES];
    bis_tree tree;
    sides_worker *workers;
} sides_job;

static const bis_sides_kernel *kernel_for(bis_vector_level level) {
#ifdef __x86_64__
    if (level != BIS_VECTOR_PORTABLE) {
        return level == BIS_VECTOR_AVX512 ? &bis_sides_avx512 : &bis_sides_avx2;
    }
#endif
    (void)level;
    return &bis_sides_portable;
}

/* A model of a leaf: about 13 listed vertices, and those that the other side has room to absorb. */
static bool fits_a_leaf(const void *sides, const bis_tree *tree, const bis_tree_node *node) {
    uint32_t in_y = 0;
    for (size_t word = 0; word < tree->words; word++) {
        for (uint64_t rest = node->remaining[word]; rest != 0; rest &= rest - 1) {
            in_y += ((const uint8_t *)sides)[64 * word + bis_lowest_bit(rest)];
        }
    }
    const double smaller = FLINT_MIN(in_y, node->size - in_y);
    return smaller <= 13 + smaller * (node->size - smaller) / (double)(node->edges + node->size);
}

/* Numbers the node's vertices within their sides, isolated ones apart. False if they do not fit. */
static bool narrow(bis_sides_graph *graph, bis_sides_node *start, const sides_job *job,
                   const bis_tree_node *node) {
    if (node->size - node->isolated > 2 * BIS_SIDE_SIZE) {
        return false;
    }
    const bis_tree *tree = &job->tree;
    uint32_t members[MOST_VERTICES];
    uint32_t by_side[2][2 * BIS_SIDE_SIZE];
    uint32_t sizes[2] = {0};
    uint8_t numbers[MOST_VERTICES];
    const uint32_t size = bis_bitset_list(members, node->remaining, tree->words);
    for (uint32_t i = 0; i < size; i++) {
        const uint32_t v = members[i];
        uint64_t joined = 0;
        for (size_t word = 0; word < tree->words; word++) {
            joined |= bis_tree_neighbors(tree, v)[word] & node->remaining[word];
        }
        if (joined != 0) {
            numbers[v] = (uint8_t)sizes[job->sides[v]]++;
            by_side[job->sides[v]][numbers[v]] = v;
        }
    }
    if (sizes[0] > BIS_SIDE_SIZE || sizes[1] > BIS_SIDE_SIZE) {
        return false;
    }
    *start = (bis_sides_node){.chosen = node->chosen};
    for (uint32_t side = 0; side < 2; side++) {
        for (uint32_t i = 0; i < sizes[side]; i++) {
            const uint64_t *row = bis_tree_neighbors(tree, by_side[side][i]);
            uint64_t around = 0;
            for (size_t word = 0; word < tree->words; word++) {
                for (uint64_t rest = row[word] & node->remaining[word]; rest != 0;
                     rest &= rest - 1) {
                    around |= UINT64_C(1) << numbers[64 * word + bis_lowest_bit(rest)];
                }
            }
            graph->neighbors[side][i] = around;
            start->vertices[side] |= UINT64_C(1) << i;
        }
    }
    return true;
}

/* Clear the job's tree even if this fails. */
static bis_status start_job(sides_job *job, const bis_graph *graph, bis_context *context) {
    *job = (sides_job){.kernel = kernel_for(context->vector_level)};
    return bis_graph_sides(job->sides, graph, context) == BIS_OK
               ? bis_tree_init(&job->tree, graph, context)
               : bis_status_of(context);
}

static double job_seconds(const sides_job *job, const bis_weights *weights, bis_context *context) {
    bis_sides_graph graph = {.unit = bis_weights_are_unit(weights), .free_stride = SHAPED_STRIDE};
    bis_tree_node *root = bis_alloc(context, 1, job->tree.node_size);
    if (root == NULL) {
        return INFINITY;
    }
    bis_tree_root(root, &job->tree);
    bis_sides_node start;
    const bool fits = narrow(&graph, &start, job, root);
    bis_free(root);
    if (fits) {
        return bis_sides_search_seconds(job->kernel, &graph, start);
    }
    return bis_tree_leaves(&job->tree, (bis_leaf_rule){fits_a_leaf, job->sides}, context) *
           job->kernel->node_seconds * (graph.unit ? COUNT_LEAF_COST : TALLY_LEAF_COST);
}

/* Searches the node, if it fits. */
static bool search_node(void *state, const bis_tree_node *node, uint32_t worker_index) {
    const sides_job *job = state;
    sides_worker *worker = job->workers + worker_index;
    bis_sides_node start;
    if (!narrow(&worker->graph, &start, job, node)) {
        return false;
    }
    start.isolated = worker->graph.unit ? 0 : node->isolated;
    worker->sums.sets = 0;
    job->kernel->search(&worker->sums, &worker->graph, start);
    fmpz_t sets;
    fmpz_init(sets);
    fmpz_set_uiui(sets, (uint64_t)(worker->sums.sets >> 64), (uint64_t)worker->sums.sets);
    fmpz_mul_2exp(sets, sets, node->isolated);
    fmpz_add(worker->sets, worker->sets, sets);
    fmpz_clear(sets);
    return true;
}

static void add_up(fmpz_t weight, const sides_job *job, const bis_weights *weights,
                   bis_context *context) {
    bis_sides_sums total = {0};
    fmpz_zero(weight);
    for (sides_worker *worker = job->workers; worker < job->workers + context->threads; worker++) {
        bis_add_work(context, worker->sums.leaves);
        bis_sides_absorb_tally(&total, &worker->sums);
        fmpz_add(weight, weight, worker->sets);
        fmpz_clear(worker->sets);
    }
    if (bis_status_of(context) == BIS_OK) {
        bis_sides_weigh_tally(weight, &total, &job->workers->graph, job->tree.vertex_count,
                              weights);
    }
    bis_free(total.tally);
}

static bool weigh_component(fmpz_t weight, bis_exact_advice *advice, const bis_graph *graph,
                            const bis_weights *weights, void *state, bis_context *context) {
    (void)advice;
    (void)state;
    sides_job job;
    if (start_job(&job, graph, context) == BIS_OK) {
        job.workers = bis_alloc(context, context->threads, sizeof *job.workers);
    }
    if (job.workers != NULL) {
        const double seconds = job_seconds(&job, weights, context);
        const uint32_t rows = graph->vertex_count + 1;
        const bool shaped =
            seconds > SHAPED_SECONDS_PER_VERTEX * rows &&
            bis_memory_left(context) / context->threads / rows > SHAPED_BYTES_PER_VERTEX;
        const uint32_t stride = shaped ? SHAPED_STRIDE : 1;
        for (uint32_t i = 0; i < context->threads; i++) {
            job.workers[i].graph = (bis_sides_graph){.unit = bis_weights_are_unit(weights),
                                                     .chosen_stride = stride * rows,
                                                     .free_stride = stride,
                                                     .context = context};
        }
        bis_tree_walk(&job.tree, seconds / TASK_COARSENESS, (bis_leaf_rule){fits_a_leaf, job.sides},
                      search_node, &job, context);
        add_up(weight, &job, weights, context);
    }
    bis_free(job.workers);
    bis_tree_clear(&job.tree);
    return true;
}

static bis_status applies(const bis_exact_job *job, bis_context *context) {
    bis_context trial;
    bis_context_init_child(&trial, context, INFINITY);
    uint8_t *sides = bis_alloc(&trial, job->graph->vertex_count, sizeof *sides);
    if (sides != NULL && bis_graph_sides(sides, job->graph, &trial) == BIS_INVALID) {
        bis_fail(context, BIS_UNSUPPORTED, "variant sides does not apply: %s", trial.message);
    }
    bis_free(sides);
    bis_adopt_failure(context, &trial);
    bis_context_clear(&trial);
    return bis_status_of(context);
}

static double forecast(bis_exact_job *job, double to_beat, bis_context *context) {
    if (to_beat < WORTH_A_SAMPLE || job->graph->vertex_count > MOST_VERTICES) {
        return INFINITY;
    }
    sides_job trial;
    const double seconds = start_job(&trial, job->graph, context) == BIS_OK
                               ? job_seconds(&trial, job->weights, context)
                               : INFINITY;
    bis_tree_clear(&trial.tree);
    return seconds;
}

static bis_status run(bis_exact_job *job, bis_context *context) {
    static const bis_exact_weigher WEIGHER = {MOST_VERTICES, weigh_component, NULL};
    return bis_exact_drive(job->weight, job->graph, &WEIGHER, job->weights, context);
}

const bis_exact_variant bis_exact_sides = {
    .name = "sides", .applies = applies, .forecast = forecast, .run = run};
