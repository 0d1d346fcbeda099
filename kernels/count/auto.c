/* Method `auto`: the strongest guarantee that the time allows, component by component.
 *
 * An exact count is tried only where its forecast gives it a chance, so a graph that is out of
 * reach gets its estimate at once. Every attempt runs under a child context, and the bounds from
 * the degrees stand until something better is found, so there is always an answer. */
#include "kernels/count/methods.h"

#include "kernels/core/bitset.h"
#include "kernels/core/memory.h"
#include "kernels/core/number.h"
#include "kernels/core/structure.h"
#include "kernels/count/exact.h"

#include <math.h>

/* Components up to this size are counted exactly, in one call. */
enum { SMALL_COMPONENT = 32 };
/* The forecast for an exact count, over the time there is. Below the first it is tried before
 * anything else; up to the second, with the time that the other methods leave. */
static const double SURE_FORECAST = 0.1;
static const double FAIR_FORECAST = 2;

/* One graph's turn. */
typedef struct {
    bis_count_result *best;
    const bis_graph *graph;
    const bis_count_request *request;
    double deadline;
    bis_context *context;
} turn;

static double seconds_of(const turn *t) {
    return t->deadline - bis_clock();
}

static bool try_exact(const turn *t, double seconds) {
    bis_context attempt;
    bis_context_init_child(&attempt, t->context, seconds);
    bis_count_result exact;
    bis_count_result_init(&exact);
    const bool done = bis_count_by_exact(&exact, t->graph, t->request, &attempt) == BIS_OK;
    if (done) {
        bis_count_result_move(t->best, &exact);
    }
    bis_count_result_clear(&exact);
    bis_context_clear(&attempt);
    return done;
}

/* Until a method has run, the best result is the degrees', which any other beats. */
static bool is_better(const bis_count_result *candidate, const bis_count_result *best) {
    if (candidate->guarantee != best->guarantee) {
        return candidate->guarantee > best->guarantee;
    }
    return best->plan.method == BIS_COUNT_AUTO || candidate->error_estimate < best->error_estimate;
}

static void try_method(const turn *t, bis_surveyed_method method, const bis_survey *survey,
                       double seconds) {
    bis_count_request request = *t->request;
    request.variant = NULL;
    bis_context attempt;
    bis_context_init_child(&attempt, t->context, seconds);
    bis_count_result candidate;
    bis_count_result_init(&candidate);
    if (method(&candidate, survey, &request, &attempt) == BIS_OK &&
        is_better(&candidate, t->best)) {
        bis_count_result_move(t->best, &candidate);
    }
    bis_count_result_clear(&candidate);
    bis_context_clear(&attempt);
}

static bool is_settled(const bis_count_result *result) {
    return result->plan.method != BIS_COUNT_AUTO && result->guarantee != BIS_ESTIMATE;
}

static void approximate(const turn *t) {
    bis_context attempt;
    bis_context_init_child(&attempt, t->context, INFINITY);
    bis_bigraph bigraph;
    const bool covered = bis_bigraph_init(&bigraph, t->graph, &attempt) == BIS_OK;
    bis_context_clear(&attempt);
    if (!covered) {
        return;
    }
    bis_survey survey = bis_survey_of(&bigraph, t->request->lambda);
    bis_survey_examine(&survey, t->request->lambda, seconds_of(t) / 2, t->context);
    if (survey.bethe.two_phases && bis_survey_has_bottleneck(&survey, t->request->plan.eps)) {
        try_method(t, bis_count_by_containers, &survey, seconds_of(t) * 0.8);
    }
    const bis_interval bounds = survey.bounds;
    const double eps = t->request->plan.eps;
    const bool bounds_suffice =
        bis_interval_certifies(bounds, bis_interval_nearest(bounds, bounds.lower, eps), eps);
    if (!is_settled(t->best) && (survey.bethe.two_phases || bounds_suffice)) {
        try_method(t, bis_count_by_expander, &survey, seconds_of(t) * 0.9);
    }
    if (!is_settled(t->best) &&
        (t->best->plan.method == BIS_COUNT_AUTO || t->best->error_estimate > log(2))) {
        try_method(t, bis_count_by_bethe, &survey, seconds_of(t));
    }
    bis_bigraph_clear(&bigraph);
}

static double forecast_exact(const turn *t) {
    bis_context attempt;
    bis_context_init_child(&attempt, t->context, seconds_of(t) / 4);
    double seconds = INFINITY;
    if (bis_exact_seconds(&seconds, t->graph, t->request->lambda, &attempt) != BIS_OK) {
        seconds = INFINITY;
    }
    bis_context_clear(&attempt);
    return seconds;
}

static void count_whole(const turn *t, bool is_easy) {
    const double forecast = is_easy ? 0 : forecast_exact(t) / fmax(seconds_of(t), 0);
    const bool sure = forecast <= SURE_FORECAST;
    const bool fair = !sure && forecast <= FAIR_FORECAST;
    if (sure && try_exact(t, seconds_of(t) * 0.8)) {
        return;
    }
    if (t->request->required != BIS_EXACT) {
        turn shorter = *t;
        shorter.deadline -= fair ? seconds_of(t) * 0.75 : 0;
        approximate(&shorter);
    }
    if (fair && try_exact(t, seconds_of(t))) {
        return;
    }
    if (t->best->plan.method == BIS_COUNT_AUTO &&
        bis_count_by_degrees(t->best, t->graph, t->request, t->context) == BIS_OK &&
        t->best->guarantee == BIS_ESTIMATE) {
        t->best->reason = "an exact count is out of reach, and no other method covers this graph";
    }
}

