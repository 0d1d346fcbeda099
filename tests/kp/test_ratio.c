#include "kernels/core/number.h"
#include "kernels/core/random.h"
#include "kernels/kp/kp.h"
#include "tests/support/brute.h"
#include "tests/support/fixture.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

enum { LARGEST = 9, SUBSETS = 1 << LARGEST };

/* A small model, as the kernel takes it and as a plain list of polymers. */
typedef struct {
    fixture made;
    bis_rule rule;
    bis_model model;
    uint8_t allowed[LARGEST];
    fmpq lambda;
    uint32_t count, polymers[SUBSETS], neighborhoods[SUBSETS];
    bool singles_kept, larger_exist;
} small_model;

static void small_model_init(small_model *small, uint32_t seed) {
    *small = (small_model){.singles_kept = true};
    fixture_init_small(&small->made, seed, LARGEST);
    const bis_bigraph *graph = &small->made.bigraph;
    bis_random random = bis_random_stream(seed, 1);
    const fmpq alpha = {1 + (slong)bis_random_below(&random, 9), 5};
    const bis_rule_kind kind = (bis_rule_kind)bis_random_below(&random, 3);
    const uint32_t barred = seed % 7 == 0 ? 0x22 : 0;
    for (uint32_t x = 0; x < LARGEST; x++) {
        small->allowed[x] = (barred >> x & 1) == 0;
    }
    ASSERT_OK(small->made,
              bis_rule_init(&small->rule, kind, &alpha, graph->n, &small->made.context));
    small->model = (bis_model){graph, &small->rule, (uint32_t)bis_random_below(&random, 8),
                               barred ? small->allowed : NULL};
    small->lambda = (fmpq){1L << bis_random_below(&random, 10), 3};
    const brute_rule rule = {bis_rule_names[kind], (uint32_t)alpha.num, 5, graph->n};
    for (uint32_t set = 1; set < 1U << graph->n; set++) {
        const bool kept = brute_is_polymer(graph, &rule, set);
        if ((set & barred) == 0 && kept && brute_size(set) <= small->model.max_size) {
            small->polymers[small->count] = set;
            small->neighborhoods[small->count++] = brute_neighborhood(graph, set);
        } else if ((set & barred) == 0) {
            small->larger_exist |= kept;
            small->singles_kept &= kept || brute_size(set) > 1 || small->model.max_size == 0;
        }
    }
}

static void small_model_clear(small_model *small) {
    bis_rule_clear(&small->rule);
    fixture_clear(&small->made);
}

/* Over the polymers whose neighbourhoods meet `near`. */
static double plain_sum(const small_model *small, uint32_t near, double f, double g) {
    const double lambda = bis_rational_to_double(&small->lambda);
    double sum = 0;
    for (uint32_t i = 0; i < small->count; i++) {
        if ((small->neighborhoods[i] & near) != 0) {
            sum += pow(lambda * exp(f), brute_size(small->polymers[i])) *
                   pow(exp(g) / (1 + lambda), brute_size(small->neighborhoods[i]));
        }
    }
    return sum;
}

static double plain_ratio_of(const small_model *small, uint32_t set, double f, double g) {
    return plain_sum(small, brute_neighborhood(small->model.graph, set), f, g) /
           (f * brute_size(set));
}

static double plain_ratio(const small_model *small, double f, double g) {
    double ratio = 0;
    for (uint32_t i = 0; i < small->count; i++) {
        ratio = fmax(ratio, plain_ratio_of(small, small->polymers[i], f, g));
    }
    return ratio;
}

static double plain_fp_ratio(const small_model *small, double a) {
    double ratio = 0;
    for (uint32_t y = 0; y < small->model.graph->n; y++) {
        ratio = fmax(ratio, plain_sum(small, 1U << y, 0, a) / expm1(a));
    }
    return ratio;
}

static bool is_close(double value, double expected) {
    return fabs(value - expected) <= 1e-11 * expected;
}

static uint32_t witness_of(const bis_kp_check *check, const bis_kp_counts *counts) {
    uint32_t set = 0;
    for (uint64_t i = 0; check->worst != NULL && i < check->worst[BIS_KP_SUBJECT_SIZE]; i++) {
        const uint64_t subject = check->worst[BIS_KP_SUBJECT];
        set |= 1U << (counts->members != NULL ? counts->members[subject + i] : subject);
    }
    return set;
}

