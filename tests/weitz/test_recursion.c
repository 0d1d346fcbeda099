#include "kernels/core/number.h"
#include "kernels/core/random.h"
#include "kernels/exact/exact.h"
#include "kernels/weitz/weitz.h"
#include "tests/weitz/small_graph.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

static bis_weitz_request at_effort(const fmpq_t lambda, size_t variant, uint32_t effort) {
    bis_weitz_request request = bis_weitz_defaults(lambda, 0, INFINITY);
    request.variant = bis_weitz_variant_name(variant);
    request.effort = effort;
    return request;
}

/* The reference's effort is a depth, and a level is worth several units of the other's. */
static uint32_t effort_for(size_t variant, uint32_t levels) {
    return variant == 0 ? levels : 7 * levels;
}

static bis_weitz_result log_z_of(fixture *made, const bis_weitz_request *request) {
    bis_weitz_result result;
    ASSERT_OK(*made, bis_weitz_log_z(&result, &made->graph, request, &made->context));
    cr_assert(result.bounds.lower <= result.guess && result.guess <= result.bounds.upper);
    return result;
}

static bis_weitz_result checked(fixture *made, const bis_weitz_request *request,
                                const arb_t log_z) {
    const bis_weitz_result result = log_z_of(made, request);
    cr_assert(interval_holds(result.bounds.lower, result.bounds.upper, log_z),
              "%s, %s at effort %u: [%.17g, %.17g] misses %.17g", made->source, result.variant,
              result.effort, result.bounds.lower, result.bounds.upper, bis_ball_midpoint(log_z));
    return result;
}

static double width_of(bis_weitz_interval interval) {
    return interval.upper - interval.lower;
}

Test(recursion, holds_the_exact_value_at_every_effort) {
    for (uint64_t seed = 0; seed < 510; seed++) {
        small_graph small;
        small_graph_init(&small, seed, 12, false);
        for (size_t variant = 0; bis_weitz_variant_name(variant) != NULL; variant++) {
            for (uint32_t levels = 0; levels < 9; levels++) {
                const bis_weitz_request request =
                    at_effort(small.lambda, variant, effort_for(variant, levels));
                checked(&small.made, &request, small.log_z);
            }
        }
        small_graph_clear(&small);
    }
}

Test(recursion, closes_on_the_exact_value) {
    for (uint64_t seed = 0; seed < 340; seed++) {
        small_graph small;
        const bool moderate = seed % 2 == 0;
        small_graph_init(&small, seed, 11, moderate);
        for (size_t variant = 0; bis_weitz_variant_name(variant) != NULL; variant++) {
            for (int is_free = 0; is_free < 1 + moderate; is_free++) {
                const bis_weitz_request request =
                    at_effort(small.lambda, variant, is_free ? BIS_ANY_EFFORT : BIS_MAX_EFFORT);
                const bis_weitz_result result = checked(&small.made, &request, small.log_z);
                cr_assert(!moderate || width_of(result.bounds) <= 1e-12 * result.guess,
                          "%s, %s: %g", small.made.source, result.variant, width_of(result.bounds));
            }
        }
        small_graph_clear(&small);
    }
}

/* A ring with chords: long branches, odd cycles and uneven degrees. */
static void ring_init(fixture *made, uint64_t seed) {
    enum { RING = 61, CHORDS = 30 };
    bis_random random = bis_random_stream(seed, 1);
    bis_edge edges[RING + CHORDS];
    for (uint32_t i = 0; i < RING + CHORDS; i++) {
        const uint32_t from = i < RING ? i : (uint32_t)bis_random_below(&random, RING);
        const uint32_t span = i < RING ? 1 : 2 + (uint32_t)bis_random_below(&random, 12);
        edges[i] = (bis_edge){from, (from + span) % RING};
    }
    *made = (fixture){.source = "a ring with chords"};
    bis_context_init(&made->context);
    ASSERT_OK(*made, bis_graph_init(&made->graph, RING, edges, RING + CHORDS, &made->context));
}

Test(recursion, holds_the_exact_value_of_larger_graphs) {
    static const char *const specs[] = {"torus:side=8", "random:n=30,d=3", "random:n=24,d=5",
                                        "hypercube:d=5", "cycle:n=300"};
    static const char *const lambdas[] = {"1/8", "1", "3"};
    for (uint32_t i = 0; i < 45; i++) {
        fixture made;
        if (i < 15) {
            fixture_init(&made, "%s", specs[i / 3]);
        } else {
            ring_init(&made, i);
        }
        made.context.threads = 1;
        fmpq_t lambda;
        fmpq_t z;
        arb_t log_z;
        fmpq_init(lambda);
        fmpq_init(z);
        arb_init(log_z);
        rational_from_text(lambda, lambdas[i % 3]);
        ASSERT_OK(made, bis_exact_count(z, NULL, &made.graph, lambda, NULL, &made.context));
        arb_set_fmpq(log_z, z, BIS_PRECISION);
        arb_log(log_z, log_z, BIS_PRECISION);
        for (size_t variant = 0; bis_weitz_variant_name(variant) != NULL; variant++) {
            made.context.work = 0;
            for (uint32_t levels = 1; levels < 40 && made.context.work < 400000; levels++) {
                const bis_weitz_request request =
                    at_effort(lambda, variant, effort_for(variant, levels));
                checked(&made, &request, log_z);
            }
        }
        arb_clear(log_z);
        fmpq_clear(z);
        fmpq_clear(lambda);
        fixture_clear(&made);
    }
}

