#include "generators/generators.h"
#include "tests/support/fixture.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

Test(specs, bad_ones_are_refused_before_memory_is_taken) {
    const char *const cases[][2] = {
        {"random:n=20,d=21", "d: '21' is not a whole number from 1 to 20"},
        {"random:n=0,d=0", "n: '0'"},
        {"random:n=2.5,d=1", "n: '2.5'"},
        {"random:n=1e999999999,d=1", "past the limit"},
        {"random:n=3e7,d=100", "past the limit"},
        {"random", "a value for n is missing"},
        {"random:n=4,d=2,", "expected KEY=VALUE"},
        {"random:n=4,n=5,d=2", "n is given twice"},
        {"random:n=4,degree=2", "the keys are n, d, seed"},
        {"random:n=4,d=2,seed=-1", "seed: '-1'"},
        {"planted:n=20,d=11", "d must be at most 10"},
        {"planted:n=20,d=1", "too few edges"},
        {"planted:n=20,d=4,alpha=1.5", "from 0 to 1"},
        {"blocks:count=3,size=4,d=2,links=5", "links: '5'"},
        {"blocks:count=3e7,size=3e7,d=3e7", "past the limit"},
        {"hypercube:d=64", "past the limit"},
        {"middle-layers:d=16", "past the limit"},
        {"torus:side=5", "even"},
        {"torus:side=6e7,dim=64", "past the limit"},
        {"plane:q=12", "prime power"},
        {"plane:q=1024", "past the limit"},
        {"circulant:n=7,shifts=0+3+0", "the shift 0 is given twice"},
        {"circulant:n=7,shifts=0+7", "shifts: '7'"},
        {"lift:n=100,d=3", "such as 96 or 192"},
        {"petersen:n=5", "no family"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        bis_context context;
        bis_context_init(&context);
        context.memory_limit = 4096;
        bis_graph graph;
        cr_expect(bis_generate(&graph, cases[i][0], &context) == BIS_INVALID &&
                      strstr(context.message, cases[i][1]) != NULL,
                  "%s: %s", cases[i][0], context.message);
        bis_context_clear(&context);
    }
}

Test(specs, order_spacing_and_defaults_do_not_matter) {
    fixture plain;
    fixture loose;
    fixture_init(&plain, "random:n=100,d=3,seed=1");
    fixture_init(&loose, "random: d = 3, n=1e2");
    cr_assert_eq(bis_graph_digest(&plain.graph), bis_graph_digest(&loose.graph));
    fixture_clear(&plain);
    fixture_clear(&loose);
}

/* nauty builds each graph by its own means, and a canonical labelling compares the two. */
Test(specs, structured_families_are_the_graphs_they_name) {
    const char *const cases[][2] = {
        {"hypercube:d=5", "nauty-genspecialg -qg -Q5"},
        {"torus:side=6,dim=3", "nauty-genspecialg -qg -G6,6,6"},
        {"middle-layers:d=3", "nauty-genspecialg -qg -P10,3"},
        {"cycle:n=7", "nauty-genspecialg -qg -c14"},
        {"complete:d=4", "nauty-genspecialg -qg -b4,4"},
        {"crown:n=5", "nauty-genspecialg -qg -b5,5,5"},
        {"circulant:n=7,shifts=0+1+3", "bisbench gen plane:q=2 --format g6"},
        {"plane:q=3", "bisbench convert data/graphs/plane-3.edges --to g6"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        shell_run run = shell("{ bisbench gen %s --format g6; %s; } | nauty-labelg -q | uniq -c",
                              cases[i][0], cases[i][1]);
        cr_expect_eq(strtol(run.out, NULL, 10), 2, "%s: %s", cases[i][0], run.err);
        shell_run_clear(&run);
    }
}
