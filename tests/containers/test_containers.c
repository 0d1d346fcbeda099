#include "kernels/containers/closed_sets/containers.h"
#include "tests/containers/masks.h"
#include "tests/support/brute.h"
#include "tests/support/fixture.h"
#include "tests/support/json_keys.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <stdlib.h>

static bool is_wanted(const bis_bigraph *graph, const brute_rule *expanding, uint32_t set) {
    if (brute_closure(graph, set) != set) {
        return false;
    }
    return expanding == NULL ||
           (set != 0 && brute_is_linked(graph, set) && !brute_is_polymer(graph, expanding, set));
}

static void check_against_brute_force(fixture *made, const bis_rule *rule,
                                      const brute_rule *expanding) {
    const bis_bigraph *graph = &made->bigraph;
    uint64_t census[16][16] = {0};
    uint64_t count = 0;
    for (uint32_t set = 0; set >> graph->n == 0; set++) {
        if (is_wanted(graph, expanding, set)) {
            census[brute_size(set)][brute_size(brute_neighborhood(graph, set))]++;
            count++;
        }
    }
    for (size_t i = 0; bis_containers_variant_name(i / 2) != NULL; i++) {
        const char *variant = bis_containers_variant_name(i / 2);
        const bis_containers_request request = {graph, rule, variant, .list = i % 2 == 1};
        bis_context attempt;
        bis_context_init_child(&attempt, &made->context, 1e9);
        attempt.threads = 1 + request.list;
        bis_containers found;
        if (bis_containers_init(&found, &request, &attempt) == BIS_OK) {
            bool agrees = found.census.total == count && found.list.count == request.list * count;
            for (size_t row = 0; row < found.census.length; row++) {
                const bis_census_row *got = &found.census.rows[row];
                agrees &= census[got->key[0]][got->key[1]] == got->count;
            }
            for (size_t j = 0; j < found.list.count; j++) {
                const uint32_t set = mask_of(found.list.sets[j]);
                agrees &= is_wanted(graph, expanding, set);
                agrees &= j == 0 || set != mask_of(found.list.sets[j - 1]);
            }
            cr_assert(agrees, "%s, %s", made->source, variant);
        } else {
            cr_assert(rule == NULL && bis_status_of(&attempt) == BIS_UNSUPPORTED, "%s, %s: %s",
                      made->source, variant, attempt.message);
        }
        bis_containers_clear(&found);
        bis_context_clear(&attempt);
    }
}

Test(containers, every_variant_matches_brute_force) {
    static const uint32_t TWELFTHS[] = {1, 3, 6, 8, 12, 16, 23};
    for (uint32_t seed = 0; seed < 105; seed++) {
        fixture made;
        fixture_init_small(&made, seed, seed % 5 == 0 ? 11 : 9);
        const brute_rule expanding = {"expanding", TWELFTHS[seed % 7], 12, UINT32_MAX};
        fmpq_t alpha;
        fmpq_init(alpha);
        fmpq_set_ui(alpha, expanding.alpha_numerator, expanding.alpha_denominator);
        bis_rule rule;
        ASSERT_OK(made,
                  bis_rule_init(&rule, BIS_RULE_EXPANDING, alpha, made.bigraph.n, &made.context));
        check_against_brute_force(&made, &rule, &expanding);
        check_against_brute_force(&made, NULL, NULL);
        bis_rule_clear(&rule);
        fmpq_clear(alpha);
        fixture_clear(&made);
    }
}

Test(containers, every_variant_reproduces_the_reference_values) {
    json_t *rows = reference_rows("containers");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        char arguments[256];
        reference_arguments(arguments, sizeof arguments, row);
        for (size_t v = 0; bis_containers_variant_name(v) != NULL; v++) {
            json_t *result = program_json("containers %s --weights --variant %s", arguments,
                                          bis_containers_variant_name(v));
            cr_assert_not_null(result, "%s", arguments);
            cr_assert(json_equal(json_object_get(result, "count"), json_object_get(row, "count")));
            cr_assert(
                json_equal(json_object_get(result, "census"), json_object_get(row, "census")));
            cr_assert_eq(strtod(text_at(result, "sum_of_D"), NULL), number_at(row, "sum_of_D"),
                         "%s", arguments);
            json_decref(result);
        }
    }
    json_decref(rows);
}

