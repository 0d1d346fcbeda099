/* Method `bethe`, on any bipartite graph: the Bethe value as a proven lower bound, and with the
 * cycles' term and the second phase as an estimate. Form `best` gives that estimate, and any other
 * the plain Bethe value. */
#include "kernels/core/memory.h"
#include "kernels/core/structure.h"
#include "kernels/count/method_table.h"
#include "kernels/count/methods/bethe/phases.h"

#include <math.h>

/* A mixture of phases that was found stands for this many; above a weight, for any number. */
static const double MIXTURES_PER_FIND = 10, LIGHT_MIXTURES = 0.05;

static bis_status applies(const bis_count_job *job, bis_context *context) {
    uint8_t *sides = bis_alloc(context, job->graph->vertex_count, sizeof *sides);
    if (sides != NULL) {
        bis_graph_sides(sides, job->graph, context);
    }
    bis_free(sides);
    return bis_status_of(context);
}

/* NULL unless the graph is regular. */
static const bis_profile *profile_if_regular(const bis_count_job *job, bis_context *context) {
    bis_context attempt;
    bis_context_init_child(&attempt, context, INFINITY);
    const bool regular = bis_count_needs_regular_bipartite(job, &attempt) == BIS_OK;
    bis_context_clear(&attempt);
    return regular ? bis_count_profile(job) : NULL;
}

static bool is_connected(const bis_graph *graph, bis_context *context) {
    bis_components components = {0};
    const bool connected =
        bis_components_init(&components, graph, context) == BIS_OK && components.count == 1;
    bis_components_clear(&components);
    return connected;
}

/* It goes first, for its lower bound, but is a last resort where the paper's methods apply. */
static double forecast(bis_count_job *job, double to_beat, bis_context *context) {
    (void)to_beat;
    const bis_profile *profile = profile_if_regular(job, context);
    return profile != NULL && profile->bethe.two_phases ? INFINITY : 0;
}

/* The error and warnings that come from mixtures of the phases. */
static void doubt_mixtures(bis_count_result *result, const bis_phases *phases,
                           const bis_profile *examined) {
    if (examined != NULL) {
        result->error_estimate += bis_profile_bottleneck_error(examined);
        result->warnings |= bis_profile_warnings(examined, result->plan.eps);
        return;
    }
    const double weight = MIXTURES_PER_FIND * phases->mixtures;
    result->error_estimate += weight < LIGHT_MIXTURES ? weight : INFINITY;
    result->warnings |= weight > result->plan.eps / 10 ? BIS_WARN_BOTTLENECK : 0;
}

static void conclude(bis_count_result *result, const bis_phases *phases) {
    result->warnings |= phases->cut_short ? BIS_WARN_LIMIT : 0;
    result->bounds.lower = fmax(result->bounds.lower, phases->log_lower);
    result->log_bethe = phases->log_bethe;
    if (result->plan.form == BIS_FORM_BEST) {
        const double within = fmin(fmax(phases->log_z, result->bounds.lower), result->bounds.upper);
        result->log_z = bis_count_nearest(result, within);
        result->error_estimate += fabs(result->log_z - within); /* the price of a certificate */
        bis_count_conclude(result, "the cycles' term is not proven, and ignores cycles that meet");
    } else {
        result->log_z = phases->log_bethe;
        result->error_estimate += phases->log_z - phases->log_bethe;
        bis_count_conclude(result, "the Bethe value ignores the graph's cycles");
    }
}

static bis_status run(bis_count_job *job, bis_context *context) {
    if (bis_count_is_trivial(job)) {
        return BIS_OK;
    }
    bis_count_result *result = job->result;
    if (job->best != NULL && job->best->error_estimate <= result->plan.eps) {
        return bis_fail(context, BIS_UNSUPPORTED, "the estimate in hand is good enough");
    }
    result->plan.form = job->chosen_by_auto ? BIS_FORM_BEST : result->plan.form;
    const bis_profile *profile = profile_if_regular(job, context);
    const bis_profile *examined = NULL;
    if (profile == NULL) {
        bis_bounds_by_degrees(&result->bounds, job->graph, job->request->lambda, context);
    } else {
        result->bounds = profile->bounds;
        if (profile->bethe.two_phases && is_connected(job->graph, context)) {
            examined = bis_count_examined_profile(job, context);
        }
    }
    const bis_phases_request request = {.lambda = job->request->lambda,
                                        .seek_mixtures = examined == NULL,
                                        .seconds = bis_count_seconds(context)};
    bis_phases phases;
    if (bis_phases_of(&phases, job->graph, &request, context) == BIS_OK) {
        result->error_estimate = phases.error;
        doubt_mixtures(result, &phases, examined);
        conclude(result, &phases);
    }
    return bis_status_of(context);
}

const bis_count_method_row bis_count_by_bethe = {
    .name = "bethe", .applies = applies, .forecast = forecast, .run = run};
