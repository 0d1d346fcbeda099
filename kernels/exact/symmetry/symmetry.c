/* Decides a whole set of vertices at once, in one way from each class under its stabiliser.
 *
 * If an automorphism maps the set onto itself and one independent subset onto another, the graphs
 * that those two leave are isomorphic. So one is weighed, by another variant, and stands for all. A
 * long subproblem goes back to the default, which may find symmetry in it again. */
#include "kernels/exact/symmetry/plan.h"

#include <math.h>

/* Of the best forecast without symmetry. No core gains enough to rescue a hopeless count. */
static const double WORTH_A_SEARCH = 40e-3, SECONDS_PER_EDGE = 2e-6, HOPELESS = 1e7;
static const double SEARCH_SHARE = 0.04, LARGE_GAIN = 8;

static bool make_plan(bis_exact_job *job, double search_seconds, bis_context *context) {
    job->symmetry = bis_pool_alloc(&job->pool, 1, sizeof *job->symmetry);
    return job->symmetry != NULL &&
           bis_symmetry_plan_init(job->symmetry, job->graph, job->weights, search_seconds,
                                  &job->pool, context) == BIS_OK &&
           job->symmetry->seconds < INFINITY;
}

/* Without a core it is not even a last resort. */
static double forecast(bis_exact_job *job, double to_beat, bis_context *context) {
    const double least = WORTH_A_SEARCH + SECONDS_PER_EDGE * (double)job->graph->edge_count;
    if (to_beat < least || to_beat > HOPELESS) {
        return NAN;
    }
    if (job->order.graph != NULL) {
        to_beat = fmin(to_beat, bis_bottleneck_seconds(bis_find_neck(&job->order, context)));
    }
    if (to_beat < least ||
        !make_plan(job, fmin(SEARCH_SHARE * to_beat, job->search_seconds / 2), context)) {
        return NAN;
    }
    job->gains_by_symmetry = LARGE_GAIN * job->symmetry->seconds < to_beat;
    return job->symmetry->seconds;
}

/* When asked for by name, it uses any core that it finds, and otherwise lets the default decide. */
static bis_status run(bis_exact_job *job, bis_context *context) {
    if (job->symmetry == NULL && !make_plan(job, job->search_seconds, context)) {
        job->outcome = BIS_EXACT_LEFT_TO_DEFAULT;
        return bis_status_of(context);
    }
    bis_subproblems subproblems;
    if (bis_symmetry_subproblems(&subproblems, job->symmetry, context) == BIS_OK) {
        bis_subproblems_weigh(job->weight, &subproblems, job->by_default, context);
    }
    bis_subproblems_clear(&subproblems);
    return bis_status_of(context);
}

const bis_exact_variant bis_exact_symmetry = {.name = "symmetry", .forecast = forecast, .run = run};
