#include "formats/formats.h"
#include "kernels/symmetry/symmetry.h"
#include "tests/support/fixture.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

/* A graph made ready for the search. It must not be moved. */
typedef struct {
    fixture made;
    bis_pool pool;
    uint32_t *colours;
    bis_coloured_graph coloured;
    bis_symmetry_search search;
    bis_orbits orbits;
} subject;

/* Bit v of `dark` colours the vertex v. */
static void prepare(subject *test, uint32_t dark) {
    const uint32_t n = test->made.graph.vertex_count;
    test->pool = bis_pool_of(&test->made.context);
    test->colours = bis_pool_alloc(&test->pool, n, sizeof *test->colours);
    for (uint32_t v = 0; v < n && v < 32; v++) {
        test->colours[v] = (dark >> v & 1) * 1000;
    }
    test->orbits = (bis_orbits){.least = bis_pool_alloc(&test->pool, n, sizeof(uint32_t))};
    ASSERT_OK(test->made, bis_coloured_graph_init(&test->coloured, &test->made.graph, test->colours,
                                                  &test->pool));
    bis_symmetry_search_init(&test->search, &test->coloured, &test->pool);
}

static void prepare_edges(subject *test, uint32_t n, const bis_edge *edges, uint32_t count,
                          uint32_t dark) {
    test->made = (fixture){.source = "edges"};
    bis_context_init(&test->made.context);
    ASSERT_OK(test->made, bis_graph_init(&test->made.graph, n, edges, count, &test->made.context));
    prepare(test, dark);
}

static void finish(subject *test) {
    bis_symmetry_search_clear(&test->search);
    bis_pool_clear(&test->pool);
    fixture_clear(&test->made);
}

static uint32_t count_orbits(subject *test, const uint32_t *set, uint32_t size) {
    ASSERT_OK(test->made, bis_symmetry_orbits(&test->orbits, &test->search, set, size,
                                              bis_symmetry_ample_steps(&test->made.graph)));
    return test->orbits.count;
}

enum { SMALL = 8 };

typedef struct {
    uint32_t n, dark;
    bool edge[SMALL][SMALL];
    uint32_t image[SMALL], least[SMALL];
} all_permutations;

static void extend_permutation(all_permutations *all, uint32_t v, uint32_t taken) {
    for (uint32_t u = 0; v == all->n && u < v; u++) {
        all->least[u] = all->image[u] < all->least[u] ? all->image[u] : all->least[u];
    }
    for (uint32_t to = 0; v < SMALL && v < all->n && to < all->n; to++) {
        bool fits = (taken >> to & 1) == 0 && (all->dark >> v & 1) == (all->dark >> to & 1);
        for (uint32_t u = 0; u < v; u++) {
            fits &= all->edge[u][v] == all->edge[all->image[u]][to];
        }
        if (fits) {
            all->image[v] = to;
            extend_permutation(all, v + 1, taken | 1U << to);
        }
    }
}

static void assert_keeps_edges(void *state, const uint32_t *image) {
    const all_permutations *all = state;
    for (uint32_t pair = 0; pair < all->n * all->n; pair++) {
        const uint32_t u = pair / all->n;
        const uint32_t v = pair % all->n;
        if (all->edge[u][v] != all->edge[image[u]][image[v]]) {
            cr_assert_fail("the pair %u, %u is not kept", u, v);
        }
    }
}

