/* Bounds the weight of the sets with a large component by drawing from the codes themselves.
 *
 * Each block of w gets draws in proportion to its bound. A set that falls in its block and has a
 * large component scores its own bound over the block's, which is at most 1. The mean score times
 * the blocks' total is then at least the weight wanted. docs/proofs/containers.md has the rest. */
#include "kernels/closure/components.h"
#include "kernels/containers/bound/code.h"
#include "kernels/core/number.h"
#include "kernels/core/parallel.h"
#include "kernels/core/random.h"

#include <string.h>

enum { DRAWS_PER_TASK = 256, SCORE_UNITS = 1 << 20 };
/* Within these limits the coins' and the scores' rounding are covered by ROUNDING_FACTOR. */
static const double MOST_LOG_ODDS = 12, MOST_ROUNDING = 1e-3, ROUNDING_FACTOR = 1.01;
static const double MOST_DRAWS = 0x1p40;
/* 1 / (1 - 1/e), rounded upwards. */
static const double CHERNOFF_FACTOR = 1.582;

typedef struct {
    uint32_t *order;   /* a permutation of X */
    uint32_t *touched; /* t for each x */
    uint8_t *covered;
    uint32_t *members;
    bis_linked_search search;
} drawing;

typedef struct {
    const bis_bigraph *graph;
    uint32_t max_size;
    bis_bound_block block;
    bis_code_tables tables;
    uint64_t seed, first_stream;
    drawing *workers;
    _Atomic uint64_t score; /* in SCORE_UNITS, so that its sum has no order */
} block_draws;

/* Returns |A| and sets |N(A)|, or stops early once that has passed the block. */
static uint32_t draw_set(uint32_t *width, drawing *set, const block_draws *draws,
                         bis_random *random) {
    const bis_bigraph *graph = draws->graph;
    memset(set->touched, 0, graph->n * sizeof *set->touched);
    memset(set->covered, 0, graph->n);
    uint32_t size = 0;
    *width = 0;
    for (uint32_t i = 0; i < graph->n && *width <= draws->block.last; i++) {
        const uint32_t place = i + (uint32_t)bis_random_below(random, graph->n - i);
        const uint32_t x = set->order[place];
        set->order[place] = set->order[i];
        set->order[i] = x;
        if (bis_random_word(random) >= draws->tables.take_below[graph->d - set->touched[x]]) {
            continue;
        }
        set->members[size++] = x;
        for (uint32_t j = 0; j < graph->d; j++) {
            const uint32_t y = bis_x_neighbors(graph, x)[j];
            for (uint32_t k = 0; k < graph->d && !set->covered[y]; k++) {
                set->touched[bis_y_neighbors(graph, y)[k]]++;
            }
            *width += !set->covered[y];
            set->covered[y] = 1;
        }
    }
    return size;
}

static uint32_t largest_component(drawing *set, uint32_t size) {
    for (uint32_t i = 0; i < size; i++) {
        set->search.waiting[set->members[i]] = 1;
    }
    uint32_t largest = 0;
    for (uint32_t i = 0; i < size; i++) {
        if (set->search.waiting[set->members[i]]) {
            const uint32_t component = bis_linked_search_from(&set->search, set->members[i]);
            largest = component > largest ? component : largest;
        }
    }
    return largest;
}

static uint64_t score_of(const drawing *set, uint32_t size, uint32_t width,
                         const block_draws *draws) {
    const bis_code_tables *tables = &draws->tables;
    double exponent = tables->constant + tables->slope * width +
                      size * (tables->taken_cost - tables->refusal_costs[draws->graph->d]);
    for (uint32_t x = 0; x < draws->graph->n; x++) {
        exponent += tables->refusal_costs[set->touched[x]];
    }
    const double share = exp(exponent - bis_block_total(draws->block));
    return (uint64_t)fmin(SCORE_UNITS, floor(share * SCORE_UNITS) + 1);
}

static void draw_batch(void *state, uint64_t task, uint32_t worker) {
    block_draws *draws = state;
    drawing *set = &draws->workers[worker];
    bis_random random = bis_random_stream(draws->seed, draws->first_stream + task);
    for (uint32_t x = 0; x < draws->graph->n; x++) {
        set->order[x] = x;
    }
    uint64_t score = 0;
    for (uint32_t i = 0; i < DRAWS_PER_TASK; i++) {
        uint32_t width = 0;
        const uint32_t size = draw_set(&width, set, draws, &random);
        if (width >= draws->block.first && width <= draws->block.last &&
            largest_component(set, size) > draws->max_size) {
            score += score_of(set, size, width, draws);
        }
    }
    atomic_fetch_add(&draws->score, score);
}

static bis_container_bound_request every_smaller_side(const bis_container_bound_request *request) {
    bis_container_bound_request whole = *request;
    whole.sets = BIS_BOUND_SMALLER_SIDE;
    whole.first = whole.d;
    whole.last = whole.n;
    whole.total_only = true;
    whole.variant = NULL;
    return whole;
}

