#include "kernels/containers/fingerprints/cover.h"
#include "kernels/containers/fingerprints/fingerprints.h"
#include "tests/containers/masks.h"
#include "tests/support/brute.h"
#include "tests/support/fixture.h"
#include "tests/support/json_keys.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>

static bool cover_is_right(bis_cover *cover, const bis_bigraph *graph, uint32_t set,
                           uint32_t vertex) {
    const uint32_t closure = brute_closure(graph, set);
    uint32_t members[32];
    if (!bis_cover_find(cover, set_of(members, set), vertex)) {
        return !brute_is_linked(graph, closure);
    }
    const uint32_t a = brute_size(closure);
    const uint32_t w = brute_size(brute_neighborhood(graph, set));
    const uint32_t essential = mask_of((bis_set){cover->members, cover->essential_size});
    const uint32_t whole = mask_of((bis_set){cover->members, cover->size});
    return cover->closure_size == a && cover->neighborhood_size == w &&
           brute_size(whole) == cover->size && (whole & ~closure) == 0 &&
           (essential >> vertex & 1) != 0 && brute_is_linked(graph, essential) &&
           brute_is_essential(graph, brute_neighborhood(graph, essential), closure) &&
           cover->essential_size <= bis_essential_bound(a, w, graph->d) &&
           cover->essential_size <= bis_fingerprint_size(a, w, graph->d) &&
           brute_is_linked(graph, whole) && brute_closure(graph, whole) == closure &&
           cover->size <= cover->essential_size + 2 * (w - a);
}

Test(cover, both_subsets_are_as_promised_for_every_set) {
    for (uint32_t seed = 0; seed < 60; seed++) {
        fixture made;
        fixture_init_small(&made, seed, 12);
        bis_pool pool = bis_pool_of(&made.context);
        bis_cover cover;
        bis_cover_init(&cover, &made.bigraph, &pool);
        for (uint32_t set = 1; set >> made.bigraph.n == 0; set++) {
            uint32_t members[32];
            const uint32_t vertex = set_of(members, set).members[set % brute_size(set)];
            if (!cover_is_right(&cover, &made.bigraph, set, vertex)) {
                cr_assert_fail("%s, set %#x, vertex %u", made.source, set, vertex);
            }
        }
        bis_pool_clear(&pool);
        fixture_clear(&made);
    }
}

/* Lemma 5 relies on this to take one size for all containers. */
Test(cover, the_fingerprint_size_never_falls) {
    for (uint32_t d = 1; d < 20; d++) {
        for (uint32_t w = d; w < 80; w++) {
            for (uint32_t a = 1; a <= w; a++) {
                const uint32_t wider = bis_fingerprint_size(a, w + 1, d);
                if (bis_fingerprint_size(a, w, d) > wider ||
                    wider > bis_fingerprint_size(a + 1, w + 1, d)) {
                    cr_assert_fail("a = %u, w = %u, d = %u", a, w, d);
                }
            }
        }
    }
}

Test(cover, the_command_reports_sizes_beside_bounds) {
    json_t *result = program_json("cover complete:d=70 --set 3,69 --vertex 69");
    json_t *only = json_pack("[i]", 69);
    cr_assert(json_equal(json_object_get(result, "essential"), only));
    cr_assert(json_equal(json_object_get(result, "cover"), only));
    cr_assert_eq(number_at(result, "closure_size"), 70);
    cr_assert_float_eq(number_at(result, "cover_bound"), 12.49699, 1e-5);
    json_decref(only);
    json_decref(result);
    assert_refusal(2, "not 2-linked", "bisbench cover cycle:n=12 --set 0,6");
    assert_refusal(2, "one of --set", "bisbench cover cycle:n=12 --set 0,1 --vertex 5");
    assert_refusal(2, "needs --set", "bisbench cover cycle:n=12");
}

static void check_family(fixture *made, uint32_t vertex, uint32_t size) {
    const bis_bigraph *graph = &made->bigraph;
    uint8_t is_member[1 << 10] = {0};
    uint64_t count = 0;
    uint64_t fingerprints = 0;
    for (uint32_t set = 0; set >> graph->n == 0; set++) {
        if ((set >> vertex & 1) != 0 && brute_size(set) <= size && brute_is_linked(graph, set)) {
            count += !is_member[brute_neighborhood(graph, set)];
            is_member[brute_neighborhood(graph, set)] = 1;
            fingerprints++;
        }
    }
    for (size_t i = 0; bis_fingerprints_variant_name(i) != NULL; i++) {
        const bis_fingerprints_request request = {graph, vertex, size,
                                                  bis_fingerprints_variant_name(i), true};
        bis_fingerprints family;
        ASSERT_OK(*made, bis_fingerprints_init(&family, &request, &made->context));
        bool agrees = family.census.total == count && family.list.count == count;
        for (size_t j = 0; j < family.list.count; j++) {
            agrees &= is_member[mask_of(family.list.sets[j])];
            agrees &= j == 0 || mask_of(family.list.sets[j]) != mask_of(family.list.sets[j - 1]);
        }
        cr_assert(agrees, "%s, size %u, %s", made->source, size, request.variant);
        if (strcmp(request.variant, "growth") == 0) {
            cr_assert_eq(family.visited, fingerprints, "%s, size %u", made->source, size);
        }
        bis_fingerprints_clear(&family);
    }
}

Test(fingerprints, every_variant_matches_brute_force) {
    for (uint32_t seed = 0; seed < 120; seed++) {
        fixture made;
        fixture_init_small(&made, seed, 10);
        const uint32_t largest = made.bigraph.d < 3 ? 7 : 4 + (made.bigraph.n < 7);
        check_family(&made, seed % made.bigraph.n, 1 + seed / 3 % largest);
        fixture_clear(&made);
    }
}

/* On a cycle the fingerprints are the arcs through v, and no two have one neighbourhood. */
Test(fingerprints, the_command_takes_the_size_from_a_and_w) {
    json_t *result =
        program_json("fingerprints cycle:n=100 --vertex 70 --closure-size 6 --neighborhood-size 7");
    cr_assert_eq(number_at(result, "size"), 6);
    cr_assert_eq(number_at(result, "count"), 1 + 2 + 3 + 4 + 5 + 6);
    json_decref(result);
    assert_refusal(2, "either --size", "bisbench fingerprints cycle:n=9 --closure-size 3");
    assert_refusal(2, "at least --closure-size",
                   "bisbench fingerprints cycle:n=9 --closure-size 3 --neighborhood-size 2");
    assert_refusal(2, "one vertex", "bisbench fingerprints cycle:n=9 --vertex 1,2");
    assert_refusal(3, "--size", "bisbench fingerprints plane:q=7 --size 9 --memory-limit 2M");
}