/* Returns the witness. */
static uint32_t compare_with_plain(small_model *small, const bis_kp_counts *counts) {
    const char *source = small->made.source;
    bis_kp_check check;
    bis_kp_check_init(&check);
    arb_set_d(check.f, 0.375);
    arb_set_d(check.g, 0.125);
    ASSERT_OK(small->made, bis_kp_verify(&check, BIS_KP_FIND_NOTHING, counts, &small->lambda,
                                         &small->made.context));
    const double expected = plain_ratio(small, 0.375, 0.125);
    const double ratio = bis_ball_midpoint(check.ratio);
    const uint32_t witness = witness_of(&check, counts);
    if (counts->upper_bound) {
        cr_assert(ratio >= expected * (1 - 1e-11) && check.verdict != BIS_KP_FAILS, "%s", source);
    } else {
        cr_assert(is_close(ratio, expected), "%s: %s", source, counts->variant);
        cr_assert_eq(check.verdict, expected <= 1 ? BIS_KP_HOLDS : BIS_KP_FAILS, "%s", source);
    }
    cr_assert(witness == 0 ? small->count == 0
                           : is_close(plain_ratio_of(small, witness, 0.375, 0.125), ratio),
              "%s", source);
    cr_assert_not(counts->whole_model && small->larger_exist, "%s", source);

    ASSERT_OK(small->made, bis_kp_verify_fernandez_procacci(&check, counts, &small->lambda,
                                                            &small->made.context));
    const double a = bis_ball_midpoint(check.g);
    const double least = plain_fp_ratio(small, a);
    cr_assert(is_close(bis_ball_midpoint(check.ratio), least), "%s: %s", source, counts->variant);
    cr_assert_leq(
        least, (1 + 1e-9) * fmin(plain_fp_ratio(small, a * 0.99), plain_fp_ratio(small, a * 1.01)),
        "%s", source);
    bis_kp_check_clear(&check);
    return witness;
}

Test(ratio, every_variant_matches_the_definition) {
    uint32_t refusals = 0;
    for (uint32_t seed = 0; seed < 200; seed++) {
        small_model small;
        small_model_init(&small, seed);
        uint32_t first_witness = 0;
        for (size_t i = 0; bis_kp_variant_name(i) != NULL; i++) {
            const char *variant = bis_kp_variant_name(i);
            bis_kp_counts counts;
            bis_context attempt;
            bis_context_init_child(&attempt, &small.made.context, INFINITY);
            if (bis_kp_counts_init(&counts, &small.model, variant, false, &attempt) != BIS_OK) {
                cr_assert_eq(bis_status_of(&attempt), BIS_UNSUPPORTED);
                cr_assert(i > 0 && !small.singles_kept, "%s", small.made.source);
                ASSERT_OK(small.made, bis_kp_counts_init(&counts, &small.model, variant, true,
                                                         &small.made.context));
                refusals++;
            }
            const uint32_t witness = compare_with_plain(&small, &counts);
            first_witness = i == 0 ? witness : first_witness;
            cr_assert(counts.upper_bound || witness == first_witness, "%s", small.made.source);
            bis_context_clear(&attempt);
            bis_kp_counts_clear(&counts);
        }
        small_model_clear(&small);
    }
    cr_assert_gt(refusals, 20);
}

