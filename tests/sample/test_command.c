#include "kernels/sample/summary.h"
#include "tests/support/fixture.h"
#include "tests/support/json_keys.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const char *const METHODS[] = {"auto", "exact", "polymer", "self-reduce", "glauber"};
enum { METHOD_COUNT = sizeof METHODS / sizeof *METHODS };

/* Both forms come from one seed. In the hypercube's file, vertices are their labels. */
Test(sample_command, prints_independent_sets_as_lines_and_as_json) {
    fixture made;
    fixture_init(&made, "hypercube-4");
    for (size_t i = 0; i < METHOD_COUNT; i++) {
        const char *words = "sample data/graphs/hypercube-4.edges --samples 300 --method";
        shell_run lines = shell("bisbench %s %s", words, METHODS[i]);
        json_t *result = program_json("%s %s", words, METHODS[i]);
        const json_t *samples = json_object_get(result, "samples");
        cr_assert(lines.status == 0 && strstr(lines.err, "Proven") != NULL);
        cr_assert_eq(json_array_size(samples), 300);
        char *text = lines.out;
        for (size_t k = 0; k < json_array_size(samples); k++) {
            const json_t *sample = json_array_get(samples, k);
            uint32_t blocked = 0;
            for (size_t j = 0; j < json_array_size(sample); j++) {
                const uint32_t v = (uint32_t)json_integer_value(json_array_get(sample, j));
                cr_assert(*text != '\n' && strtoul(text, &text, 10) == v &&
                          (blocked >> v & 1) == 0);
                for (uint32_t at = 0; at < bis_degree(&made.graph, v); at++) {
                    blocked |= 1U << bis_neighbors(&made.graph, v)[at];
                }
            }
            cr_assert_eq(*text++, '\n');
        }
        cr_assert_str_empty(text);
        json_decref(result);
        shell_run_clear(&lines);
    }
    fixture_clear(&made);
}

Test(sample_command, a_set_with_an_edge_fails_the_check) {
    fixture made;
    fixture_init(&made, "complete:d=3");
    bis_sample_summary summary;
    const uint64_t sets[] = {007, 0, 030, 010, 013};
    ASSERT_OK(made, bis_sample_summary_init(&summary, &made.graph, &made.context));
    for (size_t i = 0; i < 4; i++) {
        ASSERT_OK(made, bis_sample_summary_add(&summary, &sets[i], &made.context));
    }
    cr_assert(summary.side_changes == 1 && summary.majorities[BIS_SIDE_Y] == 2);
    cr_assert_eq(bis_sample_summary_add(&summary, &sets[4], &made.context), BIS_CHECK_FAILED);
    bis_sample_summary_clear(&summary);
    fixture_clear(&made);
}

Test(sample_command, the_seed_fixes_the_sets_whatever_the_threads) {
    for (size_t i = 0; i < METHOD_COUNT; i++) {
        const char *words = "sample random:n=24,d=5 --lambda 2 --samples 40 --method";
        json_t *one = program_json("%s %s --threads 1", words, METHODS[i]);
        json_t *three = program_json("%s %s --threads 3", words, METHODS[i]);
        json_t *other = program_json("%s %s --seed 2", words, METHODS[i]);
        cr_assert(json_equal(one, three), "%s", METHODS[i]);
        cr_assert_not(json_equal(json_object_get(one, "digest"), json_object_get(other, "digest")));
        json_decref(one);
        json_decref(three);
        json_decref(other);
    }
}

/* The minority's mean size is the sum of k L_k, with the published terms. */
static void check_hypercube(const char *method, double samples) {
    json_t *result =
        program_json("sample hypercube:d=10 --summary --method %s --samples %g", method, samples);
    const double deviation = 1 / sqrt(samples);
    cr_assert_float_eq(number_at(result, "x_majority") / samples, 0.5, 4 * 0.5 * deviation);
    cr_assert_float_eq(number_at(result, "side_changes") / samples, 0.5, 4 * 0.5 * deviation);
    cr_assert_float_eq(number_at(result, "mean_minority"), 0.5803, 4 * 0.83 * deviation);
    json_decref(result);
}

Test(sample_command, polymer_dynamics_get_the_ten_cube_right) {
    check_hypercube("polymer", 20000);
}

Test(slow, self_reduction_gets_the_ten_cube_right) {
    check_hypercube("self-reduce", 1200);
}

Test(sample_command, glauber_sticks_in_one_phase_of_the_ten_cube) {
    json_t *result = program_json("sample hypercube:d=10 --summary --method glauber --samples 200");
    cr_assert_eq(number_at(result, "side_changes"), 0);
    cr_assert_eq(number_at(result, "distance_upper"), 1);
    json_decref(result);
}

/* On the tree, a minority vertex is occupied with chance a / (1 + a + b), where
 * a = 1 / (1 + b)^7 and b = 1 / (1 + a)^7. */
Test(sample_command, a_large_random_graph_looks_like_the_tree) {
    double a = 0;
    double b = 1;
    for (int step = 0; step < 100; step++) {
        a = pow(1 + b, -7);
        b = pow(1 + a, -7);
    }
    json_t *result =
        program_json("sample random:n=100000,d=8 --summary --method polymer --samples 20");
    cr_assert_float_eq(number_at(result, "mean_minority"), 1e5 * a / (1 + a + b), 25);
    json_decref(result);
}

