#include "kernels/polymers/polymers.h"
#include "tests/support/brute.h"
#include "tests/support/fixture.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <math.h>

enum { LARGEST = 12, SIDE = LARGEST + 1 };

typedef struct {
    uint64_t by_size[SIDE][SIDE][SIDE]; /* the last index is 0 */
    uint64_t by_vertex[SIDE][SIDE][SIDE];
} tallies;

static void tally_by_brute_force(tallies *all, const bis_bigraph *graph, const brute_rule *rule) {
    for (uint32_t set = 1; set < 1U << graph->n; set++) {
        if (brute_is_polymer(graph, rule, set)) {
            const uint32_t w = brute_size(brute_neighborhood(graph, set));
            const uint32_t a = brute_size(brute_closure(graph, set));
            all->by_size[brute_size(set)][w][0]++;
            for (uint32_t v = 0; v < graph->n; v++) {
                all->by_vertex[v][a][w] += set >> v & 1;
            }
        }
    }
}

static bool matches(bis_census *census, uint64_t (*expected)[SIDE][SIDE]) {
    size_t row = 0;
    bool same = true;
    for (uint32_t cell = 0; cell < SIDE * SIDE * SIDE && same; cell++) {
        const uint32_t key[] = {cell / SIDE / SIDE, cell / SIDE % SIDE, cell % SIDE};
        const uint64_t count = expected[key[0]][key[1]][key[2]];
        if (count != 0) {
            const bis_census_row *found = &census->rows[row++];
            same = row <= census->length && found->count == count && found->key[0] == key[0] &&
                   found->key[1] == key[1] && found->key[2] == key[2];
        }
    }
    same &= row == census->length;
    bis_census_clear(census);
    return same;
}

Test(polymers, every_variant_agrees_with_brute_force) {
    const fmpq alpha = {1, 2};
    uint32_t runs[32] = {0};
    for (uint32_t seed = 0; seed < 120; seed++) {
        fixture made;
        fixture_init_small(&made, seed, LARGEST);
        const bis_rule_kind kind = seed % 2 ? BIS_RULE_ALL : (bis_rule_kind)(seed / 2 % 2);
        bis_rule rule;
        ASSERT_OK(made, bis_rule_init(&rule, kind, &alpha, made.bigraph.n, &made.context));
        const bis_model model = {&made.bigraph, &rule, seed % 13, NULL};
        tallies expected = {0};
        tally_by_brute_force(&expected, &made.bigraph,
                             &(brute_rule){bis_rule_names[kind], 1, 2, model.max_size});
        bis_census census;
        for (size_t i = 0; bis_polymers_variant_name(i) != NULL; i++) {
            bis_context attempt;
            bis_context_init_child(&attempt, &made.context, INFINITY);
            const char *name = bis_polymers_variant_name(i);
            if (bis_polymers_census(&census, NULL, &model, name, &attempt) != BIS_UNSUPPORTED) {
                cr_assert(matches(&census, expected.by_size), "%s, %s", made.source, name);
                runs[i]++;
            }
            bis_context_clear(&attempt);
        }
        ASSERT_OK(made, bis_polymers_by_vertex(&census, &model, &made.context));
        cr_assert(matches(&census, expected.by_vertex), "%s", made.source);
        bis_rule_clear(&rule);
        fixture_clear(&made);
    }
    for (size_t i = 0; bis_polymers_variant_name(i) != NULL; i++) {
        cr_assert_geq(runs[i], 60);
    }
}

Test(polymers, reproduces_the_reference_rows) {
    json_t *rows = reference_rows("polymers");
    size_t index = 0;
    json_t *row = NULL;
    json_array_foreach(rows, index, row) {
        char arguments[256];
        reference_arguments(arguments, sizeof arguments, row);
        for (size_t i = 0; bis_polymers_variant_name(i) != NULL; i++) {
            json_t *result = program_json("polymers %s --max-size 100 --variant %s", arguments,
                                          bis_polymers_variant_name(i));
            cr_assert(result != NULL ? json_equal(json_object_get(result, "census"),
                                                  json_object_get(row, "census"))
                                     : i > 0,
                      "%s %s", arguments, bis_polymers_variant_name(i));
            json_decref(result);
        }
    }
    json_decref(rows);
}

/* Sparse and dense, with several blocks to a row, and with codegrees up to 127 and beyond. */
Test(polymers, each_way_of_bulk_agrees_with_the_walk) {
    static const char *const cases[] = {
        "random:n=400,d=3 --max-size 5",  "circulant:n=400,shifts=0+1+2+3 --max-size 6",
        "random:n=150,d=5 --max-size 4",  "random:n=130,d=127 --max-size 3",
        "random:n=300,d=40 --max-size 2", "complete:d=128 --max-size 2"};
    static const char *const levels[] = {"portable", "avx2", "avx512"};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        json_t *walk = program_json("polymers %s --rule all --variant walk", cases[i]);
        for (size_t level = 0; level < sizeof levels / sizeof *levels; level++) {
            json_t *bulk = program_json("polymers %s --rule all --variant bulk --vector %s",
                                        cases[i], levels[level]);
            cr_assert(json_equal(json_object_get(walk, "census"), json_object_get(bulk, "census")),
                      "%s, %s", cases[i], levels[level]);
            json_decref(bulk);
        }
        json_decref(walk);
    }
}

Test(polymers, the_default_model_has_no_size_cap) {
    fixture made;
    fixture_init(&made, "complete:d=5");
    bis_rule rule;
    ASSERT_OK(made, bis_rule_init(&rule, BIS_RULE_ALL, NULL, 5, &made.context));
    const bis_model model = bis_model_defaults(&made.bigraph, &rule);
    bis_census census;
    ASSERT_OK(made, bis_polymers_census(&census, NULL, &model, NULL, &made.context));
    cr_assert_eq(census.total, 31);
    bis_census_clear(&census);
    bis_rule_clear(&rule);
    fixture_clear(&made);
}

Test(polymers, a_long_cycle_has_one_arc_of_each_length_from_each_vertex) {
    json_t *result = program_json("polymers cycle:n=1000 --max-size 1000 --rule all");
    cr_assert_eq(json_integer_value(json_object_get(result, "count")), 1000 * 999 + 1);
    json_decref(result);
}

/* Two million sets, in a budget that could not hold a byte for each. */
Test(polymers, memory_does_not_grow_with_the_sets) {
    fixture made;
    fixture_init(&made, "random:n=100,d=4");
    bis_rule rule;
    ASSERT_OK(made, bis_rule_init(&rule, BIS_RULE_ALL, NULL, 100, &made.context));
    made.context.memory_limit = 1 << 17;
    const bis_model model = {&made.bigraph, &rule, 6, NULL};
    for (size_t i = 0; bis_polymers_variant_name(i) != NULL; i++) {
        bis_census census;
        ASSERT_OK(made, bis_polymers_census(&census, NULL, &model, bis_polymers_variant_name(i),
                                            &made.context));
        cr_assert_gt(census.total, 2000000);
        bis_census_clear(&census);
    }
    bis_rule_clear(&rule);
    fixture_clear(&made);
}
