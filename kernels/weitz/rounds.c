/* Both the work and the width are close to exponential in the effort, so two rounds foretell the
 * next. */
#include "kernels/weitz/rounds.h"

#include <math.h>

enum { LONGEST_STRIDE = 16 };

static const bis_weitz_variant *const ROWS[] = {BIS_WEITZ_VARIANTS(BIS_ROW_ADDRESS)};
BIS_REGISTRY_OF(registry, "weitz", ROWS, NULL);

const char *bis_weitz_variant_name(size_t index) {
    return bis_registry_name(&registry, index);
}

bis_weitz_request bis_weitz_defaults(const fmpq_t lambda, double width, double seconds) {
    return (bis_weitz_request){.lambda = lambda,
                               .effort = BIS_ANY_EFFORT,
                               .width = width,
                               .seconds = seconds,
                               .known = {0, INFINITY}};
}

bis_status bis_weitz_rounds_init(bis_weitz_rounds *rounds, const bis_graph *graph,
                                 const bis_weitz_request *request, bool in_turn, uint32_t stride,
                                 bis_context *context) {
    *rounds = (bis_weitz_rounds){.job = {.graph = graph,
                                         .lambda = bis_weitz_fugacity_of(request->lambda),
                                         .in_turn = in_turn,
                                         .root_count = (graph->vertex_count + stride - 1) / stride,
                                         .step_limit = UINT64_MAX},
                                 .variant = request->variant};
    if (fmpq_sgn(request->lambda) < 0) {
        return bis_fail(context, BIS_INVALID, "lambda must not be negative");
    }
    if (request->effort > BIS_MAX_EFFORT && request->effort != BIS_ANY_EFFORT) {
        return bis_fail(context, BIS_INVALID, "the effort must be at most %d", BIS_MAX_EFFORT);
    }
    bis_weitz_job *job = &rounds->job;
    job->roots = bis_alloc(context, job->root_count, sizeof *job->roots);
    job->found = bis_alloc(context, job->root_count, sizeof *job->found);
    for (uint32_t i = 0; i < job->root_count && job->roots != NULL; i++) {
        job->roots[i] = i * stride;
    }
    return bis_status_of(context);
}

void bis_weitz_rounds_clear(bis_weitz_rounds *rounds) {
    bis_weitz_layout_clear(&rounds->job.layout);
    bis_free(rounds->job.found);
    bis_free(rounds->job.roots);
}

bool bis_weitz_run_round(bis_weitz_rounds *rounds, uint32_t effort, double seconds,
                         bis_context *context) {
    bis_weitz_job *job = &rounds->job;
    const double start = bis_clock();
    job->effort = effort;
    job->steps = 0;
    bis_context attempt;
    bis_context_init_child(&attempt, context, seconds);
    const bis_status status =
        bis_registry_run(&rounds->variant, &registry, rounds->variant, job, &attempt);
    bis_add_work(context, job->steps);
    if (status == BIS_OK) {
        rounds->previous = rounds->last;
        rounds->last = (bis_weitz_round){effort, (double)job->steps + 1, bis_clock() - start, NAN};
        rounds->steps += rounds->last.steps;
        rounds->count++;
    } else if (!bis_stopped(context) && (status != BIS_TIMEOUT || rounds->count == 0)) {
        bis_adopt_failure(context, &attempt);
    }
    bis_context_clear(&attempt);
    return status == BIS_OK;
}

double bis_weitz_factor_to_reach(const bis_weitz_rounds *rounds, double width) {
    const bis_weitz_round *last = &rounds->last;
    const bis_weitz_round *previous = &rounds->previous;
    if (rounds->count < 2 || !(last->width < previous->width && last->steps > previous->steps)) {
        return INFINITY;
    }
    return pow(last->width / width,
               log(last->steps / previous->steps) / log(previous->width / last->width));
}

uint32_t bis_weitz_effort_within(const bis_weitz_rounds *rounds, double factor) {
    const bis_weitz_round *last = &rounds->last;
    double stride = factor >= 1;
    if (rounds->count >= 2 && factor >= 1) {
        const double taken = last->effort - rounds->previous.effort;
        const double growth = fmax(log(last->steps / rounds->previous.steps), 1e-9) / taken;
        stride = fmin(floor(log(factor) / growth), fmin(2 * taken, LONGEST_STRIDE));
    }
    return (uint32_t)fmin(last->effort + stride, BIS_MAX_EFFORT);
}
