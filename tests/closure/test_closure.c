#include "kernels/closure/closure.h"
#include "kernels/closure/masks.h"
#include "kernels/closure/tracker.h"
#include "kernels/core/random.h"
#include "tests/support/brute.h"
#include "tests/support/fixture.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <string.h>

static void assert_batch(const fixture *made, const bis_closure_job *job, const char *variant) {
    for (uint64_t i = 0; i < job->sets.count; i++) {
        const uint32_t set = (uint32_t)*bis_set_at(&job->sets, i);
        if (*bis_set_at(&job->neighborhoods, i) != brute_neighborhood(job->graph, set) ||
            *bis_set_at(&job->closures, i) != brute_closure(job->graph, set)) {
            cr_assert_fail("%s, %s: set %x", made->source, variant, set);
        }
        *bis_set_at(&job->neighborhoods, i) = *bis_set_at(&job->closures, i) = UINT64_MAX;
    }
}

Test(closure, every_variant_agrees_with_brute_force) {
    for (uint32_t seed = 0; seed < 30; seed++) {
        fixture made;
        fixture_init_small(&made, seed, 20);
        const uint32_t n = made.bigraph.n;
        const uint64_t count = 1 + seed * 37;
        bis_pool pool = bis_pool_of(&made.context);
        const bis_closure_job job = bis_closure_defaults(&made.bigraph, count, &pool);
        bis_random random = bis_random_stream(seed, 1);
        for (uint64_t i = 0; i < count; i++) {
            const uint64_t half = bis_random_below(&random, 1U << n);
            *bis_set_at(&job.sets, i) = half & bis_random_word(&random);
        }
        if (seed % 3 < made.context.vector_level) {
            made.context.vector_level = (bis_vector_level)(seed % 3);
        }
        for (size_t i = 0; bis_closure_variant_name(i) != NULL; i++) {
            ASSERT_OK(made, bis_closure(&job, NULL, bis_closure_variant_name(i), &made.context));
            assert_batch(&made, &job, bis_closure_variant_name(i));
        }
        bis_pool_clear(&pool);
        fixture_clear(&made);
    }
}

Test(closure, components_agree_with_brute_force) {
    for (uint32_t seed = 0; seed < 200; seed++) {
        fixture made;
        fixture_init_small(&made, seed, 20);
        const uint64_t set = bis_mix(seed) & bis_mix(~seed) & ((1U << made.bigraph.n) - 1);
        uint32_t members[21];
        uint32_t starts[21];
        uint32_t count = 0;
        ASSERT_OK(made, bis_linked_components(members, starts, &count, &made.bigraph, &set,
                                              &made.context));
        uint32_t rest = (uint32_t)set;
        for (uint32_t i = 0; i < count; i++) {
            uint32_t component = 0;
            for (uint32_t j = starts[i]; j < starts[i + 1]; j++) {
                component |= 1U << members[j];
            }
            cr_assert_eq(component, brute_first_component(&made.bigraph, rest), "%s", made.source);
            rest &= ~component;
        }
        cr_assert_eq(rest, 0);
        fixture_clear(&made);
    }
}

Test(closure, each_form_of_search_finds_the_first_component) {
    for (uint32_t seed = 0; seed < 200; seed++) {
        fixture made;
        fixture_init_small(&made, seed, 20);
        const bis_bigraph *graph = &made.bigraph;
        const uint64_t set = 1 | (bis_mix(seed) & bis_mix(~seed) & ((1U << graph->n) - 1));
        const uint32_t expected = brute_first_component(graph, (uint32_t)set);
        const bis_masks masks = bis_masks_of(graph);
        cr_assert_eq(bis_first_component(masks.linked, (uint32_t)set), expected);
        bis_pool pool = bis_pool_of(&made.context);
        bis_linked_search search;
        bis_tracker tracker;
        bis_linked_search_init(&search, graph, &pool);
        bis_tracker_init(&tracker, graph, false, &pool);
        for (uint64_t rest = set; rest != 0; rest &= rest - 1) {
            bis_tracker_add(&tracker, bis_lowest_bit(rest));
        }
        const uint32_t *covers[] = {NULL, tracker.cover};
        for (size_t i = 0; i < 2; i++) {
            uint32_t found = 0;
            for (uint32_t size = bis_linked_search_in(&search, &set, covers[i], 0); size-- > 0;) {
                found ^= 1U << search.order[size];
            }
            cr_assert_eq(found, expected, "%s", made.source);
        }
        bis_pool_clear(&pool);
        fixture_clear(&made);
    }
}

static void assert_same_digest(const json_t *reference, const char *graph, const char *variant,
                               const char *level) {
    json_t *result = program_json("closure %s --variant %s --vector %s", graph, variant, level);
    cr_assert(json_equal(json_object_get(result, "digest"), json_object_get(reference, "digest")),
              "%s %s %s", graph, variant, level);
    json_decref(result);
}

Test(closure, variants_agree_across_word_and_batch_boundaries) {
    static const char *const graphs[] = {"random:n=64,d=3 --sets 512",
                                         "random:n=513,d=5 --sets 513",
                                         "random:n=1100,d=16 --sets 1100 --density 0.2"};
    for (size_t g = 0; g < sizeof graphs / sizeof *graphs; g++) {
        json_t *reference = program_json("closure %s --variant lists", graphs[g]);
        for (size_t i = 1; bis_closure_variant_name(i) != NULL; i++) {
            assert_same_digest(reference, graphs[g], bis_closure_variant_name(i), "avx512");
        }
        assert_same_digest(reference, graphs[g], "bitsliced", "avx2");
        assert_same_digest(reference, graphs[g], "bitsliced", "portable");
        json_decref(reference);
    }
}

Test(closure, random_sets_have_the_density_asked_for) {
    json_t *result = program_json("closure random:n=1000,d=1 --density 0.3");
    cr_assert_float_eq(json_real_value(json_object_get(result, "mean_closure")), 300, 2);
    json_decref(result);
}

Test(closure, speaks_in_the_files_labels) {
    shell_run run = shell("printf '10 11\\n11 20\\n20 21\\n21 30\\n30 31\\n31 10\\n' | "
                          "bisbench closure - --side y --set 31,11 --json");
    cr_assert_not_null(strstr(run.out, "\"neighborhood\": [10, 20, 30], \"closure\": [11, 21, 31], "
                                       "\"components\": [[11, 31]]"),
                       "%s%s", run.out, run.err);
    shell_run_clear(&run);
    assert_refusal(2, "no vertex '99'", "bisbench closure cycle:n=4 --set 0,99");
    assert_refusal(2, "vertex 5 is not on side x", "bisbench closure cycle:n=4 --set 0,5");
}
