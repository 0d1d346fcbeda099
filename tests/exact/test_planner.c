/* The forecasts read no clock, so their ranking can be tested. Which variant ends up doing the work
 * cannot, since a busy machine may make the first one overrun. */
#include "kernels/exact/frontier/state_count.h"
#include "kernels/exact/planner.h"
#include "tests/exact/graphs.h"

#include <criterion/criterion.h>
#include <math.h>

/* At every level that the processor has, and both kinds of lambda, the margin is wide. */
static void assert_ranked_first(fixture *graph, const char *variant) {
    const bis_vector_level best = graph->context.vector_level;
    for (bis_vector_level level = BIS_VECTOR_PORTABLE; level <= best; level++) {
        graph->context.vector_level = level;
        for (slong lambda = 1; lambda <= 2; lambda++) {
            bis_weights weights;
            bis_weights_init(&weights, &(fmpq){lambda, 1});
            bis_exact_job job = {.graph = &graph->graph,
                                 .weights = &weights,
                                 .search_seconds = 0.01,
                                 .pool = bis_pool_of(&graph->context)};
            bis_ranking ranking;
            ASSERT_OK(*graph,
                      bis_registry_rank(&ranking, bis_exact_registry, &job, &graph->context));
            cr_assert_str_eq(bis_registry_name(bis_exact_registry, ranking.entries[0].row), variant,
                             "%s, %s, lambda %ld", graph->source, bis_vector_level_names[level],
                             lambda);
            bis_pool_clear(&job.pool);
            bis_weights_clear(&weights);
        }
    }
    fixture_clear(graph);
}

Test(planner, clear_cases_are_ranked_alike_at_every_level) {
    const char *cases[][2] = {{"random-56-8", "sides"},        {"random-64-16", "sides"},
                              {"plane:q=7", "symmetry"},       {"torus:side=16", "symmetry"},
                              {"random:n=48,d=3", "frontier"}, {"random:n=96,d=3", "tensors"},
                              {"blocks-3x48", "separators"},   {"hypercube-4", "branching"}};
    fixture graph;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fixture_init(&graph, "%s", cases[i][0]);
        assert_ranked_first(&graph, cases[i][1]);
    }
    graph_at_random(&graph, 100, 0, 0.3, 1);
    assert_ranked_first(&graph, "branching");
}

/* Against the states that a run counts as its work. Degrees alone mislead on the first two. */
Test(planner, the_number_of_states_is_forecast_within_a_factor_of_two) {
    const char *sources[] = {"torus:side=10", "circulant:n=50,shifts=0+1+2+3+4+5+6+7+8+9",
                             "random:n=30,d=8", "random:n=48,d=3"};
    for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
        fixture graph;
        fixture_init(&graph, "%s", sources[i]);
        bis_weights weights;
        bis_weights_init(&weights, &(fmpq){1, 1});
        fmpz_t weight;
        fmpz_init(weight);
        bis_exact_job job = {.graph = &graph.graph,
                             .weights = &weights,
                             .weight = weight,
                             .pool = bis_pool_of(&graph.context)};
        bis_exact_frontier.forecast(&job, INFINITY, &graph.context);
        const uint64_t before = graph.context.work;
        ASSERT_OK(graph, bis_exact_frontier.run(&job, &graph.context));
        const double ratio =
            bis_frontier_count_states(&job.order) / (double)(graph.context.work - before);
        cr_assert(ratio > 0.5 && ratio < 2, "%s: %g", graph.source, ratio);
        bis_pool_clear(&job.pool);
        fmpz_clear(weight);
        bis_weights_clear(&weights);
        fixture_clear(&graph);
    }
}

static double promise_no_time(bis_exact_job *job, double to_beat, bis_context *context) {
    (void)job, (void)to_beat, (void)context;
    return 1e-3;
}

static uint32_t overruns;

/* Brings its deadline forward in place of waiting for it, and stops `frontier` under it. */
static bis_status overrun(bis_exact_job *job, bis_context *context) {
    cr_assert(context->deadline < INFINITY, "a default with a rival must have a deadline");
    overruns++;
    context->deadline = 0;
    fmpz_set_ui(job->weight, 12345);
    cr_assert(bis_stopped(context));
    return bis_exact_frontier.run(job, context);
}

static const bis_exact_variant BOASTFUL = {
    .name = "boastful", .forecast = promise_no_time, .run = overrun};
static const bis_exact_variant *const ROWS[] = {&BOASTFUL, &bis_exact_sides};
BIS_REGISTRY_OF(WITH_A_BAD_FORECAST, "exact counting", ROWS, NULL);

Test(planner, a_plan_that_overruns_is_dropped_for_the_next) {
    fixture graph;
    fixture_init(&graph, "random-48-8");
    bis_exact_planner planner = {.registry = &WITH_A_BAD_FORECAST};
    const bis_exact_weigher weigher = bis_exact_planner_weigher(&planner);
    bis_weights weights;
    bis_weights_init(&weights, &(fmpq){1, 1});
    fmpz_t weight;
    fmpz_init(weight);
    ASSERT_OK(graph, bis_exact_drive(weight, &graph.graph, &weigher, &weights, &graph.context));
    cr_assert_geq(overruns, 1);
    cr_assert_str_eq(planner.used, "sides");
    cr_assert(fmpz_equal_ui(weight, 717165690525224));
    fmpz_clear(weight);
    bis_weights_clear(&weights);
    fixture_clear(&graph);
}
