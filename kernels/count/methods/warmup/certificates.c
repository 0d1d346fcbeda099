/* A certificate is a path in the tree of largest-degree branching that stops at the T-th chosen
 * vertex, and its container is what remains there. Paths that run out of vertices first are the
 * independent sets of fewer than T. Any regular graph will do.
 *
 * Once no edge remains, the rest of the subtree is a matter of binomial coefficients. That spares
 * listing the small sets and the certificates one by one, and changes none of the figures. */
#include "kernels/count/methods/warmup/certificates.h"

#include "kernels/core/bitset.h"
#include "kernels/core/memory.h"
#include "kernels/core/structure.h"
#include "kernels/exact/exact.h"
#include "kernels/exact/tree.h"
#include "kernels/exact/weights.h"

#include <math.h>

static const double LEAF_SECONDS = 200e-9;

typedef struct {
    bis_warmup totals;  /* z lacks the factor lambda^T, and both sums lack the edgeless leaves */
    uint64_t *edgeless; /* leaves by [chosen][size] */
    uint32_t *container;
} warmup_worker;

typedef struct {
    const bis_graph *graph;
    const fmpq *lambda;
    const char *variant;
    uint32_t threshold;
    bis_tree tree;
    warmup_worker **workers;
    bis_context *context;
} warmup_job;

void bis_warmup_init(bis_warmup *result) {
    *result = (bis_warmup){0};
    fmpq_init(result->z);
    fmpz_init(result->certificates);
}

void bis_warmup_clear(bis_warmup *result) {
    fmpq_clear(result->z);
    fmpz_clear(result->certificates);
}

static void count_container(warmup_worker *worker, const warmup_job *job,
                            const bis_tree_node *node) {
    bis_context inner;
    bis_context_init_child(&inner, job->context, INFINITY);
    inner.threads = 1;
    bis_graph container;
    fmpq_t z;
    fmpq_init(z);
    bis_bitset_list(worker->container, node->remaining, job->tree.words);
    if (bis_graph_init_induced(&container, job->graph, worker->container, node->size, &inner) ==
        BIS_OK) {
        bis_exact_count(z, NULL, &container, job->lambda, job->variant, &inner);
    }
    bis_warmup *totals = &worker->totals;
    fmpq_add(totals->z, totals->z, z);
    fmpz_add_ui(totals->certificates, totals->certificates, 1);
    totals->largest_container = FLINT_MAX(totals->largest_container, node->size);
    fmpq_clear(z);
    bis_graph_clear(&container);
    bis_adopt_failure(job->context, &inner);
    bis_context_clear(&inner);
}

static bool is_certificate(const void *state, const bis_tree *tree, const bis_tree_node *node) {
    (void)tree;
    return node->chosen == ((const warmup_job *)state)->threshold;
}

static bool visit(void *state, const bis_tree_node *node, uint32_t worker_index) {
    const warmup_job *job = state;
    warmup_worker *worker = job->workers[worker_index];
    if (node->edges == 0) {
        worker->edgeless[(size_t)node->chosen * (job->tree.vertex_count + 1) + node->size]++;
        return true;
    }
    if (node->chosen == job->threshold) {
        count_container(worker, job, node);
    }
    return node->chosen == job->threshold;
}

/* Any `missing` of a leaf's isolated vertices complete a certificate; the lowest leave the most. */
static void add_edgeless(bis_warmup *result, const fmpq_t lambda, uint32_t chosen, uint32_t size,
                         uint64_t leaves) {
    bis_weights weights;
    bis_weights_init(&weights, lambda);
    fmpz_t number;
    fmpz_init_set_ui(number, leaves);
    fmpq_t z;
    fmpq_init(z);
    bis_weights_scale(number, &weights, chosen, 0, size);
    bis_weight_to_rational(z, number, &weights, chosen + size);
    fmpq_add(result->z, result->z, z);
    const uint32_t missing = result->threshold - chosen;
    if (missing <= size) {
        fmpz_bin_uiui(number, size, missing);
        fmpz_addmul_ui(result->certificates, number, leaves);
        result->largest_container = FLINT_MAX(result->largest_container, size - missing);
    }
    fmpq_clear(z);
    fmpz_clear(number);
    bis_weights_clear(&weights);
}