Test(ratio, search_finds_the_largest_g) {
    uint32_t passed = 0;
    for (uint32_t seed = 200; seed < 320; seed++) {
        small_model small;
        small_model_init(&small, seed);
        const char *source = small.made.source;
        bis_context *context = &small.made.context;
        bis_kp_counts counts;
        bis_kp_check check;
        bis_kp_check_init(&check);
        ASSERT_OK(small.made, bis_kp_counts_init(&counts, &small.model, NULL, false, context));
        ASSERT_OK(small.made,
                  bis_kp_verify(&check, BIS_KP_FIND_BOTH, &counts, &small.lambda, context));
        const bool holds = check.verdict == BIS_KP_HOLDS;
        const double f = bis_ball_midpoint(check.f);
        const double g = bis_ball_midpoint(check.g);
        cr_assert(holds ? plain_ratio(&small, f, g) <= 1 : g == 0, "%s", source);
        for (int step = 1; step <= 12 && small.count > 0; step++) {
            cr_assert_gt(plain_ratio(&small, step / 10.0, holds ? g + 3e-6 : 0), 1, "%s", source);
        }
        passed += holds && small.count > 0;

        arb_set_d(check.g, 0.25);
        ASSERT_OK(small.made,
                  bis_kp_verify(&check, BIS_KP_FIND_F, &counts, &small.lambda, context));
        const double best = bis_ball_midpoint(check.f);
        cr_assert_leq(
            plain_ratio(&small, best, 0.25),
            fmin(plain_ratio(&small, best * 0.99, 0.25), plain_ratio(&small, best * 1.01, 0.25)),
            "%s", source);
        bis_kp_check_clear(&check);
        bis_kp_counts_clear(&counts);
        small_model_clear(&small);
    }
    cr_assert_gt(passed, 20);
}

static bool same_sums(bis_kp_sums a, bis_kp_sums b, uint32_t classes) {
    return a.count == b.count &&
           memcmp(a.rows, b.rows, a.count * (classes + BIS_KP_FIRST_COUNT) * sizeof *a.rows) == 0;
}

/* Sets here have more than a word of children, or the counts outgrow the threads' caches. */
Test(ratio, bulk_counts_equal_per_vertex_counts_on_larger_graphs) {
    static const struct {
        const char *spec;
        uint32_t max_size;
    } cases[] = {{"random:n=110,d=12", 3},
                 {"random:n=9000,d=4", 3},
                 {"random:n=70000,d=4", 2},
                 {"hypercube:d=6", 5},
                 {"cycle:n=150", 70}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fixture made;
        fixture_init(&made, "%s", cases[i].spec);
        bis_rule rule;
        ASSERT_OK(made, bis_rule_init(&rule, BIS_RULE_SMALL, NULL, made.bigraph.n, &made.context));
        const bis_model model = {&made.bigraph, &rule, cases[i].max_size, NULL};
        bis_kp_counts plain, bulk;
        ASSERT_OK(made, bis_kp_counts_init(&bulk, &model, "bulk", false, &made.context));
        made.context.threads = 1;
        ASSERT_OK(made, bis_kp_counts_init(&plain, &model, "per-vertex", false, &made.context));
        cr_assert_eq(plain.class_count, bulk.class_count, "%s", made.source);
        cr_assert(same_sums(plain.incompatible, bulk.incompatible, bulk.class_count) &&
                      same_sums(plain.covering, bulk.covering, bulk.class_count),
                  "%s", made.source);
        bis_kp_counts_clear(&plain);
        bis_kp_counts_clear(&bulk);
        bis_rule_clear(&rule);
        fixture_clear(&made);
    }
}

/* Single vertices, in a graph with no 4-cycle: each is incompatible with d (d - 1) + 1. */
Test(ratio, lemma_12_fails_on_single_vertices_until_degree_107) {
    bis_context context;
    bis_context_init(&context);
    const fmpq one = {1, 1};
    for (uint32_t d = 2; d <= 300; d++) {
        bis_kp_class single = {1, d};
        uint64_t row[] = {0, 1, (uint64_t)d * (d - 1) + 1};
        const bis_kp_counts counts = {
            .class_count = 1, .classes = &single, .incompatible = {row, 1}};
        bis_kp_check check;
        bis_kp_check_init(&check);
        bis_kp_use_preset(&check, BIS_KP_LEMMA_12, d, &one, &one, &one);
        for (int plain_weights = 0; plain_weights < 2; plain_weights++) {
            cr_assert_eq(bis_kp_verify(&check, BIS_KP_FIND_NOTHING, &counts, &one, &context),
                         BIS_OK);
            cr_assert_eq(check.verdict, d < 107 ? BIS_KP_FAILS : BIS_KP_HOLDS, "d=%u", d);
            arb_zero(check.tilt);
        }
        bis_kp_check_clear(&check);
    }
    bis_context_clear(&context);
}
