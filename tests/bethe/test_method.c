/* Method `bethe` against exact counts. The seeds are not those that its constants were fitted on.
 */
#include "kernels/bounds/bethe.h"
#include "kernels/core/number.h"
#include "kernels/core/structure.h"
#include "kernels/count/count.h"
#include "kernels/count/methods/bethe/cycles.h"
#include "tests/support/irregular.h"
#include "tests/support/json_keys.h"
#include "tests/support/program.h"

#include <math.h>

typedef struct {
    double log_z, log_bethe, error_estimate;
    bis_interval bounds;
    uint32_t warnings;
} outcome;

static outcome count_by(bis_count_method method, fixture *made, const char *lambda_text) {
    fmpq_t lambda;
    fmpq_init(lambda);
    ASSERT_OK(*made, bis_rational_parse(lambda, lambda_text, "lambda", &made->context));
    bis_count_request request = bis_count_defaults(lambda);
    request.plan.method = method;
    bis_count_result result;
    bis_count_result_init(&result);
    ASSERT_OK(*made, bis_count(&result, &made->graph, &request, &made->context));
    const outcome seen = {result.log_z, result.log_bethe, result.error_estimate, result.bounds,
                          result.warnings};
    bis_count_result_clear(&result);
    fmpq_clear(lambda);
    return seen;
}

/* Asserts the bounds, and returns log_z - ln Z. */
static double error_of(outcome *bethe, fixture *made, const char *lambda) {
    const outcome exact = count_by(BIS_COUNT_EXACT, made, lambda);
    *bethe = count_by(BIS_COUNT_BETHE, made, lambda);
    cr_assert(bethe->bounds.lower <= exact.log_z && exact.log_z <= bethe->bounds.upper &&
                  bethe->bounds.lower <= bethe->log_z && bethe->log_z <= bethe->bounds.upper,
              "%s at %s", made->source, lambda);
    return bethe->log_z - exact.log_z;
}

Test(bethe, is_exact_on_a_forest) {
    fixture path, forest;
    fixture_init_diluted_grid(&path, 1, 40, 0.1, 1);
    fixture_init_union(&forest, &path.graph, 2, NULL, (bis_edge[]){{5, 60}}, 1);
    outcome bethe;
    cr_assert_lt(fabs(error_of(&bethe, &forest, "7/2")), 1e-10);
    cr_assert_lt(bethe.log_z - bethe.bounds.lower, 1e-10);
    cr_assert_lt(bethe.error_estimate, 1e-10);
    fixture_clear(&forest);
    fixture_clear(&path);
}

Test(bethe, has_true_bounds_at_any_lambda) {
    static const char *const lambdas[] = {"1e-1000", "1e-200", "1e-17", "1e-6",  "1/3",
                                          "5",       "1e6",    "1e40",  "1e150", "1e1000"};
    for (uint32_t seed = 0; seed < 120; seed++) {
        fixture made;
        if (seed % 3 == 0) {
            fixture_init_small(&made, seed, 9);
        } else {
            fixture_init_scattered(&made, 1 + seed % 7, 1 + seed % 11, 0.2 * (seed % 5), seed);
        }
        outcome bethe;
        error_of(&bethe, &made, lambdas[seed % 10]);
        cr_assert(isfinite(bethe.error_estimate) && isfinite(bethe.log_bethe), "%s", made.source);
        fixture_clear(&made);
    }
}

Test(bethe, its_error_estimate_covers_the_error_on_irregular_graphs) {
    static const char *const lambdas[] = {"1/10", "1/2", "1", "3", "20"};
    uint32_t runs = 0, covered = 0, sharp = 0, improved = 0;
    for (uint32_t seed = 0; seed < 12; seed++) {
        fixture made;
        if (seed % 3 == 0) {
            fixture_init_diluted_grid(&made, 8, 8 + seed, 0.15, seed);
        } else {
            fixture_init_scattered(&made, 20, 16 + seed, 0.12 + 0.02 * seed, seed);
        }
        for (size_t i = 0; i < sizeof lambdas / sizeof *lambdas; i++) {
            outcome bethe;
            const double error = error_of(&bethe, &made, lambdas[i]);
            improved += fabs(error) < (bethe.log_z - error - bethe.log_bethe) / 2;
            if (bethe.error_estimate < bethe.bounds.upper - bethe.log_z) { /* else it cannot fail */
                runs++;
                covered += fabs(error) <= bethe.error_estimate;
                sharp += bethe.error_estimate <= 100 * fabs(error);
            }
        }
        fixture_clear(&made);
    }
    cr_assert_geq(runs, 40);
    cr_assert_geq(covered, 0.9 * runs);
    cr_assert_geq(sharp, 0.7 * runs);
    cr_assert_geq(improved, 50);
}

Test(bethe, gives_the_known_errors_of_the_cycles_term) {
    const double torus = 58.67967; /* by an exact count */
    json_t *result = program_json("count torus:side=12,dim=2 --method bethe");
    cr_assert_float_eq(number_at(result, "log_bethe") - torus, -0.90, 0.005);
    cr_assert_float_eq(number_at(result, "log_z") - torus, 0.17, 0.005);
    json_decref(result);
    result = program_json("count torus:side=12,dim=2 --method bethe --form series");
    cr_assert_eq(number_at(result, "log_z"), number_at(result, "log_bethe"));
    cr_assert_geq(number_at(result, "error_estimate"), 0.9);
    json_decref(result);
}