static void check_choice(const char *words, const char *method, const char *guarantee,
                         const char *warning) {
    json_t *result = program_json("sample %s --summary --time-limit 50", words);
    const char *first = json_string_value(json_array_get(json_object_get(result, "warnings"), 0));
    cr_assert_str_eq(text_at(result, "method"), method, "%s", words);
    cr_assert_str_eq(text_at(result, "guarantee"), guarantee, "%s", words);
    cr_assert(warning == NULL ? first == NULL : first != NULL && strstr(first, warning) != NULL,
              "%s", words);
    json_decref(result);
}

Test(sample_command, auto_says_what_it_chose_and_what_it_distrusts) {
    check_choice("hypercube:d=5", "exact", "exact", NULL);
    check_choice("plane:q=13", "polymer", "certified", NULL);
    check_choice("random:n=500,d=8", "polymer", "estimate", NULL);
    check_choice("random:n=500,d=8 --lambda 1/10", "perfect", "exact", NULL);
    check_choice("random:n=500,d=8 --lambda 1/4 --method glauber", "glauber", "estimate", NULL);
    check_choice("blocks:count=3,size=300,d=12", "polymer", "estimate", "bottleneck");
    check_choice("random:n=500,d=8 --lambda 1/4 --method polymer", "polymer", "estimate", "small");
}

/* Two planes and a triangle. Each plane has its own phase, so in half the samples they differ. */
Test(sample_command, auto_takes_components_one_by_one) {
    shell_run made = shell("bisbench gen plane:q=13 --format edges | awk '/^[0-9]/ {print $1, $2; "
                           "print $1 + 400, $2 + 400} END {print \"800 801\\n801 802\\n802 800\"}' "
                           "> \"$SCRATCH/parts.edges\"");
    cr_assert_eq(made.status, 0);
    json_t *result = program_json("sample \"$SCRATCH/parts.edges\" --samples 400");
    cr_assert_str_eq(text_at(result, "method"), "mixed");
    cr_assert_leq(number_at(result, "distance_upper"), 0.01);
    const json_t *samples = json_object_get(result, "samples");
    double differing = 0;
    double in_triangle = 0;
    for (size_t i = 0; i < json_array_size(samples); i++) {
        const json_t *sample = json_array_get(samples, i);
        const size_t size = json_array_size(sample);
        differing += (json_integer_value(json_array_get(sample, 10)) < 183) !=
                     (json_integer_value(json_array_get(sample, size - 10)) < 583);
        in_triangle += json_integer_value(json_array_get(sample, size - 1)) >= 800;
    }
    cr_assert_float_eq(differing, 200, 40);
    cr_assert_float_eq(in_triangle, 300, 35);
    json_decref(result);
    shell_run_clear(&made);
}

Test(sample_command, extreme_lambdas_give_the_empty_set_or_a_whole_side) {
    static const char *const lambdas[] = {"0", "1e-400", "1e400"};
    for (size_t i = 0; i < METHOD_COUNT; i++) {
        for (size_t k = 0; k < (strcmp(METHODS[i], "glauber") == 0 ? 2U : 3U); k++) {
            json_t *result = program_json("sample plane:q=4 --samples 5 --method %s --lambda %s",
                                          METHODS[i], lambdas[k]);
            cr_assert_eq(number_at(result, "mean_size"), k == 2 ? 21 : 0, "%s", METHODS[i]);
            json_decref(result);
        }
    }
}

/* No memory holds this many. */
Test(sample_command, sets_are_written_as_they_are_drawn) {
    for (int as_json = 0; as_json < 2; as_json++) {
        shell_run run = shell("bisbench sample plane:q=16 --samples 1e10 --time-limit 60 %s | head "
                              "-c 5000000 | wc -c",
                              as_json ? "--json" : "");
        cr_assert_eq(strtol(run.out, NULL, 10), 5000000, "%s", run.err);
        shell_run_clear(&run);
    }
}

Test(sample_command, json_cut_short_by_a_limit_is_still_json) {
    shell_run run = shell("bisbench sample hypercube:d=2 --method glauber --sweeps 10000 --samples "
                          "1e10 --time-limit 300ms --json");
    json_t *result = json_loads(run.out, 0, NULL);
    cr_assert_eq(run.status, 3);
    cr_assert(run.out[0] == '\0' || strstr(text_at(result, "error"), "time limit") != NULL);
    json_decref(result);
    shell_run_clear(&run);
}

Test(sample_command, refusals_name_the_cause) {
    assert_refusal(2, "odd cycle",
                   "printf '0 1\\n1 2\\n2 0\\n' | bisbench sample - --method polymer");
    assert_refusal(2, "samples", "bisbench sample plane:q=2 --samples 0");
    assert_refusal(2, "cannot write", "bisbench sample plane:q=2 --samples 1e10 > /dev/full");
    assert_refusal(
        3, "--sweeps",
        "bisbench sample hypercube:d=8 --method polymer --sweeps 4e9 --time-limit 200ms");
}
