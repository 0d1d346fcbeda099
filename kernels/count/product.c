/* The components share the error allowed, the chance of failure and the time, and each gets the
 * strongest guarantee that its share allows. */
#include "kernels/count/product.h"

#include "kernels/core/bitset.h"
#include "kernels/core/memory.h"
#include "kernels/core/number.h"
#include "kernels/core/structure.h"
#include "kernels/count/auto.h"

#include <math.h>

/* Components up to this size are counted exactly, in one call. */
enum { SMALL_COMPONENT = 32 };
/* Of the error allowed, what is kept back for the rounding of the sum. */
static const double ROUNDING_SHARE = 1e-3;

typedef struct {
    arb_t lower, upper;
} interval_sum;

/* The product over the components so far. */
typedef struct {
    const bis_graph *graph;
    bis_count_request share; /* the request for one component */
    bis_context *context;
    bis_count_result *result;
    interval_sum bounds, probable;
    bool has_probable;
    size_t part_capacity;
} product;

static void add_double(arb_t sum, double value) {
    arb_t term;
    arb_init(term);
    arb_set_d(term, value);
    arb_add(sum, sum, term, BIS_PRECISION);
    arb_clear(term);
}

static void sum_init(interval_sum *sum) {
    arb_init(sum->lower);
    arb_init(sum->upper);
}

static void sum_add(interval_sum *sum, bis_interval term) {
    add_double(sum->lower, term.lower);
    add_double(sum->upper, term.upper);
}

/* Clears the sum. */
static bis_interval sum_finish(interval_sum *sum) {
    const bis_interval ends = {bis_ball_lower(sum->lower), bis_ball_upper(sum->upper)};
    arb_clear(sum->upper);
    arb_clear(sum->lower);
    return ends;
}

static void multiply(product *total, const bis_count_result *factor, bis_count_part part) {
    bis_count_result *result = total->result;
    sum_add(&total->bounds, factor->bounds);
    sum_add(&total->probable, bis_count_narrowest(factor));
    total->has_probable |= !isnan(factor->probable.lower);
    result->log_z += factor->log_z;
    result->error_estimate += factor->error_estimate;
    result->warnings |= factor->warnings;
    if (factor->guarantee < result->guarantee) {
        result->guarantee = factor->guarantee;
    }
    if (factor->guarantee == BIS_EXACT) {
        fmpq_mul(result->value, result->value, factor->value);
        result->variant = factor->variant;
        return;
    }
    bis_count_part *parts = bis_reserve(total->context, result->parts, &total->part_capacity,
                                        (size_t)result->part_count + 1, sizeof *parts);
    if (parts != NULL) {
        part.plan = factor->plan;
        part.guarantee = factor->guarantee;
        parts[result->part_count++] = part;
        result->parts = parts;
    }
}

static void count_whole(bis_count_result *result, const bis_graph *graph,
                        const bis_count_request *request, bool small, double deadline,
                        bis_context *context) {
    bis_count_cache cache = {0};
    bis_count_job job = {
        .graph = graph, .request = request, .cache = &cache, .components_are_small = small};
    bis_count_auto(result, &job, deadline, context);
    bis_count_cache_clear(&cache);
}

/* `vertices` are a union of components, and must increase. */
static void multiply_by_subgraph(product *total, const uint32_t *vertices, uint32_t count,
                                 bool small, double deadline) {
    bis_graph induced = {0};
    bis_count_result factor;
    bis_count_result_init(&factor);
    if (count > 0 &&
        bis_graph_init_induced(&induced, total->graph, vertices, count, total->context) == BIS_OK) {
        count_whole(&factor, &induced, &total->share, small, deadline, total->context);
        multiply(total, &factor,
                 (bis_count_part){.lowest_vertex = vertices[0], .vertex_count = count});
    }
    bis_count_result_clear(&factor);
    bis_graph_clear(&induced);
}

static uint32_t size_of(const bis_components *components, uint32_t i) {
    return components->starts[i + 1] - components->starts[i];
}

