/* No proven interval of any method may exclude the exact value; counted_run() asserts that. */
#include "kernels/bounds/bethe.h"
#include "kernels/core/random.h"
#include "tests/count/counted.h"

#include <criterion/criterion.h>
#include <math.h>

static const char *const LAMBDAS[] = {"1/10", "1/2", "1", "5/2", "10", "100"};
enum { LAMBDA_COUNT = sizeof LAMBDAS / sizeof *LAMBDAS };

typedef struct {
    uint32_t narrow;    /* intervals under 0.01 wide, where the Bethe and Kahn bounds are not */
    uint32_t by_series; /* those that a series term made at least twice as narrow */
    uint32_t container_sums;
} exercise;

static double width_of(const counted *c) {
    return c->result.bounds.upper - c->result.bounds.lower;
}

static void run_every_method(exercise *seen, counted *c, uint32_t turn) {
    ASSERT_OK(c->made, counted_run(c, BIS_COUNT_DEGREES, 0));
    ASSERT_OK(c->made, counted_run(c, BIS_COUNT_BETHE, 0));
    const bis_bigraph *graph = &c->made.bigraph;
    const bool wide =
        c->result.bounds.upper - bis_bethe_of(graph->n, graph->d, c->lambda).log_lower > 0.75;
    c->request.plan.form = BIS_FORM_SERIES;
    ASSERT_OK(c->made, counted_run(c, BIS_COUNT_EXPANDER, 0));
    const double first_width = width_of(c);
    c->request.plan.form = BIS_FORM_BEST;
    c->request.rule = (bis_rule_kind)(turn % 2);
    ASSERT_OK(c->made, counted_run(c, BIS_COUNT_EXPANDER, 1 + turn % 3));
    seen->narrow += wide && width_of(c) < 0.01;
    seen->by_series += wide && width_of(c) < fmin(0.01, first_width / 2);
    if (turn % 7 == 0) {
        ASSERT_OK(c->made, counted_run(c, BIS_COUNT_AUTO, BIS_ANY_ORDER));
        cr_assert_eq(c->result.guarantee, BIS_EXACT, "%s", c->made.source);
    }
    if (turn % 7 == 1 && c->made.bigraph.n <= 14) {
        ASSERT_OK(c->made, counted_run(c, BIS_COUNT_WARMUP, 0));
        c->request.exact_size = turn % 2 ? 4 : BIS_DEFAULT_EXACT_SIZE;
        c->request.shortcut = turn % 5 == 0;
        c->request.plan.eps = 0.3;
        seen->container_sums += counted_run(c, BIS_COUNT_CONTAINERS, 2) == BIS_OK;
    }
}

Test(intervals, hold_on_graphs_of_every_family) {
    exercise seen = {0};
    for (uint32_t seed = 0; seed < 312; seed++) {
        counted c;
        fixture_init_family(&c.made, seed);
        counted_init(&c);
        for (uint32_t i = 0; i < LAMBDA_COUNT; i++) {
            counted_set_lambda(&c, LAMBDAS[i]);
            run_every_method(&seen, &c, seed + seed / FIXTURE_FAMILIES + i);
        }
        counted_clear(&c);
    }
    cr_assert_gt(seen.narrow, 200);
    cr_assert_gt(seen.by_series, 30);
    cr_assert_gt(seen.container_sums, 100);
}

Test(intervals, hold_at_extreme_lambda_and_degree) {
    static const char *const specs[] = {"complete:d=1", "random:n=5,d=1", "random:n=12,d=2",
                                        "cycle:n=9",    "complete:d=6",   "plane:q=3",
                                        "blocks-3x5"};
    static const char *const lambdas[] = {"0", "1e-1000", "1e-300", "4", "1e300", "1e1000"};
    for (size_t i = 0; i < sizeof specs / sizeof *specs; i++) {
        counted c;
        fixture_init(&c.made, "%s", specs[i]);
        counted_init(&c);
        for (size_t j = 0; j < sizeof lambdas / sizeof *lambdas; j++) {
            counted_set_lambda(&c, lambdas[j]);
            for (int method = 0; bis_count_method_names[method] != NULL; method++) {
                ASSERT_OK(c.made, counted_run(&c, (bis_count_method)method, BIS_ANY_ORDER));
                cr_assert(j > 2 || c.result.guarantee >= BIS_CERTIFIED, "%s", specs[i]);
            }
            c.request.plan.form = BIS_FORM_SERIES;
            ASSERT_OK(c.made, counted_run(&c, BIS_COUNT_EXPANDER, 3));
        }
        counted_clear(&c);
    }
}

Test(intervals, hold_on_irregular_graphs) {
    for (uint32_t seed = 0; seed < 150; seed++) {
        bis_random random = bis_random_stream(seed, 0);
        bis_edge edges[64];
        const uint32_t vertices = 2 + seed % 15;
        const uint32_t count = (uint32_t)bis_random_below(&random, 4 * (uint64_t)vertices);
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t v = 1 + (uint32_t)bis_random_below(&random, vertices - 1);
            edges[i] = (bis_edge){v, (uint32_t)bis_random_below(&random, v)};
        }
        counted c = {.made = {.source = "an irregular graph"}};
        bis_context_init(&c.made.context);
        ASSERT_OK(c.made, bis_graph_init(&c.made.graph, vertices, edges, count, &c.made.context));
        counted_init(&c);
        for (uint32_t i = 0; i < LAMBDA_COUNT; i++) {
            counted_set_lambda(&c, LAMBDAS[i]);
            ASSERT_OK(c.made, counted_run(&c, BIS_COUNT_DEGREES, 0));
        }
        counted_clear(&c);
    }
}

Test(intervals, certify_only_a_value_within_eps_of_both_ends) {
    const bis_interval bounds = {100, 100.0199};
    cr_assert(bis_interval_certifies(bounds, 100.01, 0.01));
    cr_assert_not(bis_interval_certifies(bounds, 100.0099, 0.01)); /* Z could be 1.01005 times it */
    cr_assert_not(bis_interval_certifies(bounds, 100.0101, 0.01));
    cr_assert(bis_interval_certifies(bounds, bis_interval_nearest(bounds, 0, 0.01), 0.01));
    cr_assert_eq(bis_interval_nearest(bounds, 0, 0.009), 100);
    cr_assert_not(bis_interval_certifies((bis_interval){100, 100}, 100, 1e-15));
}
