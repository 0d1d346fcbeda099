/* Each inequality of the container bound, beside the weight that it bounds. */
#include "kernels/bounds/by_width.h"
#include "kernels/containers/bound/code.h"
#include "kernels/core/number.h"
#include "tests/container_bound/truth.h"

#include <criterion/criterion.h>

static const char *const LAMBDAS[] = {"1/10", "1/2", "1", "5/2", "10", "100"};
enum { LAMBDA_COUNT = sizeof LAMBDAS / sizeof *LAMBDAS, KINDS = BIS_BOUND_POLYMERS + 1 };
static const double TRUTH_ROUNDING = 1e-12;

/* Returns the largest share of the bound that a true weight takes. */
static double assert_bound_holds(truth *known) {
    const bis_container_bound_request *request = &known->request;
    bis_container_bound bound;
    ASSERT_OK(known->made, bis_container_bound_init(&bound, request, &known->made.context));
    double closest = 0;
    double total = 0;
    for (size_t i = 0; i < bound.count; i++) {
        const bis_bound_block block = bound.blocks[i];
        double in_block = 0;
        for (uint32_t w = block.first; w <= block.last; w++) {
            const double weight = true_weight(known, w);
            in_block += weight;
            closest = weight > 0 ? fmax(closest, weight / exp(bis_container_bound_at(&bound, w)))
                                 : closest;
        }
        closest = in_block > 0 ? fmax(closest, in_block / exp(bis_block_total(block))) : closest;
        total += in_block;
    }
    if (closest > 1 + TRUTH_ROUNDING || total > exp(bound.log_total) * (1 + TRUTH_ROUNDING) ||
        bound.blocks[0].first != 1 || bound.blocks[bound.count - 1].last != request->n) {
        cr_assert_fail("%s, lambda %g, sets %d, %s: a weight is %g of its bound",
                       known->made.source, bis_rational_to_double(known->lambda), request->sets,
                       request->variant, closest);
    }
    bis_container_bound_clear(&bound);
    return closest;
}

Test(container_bound, holds_at_every_width_and_is_nearly_attained) {
    double closest[KINDS] = {0};
    uint32_t graphs = 0;
    uint32_t disconnected = 0;
    for (uint32_t seed = 0; seed < 600; seed++) {
        truth known;
        if (!truth_init(&known, seed)) {
            continue;
        }
        disconnected += known.linked[known.request.n][known.request.n] == 0;
        for (uint32_t turn = 2 * graphs++; turn < 2 * graphs; turn++) {
            rational_from_text(known.lambda, LAMBDAS[turn % LAMBDA_COUNT]);
            known.request.max_size = turn / LAMBDA_COUNT % TRUTH_CAPS;
            for (int kind = 0; kind < KINDS; kind++) {
                known.request.sets = (bis_bounded_sets)kind;
                for (size_t i = 0; bis_container_bound_variant_name(i) != NULL; i++) {
                    known.request.variant = bis_container_bound_variant_name(i);
                    known.request.total_only = turn % 5 < 2;
                    closest[kind] = fmax(closest[kind], assert_bound_holds(&known));
                }
            }
        }
        truth_clear(&known);
    }
    cr_assert(graphs >= 300 && disconnected >= 20, "%u graphs, %u disconnected", graphs,
              disconnected);
    cr_expect_gt(closest[BIS_BOUND_ALL_SETS], 0.99);
    cr_expect_gt(closest[BIS_BOUND_SMALLER_SIDE], 0.3, "%g", closest[BIS_BOUND_SMALLER_SIDE]);
    cr_expect_gt(closest[BIS_BOUND_POLYMERS], 0.99);
}

typedef enum { THETA, CONSTANT, LINEAR, SIGMA, DENSITY, TILT, SEEDS, TERMS } term;

static void measure_terms(double *terms, const truth *known, const bis_code *code, double w) {
    const bis_container_bound_request *request = &known->request;
    const double n = request->n;
    const double d = request->d;
    const double lambda = bis_rational_to_double(known->lambda);
    double seeds = 0;
    for (uint32_t width = 1; width <= w; width++) {
        seeds += known->linked[width][request->max_size + 1];
    }
    terms[THETA] = code->theta * w;
    terms[CONSTANT] = code->a * n;
    terms[LINEAR] = code->b * d * w;
    terms[SIGMA] = code->c * request->sigma_squared * w;
    terms[DENSITY] = code->c * (d * d - request->sigma_squared) * w * w / n;
    terms[TILT] = (n - w) * log((1 + lambda * exp(code->log_tilt)) / (1 + lambda));
    terms[SEEDS] = request->sets == BIS_BOUND_POLYMERS ? log(seeds) : 0;
}

