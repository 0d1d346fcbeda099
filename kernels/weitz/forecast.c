/* The time to reach a width, from a few short rounds on a sample of the roots. A graph that is too
 * large to prepare for those is taken for a tree with the same mean branching. */
#include "kernels/weitz/rounds.h"

#include <math.h>

enum { SAMPLED_ROOTS = 64, MOST_SAMPLED_EDGES = 1 << 17 };
static const double SAMPLE_STEPS = 2e6, SAMPLE_FACTOR = 4;
/* The rounds before the last, and the sums in balls. */
static const double OVERHEAD = 1.4, SECONDS_PER_VERTEX = 5e-6;

static double steps_on_tree(const bis_graph *graph, double lambda, double width) {
    const double ends = 2.0 * (double)graph->edge_count;
    double branching = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        branching += bis_degree(graph, v) * (bis_degree(graph, v) - 1.0) / ends;
    }
    double chance = 0; /* solves chance = lambda (1 - chance)^(branching + 1) */
    for (int bit = 1; bit <= 60; bit++) {
        const double tried = chance + ldexp(1, -bit);
        chance = tried <= lambda * pow(1 - tried, branching + 1) ? tried : chance;
    }
    const double decay = branching * chance;
    if (decay >= 1) {
        return INFINITY;
    }
    /* About one root in eight comes early enough to see the graph at its full density. */
    const double hard_roots = graph->vertex_count / 8.0;
    const double levels = log(fmin(1, width / (hard_roots * chance))) / log(decay);
    return 8 * ends + hard_roots * pow(fmax(1, branching), levels - 1);
}

static double sampled_width(const bis_weitz_job *job) {
    double width = 0;
    for (uint32_t i = 0; i < job->root_count; i++) {
        const bis_weitz_interval product = job->found[i].product;
        width +=
            log1p(job->lambda.value * product.upper) - log1p(job->lambda.value * product.lower);
    }
    return width;
}

static double steps_by_sample(const bis_graph *graph, const fmpq_t lambda, double width,
                              bis_context *context) {
    const uint32_t stride = graph->vertex_count / SAMPLED_ROOTS + 1;
    const bis_weitz_request request = bis_weitz_defaults(lambda, width, INFINITY);
    bis_weitz_rounds rounds;
    bool goes_on = bis_weitz_rounds_init(&rounds, graph, &request, true, stride, context) == BIS_OK;
    double steps = INFINITY;
    for (uint32_t effort = 0; goes_on && bis_weitz_run_round(&rounds, effort, INFINITY, context);) {
        rounds.job.step_limit = (uint64_t)(SAMPLE_FACTOR * SAMPLE_STEPS);
        rounds.last.width = stride * sampled_width(&rounds.job);
        const bool is_reached = rounds.last.width <= width;
        steps = stride * rounds.last.steps *
                (is_reached ? 1 : bis_weitz_factor_to_reach(&rounds, width));
        effort = bis_weitz_effort_within(&rounds, SAMPLE_FACTOR);
        effort += effort == rounds.last.effort;
        /* Each round also sets up the whole graph. */
        const double spent = rounds.steps + 4.0 * rounds.count * (double)graph->edge_count;
        goes_on = !is_reached && spent < SAMPLE_STEPS && effort <= BIS_MAX_EFFORT;
    }
    bis_weitz_rounds_clear(&rounds);
    return steps;
}

double bis_weitz_forecast(const bis_graph *graph, const fmpq_t lambda, double width,
                          bis_context *context) {
    bis_context alone;
    bis_context_init_child(&alone, context, INFINITY);
    alone.threads = 1;
    const double steps = graph->edge_count > MOST_SAMPLED_EDGES
                             ? steps_on_tree(graph, bis_weitz_fugacity_of(lambda).value, width)
                             : steps_by_sample(graph, lambda, width, &alone);
    bis_context_clear(&alone);
    return OVERHEAD * BIS_WEITZ_SECONDS_PER_STEP * steps + SECONDS_PER_VERTEX * graph->vertex_count;
}