Test(recursion, variants_overlap_and_repeat_on_any_threads) {
    static const fmpq lambda = {1, 2};
    fixture made;
    fixture_init(&made, "random:n=400,d=3");
    bis_weitz_interval common = {0, INFINITY};
    for (size_t variant = 0; bis_weitz_variant_name(variant) != NULL; variant++) {
        bis_weitz_request request = at_effort(&lambda, variant, BIS_ANY_EFFORT);
        request.width = variant == 0 ? 1e-2 : 1e-4;
        const bis_weitz_result first = log_z_of(&made, &request);
        cr_assert_leq(width_of(first.bounds), request.width);
        common.lower = fmax(common.lower, first.bounds.lower);
        common.upper = fmin(common.upper, first.bounds.upper);
        request.effort = first.effort;
        const bis_vector_level best_level = made.context.vector_level;
        for (made.context.threads = 3; made.context.threads > 0; made.context.threads--) {
            made.context.vector_level =
                made.context.threads == 1 ? BIS_VECTOR_PORTABLE : best_level;
            const bis_weitz_result again = log_z_of(&made, &request);
            cr_assert(again.bounds.lower == first.bounds.lower &&
                      again.bounds.upper == first.bounds.upper && again.guess == first.guess);
        }
        made.context.vector_level = best_level;
        made.context.threads = 2;
    }
    cr_assert_leq(common.lower, common.upper);
    fixture_clear(&made);
}

Test(recursion, gives_up_where_there_are_two_phases) {
    static const fmpq one = {1, 1};
    static const fmpq small = {1, 50};
    fixture made;
    fixture_init(&made, "random:n=300,d=12");
    bis_weitz_request request = bis_weitz_defaults(&one, 0.02, 60);
    request.least_gain = 0.05;
    log_z_of(&made, &request);
    cr_assert_lt(made.context.work, 200000000);
    cr_assert_gt(bis_weitz_forecast(&made.graph, &one, 0.02, &made.context), 1e4);
    cr_assert_lt(bis_weitz_forecast(&made.graph, &small, 0.02, &made.context), 1);
    fixture_clear(&made);
}

Test(recursion, refuses_bad_requests) {
    static const fmpq lambdas[] = {{-1, 2}, {1, 1}, {1, 1}};
    static const char *const messages[] = {"negative", "effort", "fastest"};
    for (int i = 0; i < 3; i++) {
        fixture made;
        fixture_init(&made, "cycle:n=4");
        bis_weitz_request request = at_effort(&lambdas[i], 0, i == 1 ? BIS_MAX_EFFORT + 1 : 1);
        request.variant = i == 2 ? "fastest" : NULL;
        bis_weitz_result result;
        cr_assert_eq(bis_weitz_log_z(&result, &made.graph, &request, &made.context), BIS_INVALID);
        cr_assert_not_null(strstr(made.context.message, messages[i]), "%s", made.context.message);
        fixture_clear(&made);
    }
}

Test(marginals, hold_the_exact_ratios) {
    for (uint64_t seed = 0; seed < 340; seed++) {
        small_graph small;
        const bool moderate = seed % 2 == 0;
        small_graph_init(&small, seed, 10, moderate);
        for (size_t variant = 0; bis_weitz_variant_name(variant) != NULL; variant++) {
            bis_weitz_request request = at_effort(
                small.lambda, variant,
                moderate ? BIS_ANY_EFFORT : effort_for(variant, (uint32_t)(seed / 2 % 7)));
            request.width = seed % 4 == 0 ? 1e-12 : 1e-2;
            bis_weitz_interval found[SMALL_VERTICES];
            ASSERT_OK(small.made, bis_weitz_marginals(found, NULL, &small.made.graph, &request,
                                                      &small.made.context));
            for (uint32_t v = 0; v < small.made.graph.vertex_count; v++) {
                cr_assert(interval_holds(found[v].lower, found[v].upper, small.marginals[v]),
                          "%s, %s: vertex %u", small.made.source, request.variant, v);
                cr_assert(!moderate || width_of(found[v]) <= request.width);
            }
        }
        small_graph_clear(&small);
    }
}

Test(marginals, repeat_from_their_effort_on_any_threads) {
    static const fmpq one = {1, 1};
    enum { VERTICES = 200 };
    fixture made;
    fixture_init(&made, "random:n=%d,d=3", VERTICES / 2);
    bis_weitz_request request = bis_weitz_defaults(&one, 1e-3, INFINITY);
    bis_weitz_interval first[VERTICES];
    bis_weitz_interval again[VERTICES];
    uint32_t effort = 0;
    ASSERT_OK(made, bis_weitz_marginals(first, &effort, &made.graph, &request, &made.context));
    request.effort = effort;
    made.context.threads = 1;
    ASSERT_OK(made, bis_weitz_marginals(again, NULL, &made.graph, &request, &made.context));
    for (uint32_t v = 0; v < VERTICES; v++) {
        cr_assert(first[v].lower == again[v].lower && first[v].upper == again[v].upper);
        cr_assert_leq(width_of(first[v]), 1e-3);
    }
    fixture_clear(&made);
}