Test(bethe, stays_close_through_the_threshold) {
    static const char *const lambdas[] = {"3", "3.9", "3.999999", "4", "4.000001", "4.1", "5", "8"};
    fixture made;
    fixture_init(&made, "random:n=36,d=3,seed=131");
    for (size_t i = 0; i < sizeof lambdas / sizeof *lambdas; i++) {
        outcome bethe;
        const double error = fabs(error_of(&bethe, &made, lambdas[i]));
        cr_assert(error < 0.25 && error < bethe.error_estimate, "%g at %s", error, lambdas[i]);
    }
    fixture_clear(&made);
}

Test(bethe, gives_each_component_its_own_two_phases) {
    fixture block, blocks, edge, irregular;
    fixture_init(&block, "random:n=16,d=6,seed=132");
    fixture_init(&edge, "complete:d=1");
    fixture_init_union(&blocks, &block.graph, 3, NULL, NULL, 0);
    fixture_init_union(&irregular, &block.graph, 3, &edge.graph, NULL, 0);
    outcome regular, other;
    const double error = error_of(&regular, &blocks, "4");
    cr_assert_lt(fabs(error), 0.01);
    cr_assert_float_eq(regular.log_z - regular.log_bethe, 3 * log(2), 0.2);
    /* One is solved from two equations, and the other by passing messages. */
    cr_assert_float_eq(error_of(&other, &irregular, "4"), error, 1e-8);
    cr_assert_float_eq(other.log_bethe, regular.log_bethe + log(9), 1e-9);
    cr_assert_eq((regular.warnings | other.warnings) & BIS_WARN_BOTTLENECK, 0);
    fixture_clear(&irregular);
    fixture_clear(&blocks);
    fixture_clear(&edge);
    fixture_clear(&block);
}

Test(bethe, notices_a_bottleneck_in_an_irregular_graph) {
    fixture block, linked;
    fixture_init(&block, "random:n=16,d=6,seed=133");
    fixture_init_union(&linked, &block.graph, 2, NULL, (bis_edge[]){{0, 48}, {17, 33}}, 2);
    outcome bethe;
    const double error = error_of(&bethe, &linked, "4");
    cr_assert_lt(error, -0.1);
    cr_assert(bethe.warnings & BIS_WARN_BOTTLENECK);
    cr_assert_geq(bethe.error_estimate, -error);
    fixture_clear(&linked);
    fixture_clear(&block);
}

Test(bethe, walks_agree_with_the_determinant) {
    static const struct {
        const char *spec;
        fmpq lambda;
        double steps, tolerance;
    } cases[] = {{"torus:side=6,dim=2", {1, 4}, 1e8, 1e-4},
                 {"torus:side=20,dim=2", {1, 1}, 1e6, 1e-3},
                 {"random:n=400,d=3", {2, 1}, 2e6, 0.1},
                 {"random:n=300,d=8", {1, 1}, 2e6, 0.1}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fixture made;
        fixture_init(&made, "%s", cases[i].spec);
        const bis_bethe pair = bis_bethe_of(1, made.bigraph.d, &cases[i].lambda);
        uint8_t sides[800];
        double chances[800];
        ASSERT_OK(made, bis_graph_sides(sides, &made.graph, &made.context));
        for (uint32_t v = 0; v < made.graph.vertex_count; v++) {
            chances[v] = pair.chances[sides[v]];
        }
        const bis_phase phase = {&made.graph, sides, chances, NULL, pair.correlation};
        bis_cycles dense, sampled;
        ASSERT_OK(made, bis_cycles_by_determinant(&dense, &phase, INFINITY, &made.context));
        ASSERT_OK(made, bis_cycles_by_walks(&sampled, &phase, cases[i].steps, &made.context));
        cr_assert_float_eq(sampled.term / dense.term, 1, cases[i].tolerance, "%s: %g, not %g",
                           made.source, sampled.term, dense.term);
        cr_assert_lt(fabs(sampled.term - dense.term), sampled.error);
        fixture_clear(&made);
    }
}

Test(bethe, does_not_depend_on_the_threads) {
    fixture made;
    fixture_init_diluted_grid(&made, 100, 100, 0.1, 7);
    const outcome two = count_by(BIS_COUNT_BETHE, &made, "1/10");
    made.context.threads = 1;
    const outcome one = count_by(BIS_COUNT_BETHE, &made, "1/10");
    cr_assert(one.log_z == two.log_z && one.bounds.lower == two.bounds.lower);
    const double squares = 99 * 99 * pow(0.9, 4); /* each adds about the correlation^4 */
    cr_assert_float_eq((one.log_z - one.log_bethe) / squares, pow(0.075, 4), 0.5e-5);
    fixture_clear(&made);
}

Test(bethe, refuses_an_odd_cycle) {
    assert_refusal(2, "not bipartite",
                   "printf '0 1\\n1 2\\n2 0\\n' | bisbench count - --method bethe");
}
