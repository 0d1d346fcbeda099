/* Self-reduction. A connected subgraph of weight W takes its pivot v with chance
 * in out^deg(v) W(subgraph - N[v]) / W, decided in integer arithmetic, and what remains falls
 * into subgraphs that are sampled independently.
 *
 * Only the smaller branch is ever counted. The weight of the other is the difference, and the
 * weight of the largest remaining subgraph is a quotient. */
#include "kernels/sample/methods/exact/exact_sampler.h"

#include "kernels/core/bitset.h"
#include "kernels/exact/driver.h"
#include "kernels/exact/exact.h"
#include "kernels/exact/planner.h"
#include "kernels/sample/coins.h"

#include <math.h>
#include <string.h>

typedef struct {
    bis_component subgraph;
    fmpz_t weight;
} undecided_subgraph;

typedef struct {
    bis_exact_driver driver; /* counts in a row of its own, so that it cannot affect a sample */
    bis_row row;
    bis_weight_cache cache;
    undecided_subgraph *stack;
    size_t depth;
} sampler_worker;

struct bis_exact_sampler {
    const bis_graph *graph;
    bis_weights weights;
    fmpz_t total_weight;
    uint32_t worker_count;
    sampler_worker **workers;
    bis_pool pool;
};

static void weigh_subgraph(fmpz_t weight, const bis_exact_sampler *sampler, sampler_worker *worker,
                           bis_component subgraph, bis_context *context) {
    const uint32_t size = bis_range_size(subgraph.range);
    if (subgraph.largest_degree <= 2) {
        bis_weigh_chain(weight, &sampler->weights, size, subgraph.edges == size);
        return;
    }
    const uint32_t *vertices = bis_row_sorted(&worker->row, subgraph.range);
    if (bis_weight_cache_find(weight, &worker->cache, vertices, size)) {
        return;
    }
    subgraph.range = bis_row_gather(&worker->driver.row, vertices, size);
    if (bis_exact_driver_weigh(weight, &worker->driver, subgraph, bis_exact_default,
                               &sampler->weights, context) == BIS_OK) {
        bis_weight_cache_store(&worker->cache, vertices, size, weight, context);
    }
}

static void weigh_range(fmpz_t weight, const bis_exact_sampler *sampler, sampler_worker *worker,
                        bis_range range, bis_context *context) {
    fmpz_t factor;
    fmpz_init(factor);
    fmpz_one(weight);
    uint64_t polls = 0;
    while (bis_range_size(range) > 0 && !bis_poll(context, &polls)) {
        weigh_subgraph(factor, sampler, worker, bis_row_take_component(&worker->row, &range),
                       context);
        fmpz_mul(weight, weight, factor);
    }
    fmpz_clear(factor);
}

/* Stacks the subgraphs of a range. Knowing its weight spares counting a subgraph that is most of
 * it. */
static void push_subgraphs(const bis_exact_sampler *sampler, sampler_worker *worker,
                           bis_range range, const fmpz_t weight, bis_context *context) {
    const uint32_t half = bis_range_size(range) / 2;
    const size_t first = worker->depth;
    undecided_subgraph *largest = NULL;
    uint64_t polls = 0;
    while (bis_range_size(range) > 0 && !bis_poll(context, &polls)) {
        undecided_subgraph *top = worker->stack + worker->depth++;
        top->subgraph = bis_row_take_component(&worker->row, &range);
        if (bis_range_size(top->subgraph.range) > half) {
            largest = top;
        } else {
            weigh_subgraph(top->weight, sampler, worker, top->subgraph, context);
        }
    }
    if (largest != NULL && bis_status_of(context) == BIS_OK) {
        fmpz_one(largest->weight);
        fmpz_t others;
        fmpz_init_set_ui(others, 1);
        for (size_t i = first; i < worker->depth; i++) {
            fmpz_mul(others, others, worker->stack[i].weight);
        }
        fmpz_divexact(largest->weight, weight, others);
        fmpz_clear(others);
    }
}