static double count_of(const char *arguments) {
    json_t *result = program_json("containers %s", arguments);
    cr_assert_not_null(result, "%s", arguments);
    const double count = number_at(result, "count");
    json_decref(result);
    return count;
}

Test(containers, finds_those_of_the_large_block_graphs) {
    cr_assert_eq(count_of("data/graphs/blocks-3x48.edges --alpha 1/4"), 25);
    cr_assert_eq(count_of("data/graphs/blocks-4x24.edges --alpha 1/4"), 49);
}

/* The ring, and each of the 8 * 7 arcs with or without the linking vertex at either end. */
Test(slow, finds_the_arcs_of_a_ring_of_eight_blocks) {
    cr_assert_eq(count_of("blocks:count=8,size=128,d=32,links=1 --alpha 1/20"), 1 + 8 * 7 * 4);
}

static void assert_same_sets(const char *arguments, const char *other) {
    json_t *reference =
        program_json("containers %s --list --variant filter --threads 1", arguments);
    json_t *result = program_json("containers %s --list %s", arguments, other);
    cr_assert(reference != NULL && result != NULL, "%s %s", arguments, other);
    cr_assert_gt(json_array_size(json_object_get(result, "sets")), 0);
    cr_assert(json_equal(json_object_get(reference, "sets"), json_object_get(result, "sets")),
              "%s %s", arguments, other);
    json_decref(reference);
    json_decref(result);
}

Test(containers, searches_of_many_rounds_agree_with_the_reference) {
    assert_same_sets("random:n=24,d=4 --alpha 1/2", "--variant pruned --threads 3");
    assert_same_sets("random:n=24,d=4 --alpha 1/2", "--variant pruned --threads 1");
    assert_same_sets("blocks:count=3,size=8,d=4 --alpha 2/5", "--variant pruned --threads 2");
    assert_same_sets("cycle:n=20 --alpha 1/3", "--variant pruned --threads 2");
}

Test(containers, variants_agree_beyond_one_word) {
    assert_same_sets("random:n=40,d=32 --all-closed", "--variant tables");
    assert_same_sets("random:n=66,d=62 --all-closed", "--variant tables --vector portable");
    assert_same_sets("random:n=130,d=128 --all-closed", "--variant tables");
    assert_same_sets("random:n=66,d=62 --alpha 9/5", "--variant tables");
    assert_same_sets("random:n=66,d=62 --alpha 9/5", "--variant pruned");
    assert_same_sets("crown:n=70 --alpha 1/20", "--variant fingerprints");
    cr_assert_eq(count_of("crown:n=600 --all-closed"), 602);
}

Test(containers, memory_grows_with_the_sets_only_if_they_are_listed) {
    fixture made;
    fixture_init(&made, "random:n=36,d=8");
    made.context.memory_limit = 1 << 19;
    bis_containers_request request = {.graph = &made.bigraph};
    bis_containers found;
    ASSERT_OK(made, bis_containers_init(&found, &request, &made.context));
    cr_assert_gt(found.census.total, 1000000);
    bis_containers_clear(&found);
    request.list = true;
    cr_assert_eq(bis_containers_init(&found, &request, &made.context), BIS_NO_MEMORY);
    bis_containers_clear(&found);
    fixture_clear(&made);
}

Test(containers, refuses_what_it_cannot_do) {
    assert_refusal(3, "out of reach",
                   "bisbench containers data/graphs/blocks-3x48.edges --variant fingerprints");
    assert_refusal(3, "non-expanding",
                   "bisbench containers cycle:n=5 --all-closed --variant pruned");
    assert_refusal(3, "exact D", "bisbench containers data/graphs/blocks-3x48.edges --weights");
    assert_refusal(2, "--weights", "bisbench containers cycle:n=5 --all-closed --weights");
    assert_refusal(3, "--alpha", "bisbench containers random:n=200,d=6 --time-limit 100ms");
}

/* With n = 20 and d = 4, alpha (n - 1) / 2 > d - 1 says alpha > 6/19. */
Test(containers, the_side_can_lose_a_neighborhood_just_past_the_threshold) {
    json_t *at = program_json("containers circulant:n=20,shifts=0+1+3+7 --alpha 6/19");
    json_t *past = program_json("containers circulant:n=20,shifts=0+1+3+7 --alpha 601/1900");
    cr_assert_eq(json_integer_value(json_object_get(at, "count")), 1);
    cr_assert_eq(json_integer_value(json_object_get(past, "count")), 21);
    json_decref(at);
    json_decref(past);
}
