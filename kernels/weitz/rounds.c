/* The table of variants, and what the callers of a round have in common. */
#include "kernels/weitz/rounds.h"

#include <math.h>

enum { LONGEST_STRIDE = 8 };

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
                                 const bis_weitz_request *request, bool in_turn,
                                 bis_context *context) {
    *rounds = (bis_weitz_rounds){.job = {.graph = graph,
                                         .lambda = bis_weitz_fugacity_of(request->lambda),
                                         .in_turn = in_turn,
                                         .root_count = graph->vertex_count},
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
    if (job->roots != NULL) {
        bis_weitz_choose_roots(rounds, 1);
    }
    return bis_status_of(context);
}

void bis_weitz_rounds_clear(bis_weitz_rounds *rounds) {
    bis_weitz_layout_clear(&rounds->job.layout);
    bis_free(rounds->job.found);
    bis_free(rounds->job.roots);
}

void bis_weitz_choose_roots(bis_weitz_rounds *rounds, uint32_t stride) {
    bis_weitz_job *job = &rounds->job;
    job->root_count = 0;
    for (uint32_t root = stride / 2; root < job->graph->vertex_count; root += stride) {
        job->roots[job->root_count++] = root;
    }
}

static double rough_width(const bis_weitz_job *job) {
    const double lambda = job->lambda.value;
    double width = 0;
    for (uint32_t i = 0; i < job->root_count; i++) {
        const bis_weitz_interval product = job->found[i].product;
        width += log1p(lambda * (product.upper - product.lower) / (1 + lambda * product.lower));
    }
    return width;
}

bool bis_weitz_run_round(bis_weitz_round *round, bis_weitz_rounds *rounds, uint32_t effort,
                         double most_steps, double most_seconds, bis_context *context) {
    bis_weitz_job *job = &rounds->job;
    const double start = bis_clock();
    job->effort = effort;
    job->steps = 0;
    job->step_limit = most_steps < 0x1p63 ? (uint64_t)fmax(0, most_steps) : UINT64_MAX;
    bis_context attempt;
    bis_context_init_child(&attempt, context, most_seconds);
    const bis_status status =
        bis_registry_run(&rounds->variant, &registry, rounds->variant, job, &attempt);
    bis_add_work(context, job->steps);
    rounds->steps += (double)job->steps;
    if (status == BIS_OK) {
        *round = (bis_weitz_round){effort, (double)job->steps + 1, bis_clock() - start,
                                   rough_width(job)};
    } else if (!bis_stopped(context) && status != BIS_TIMEOUT) {
        bis_adopt_failure(context, &attempt);
    }
    bis_context_clear(&attempt);
    return status == BIS_OK;
}

uint32_t bis_weitz_climb(bis_weitz_ladder *ladder, uint32_t effort, double steps) {
    if (ladder->steps > 0) {
        const double growth = steps / ladder->steps;
        if (growth * growth <= ladder->factor && ladder->stride < LONGEST_STRIDE) {
            ladder->stride *= 2;
        } else if (growth > ladder->factor * sqrt(ladder->factor) && ladder->stride > 1) {
            ladder->stride /= 2;
        }
    }
    ladder->steps = steps;
    return effort + ladder->stride < BIS_MAX_EFFORT ? effort + ladder->stride : BIS_MAX_EFFORT;
}

double bis_weitz_steps_to_reach(const bis_weitz_round *earlier, const bis_weitz_round *later,
                                double width) {
    if (later->width <= width) {
        return later->steps;
    }
    if (!(later->width < earlier->width && later->steps > earlier->steps)) {
        return INFINITY;
    }
    const double power = log(later->steps / earlier->steps) / log(earlier->width / later->width);
    return later->steps * pow(later->width / width, power);
}
