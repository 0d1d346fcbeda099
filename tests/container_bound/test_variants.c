#include "kernels/containers/bound/bound.h"
#include "tests/support/json_keys.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <math.h>

static void assert_close_to_reference(bis_container_bound_request request, bis_context *context) {
    bis_container_bound reference;
    request.variant = bis_container_bound_variant_name(0);
    cr_assert_eq(bis_container_bound_init(&reference, &request, context), BIS_OK);
    for (size_t i = 1; bis_container_bound_variant_name(i) != NULL; i++) {
        bis_container_bound other;
        request.variant = bis_container_bound_variant_name(i);
        request.total_only = false;
        cr_assert_eq(bis_container_bound_init(&other, &request, context), BIS_OK);
        double largest = -INFINITY;
        for (uint32_t w = request.d; w <= request.n; w++) {
            const double expected = bis_container_bound_at(&reference, w);
            const double found = bis_container_bound_at(&other, w);
            largest = fmax(largest, expected);
            if (found != expected && !(fabs(found - expected) <= 0.3 + 5e-3 * fabs(expected))) {
                cr_assert_fail("sets %d, w = %u: %g, not %g", request.sets, w, found, expected);
            }
        }
        bis_container_bound_clear(&other);
        request.total_only = true;
        cr_assert_eq(bis_container_bound_init(&other, &request, context), BIS_OK);
        cr_assert(largest - 0.1 <= other.log_total && other.log_total <= reference.log_total + 0.1,
                  "sets %d: %g, not within [%g, %g]", request.sets, other.log_total, largest,
                  reference.log_total);
        cr_assert_lt(other.count, request.n / 10);
        bis_container_bound_clear(&other);
    }
    bis_container_bound_clear(&reference);
}

Test(container_bound, variants_agree_on_large_graphs) {
    const struct {
        uint32_t n, d;
        fmpq lambda;
    } cases[] = {{600, 14, {1, 1}}, {400, 6, {10, 1}}, {500, 40, {1, 5}}};
    bis_context context;
    bis_context_init(&context);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const uint32_t d = cases[i].d;
        bis_census_row rows[] = {{{2, 2 * d - 2}, 300}, {{2, 2 * d - 1}, cases[i].n * d * d / 2}};
        const bis_census census = {2, 2, rows, 0};
        bis_container_bound_request request =
            bis_container_bound_defaults(cases[i].n, d, 4 * (d - 1), &cases[i].lambda);
        request.census = &census;
        request.max_size = 1;
        for (int sets = 0; sets <= BIS_BOUND_POLYMERS; sets++) {
            request.sets = (bis_bounded_sets)sets;
            assert_close_to_reference(request, &context);
        }
    }
    bis_context_clear(&context);
}

Test(container_bound, the_command_sets_it_beside_the_truth_and_the_old_bound) {
    json_t *result = program_json("container-bound random:n=18,d=6 --neighborhood 14");
    cr_assert_lt(number_at(result, "log_sets_true"), number_at(result, "log_sets"));
    cr_assert_lt(number_at(result, "log_sets"), number_at(result, "log_sets_by_sizes"));
    cr_assert_lt(number_at(result, "log_polymers_true"), number_at(result, "log_polymers"));
    const json_t *rows = json_object_get(result, "bounds");
    cr_assert_eq(json_array_size(rows), 13);
    cr_assert(json_equal(json_array_get(json_array_get(rows, 8), 1),
                         json_object_get(result, "log_sets")));
    json_decref(result);
    assert_refusal(2, "above n", "bisbench container-bound plane:q=2 --neighborhood 8");
    assert_refusal(2, "lambda > 0", "bisbench container-bound plane:q=2 --lambda 0");
}