static void decide_pivot(uint64_t *set, const bis_exact_sampler *sampler, sampler_worker *worker,
                         bis_random *random, bis_context *context) {
    undecided_subgraph *top = worker->stack + --worker->depth;
    const bis_component subgraph = top->subgraph;
    const bis_range after_in = bis_row_branch(&worker->row, subgraph.range, subgraph.pivot, true);
    fmpz_t rest;
    fmpz_t share;
    fmpz_init(rest);
    fmpz_init(share);
    weigh_range(rest, sampler, worker, after_in, context);
    fmpz_set(share, rest);
    bis_weights_scale(share, &sampler->weights, 1, subgraph.largest_degree, 0);
    if (bis_status_of(context) != BIS_OK) {
        worker->depth = 0;
    } else if (bis_exact_coin(random, share, top->weight)) {
        bis_bit_set(set, subgraph.pivot);
        push_subgraphs(sampler, worker, after_in, rest, context);
    } else {
        fmpz_sub(rest, top->weight, share);
        fmpz_divexact(rest, rest, sampler->weights.out);
        push_subgraphs(sampler, worker,
                       bis_row_branch(&worker->row, subgraph.range, subgraph.pivot, false), rest,
                       context);
    }
    fmpz_clear(rest);
    fmpz_clear(share);
}

bis_status bis_exact_sampler_draw(uint64_t *set, bis_exact_sampler *sampler, uint64_t seed,
                                  uint64_t index, uint32_t worker_index, bis_context *context) {
    memset(set, 0, bis_words_for(sampler->graph->vertex_count) * sizeof *set);
    if (fmpz_is_zero(sampler->weights.in)) {
        return BIS_OK;
    }
    bis_context inner;
    bis_context_init_child(&inner, context, INFINITY);
    inner.threads = 1;
    sampler_worker *worker = sampler->workers[worker_index];
    bis_random random = bis_random_stream(seed, index);
    worker->depth = 0;
    push_subgraphs(sampler, worker, bis_row_reset(&worker->row), sampler->total_weight, &inner);
    uint64_t decisions = 0;
    for (; worker->depth > 0 && !bis_stopped(&inner); decisions++) {
        decide_pivot(set, sampler, worker, &random, &inner);
    }
    bis_add_work(context, decisions);
    bis_adopt_failure(context, &inner);
    bis_context_clear(&inner);
    return bis_status_of(context);
}

static void add_worker(bis_exact_sampler *sampler, bis_context *context) {
    const bis_graph *graph = sampler->graph;
    undecided_subgraph *stack = bis_pool_alloc(&sampler->pool, graph->vertex_count, sizeof *stack);
    sampler_worker *worker = bis_pool_alloc(&sampler->pool, 1, sizeof *worker);
    if (worker != NULL) {
        sampler->workers[sampler->worker_count++] = worker;
        worker->stack = stack;
        worker->cache = bis_weight_cache_of(context, context->threads);
        bis_row_init(&worker->row, graph, &sampler->pool);
        bis_exact_driver_init(&worker->driver, graph, context);
    }
}

bis_exact_sampler *bis_exact_sampler_new(const bis_graph *graph, const fmpq_t lambda,
                                         bis_context *context) {
    bis_exact_sampler *sampler = bis_alloc(context, 1, sizeof *sampler);
    if (sampler == NULL) {
        return NULL;
    }
    *sampler = (bis_exact_sampler){.graph = graph, .pool = bis_pool_of(context)};
    bis_weights_init(&sampler->weights, lambda);
    sampler->workers = bis_pool_alloc(&sampler->pool, context->threads, sizeof(sampler_worker *));
    for (uint32_t i = 0; i < context->threads && bis_status_of(context) == BIS_OK; i++) {
        add_worker(sampler, context);
    }
    fmpq_t z;
    fmpq_init(z);
    if (bis_status_of(context) == BIS_OK &&
        bis_exact_count(z, NULL, graph, lambda, NULL, context) == BIS_OK) {
        fmpz_pow_ui(sampler->total_weight, sampler->weights.out, graph->vertex_count);
        fmpz_divexact(sampler->total_weight, sampler->total_weight, fmpq_denref(z));
        fmpz_mul(sampler->total_weight, sampler->total_weight, fmpq_numref(z));
    } else {
        bis_exact_sampler_free(sampler);
        sampler = NULL;
    }
    fmpq_clear(z);
    return sampler;
}

void bis_exact_sampler_free(bis_exact_sampler *sampler) {
    if (sampler == NULL) {
        return;
    }
    for (uint32_t i = 0; i < sampler->worker_count; i++) {
        sampler_worker *worker = sampler->workers[i];
        for (uint32_t place = 0; place < sampler->graph->vertex_count; place++) {
            fmpz_clear(worker->stack[place].weight);
        }
        bis_weight_cache_clear(&worker->cache);
        bis_exact_driver_clear(&worker->driver);
    }
    fmpz_clear(sampler->total_weight);
    bis_weights_clear(&sampler->weights);
    bis_pool_clear(&sampler->pool);
    bis_free(sampler);
}