/* The components from `first` on that are small, or else those that are not. */
static uint32_t gather(uint32_t *vertices, const bis_components *components, uint32_t first,
                       bool small) {
    uint32_t count = 0;
    for (uint32_t i = first; i < components->count; i++) {
        if ((size_of(components, i) <= SMALL_COMPONENT) == small) {
            for (uint32_t j = components->starts[i]; j < components->starts[i + 1]; j++) {
                vertices[count++] = components->vertices[j];
            }
        }
    }
    bis_sort_vertices(vertices, count);
    return count;
}

static void share_among(product *total, uint32_t shares) {
    const bis_count_plan *whole = &total->result->plan;
    total->share.plan.eps = expm1((1 - ROUNDING_SHARE) * log1p(whole->eps) / fmax(shares, 1));
    total->share.plan.delta = whole->delta / fmax(shares, 1);
}

/* The small components go together. Each of the others has an equal share of ln(1 + eps), of delta
 * and of the time that remains; when that runs out, the rest go together too. */
static void multiply_by_all(product *total, const bis_components *components, double deadline,
                            uint32_t *scratch) {
    uint32_t waiting = 0;
    for (uint32_t i = 0; i < components->count; i++) {
        waiting += size_of(components, i) > SMALL_COMPONENT;
    }
    share_among(total, waiting + 1);
    multiply_by_subgraph(total, scratch, gather(scratch, components, 0, true), true,
                         waiting > 0 ? (bis_clock() + deadline) / 2 : deadline);
    share_among(total, waiting + total->result->part_count); /* an exact count used no share */
    uint32_t i = 0;
    for (; i < components->count && bis_clock() < deadline && !bis_stopped(total->context); i++) {
        if (size_of(components, i) > SMALL_COMPONENT) {
            const double now = bis_clock();
            multiply_by_subgraph(total, components->vertices + components->starts[i],
                                 size_of(components, i), false, now + (deadline - now) / waiting--);
        }
    }
    multiply_by_subgraph(total, scratch, gather(scratch, components, i, false), false, deadline);
}

static void count_components(product *total, const bis_components *components, double deadline) {
    bis_count_result *result = total->result;
    result->plan = total->share.plan;
    result->guarantee = BIS_EXACT;
    fmpq_one(result->value);
    sum_init(&total->bounds);
    sum_init(&total->probable);
    uint32_t *scratch = bis_alloc(total->context, total->graph->vertex_count, sizeof *scratch);
    if (scratch != NULL) {
        multiply_by_all(total, components, deadline, scratch);
    }
    bis_free(scratch);
    result->bounds = sum_finish(&total->bounds);
    const bis_interval probable = sum_finish(&total->probable);
    if (result->guarantee == BIS_EXACT) {
        result->plan.method = BIS_COUNT_EXACT;
        bis_count_conclude_exact(result);
        return;
    }
    result->probable = total->has_probable ? probable : result->probable;
    /* The sum must earn its own guarantee, unless it rests on chance and its rounding is covered.
     */
    const double rounding = 0x1p-52 * (components->count + 1.0) * result->log_z;
    if (result->guarantee != BIS_PROBABILISTIC ||
        rounding > ROUNDING_SHARE * log1p(result->plan.eps)) {
        result->guarantee = BIS_ESTIMATE;
        bis_count_move_value(result, result->log_z);
    }
    bis_count_conclude(result, "some component has only an estimate");
}

bis_status bis_count_product(bis_count_result *result, const bis_graph *graph,
                             const bis_count_request *request, bis_context *context) {
    const double deadline = bis_clock() + bis_count_seconds(context);
    bis_components components = {0};
    if (fmpq_is_zero(request->lambda)) {
        result->plan = request->plan;
        result->plan.method = BIS_COUNT_EXACT;
        fmpq_one(result->value);
        bis_count_conclude_exact(result);
    } else if (bis_components_init(&components, graph, context) == BIS_OK) {
        if (components.count > 1) {
            product total = {
                .graph = graph, .share = *request, .context = context, .result = result};
            count_components(&total, &components, deadline);
        } else {
            count_whole(result, graph, request, graph->vertex_count <= SMALL_COMPONENT, deadline,
                        context);
        }
    }
    bis_components_clear(&components);
    return bis_status_of(context);
}