static void add_worker(bis_warmup *result, const warmup_job *job, const warmup_worker *worker) {
    const bis_warmup *totals = &worker->totals;
    fmpq_t chosen_weight;
    fmpq_init(chosen_weight);
    fmpq_pow_si(chosen_weight, job->lambda, job->threshold);
    fmpq_addmul(result->z, totals->z, chosen_weight);
    fmpq_clear(chosen_weight);
    fmpz_add(result->certificates, result->certificates, totals->certificates);
    result->largest_container = FLINT_MAX(result->largest_container, totals->largest_container);
    const uint64_t *leaves = worker->edgeless;
    for (uint32_t chosen = 0; chosen <= job->threshold; chosen++) {
        for (uint32_t size = 0; size <= job->tree.vertex_count; size++, leaves++) {
            if (*leaves != 0) {
                add_edgeless(result, job->lambda, chosen, size, *leaves);
            }
        }
    }
}

/* NULL if the pool ran out. */
static warmup_worker *new_worker(const warmup_job *job, bis_pool *pool) {
    const size_t levels = (size_t)job->threshold + 1;
    const size_t size = job->tree.vertex_count;
    warmup_worker made = {.edgeless = bis_pool_alloc(pool, levels * (size + 1), sizeof(uint64_t)),
                          .container = bis_pool_alloc(pool, size, sizeof(uint32_t))};
    warmup_worker *worker = bis_pool_alloc(pool, 1, sizeof *worker);
    if (worker != NULL) {
        *worker = made;
        bis_warmup_init(&worker->totals);
    }
    return worker;
}

static void walk_tree(bis_warmup *result, warmup_job *job) {
    bis_context *context = job->context;
    const bis_leaf_rule rule = {is_certificate, job};
    const double seconds = LEAF_SECONDS * bis_tree_leaves(&job->tree, rule, context);
    bis_pool pool = bis_pool_of(context);
    job->workers = bis_pool_alloc(&pool, context->threads, sizeof(warmup_worker *));
    for (uint32_t i = 0; i < context->threads && !pool.failed; i++) {
        job->workers[i] = new_worker(job, &pool);
    }
    if (!pool.failed) {
        bis_tree_walk(&job->tree, seconds, rule, visit, job, context);
        for (uint32_t i = 0; i < context->threads; i++) {
            if (bis_status_of(context) == BIS_OK) {
                add_worker(result, job, job->workers[i]);
            }
            bis_warmup_clear(&job->workers[i]->totals);
        }
    }
    bis_pool_clear(&pool);
}

bis_status bis_warmup_count(bis_warmup *result, const bis_graph *graph, const fmpq_t lambda,
                            const char *variant, bis_context *context) {
    uint32_t degree = 0;
    if (bis_graph_regular_degree(&degree, graph, context) != BIS_OK ||
        bis_check_lambda(lambda, graph->vertex_count, context) != BIS_OK) {
        return bis_status_of(context);
    }
    bis_warmup_clear(result);
    bis_warmup_init(result);
    if (degree <= 1) { /* T = 0: the empty certificate, with the whole graph as its container */
        fmpz_one(result->certificates);
        result->largest_container = graph->vertex_count;
        return bis_exact_count(result->z, NULL, graph, lambda, variant, context);
    }
    result->threshold = (uint32_t)ceil(graph->vertex_count * log(degree) / degree);
    warmup_job job = {graph, lambda, variant, result->threshold, .context = context};
    if (bis_tree_init(&job.tree, graph, context) == BIS_OK) {
        walk_tree(result, &job);
    }
    bis_tree_clear(&job.tree);
    return bis_status_of(context);
}
