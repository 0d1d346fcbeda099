/* Components are independent. Those that can be done exactly are, and the rest are bounded or
 * estimated together. */
#include "kernels/observables/observables.h"

#include "kernels/core/memory.h"
#include "kernels/core/number.h"
#include "kernels/count/job.h"
#include "kernels/observables/choice.h"
#include "kernels/observables/exact_ratios.h"

#include <math.h>

/* Shares of the time that is left. */
static const double COUNT_SHARE = 0.55, EXACT_SHARE = 0.6, RECOUNT_SHARE = 0.25;

typedef struct {
    bis_observables *result;
    uint32_t wanted;
    const bis_count_result *count;
    const bis_graph *graph;
    const bis_count_request *request;
    double deadline;
    fmpq_t exact_size; /* the mean size within the components that are exact */
} observation;

void bis_observables_init(bis_observables *result) {
    *result = (bis_observables){0};
    fmpq_init(result->exact_occupancy);
    fmpz_poly_init(result->polynomial);
}

static void drop_exact_marginals(bis_observables *result) {
    if (result->exact_marginals != NULL) {
        _fmpq_vec_clear(result->exact_marginals, (slong)result->vertex_count + 1);
        result->exact_marginals = NULL;
    }
}

void bis_observables_clear(bis_observables *result) {
    drop_exact_marginals(result);
    bis_free(result->marginals);
    fmpz_poly_clear(result->polynomial);
    fmpq_clear(result->exact_occupancy);
}

static bis_chance exact_chance(const fmpq_t value) {
    arb_t ball;
    arb_init(ball);
    arb_set_fmpq(ball, value, BIS_PRECISION);
    const bis_chance chance = {bis_ball_midpoint(ball),
                               bis_interval_meet(bis_interval_of_ball(ball), (bis_interval){0, 1}),
                               {NAN, NAN}};
    arb_clear(ball);
    return chance;
}

/* The whole graph's occupancy, if that of the `rest` vertices is `share`. */
static double blend(const observation *o, double share, uint32_t rest,
                    double (*to_double)(const arb_t)) {
    if (isnan(share) || rest == o->graph->vertex_count) {
        return share;
    }
    arb_t size, term;
    arb_init(size);
    arb_init(term);
    arb_set_fmpq(size, o->exact_size, BIS_PRECISION);
    arb_set_d(term, share);
    arb_addmul_ui(size, term, rest, BIS_PRECISION);
    arb_div_ui(size, size, o->graph->vertex_count, BIS_PRECISION);
    const double blended = fmax(0, to_double(size));
    arb_clear(term);
    arb_clear(size);
    return blended;
}

static bis_interval blend_interval(const observation *o, bis_interval share, uint32_t rest) {
    return (bis_interval){blend(o, share.lower, rest, bis_ball_lower),
                          blend(o, share.upper, rest, bis_ball_upper)};
}

static void adopt_findings(const observation *o, const bis_findings *findings,
                           const uint32_t *vertices) {
    bis_observables *result = o->result;
    const uint32_t rest = findings->graph->vertex_count;
    result->occupancy = (bis_chance){blend(o, findings->occupancy.value, rest, bis_ball_midpoint),
                                     blend_interval(o, findings->occupancy.bounds, rest),
                                     blend_interval(o, findings->occupancy.probable, rest)};
    result->occupancy_standing = findings->occupancy_standing;
    result->marginals_standing = findings->marginals_standing;
    for (uint32_t i = 0; i < rest && result->marginals != NULL; i++) {
        result->marginals[vertices[i]] = findings->marginals[i];
    }
    drop_exact_marginals(result);
}

/* False if it failed. */
static bool recount(bis_count_result *count, const bis_findings *findings, bis_context *context) {
    bis_count_request request = *findings->request;
    request.required = BIS_ESTIMATE;
    bis_context attempt;
    bis_context_init_child(&attempt, context, RECOUNT_SHARE * (findings->deadline - bis_clock()));
    const bool done = bis_count(count, findings->graph, &request, &attempt) == BIS_OK;
    bis_context_clear(&attempt);
    return done;
}

static void observe_rest(const observation *o, const uint32_t *vertices, uint32_t rest,
                         bis_pool *pool) {
    const bool is_all = rest == o->graph->vertex_count;
    bis_graph induced = {0};
    bis_count_result own_count;
    bis_count_result_init(&own_count);
    bis_findings findings = {.graph = is_all ? o->graph : &induced,
                             .request = o->request,
                             .count = is_all ? o->count : NULL,
                             .wanted = o->wanted,
                             .deadline = o->deadline,
                             .marginals = bis_pool_alloc(pool, rest, sizeof(bis_chance))};
    if (!is_all && !pool->failed &&
        bis_graph_init_induced(&induced, o->graph, vertices, rest, pool->context) == BIS_OK &&
        (o->wanted & BIS_OBSERVE_OCCUPANCY) != 0 && recount(&own_count, &findings, pool->context)) {
        findings.count = &own_count;
    }
    if (bis_status_of(pool->context) == BIS_OK &&
        bis_findings_run(&findings, pool->context) == BIS_OK) {
        adopt_findings(o, &findings, vertices);
    }
    bis_count_result_clear(&own_count);
    bis_graph_clear(&induced);
}

