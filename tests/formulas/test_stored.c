/* The formulas in results/formulas, against the program and against the recorded series. */
#include "tests/formulas/formula_list.h"
#include "tests/support/fixture.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <string.h>

static void assert_recomputed(uint32_t order, const char *variant) {
    formula_list stored;
    formula_list computed;
    formula_list_read(&stored);
    formula_list_compute(&computed, order, variant);
    assert_same_formulas(&computed, &stored, variant);
    formula_list_clear(&computed);
    formula_list_clear(&stored);
}

Test(stored, the_first_eight_are_the_librarys) {
    assert_recomputed(8, "matrices");
    assert_recomputed(8, "virial");
}

Test(slow, the_ninth_is_the_librarys) {
    assert_recomputed(9, "virial");
}

/* The text and the LaTeX go term by term, so a lower order gives the start of each file. */
Test(stored, the_files_start_with_the_programs_output) {
    static const char *const forms[][2] = {{"txt", ""}, {"tex", "--latex"}};
    for (size_t i = 0; i < 2; i++) {
        shell_run file = shell("cat results/formulas/hypercube.%s", forms[i][0]);
        shell_run run = shell("bisbench series hypercube --symbolic --order 8 %s", forms[i][1]);
        cr_assert(run.status == 0 && strlen(run.out) > 10000, "%s", run.err);
        cr_assert(strncmp(file.out, run.out, strlen(run.out)) == 0, "%s", forms[i][0]);
        shell_run_clear(&run);
        shell_run_clear(&file);
    }
}

/* P_k(q) = k 2^(d-1) q^(kd) F_k(d, 1/q), from its `[power, "coefficient"]` pairs. */
static void assert_polynomial(const bis_formula *formula, uint32_t k, uint32_t d, json_t *pairs) {
    fmpq_poly_t value;
    fmpq_poly_t recorded;
    fmpq_t coefficient;
    fmpq_poly_init(value);
    fmpq_poly_init(recorded);
    fmpq_init(coefficient);
    for (uint32_t i = BIS_FORMULA_POWERS; i-- > 0;) {
        fmpq_poly_scalar_mul_ui(value, value, d);
        fmpq_poly_add(value, value, &formula->by_power_of_d[i]);
    }
    fmpq_poly_scalar_mul_ui(value, value, (ulong)k << (d - 1));
    size_t index = 0;
    json_t *pair = NULL;
    json_array_foreach(pairs, index, pair) {
        rational_from_text(coefficient, json_string_value(json_array_get(pair, 1)));
        fmpq_poly_set_coeff_fmpq(
            recorded, (slong)k * d - json_integer_value(json_array_get(pair, 0)), coefficient);
    }
    cr_assert(fmpq_poly_equal(value, recorded), "P_%u of Q_%u", k, d);
    fmpq_clear(coefficient);
    fmpq_poly_clear(recorded);
    fmpq_poly_clear(value);
}

Test(stored, they_give_the_recorded_series_of_cubes) {
    formula_list stored;
    formula_list_read(&stored);
    FILE *file = fopen(BISBENCH_SOURCE_DIR "/results/formulas/cubes.jsonl", "r");
    cr_assert_not_null(file);
    uint32_t ninth_polynomials = 0; /* a bit for each d */
    for (json_t *row; (row = json_loadf(file, JSON_DISABLE_EOF_CHECK, NULL)) != NULL;) {
        const uint32_t d = (uint32_t)json_integer_value(json_object_get(row, "d"));
        const json_t *terms = json_object_get(row, "terms");
        const json_t *polynomials = json_object_get(row, "polynomials");
        cr_assert_geq(json_array_size(terms), 7);
        for (uint32_t k = 1; k <= json_array_size(terms); k++) {
            assert_term(&stored, k, d, json_string_value(json_object_get(row, "lambda")),
                        json_string_value(json_array_get(terms, k - 1)));
        }
        for (uint32_t k = 1; k <= json_array_size(polynomials); k++) {
            assert_polynomial(&stored.formulas[k - 1], k, d, json_array_get(polynomials, k - 1));
        }
        ninth_polynomials |= (uint32_t)(json_array_size(polynomials) == 9) << d;
        json_decref(row);
    }
    cr_assert(feof(file));
    cr_assert_eq(ninth_polynomials, 0x3fe, "Q_1 to Q_9 are needed to fix F_9");
    fclose(file);
    formula_list_clear(&stored);
}

/* Only trees that take two new axes at each step reach d^(2k-2). Cayley counts k^(k-2) of them, and
 * each edge weighs (u^2 - 1) d^2 / 2. */
Test(stored, their_top_coefficients_count_trees) {
    formula_list stored;
    formula_list_read(&stored);
    fmpq_poly_t top;
    fmpq_poly_init(top);
    for (uint32_t k = 2; k <= stored.order; k++) {
        fmpq_poly_set_str(top, "3  -1/2 0 1/2");
        fmpq_poly_pow(top, top, k - 1);
        fmpq_poly_scalar_mul_ui(top, top, n_pow(k, k - 2));
        for (uint32_t factor = 2; factor <= k; factor++) {
            fmpq_poly_scalar_div_ui(top, top, factor);
        }
        cr_assert(fmpq_poly_equal(top, &stored.formulas[k - 1].by_power_of_d[2 * k - 2]), "%u", k);
    }
    fmpq_poly_clear(top);
    formula_list_clear(&stored);
}