/* The draws for each unit of a block's bound. */
static double draw_rate(const bis_tail_sampling *sampling) {
    return CHERNOFF_FACTOR * ROUNDING_FACTOR * fmax(1, -log(sampling->delta)) / sampling->allowance;
}

double bis_container_tail_samples(const bis_container_bound_request *request,
                                  const bis_tail_sampling *sampling, bis_context *context) {
    const bis_container_bound_request whole = every_smaller_side(request);
    bis_container_bound bound;
    bis_container_bound_init(&bound, &whole, context);
    const double samples =
        draw_rate(sampling) * exp(bound.log_total) + (double)bound.count * DRAWS_PER_TASK;
    bis_container_bound_clear(&bound);
    return samples;
}

static bool rounding_is_covered(const block_draws *draws, const bis_code *code) {
    const bis_code_tables *tables = &draws->tables;
    const double n = draws->graph->n;
    const double magnitude =
        fabs(tables->constant) + n * (fabs(tables->slope) + fabs(tables->taken_cost) +
                                      tables->refusal_costs[draws->graph->d]);
    return code->log_odds <= MOST_LOG_ODDS && 0x1p-52 * magnitude * (n + 8) <= MOST_ROUNDING;
}

/* Adds the block's scores to `draws`. */
static void draw_block(block_draws *draws, const bis_code_problem *problem, bis_bound_block range,
                       double rate, bis_context *context) {
    const bis_code code = bis_code_fit(problem, range.first, range.last).code;
    draws->block = bis_code_prove(problem, &code, range.first, range.last);
    bis_code_tabulate(&draws->tables, problem->request, &code);
    const double count = rate * exp(bis_block_total(draws->block));
    if (!(count <= MOST_DRAWS) || !rounding_is_covered(draws, &code)) {
        bis_fail(context, BIS_UNSUPPORTED, "the container bound is too large to sample");
        return;
    }
    const uint64_t tasks = (uint64_t)(count / DRAWS_PER_TASK) + 1;
    bis_parallel_for(tasks, draw_batch, draws, context);
    draws->first_stream += tasks;
    bis_add_work(context, tasks * DRAWS_PER_TASK);
}

/* Chernoff's bound on the scores' expected sum, over the rate. */
static double bound_from_scores(uint64_t score, double rate, double delta) {
    arb_t bound;
    arb_t term;
    arb_init(bound);
    arb_init(term);
    arb_set_ui(bound, score);
    arb_div_ui(bound, bound, SCORE_UNITS, BIS_PRECISION);
    arb_set_d(term, delta);
    arb_log(term, term, BIS_PRECISION);
    arb_sub(bound, bound, term, BIS_PRECISION);
    const double tail = bis_ball_upper(bound) * CHERNOFF_FACTOR * ROUNDING_FACTOR / rate;
    arb_clear(term);
    arb_clear(bound);
    return tail;
}

bis_status bis_container_tail_sample(bis_sampled_tail *tail, const bis_bigraph *graph,
                                     const bis_container_bound_request *request,
                                     const bis_tail_sampling *sampling, bis_context *context) {
    *tail = (bis_sampled_tail){INFINITY, 0};
    if (!(sampling->allowance > 0 && sampling->delta > 0 && sampling->delta <= 1) ||
        request->n != graph->n || request->d != graph->d) {
        return bis_fail(context, BIS_INVALID,
                        "sampling the tail needs an allowance above 0, 0 < delta <= 1, and this "
                        "graph's n and d");
    }
    const bis_container_bound_request whole = every_smaller_side(request);
    bis_pool pool = bis_pool_of(context);
    block_draws draws = {.graph = graph,
                         .max_size = request->max_size,
                         .seed = sampling->seed,
                         .workers = bis_pool_alloc(&pool, context->threads, sizeof(drawing))};
    draws.tables.take_below = bis_pool_alloc(&pool, graph->d + 1, sizeof(uint64_t));
    draws.tables.refusal_costs = bis_pool_alloc(&pool, graph->d + 1, sizeof(double));
    for (uint32_t i = 0; i < context->threads && !pool.failed; i++) {
        drawing *set = &draws.workers[i];
        set->order = bis_pool_alloc(&pool, graph->n, sizeof *set->order);
        set->touched = bis_pool_alloc(&pool, graph->n, sizeof *set->touched);
        set->covered = bis_pool_alloc(&pool, graph->n, sizeof *set->covered);
        set->members = bis_pool_alloc(&pool, graph->n, sizeof *set->members);
        bis_linked_search_init(&set->search, graph, &pool);
    }
    bis_container_bound bound;
    if (bis_container_bound_init(&bound, &whole, context) == BIS_OK) {
        const bis_code_problem problem = bis_code_problem_of(&whole);
        for (size_t i = 0; i < bound.count && !bis_stopped(context); i++) {
            draw_block(&draws, &problem, bound.blocks[i], draw_rate(sampling), context);
        }
    }
    if (!bis_stopped(context)) {
        tail->weight = bound_from_scores(draws.score, draw_rate(sampling), sampling->delta);
        tail->samples = draws.first_stream * DRAWS_PER_TASK;
    }
    bis_container_bound_clear(&bound);
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