static bool insists_on_exact(const bis_count_request *request) {
    return request->plan.method == BIS_COUNT_EXACT || request->plan.method == BIS_COUNT_WARMUP ||
           request->polynomial || request->required == BIS_EXACT || fmpq_is_zero(request->lambda);
}

static void observe(observation *o, bis_pool *pool) {
    bis_observables *result = o->result;
    const uint32_t size = o->graph->vertex_count;
    uint32_t *rest = bis_pool_alloc(pool, size, sizeof *rest);
    const bis_exact_ratios ratios = {.graph = o->graph,
                                     .request = o->request,
                                     .count = o->count,
                                     .seconds = insists_on_exact(o->request)
                                                    ? INFINITY
                                                    : EXACT_SHARE * (o->deadline - bis_clock()),
                                     .mean_size = o->exact_size,
                                     .marginals = result->exact_marginals,
                                     .polynomial = result->polynomial,
                                     .is_done = bis_pool_alloc(pool, size, sizeof(uint8_t))};
    if (!pool->failed && (isinf(ratios.seconds) || o->request->plan.method == BIS_COUNT_AUTO)) {
        bis_find_exact_ratios(&ratios, pool->context);
    }
    if (bis_status_of(pool->context) != BIS_OK) {
        return;
    }
    uint32_t rest_count = 0;
    for (uint32_t v = 0; v < size; v++) {
        if (!ratios.is_done[v]) {
            rest[rest_count++] = v;
        } else if (result->marginals != NULL) {
            result->marginals[v] = exact_chance(&result->exact_marginals[v]);
        }
    }
    if (rest_count > 0) {
        observe_rest(o, rest, rest_count, pool);
        return;
    }
    fmpq_set_ui(result->exact_occupancy, 1, size > 0 ? size : 1);
    fmpq_mul(result->exact_occupancy, result->exact_occupancy, o->exact_size);
    result->occupancy = exact_chance(result->exact_occupancy);
    result->occupancy_standing = result->marginals_standing = (bis_standing){BIS_EXACT, "exact"};
}

static void require(const char *name, bis_standing standing, const bis_count_request *request,
                    bis_context *context) {
    if (standing.guarantee < request->required) {
        bis_fail(context, BIS_UNSUPPORTED, "the %s would be '%s' at eps = %g, and '%s' is required",
                 name, bis_guarantee_names[standing.guarantee], request->plan.eps,
                 bis_guarantee_names[request->required]);
    }
}

static bis_status observe_until(observation o, bis_context *context) {
    bis_observables *result = o.result;
    result->vertex_count = o.graph->vertex_count;
    if ((o.wanted & BIS_OBSERVE_MARGINALS) != 0) {
        result->marginals = bis_alloc(context, result->vertex_count, sizeof *result->marginals);
        result->exact_marginals = _fmpq_vec_init((slong)result->vertex_count + 1);
    }
    if (o.wanted != 0 && bis_status_of(context) == BIS_OK) {
        bis_pool pool = bis_pool_of(context);
        fmpq_init(o.exact_size);
        observe(&o, &pool);
        fmpq_clear(o.exact_size);
        bis_pool_clear(&pool);
    }
    if ((o.wanted & BIS_OBSERVE_OCCUPANCY) != 0) {
        require("occupancy", result->occupancy_standing, o.request, context);
    }
    if ((o.wanted & BIS_OBSERVE_MARGINALS) != 0) {
        require("marginals", result->marginals_standing, o.request, context);
    }
    return bis_status_of(context);
}

bis_status bis_observe(bis_observables *result, uint32_t wanted, const bis_count_result *count,
                       const bis_graph *graph, const bis_count_request *request,
                       bis_context *context) {
    const double deadline = bis_clock() + bis_count_seconds(context);
    return observe_until((observation){result, wanted, count, graph, request, .deadline = deadline},
                         context);
}

bis_status bis_count_and_observe(bis_count_result *count, bis_observables *result, uint32_t wanted,
                                 const bis_graph *graph, const bis_count_request *request,
                                 bis_context *context) {
    const double seconds = bis_count_seconds(context);
    /* With no time limit, a method that was named must not be given one. */
    const bool is_timed = isfinite(context->deadline) || request->plan.method == BIS_COUNT_AUTO;
    const bool shares = wanted != 0 && is_timed && !insists_on_exact(request);
    const double start = bis_clock();
    bis_context counting;
    bis_context_init_child(&counting, context, shares ? COUNT_SHARE * seconds : INFINITY);
    bis_count(count, graph, request, &counting);
    bis_adopt_failure(context, &counting);
    bis_context_clear(&counting);
    const double deadline = (is_timed ? start : bis_clock()) + seconds;
    return bis_status_of(context) != BIS_OK
               ? bis_status_of(context)
               : observe_until(
                     (observation){result, wanted, count, graph, request, .deadline = deadline},
                     context);
}