Test(symmetry, orbits_agree_with_all_permutations) {
    for (uint32_t seed = 0; seed < 600; seed++) {
        bis_random random = bis_random_stream(seed, 0);
        all_permutations all = {.n = 1 + seed % SMALL, .dark = seed % 3 == 0 ? seed / 8 : 0};
        bis_edge edges[SMALL * SMALL];
        uint32_t count = 0;
        for (uint32_t v = 0; v < all.n; v++) {
            all.least[v] = v;
            for (uint32_t u = 0; u < v; u++) {
                if (bis_random_below(&random, 8) < 1 + seed % 7) {
                    all.edge[u][v] = all.edge[v][u] = true;
                    edges[count++] = (bis_edge){u, v};
                }
            }
        }
        extend_permutation(&all, 0, 0);
        subject test;
        prepare_edges(&test, all.n, edges, count, all.dark);
        test.orbits.visit = assert_keeps_edges;
        test.orbits.state = &all;
        count_orbits(&test, NULL, 0);
        cr_assert_arr_eq(test.orbits.least, all.least, all.n * sizeof(uint32_t), "seed %u", seed);
        finish(&test);
    }
}

Test(symmetry, known_numbers_of_orbits) {
    static const struct {
        const char *spec;
        uint32_t whole, fixing_one;
    } cases[] = {{"hypercube:d=8", 1, 9},        {"plane:q=9", 1, 4},
                 {"cycle:n=500", 1, 501},        {"complete:d=100", 1, 3},
                 {"crown:n=60", 1, 4},           {"random:n=300,d=4", 600, 600},
                 {"torus:side=10", 1, 6 * 7 / 2}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        subject test;
        fixture_init(&test.made, "%s", cases[i].spec);
        prepare(&test, 0);
        cr_assert_eq(count_orbits(&test, NULL, 0), cases[i].whole, "%s", cases[i].spec);
        cr_assert_eq(count_orbits(&test, &(uint32_t){0}, 1), cases[i].fixing_one, "%s",
                     cases[i].spec);
        finish(&test);
    }
}

/* The state is what is left of nauty's list of the numbers of orbits. */
static bis_status compare_with_nauty(void *state, const bis_graph *graph, uint64_t index,
                                     bis_context *context) {
    char **listed = state;
    bis_pool pool = bis_pool_of(context);
    const uint32_t *colours = bis_pool_alloc(&pool, graph->vertex_count, sizeof *colours);
    bis_orbits orbits = {.least = bis_pool_alloc(&pool, graph->vertex_count, sizeof(uint32_t))};
    bis_coloured_graph coloured;
    cr_assert_eq(bis_coloured_graph_init(&coloured, graph, colours, &pool), BIS_OK);
    bis_symmetry_search search;
    bis_symmetry_search_init(&search, &coloured, &pool);
    const bis_status status =
        bis_symmetry_orbits(&orbits, &search, NULL, 0, bis_symmetry_ample_steps(graph));
    if (orbits.count != strtoul(*listed, listed, 10)) {
        cr_assert_fail("graph %u has not %u orbits", (unsigned)index + 1, orbits.count);
    }
    bis_symmetry_search_clear(&search);
    bis_pool_clear(&pool);
    return status;
}

/* Regular graphs are the hard case, since refinement alone splits nothing. */
Test(symmetry, orbits_agree_with_nauty) {
    shell_run run = shell("cd $SCRATCH && { nauty-genbg -q -d3:3 -D3:3 10 10; "
                          "nauty-genbg -q -d4:4 -D4:4 8 8; nauty-geng -q -d4 -D4 11; } > all.g6 && "
                          "nauty-countg -q -1 -V --o all.g6 | awk '$1 == \"Graph\" { print $4 }'");
    cr_assert(run.status == 0 && strlen(run.out) > 2000, "%s", run.err);
    char path[1024];
    snprintf(path, sizeof path, "%s/all.g6", scratch_folder());
    bis_context context;
    bis_context_init(&context);
    const bis_read_options options = bis_read_defaults();
    char *listed = run.out;
    cr_assert_eq(bis_read_file(path, &options, compare_with_nauty, &listed, &context), BIS_OK);
    cr_assert_str_eq(listed, "\n", "some graphs were not read");
    bis_context_clear(&context);
    shell_run_clear(&run);
}

static void assert_few_passes(const subject *test) {
    const bis_graph *graph = &test->made.graph;
    cr_assert_lt(test->search.budget.spent, 200 * (graph->vertex_count + 2 * graph->edge_count));
}

