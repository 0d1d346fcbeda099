#include "kernels/core/number.h"
#include "kernels/series/series.h"
#include "tests/support/brute.h"
#include "tests/support/fixture.h"

#include <criterion/criterion.h>
#include <math.h>

enum { LARGEST = 10, MOST_VARIANTS = 32, TERMS = 8 };

typedef struct {
    fixture made;
    bis_rule rule;
    uint8_t allowed[LARGEST];
    bis_series_request request;
    fmpq lambda;
    fmpq_poly_t log_xi; /* by brute force */
} instance;

static void instance_init(instance *test, uint32_t seed) {
    static const char *const lambdas[] = {"1", "1/10", "7/3", "100", "2", "0", "12345678901/7"};
    const fmpq alpha = {1 + seed % 3, 2};
    fixture_init_small(&test->made, seed, LARGEST);
    const bis_bigraph *graph = &test->made.bigraph;
    const bis_rule_kind kind = seed % 2 ? BIS_RULE_ALL : (bis_rule_kind)(seed / 2 % 2);
    ASSERT_OK(test->made, bis_rule_init(&test->rule, kind, &alpha, graph->n, &test->made.context));
    const uint32_t allowed = seed % 7 == 3 ? 0x3ad : UINT32_MAX;
    for (uint32_t x = 0; x < LARGEST; x++) {
        test->allowed[x] = allowed >> x & 1;
    }
    test->request = (bis_series_request){.model = {graph, &test->rule,
                                                   seed % 11 < 2 ? 1 + seed % 11 : BIS_ANY_SIZE,
                                                   allowed != UINT32_MAX ? test->allowed : NULL},
                                         .order = 1 + seed / 2 %
                                                          (graph->d > 5   ? 3
                                                           : graph->d > 3 ? 5
                                                                          : 7),
                                         .symmetry = seed % 13 < 4};
    fmpq_init(&test->lambda);
    rational_from_text(&test->lambda, lambdas[seed / 3 % 7]);
    const brute_rule definition = {bis_rule_names[kind], 1 + seed % 3, 2,
                                   test->request.model.max_size};
    fmpq_poly_init(test->log_xi);
    brute_xi(test->log_xi, graph, &definition, allowed, &test->lambda);
    fmpq_poly_log_series(test->log_xi, test->log_xi, TERMS);
}

static void instance_clear(instance *test) {
    fmpq_poly_clear(test->log_xi);
    fmpq_clear(&test->lambda);
    bis_rule_clear(&test->rule);
    fixture_clear(&test->made);
}

static void assert_terms(const instance *test, const fmpq *terms, const char *how) {
    fmpq_t expected;
    fmpq_init(expected);
    for (uint32_t k = 1; k <= test->request.order; k++) {
        fmpq_poly_get_coeff_fmpq(expected, test->log_xi, k);
        if (!fmpq_equal(expected, &terms[k - 1])) {
            cr_assert_fail("%s, %s %s: L_%u", test->made.source, test->request.variant, how, k);
        }
    }
    fmpq_clear(expected);
}

static void check_other_forms(instance *test, const fmpq *exact) {
    bis_context *context = &test->made.context;
    const uint32_t order = test->request.order;
    double estimates[TERMS];
    ASSERT_OK(test->made,
              bis_series_estimate(estimates, NULL, &test->request, &test->lambda, context));
    double scale = 0;
    fmpz_poly_struct *polynomials = flint_calloc(TERMS, sizeof *polynomials);
    for (uint32_t i = 0; i < order; i++) {
        const double term = bis_rational_to_double(&exact[i]);
        scale = fmax(scale, fabs(term));
        cr_assert_leq(fabs(estimates[i] - term), 1e-11 * scale, "%s, %s: L_%u", test->made.source,
                      test->request.variant, i + 1);
        fmpz_poly_init(&polynomials[i]);
    }
    ASSERT_OK(test->made, bis_series_polynomials(polynomials, NULL, &test->request, context));
    fmpq *terms = _fmpq_vec_init(TERMS);
    for (uint32_t i = 0; i < order; i++) {
        bis_series_evaluate(&terms[i], &polynomials[i], i + 1, &test->lambda);
        fmpz_poly_clear(&polynomials[i]);
    }
    assert_terms(test, terms, "as polynomials");
    flint_free(polynomials);
    _fmpq_vec_clear(terms, TERMS);
}

