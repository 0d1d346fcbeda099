/* The time to reach a width, from a few short rounds on a sample of the roots. A graph that is too
 * large to prepare for those is taken for a tree with the same mean branching. */
#include "kernels/weitz/rounds.h"

#include <math.h>

enum { SAMPLED_ROOTS = 64, MOST_SAMPLED_EDGES = 1 << 17 };
static const double SAMPLE_STEPS = 2e6, SAMPLE_FACTOR = 4;
static const double SECONDS_PER_STEP = 4e-9;
/* The rounds before the last, and the sums in balls. */
static const double OVERHEAD = 1.6, SECONDS_PER_VERTEX = 5e-6;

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

static double steps_by_sample(const bis_graph *graph, const fmpq_t lambda, double width,
                              bis_context *context) {
    const uint32_t stride = graph->vertex_count / SAMPLED_ROOTS + 1;
    const bis_weitz_request request = bis_weitz_defaults(lambda, width, INFINITY);
    bis_weitz_rounds rounds;
    bool goes_on = bis_weitz_rounds_init(&rounds, graph, &request, true, context) == BIS_OK;
    if (goes_on) {
        bis_weitz_choose_roots(&rounds, stride);
    }
    /* The work grows in stairs, so the trend is taken from a round well before the last. */
    bis_weitz_round older = {0};
    bis_weitz_round newer = {0};
    bis_weitz_round last = {.width = INFINITY};
    bis_weitz_ladder ladder = {.factor = SAMPLE_FACTOR, .stride = 1};
    double spent = 0;
    for (uint32_t effort = 0;
         goes_on && bis_weitz_run_round(&last, &rounds, effort, SAMPLE_FACTOR * SAMPLE_STEPS,
                                        INFINITY, context);) {
        if (last.steps >= SAMPLE_FACTOR * newer.steps) {
            older = newer;
            newer = last;
        }
        spent += last.steps + (double)graph->edge_count; /* a round sets up the whole graph */
        goes_on = stride * last.width > width && spent < SAMPLE_STEPS && effort < BIS_MAX_EFFORT;
        effort = bis_weitz_climb(&ladder, effort, last.steps);
    }
    bis_weitz_rounds_clear(&rounds);
    return stride * bis_weitz_steps_to_reach(&older, &last, width / stride);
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
    return OVERHEAD * SECONDS_PER_STEP * steps + SECONDS_PER_VERTEX * graph->vertex_count;
}