Test(symmetry, twins_take_few_steps) {
    subject test;
    fixture_init(&test.made, "circulant:n=4000,shifts=0+1+1000+1001+2000+2001+3000+3001");
    prepare(&test, 0);
    cr_assert_eq(count_orbits(&test, NULL, 0), 1);
    assert_few_passes(&test);
    finish(&test);
}

/* Refinement cannot tell these components apart: all are cycles, of 5, 6 or 7 vertices. */
Test(symmetry, equal_components_are_matched_and_others_are_not) {
    enum { CYCLES = 900, VERTICES = 6 * CYCLES };
    static bis_edge edges[VERTICES];
    for (uint32_t cycle = 0, first = 0; cycle < CYCLES; first += 5 + cycle++ % 3) {
        for (uint32_t i = 0; i < 5 + cycle % 3; i++) {
            edges[first + i] = (bis_edge){first + i, first + (i + 1) % (5 + cycle % 3)};
        }
    }
    subject test;
    prepare_edges(&test, VERTICES, edges, VERTICES, 0);
    cr_assert_eq(count_orbits(&test, NULL, 0), 3);
    cr_assert(test.orbits.least[VERTICES - 1] == 11 && test.orbits.least[VERTICES - 8] == 5);
    finish(&test);
}

Test(symmetry, a_search_ends_with_its_budget_or_its_deadline) {
    subject test;
    fixture_init(&test.made, "hypercube:d=9");
    prepare(&test, 0);
    const uint64_t pass = 4 * (test.made.graph.vertex_count + 2 * test.made.graph.edge_count);
    for (uint64_t steps = 0; steps < 200000; steps += 9973) {
        const uint64_t before = test.search.budget.spent;
        ASSERT_OK(test.made,
                  bis_symmetry_orbits(&test.orbits, &test.search, &(uint32_t){0}, 1, steps));
        cr_assert_leq(test.search.budget.spent - before, steps + pass);
        cr_assert(steps > 0 ? test.orbits.count >= 10 : test.orbits.count == 512);
    }
    test.made.context.deadline = bis_clock() - 1;
    test.search.budget.next_poll = 0;
    cr_assert_eq(bis_symmetry_orbits(&test.orbits, &test.search, NULL, 0, UINT64_MAX), BIS_TIMEOUT);
    cr_assert_eq(test.orbits.count, 512);
    finish(&test);
}

Test(symmetry, sets_match_when_an_automorphism_relates_them) {
    subject test;
    fixture_init(&test.made, "hypercube:d=6");
    prepare(&test, 0);
    const uint32_t first[] = {0, 1};
    const uint64_t digest = bis_symmetry_digest(&test.search, first, 2);
    uint32_t matches = 0;
    for (uint32_t v = 1; v < 64; v++) {
        const uint32_t second[] = {v, 0};
        const bool alike = bis_symmetry_digest(&test.search, second, 2) == digest;
        cr_assert(bis_path_record(&test.search, first, 2, UINT64_MAX));
        cr_assert_eq(bis_symmetry_match(&test.search, second, UINT64_MAX), alike);
        matches += alike;
    }
    cr_assert_eq(matches, 15, "the vertices at distance 2");
    finish(&test);
}

Test(symmetry, the_check_refuses_other_permutations) {
    subject test;
    prepare_edges(&test, 4, (const bis_edge[]){{0, 1}, {2, 3}}, 2, 1);
    uint32_t seen[4];
    cr_assert(bis_is_automorphism(&test.coloured, (const uint32_t[]){0, 1, 3, 2}, seen));
    cr_assert_not(bis_is_automorphism(&test.coloured, (const uint32_t[]){0, 2, 1, 3}, seen));
    cr_assert_not(bis_is_automorphism(&test.coloured, (const uint32_t[]){1, 0, 2, 3}, seen));
    finish(&test);
}