static void count_failures(uint32_t *failures, const truth *known) {
    const bis_code_problem problem = bis_code_problem_of(&known->request);
    for (uint32_t w = bis_code_least_width(&problem); w <= known->request.n; w++) {
        const bis_code code = bis_code_fit(&problem, w, w).code;
        const double slack =
            bis_code_prove(&problem, &code, w, w).at_first - log(true_weight(known, w));
        double terms[TERMS];
        measure_terms(terms, known, &code, w);
        for (int dropped = 0; dropped < TERMS; dropped++) {
            failures[dropped] += terms[dropped] > slack + TRUTH_ROUNDING;
        }
    }
}

Test(container_bound, fails_when_any_term_is_dropped) {
    uint32_t failures[KINDS][TERMS] = {{0}};
    for (uint32_t seed = 0; seed < 200; seed++) {
        truth known;
        if (!truth_init(&known, seed)) {
            continue;
        }
        for (uint32_t i = seed / FIXTURE_FAMILIES % 2; i < LAMBDA_COUNT; i += 2) {
            rational_from_text(known.lambda, LAMBDAS[i]);
            for (int kind = 0; kind < KINDS; kind++) {
                known.request.sets = (bis_bounded_sets)kind;
                count_failures(failures[kind], &known);
            }
        }
        truth_clear(&known);
    }
    for (int kind = 0; kind < KINDS; kind++) {
        for (int dropped = 0; dropped < TERMS; dropped++) {
            const bool has_term = (dropped != TILT || kind == BIS_BOUND_SMALLER_SIDE) &&
                                  (dropped != SEEDS || kind == BIS_BOUND_POLYMERS);
            cr_expect_eq(failures[kind][dropped] > 0, has_term, "sets %d, term %d", kind, dropped);
        }
    }
}

Test(container_bound, any_code_gives_a_true_bound) {
    for (uint32_t seed = 0; seed < 100; seed++) {
        truth known;
        if (!truth_init(&known, seed)) {
            continue;
        }
        rational_from_text(known.lambda, LAMBDAS[seed / FIXTURE_FAMILIES % LAMBDA_COUNT]);
        known.request.sets = (bis_bounded_sets)(seed % KINDS);
        const bis_code_problem problem = bis_code_problem_of(&known.request);
        for (uint32_t w = known.request.d; w <= known.request.n; w++) {
            bis_code wrong = bis_code_fit(&problem, w, w).code;
            wrong.a -= 1;
            wrong.b *= w % 2;
            wrong.c *= (double)(w % 3) - 0.5;
            wrong.log_odds += (double)(seed % 5) - 2;
            cr_assert_leq(log(true_weight(&known, w)),
                          bis_code_prove(&problem, &wrong, w, w).at_first + TRUTH_ROUNDING, "%s",
                          known.made.source);
        }
        truth_clear(&known);
    }
}

Test(container_bound, the_weights_beside_it_are_right) {
    for (uint32_t seed = 0; seed < 60; seed++) {
        truth known;
        if (!truth_init(&known, seed)) {
            continue;
        }
        rational_from_text(known.lambda, LAMBDAS[seed % 5]);
        bis_expansion facts = bis_expansion_of_any(known.request.n, known.request.d);
        facts.sigma_squared = known.request.sigma_squared;
        known.request.max_size = 1;
        for (uint32_t w = 1; w <= known.request.n; w++) {
            bis_width_weights found;
            ASSERT_OK(known.made, bis_width_true_weights(&found, &known.made.bigraph, known.lambda,
                                                         1, w, &known.made.context));
            const bis_width_weights old = bis_width_bound_by_sizes(&facts, known.lambda, 1, w);
            known.request.sets = BIS_BOUND_ALL_SETS;
            cr_assert_float_eq(exp(found.sets), true_weight(&known, w),
                               1e-10 * true_weight(&known, w));
            known.request.sets = BIS_BOUND_POLYMERS;
            cr_assert_float_eq(exp(found.polymers), true_weight(&known, w),
                               1e-10 * true_weight(&known, w));
            cr_assert(old.sets >= found.sets && old.polymers >= found.polymers, "%s",
                      known.made.source);
        }
        truth_clear(&known);
    }
}