/* False if the variant does not apply. */
static bool try_exact(fmpq *terms, instance *test) {
    bis_context attempt;
    bis_context_init_child(&attempt, &test->made.context, INFINITY);
    const bis_status status =
        bis_series_exact(terms, NULL, &test->request, &test->lambda, &attempt);
    cr_assert(status == BIS_OK || (status == BIS_UNSUPPORTED && test->request.variant != NULL),
              "%s: %s", test->made.source, attempt.message);
    bis_context_clear(&attempt);
    return status == BIS_OK;
}

Test(series, every_variant_agrees_with_brute_force) {
    uint32_t runs[MOST_VARIANTS] = {0};
    fmpq *terms = _fmpq_vec_init(TERMS);
    for (uint32_t seed = 0; seed < 154; seed++) {
        instance test;
        instance_init(&test, seed);
        size_t variant = 0;
        do { /* ends with the default, whose name is NULL */
            test.request.variant = bis_series_variant_name(variant);
            if (try_exact(terms, &test)) {
                assert_terms(&test, terms, "exactly");
                check_other_forms(&test, terms);
                runs[variant]++;
            }
        } while (bis_series_variant_name(variant++) != NULL);
        instance_clear(&test);
    }
    for (size_t i = 0; bis_series_variant_name(i) != NULL; i++) {
        cr_assert_geq(runs[i], 40, "%s ran %u times", bis_series_variant_name(i), runs[i]);
    }
    _fmpq_vec_clear(terms, TERMS);
}

static bool add_shards(fmpq *sum, instance *test) {
    fmpq *part = _fmpq_vec_init(TERMS);
    bool applies = true;
    test->request.symmetry = false;
    test->request.shard_count = 3;
    for (uint32_t index = 0; index < 3 && applies; index++) {
        test->request.shard_index = index;
        applies = try_exact(part, test);
        for (uint32_t i = 0; i < TERMS; i++) {
            fmpq_add(&sum[i], &sum[i], &part[i]);
        }
    }
    _fmpq_vec_clear(part, TERMS);
    return applies;
}

Test(series, shards_add_up_to_the_whole) {
    uint32_t runs = 0;
    for (uint32_t seed = 200; seed < 230; seed++) {
        instance test;
        instance_init(&test, seed);
        for (size_t i = 0; (test.request.variant = bis_series_variant_name(i)) != NULL; i++) {
            fmpq *sum = _fmpq_vec_init(TERMS);
            if (add_shards(sum, &test)) {
                assert_terms(&test, sum, "in shards");
                runs++;
            }
            _fmpq_vec_clear(sum, TERMS);
        }
        instance_clear(&test);
    }
    cr_assert_geq(runs, 80);
}

/* With loops on all of X the expansion is an identity, at z = 1 too. */
Test(series, resummed_loops_give_all_of_xi) {
    fixture made;
    fixture_init(&made, "heawood");
    const fmpq lambda = {10, 1};
    const fmpq one = {1, 1};
    double log_xi[TERMS];
    ASSERT_OK(made, bis_series_resummed(log_xi, &made.bigraph, 7, &lambda, &made.context));
    fmpq_t z;
    fmpq_init(z);
    brute_partition_function(z, &made.bigraph, &lambda);
    cr_assert_float_eq(log_xi[6], log(bis_rational_to_double(z)) - 7 * log(11), 1e-11);
    cr_assert_eq(log_xi[0], log_xi[1], "the girth is 6, so no loop has two vertices in X");
    cr_assert_eq(bis_series_resummed(log_xi, &made.bigraph, 3, &one, &made.context),
                 BIS_UNSUPPORTED, "the cubic tree has one phase below lambda = 4");
    fmpq_clear(z);
    fixture_clear(&made);
}