/* The product over the components so far. */
typedef struct {
    bis_count_result *result;
    arb_t lower, upper;
    size_t part_capacity;
} product;

static void add_double(arb_t sum, double value) {
    arb_t term;
    arb_init(term);
    arb_set_d(term, value);
    arb_add(sum, sum, term, BIS_PRECISION);
    arb_clear(term);
}

static void multiply(product *total, const bis_count_result *factor, bis_count_part part,
                     bis_context *context) {
    bis_count_result *result = total->result;
    add_double(total->lower, factor->bounds.lower);
    add_double(total->upper, factor->bounds.upper);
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
    bis_count_part *parts = bis_reserve(context, result->parts, &total->part_capacity,
                                        (size_t)result->part_count + 1, sizeof *parts);
    if (parts != NULL) {
        part.plan = factor->plan;
        part.guarantee = factor->guarantee;
        parts[result->part_count++] = part;
        result->parts = parts;
    }
}

/* `piece` has no graph or result yet, and `vertices` must increase. */
static void count_piece(product *total, turn piece, const bis_graph *graph,
                        const uint32_t *vertices, uint32_t count, bool is_easy) {
    bis_graph induced = {0};
    bis_count_result factor;
    bis_count_result_init(&factor);
    piece.graph = &induced;
    piece.best = &factor;
    if (count > 0 &&
        bis_graph_init_induced(&induced, graph, vertices, count, piece.context) == BIS_OK) {
        count_whole(&piece, is_easy);
        multiply(total, &factor,
                 (bis_count_part){.lowest_vertex = vertices[0], .vertex_count = count},
                 piece.context);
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

/* The small components go together. Each of the others has an equal share of ln(1 + eps), of delta
 * and of the time that remains; when that runs out, the rest go together too. */
static void count_pieces(product *total, const turn *whole, const bis_components *components,
                         uint32_t *scratch) {
    uint32_t waiting = 0;
    for (uint32_t i = 0; i < components->count; i++) {
        waiting += size_of(components, i) > SMALL_COMPONENT;
    }
    bis_count_request request = *whole->request;
    request.plan.eps = expm1(log1p(request.plan.eps) / (waiting + (waiting > 1 ? 0.01 : 1e-6)));
    request.plan.eps = fmin(request.plan.eps, whole->request->plan.eps);
    request.plan.delta /= fmax(waiting, 1);
    turn piece = *whole;
    piece.request = &request;
    piece.deadline -= waiting > 0 ? seconds_of(whole) / 2 : 0;
    count_piece(total, piece, whole->graph, scratch, gather(scratch, components, 0, true), true);
    uint32_t i = 0;
    for (; i < components->count && seconds_of(whole) > 0 && !bis_stopped(whole->context); i++) {
        if (size_of(components, i) > SMALL_COMPONENT) {
            piece.deadline = bis_clock() + seconds_of(whole) / waiting--;
            count_piece(total, piece, whole->graph, components->vertices + components->starts[i],
                        size_of(components, i), false);
        }
    }
    piece.deadline = whole->deadline;
    count_piece(total, piece, whole->graph, scratch, gather(scratch, components, i, false), false);
}

static void count_components(const turn *whole, const bis_components *components) {
    bis_count_result *result = whole->best;
    result->plan = whole->request->plan;
    result->guarantee = BIS_EXACT;
    fmpq_one(result->value);
    product total = {.result = result};
    arb_init(total.lower);
    arb_init(total.upper);
    uint32_t *scratch = bis_alloc(whole->context, whole->graph->vertex_count, sizeof *scratch);
    if (scratch != NULL) {
        count_pieces(&total, whole, components, scratch);
    }
    if (result->guarantee == BIS_EXACT) {
        result->plan.method = BIS_COUNT_EXACT;
        bis_count_conclude_exact(result);
    } else {
        result->bounds = (bis_interval){bis_ball_lower(total.lower), bis_ball_upper(total.upper)};
        if (result->guarantee != BIS_PROBABILISTIC) { /* the sum must earn its own certificate */
            result->guarantee = BIS_ESTIMATE;
            result->log_z = bis_interval_nearest(result->bounds, result->log_z, result->plan.eps);
        }
        result->warnings &= ~(uint32_t)BIS_WARN_MISSES_EPS;
        bis_count_conclude(result, "some component has only an estimate");
    }
    bis_free(scratch);
    arb_clear(total.upper);
    arb_clear(total.lower);
}

bis_status bis_count_by_auto(bis_count_result *result, const bis_graph *graph,
                             const bis_count_request *request, bis_context *context) {
    const turn whole = {result, graph, request, bis_clock() + bis_count_seconds(context), context};
    bis_components components = {0};
    if (fmpq_is_zero(request->lambda)) {
        result->plan = request->plan;
        result->plan.method = BIS_COUNT_EXACT;
        fmpq_one(result->value);
        bis_count_conclude_exact(result);
    } else if (bis_components_init(&components, graph, context) == BIS_OK) {
        if (components.count > 1) {
            count_components(&whole, &components);
        } else {
            count_whole(&whole, graph->vertex_count <= SMALL_COMPONENT);
        }
    }
    bis_components_clear(&components);
    return bis_status_of(context);
}
