/* Hypercube terms are from the formulas in github.com/collares/cluster-coefficients. */
#include "kernels/series/series.h"
#include "tests/support/fixture.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

#define Q7 "1/2 31/256 4957/98304 463203/16777216"
#define Q10 "1/2 67/2048 12263/3145728 2647897/4294967296"

static void assert_terms(const char *arguments, const char *variant, const char *expected) {
    shell_run run = shell("bisbench series %s --variant %s --exact", arguments, variant);
    cr_assert_eq(run.status, 0, "%s %s: %s", arguments, variant, run.err);
    char line[512];
    snprintf(line, sizeof line, " %s\n", expected);
    cr_assert_not_null(strstr(run.out, line), "%s %s:\n%s", arguments, variant, run.out);
    shell_run_clear(&run);
}

Test(series, reproduces_the_reference_rows) {
    json_t *rows = reference_rows("series");
    size_t index = 0;
    json_t *row = NULL;
    json_array_foreach(rows, index, row) {
        char arguments[256];
        reference_arguments(arguments, sizeof arguments, row);
        for (size_t i = 0; bis_series_variant_name(i) != NULL; i++) {
            json_t *result = program_json("series %s --order 5 --exact --variant %s", arguments,
                                          bis_series_variant_name(i));
            cr_assert(result != NULL ? json_equal(json_object_get(result, "terms"),
                                                  json_object_get(row, "terms"))
                                     : i >= 2,
                      "%s %s", arguments, bis_series_variant_name(i));
            json_decref(result);
        }
    }
    json_decref(rows);
}

Test(series, every_variant_reproduces_published_hypercube_terms) {
    for (size_t i = 0; bis_series_variant_name(i) != NULL; i++) {
        assert_terms("hypercube:d=7 --order 4 --rule all", bis_series_variant_name(i), Q7);
    }
    assert_terms("hypercube:d=8 --order 4 --lambda 1/2", "auto",
                 "16384/6561 35651584/43046721 364568903680/847288609443 "
                 "506917742968832/1853020188851841");
    assert_terms("hypercube:d=10 --order 4 --symmetry", "cavity", Q10);
}

Test(slow, published_sixth_terms) {
    const char *q7 = Q7 " 24017893/1342177280 1344697037/103079215104";
    assert_terms("hypercube:d=7 --order 6 --rule all", "orbits", q7);
    assert_terms("hypercube:d=7 --order 6 --rule all --symmetry", "cavity-tuned", q7);
    assert_terms("hypercube:d=10 --order 6", "auto",
                 Q10 " 1271945941/10995116277760 82484332805/3377699720527872");
}

Test(slow, fifth_order_on_a_random_graph) {
    const double known[] = {3.90625, 0.428619384765625, 0.08251519997914, 0.02048382605426,
                            0.00589133039466};
    json_t *result = program_json("series data/graphs/random-1000-8.edges --order 5");
    for (size_t i = 0; i < 5; i++) {
        cr_assert_float_eq(json_real_value(json_array_get(json_object_get(result, "terms"), i)),
                           known[i], 1e-14);
    }
    json_decref(result);
}

/* Most cycles here are plain, which small graphs cannot show. */
Test(series, loops_agree_on_sparse_graphs) {
    static const char *const cases[] = {"random:n=300,d=3 --order 8", "random:n=500,d=4 --order 5",
                                        "torus:side=12 --order 5", "cycle:n=9 --order 12"};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *form = "series %s --rule all --lambda 3/2 --exact --variant %s";
        json_t *loops = program_json(form, cases[i], "loops");
        json_t *cavity = program_json(form, cases[i], "cavity-tuned");
        cr_assert(json_equal(json_object_get(loops, "terms"), json_object_get(cavity, "terms")),
                  "%s", cases[i]);
        json_decref(loops);
        json_decref(cavity);
    }
}

Test(series, threads_do_not_change_a_rounding) {
    const char *form =
        "series random:n=60,d=5 --order 5 --lambda 0.3 --variant cavity --threads %d";
    json_t *one = program_json(form, 1);
    json_t *three = program_json(form, 3);
    cr_assert(json_equal(one, three));
    json_decref(one);
    json_decref(three);
}

Test(series, polynomials_are_monomial_lists) {
    /* The 6-cycle has three vertices in X, with 2 neighbours each and 3 for each pair. */
    json_t *result = program_json("series cycle:n=3 --order 2 --rule all --polynomial");
    json_t *expected = json_loads("[[[2, \"3\"]], [[3, \"6\"], [4, \"-9\"]]]", 0, NULL);
    cr_assert(json_equal(json_object_get(result, "polynomials"), expected));
    json_decref(expected);
    json_decref(result);
}

Test(series, shards_are_summed_and_checked) {
    shell_run run = shell("cd $SCRATCH; for i in 0 1 2; do bisbench series hypercube:d=7 --order 4 "
                          "--exact --json --shard $i/3 > $i.json; done; "
                          "bisbench series hypercube:d=7 --order 4 --exact --json --shard 2/3 "
                          "--lambda 2 > other.json; bisbench series-sum 2.json 0.json 1.json");
    cr_assert_not_null(strstr(run.out, Q7), "%s%s", run.out, run.err);
    shell_run_clear(&run);
    assert_refusal(1, "missing: 1/3", "cd $SCRATCH; bisbench series-sum 0.json 2.json");
    assert_refusal(2, "repeats a shard", "cd $SCRATCH; bisbench series-sum 0.json 0.json");
    assert_refusal(2, "other.json, line 1, belongs to another series",
                   "cd $SCRATCH; bisbench series-sum 0.json 1.json other.json");
    assert_refusal(2, "--exact",
                   "bisbench series cycle:n=9 --json --shard 0/1 | bisbench series-sum -");
}

Test(series, says_why_a_variant_does_not_apply) {
    assert_refusal(3, "every 2-linked set", "bisbench series hypercube:d=4 --variant cavity");
    assert_refusal(3, "symmetry", "bisbench series random:n=50,d=5 --variant orbits");
}
