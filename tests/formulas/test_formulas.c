/* Published terms are from the formulas in github.com/collares/cluster-coefficients. */
#include "kernels/formulas/clusters/census.h"
#include "kernels/formulas/cubes.h"
#include "kernels/formulas/virial.h"
#include "tests/formulas/formula_list.h"

#include <criterion/criterion.h>
#include <inttypes.h>

static void assert_published(const formula_list *list) {
    static const struct {
        uint32_t d;
        const char *lambda, *terms[6];
    } rows[] = {{7,
                 "1",
                 {"1/2", "31/256", "4957/98304", "463203/16777216", "24017893/1342177280",
                  "1344697037/103079215104"}},
                {10,
                 "1",
                 {"1/2", "67/2048", "12263/3145728", "2647897/4294967296",
                  "1271945941/10995116277760", "82484332805/3377699720527872"}},
                {8,
                 "1/2",
                 {"16384/6561", "35651584/43046721", "364568903680/847288609443",
                  "506917742968832/1853020188851841"}}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        for (uint32_t k = 1; k <= 6 && rows[i].terms[k - 1] != NULL; k++) {
            assert_term(list, k, rows[i].d, rows[i].lambda, rows[i].terms[k - 1]);
        }
    }
    for (int64_t d = 1; d <= 25; d++) {
        char text[64];
        assert_term(list, 1, (uint32_t)d, "1", "1/2");
        snprintf(text, sizeof text, "%" PRId64 "/%" PRId64, 3 * d * d - 3 * d - 2, INT64_C(8) << d);
        assert_term(list, 2, (uint32_t)d, "1", text);
        snprintf(text, sizeof text, "%" PRId64 "/%" PRId64,
                 (((27 * d - 74) * d - 3) * d + 50) * d + 8, INT64_C(48) << 2 * d);
        assert_term(list, 3, (uint32_t)d, "1", text);
    }
}

Test(formulas, every_variant_gives_the_published_terms) {
    for (size_t i = 0; bis_formulas_variant_name(i) != NULL; i++) {
        formula_list list;
        formula_list_compute(&list, 6, bis_formulas_variant_name(i));
        assert_published(&list);
        formula_list_clear(&list);
    }
}

/* Each order caps the axes anew. */
Test(formulas, variants_agree_at_each_order_thread_count_and_vector_level) {
    formula_list reference;
    formula_list_compute(&reference, 6, bis_formulas_variant_name(0));
    for (size_t i = 0; bis_formulas_variant_name(i) != NULL; i++) {
        for (uint32_t order = 1; order <= (i == 0 ? 4 : 6); order++) {
            formula_list list;
            formula_list_compute(&list, order, bis_formulas_variant_name(i));
            assert_same_formulas(&list, &reference, bis_formulas_variant_name(i));
            list.context.threads = 1;
            list.context.vector_level = BIS_VECTOR_PORTABLE;
            cr_assert_eq(bis_hypercube_formulas(list.formulas, NULL, order,
                                                bis_formulas_variant_name(i), &list.context),
                         BIS_OK);
            assert_same_formulas(&list, &reference, "portable, over an earlier result");
            formula_list_clear(&list);
        }
    }
    formula_list_clear(&reference);
}

Test(formulas, small_cubes_and_the_virial_expansion_give_the_same) {
    formula_list listed;
    formula_list built;
    formula_list_compute(&listed, 7, "matrices");
    formula_list_init(&built, 7);
    cr_assert_eq(bis_formulas_through_cubes(built.formulas, 7, 7, &built.context), BIS_OK);
    bis_formulas_complete(built.formulas, 7);
    assert_same_formulas(&built, &listed, "through Q_7");
    formula_list_clear(&built);
    formula_list_clear(&listed);
}

Test(formulas, the_highest_order_is_right_on_the_smallest_cubes) {
    const uint32_t axes = 5;
    const uint32_t order = BIS_FORMULA_MAX_ORDER;
    formula_list listed;
    formula_list built;
    formula_list_init(&listed, order);
    formula_list_init(&built, order);
    cr_assert_eq(bis_sum_clusters(listed.formulas, order, axes, &listed.context), BIS_OK);
    cr_assert_eq(bis_formulas_through_cubes(built.formulas, order, axes, &built.context), BIS_OK);
    assert_same_formulas(&listed, &built, "few axes");
    formula_list_clear(&built);
    formula_list_clear(&listed);
}

static void assert_fails(formula_list *list, uint32_t order, const char *variant,
                         bis_status status) {
    cr_assert_eq(bis_hypercube_formulas(list->formulas, NULL, order, variant, &list->context),
                 status, "%s: %s", variant, list->context.message);
    formula_list_clear(list);
}

Test(formulas, limits_and_bad_requests_fail_cleanly) {
    formula_list list;
    for (size_t i = 0; bis_formulas_variant_name(i) != NULL; i++) {
        const char *variant = bis_formulas_variant_name(i);
        formula_list_init(&list, BIS_FORMULA_MAX_ORDER);
        list.context.deadline = bis_clock() + 0.02;
        assert_fails(&list, BIS_FORMULA_MAX_ORDER, variant, BIS_TIMEOUT);
        for (uint64_t bytes = 1 << 10; bytes <= 1 << 20; bytes *= 4) {
            formula_list_init(&list, 9);
            list.context.memory_limit = bytes;
            assert_fails(&list, 9, variant, BIS_NO_MEMORY);
        }
    }
    formula_list_init(&list, 1);
    assert_fails(&list, 0, "virial", BIS_INVALID);
    formula_list_init(&list, 1);
    assert_fails(&list, BIS_FORMULA_MAX_ORDER + 1, "virial", BIS_UNSUPPORTED);
    formula_list_init(&list, 1);
    assert_fails(&list, 1, "orbits", BIS_INVALID);
}
