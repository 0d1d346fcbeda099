#include "harness/config/ranges.h"
#include "harness/config/sweep.h"
#include "tests/support/runs.h"

#include <criterion/criterion.h>
#include <string.h>

#define SERIES "[s]\ncommand = series\n"
#define CUBE SERIES "graph = hypercube:d=3\n"

static arena memory;

static void release_memory(void) {
    arena_clear(&memory);
}

TestSuite(syntax, .fini = release_memory);

/* The first experiment; NULL if the text is refused. */
static const sweep_experiment *parsed(const char *text, bis_context *context) {
    bis_context_init(context);
    const sweep_file sweep =
        sweep_parse(&memory, text, strlen(text), &(sweep_origin){.name = "a.ini"}, context);
    bis_context_clear(context);
    return sweep.experiments.items;
}

static void assert_points(const char *text, const char *expected) {
    bis_context context;
    const sweep_experiment *experiment = parsed(text, &context);
    cr_assert_not_null(experiment, "%s", context.message);
    const char *all = "";
    FOR_EACH(point, experiment->points) {
        all = formatted(&memory, "%s%s%s", all, *all != '\0' ? "; " : "",
                        pairs_text(&memory, point->parameters));
    }
    cr_assert_str_eq(all, expected, "the points are: %s", all);
}

Test(syntax, lists_multiply_and_zips_do_not) {
    assert_points(SERIES "graph = crown\nn = 4, 5\norder = 1..2",
                  "graph=crown n=4 order=1; graph=crown n=4 order=2; graph=crown n=5 order=1; "
                  "graph=crown n=5 order=2");
    assert_points(SERIES "graph = crown\nn = 4, 5\norder = -, 2\nzip = n order",
                  "graph=crown n=4; graph=crown n=5 order=2");
}

Test(syntax, ranges_are_exact) {
    static const char *const CASES[][2] = {
        {"1..4", "1 2 3 4"},
        {"7, 10..25 step 5, 2..2", "7 10 15 20 25 2"},
        {"1..10 step 4", "1 5 9"},
        {"0.1..0.3 step 0.1", "0.1 0.2 0.3"},
        {"0..1 step 1/3", "0 1/3 2/3 1"},
        {"1/16..2 times 2", "1/16 1/8 1/4 1/2 1 2"},
        {"4..9 times 1.5", "4 6 9"},
        {"1e-1..1e-3 times 0.1", "0.1 0.01 0.001"},
        {"0.5 .. -0.5 step -0.5", "0.5 0 -0.5"},
        {"18446744073709551614..18446744073709551615", "18446744073709551614 18446744073709551615"},
        {"../a, 1..x, 1...4", "../a 1..x 1...4"}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        bis_context context = {0};
        const text_list values = read_list(&memory, CASES[i][0], &context);
        cr_assert_eq(bis_status_of(&context), BIS_OK, "%s", context.message);
        const char *all = "";
        FOR_EACH(value, values) {
            all = formatted(&memory, "%s%s%s", all, *all != '\0' ? " " : "", *value);
        }
        cr_assert_str_eq(all, CASES[i][1], "%s gave %s", CASES[i][0], all);
    }
}

Test(syntax, specs_keep_their_commas) {
    assert_points(SERIES "graph = random:n=8, d=3, torus:side=4\n    some/file.edges",
                  "graph=random n=8 d=3; graph=torus graph.side=4; graph=file.edges");
}

Test(syntax, one_number_spelt_twice_is_one_point) {
    assert_points(CUBE "lambda = 0.5, 1/2, 5e-1", "graph=hypercube d=3 lambda=0.5");
}

Test(syntax, takes_files_as_editors_save_them) {
    assert_points("\xef\xbb\xbf  # a comment\r\n  threads = 2\r\n  eps = 0.1\r\n  [s]\r\n"
                  "  command:\tseries ; why\r\n  graph = crown:n=4\r\n  exact = YES\r\n",
                  "graph=crown n=4 exact=true threads=2");
}

Test(syntax, long_lines_are_not_cut) {
    const char *notes = "#0;[x]=";
    const char *seeds = "0";
    for (int i = 1; i < 300; i++) {
        notes = formatted(&memory, "%s #%d;[x]=", notes, i);
        seeds = formatted(&memory, "%s,%d", seeds, i);
    }
    bis_context context;
    const sweep_experiment *experiment =
        parsed(formatted(&memory, SERIES "graph = random:n=4,d=2\ngraph.seed = %s\nnotes = %s",
                         seeds, notes),
               &context);
    cr_assert_not_null(experiment, "%s", context.message);
    cr_assert_str_eq(experiment->notes, notes);
    cr_assert_eq(experiment->points.count, 300);
    cr_assert_null(parsed(formatted(&memory, CUBE "notes = %0300d", 7), &context));
    cr_assert_not_null(strstr(context.message, "line 4: over"), "%s", context.message);
}

Test(syntax, an_axis_that_changes_nothing_gets_a_warning) {
#define SECTION(command) "[s]\ncommand = " command "\ngraph = hypercube:d=3\n"
    static const char *const CASES[][2] = {
        {CUBE "alpha = 1/4, 1/2", "line 4: the axis 'alpha' changes nothing in [s]: it has no "
                                  "effect with rule = small"},
        {CUBE "alpha = 1/4, 1/2\nrule = small, all", "'alpha' changes nothing"},
        {CUBE "alpha = 1/4, 1/2\nrule = small, expanding", NULL},
        {CUBE "alpha = 1/4", NULL},
        {"eps = 0.1, 0.2\n" CUBE, "line 1: 'eps' changes nothing"},
        {"eps = 0.1, 0.2\n" CUBE "[t]\ncommand = count\ngraph = crown:n=4", NULL},
        {SECTION("kp") "alpha = 1/4, 1/2", "with rule = small"},
        {SECTION("kp") "alpha = 1/4, 1/2\npreset = lemma19", NULL},
        {SECTION("containers") "lambda = 1, 2", "without weights"},
        {SECTION("containers") "lambda = 1, 2\nweights = yes", NULL},
        {SECTION("closure") "seed = 1, 2\nset = 0", "with set = 0"},
        {SECTION("count") "order = 1..3\nmethod = exact", "with method = exact"},
        {SECTION("count") "order = 1..3\nmethod = exact, expander", NULL},
        {SECTION("count") "order = 1..3\nmethod = expander\ncheck.method = exact", NULL},
        {SECTION("count") "alpha = 1/4, 1/2\nmethod = expander", "and rule = small"},
        {SECTION("count") "alpha = 1/4, 1/2\nmethod = containers", NULL},
        {SECTION("sample") "order = 1, 2\nmethod = glauber", "with method = glauber"},
        {SECTION("count") "threads = 1, 2\nvariant = p\nexternal.p = p {cnf}", "do not pass it on"},
        {SECTION("count") "threads = 1, 2\nvariant = p\nexternal.p = p -j{threads}", NULL},
        {SECTION("count") "lambda = 1, 2\nvariant = p\nexternal.p = p {cnf}", NULL}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        bis_context context;
        const sweep_experiment *experiment = parsed(CASES[i][0], &context);
        cr_assert_not_null(experiment, "%s", context.message);
        cr_assert_eq(experiment->warnings.count, CASES[i][1] != NULL, "%s", CASES[i][0]);
        FOR_EACH(warning, experiment->warnings) {
            cr_assert_not_null(strstr(*warning, CASES[i][1]), "%s", *warning);
        }
    }
    scratch_write("a.ini", CASES[0][0]);
    assert_run(0, "bisbench: warning: a.ini, line 4: the axis", BENCH " --dry-run 2>&1 >/dev/null");
}

Test(syntax, every_fault_has_its_line) {
    static const char *const CASES[][2] = {
        {CUBE "lamda = 1", "line 4: unknown key 'lamda'; did you mean 'lambda'?"},
        {"repeets = 1\n" CUBE, "line 1: unknown key 'repeets'; did you mean 'repeats'?"},
        {"[s]\ngraph = crown:n=4\ncomand = series", "line 3: unknown key 'comand'"},
        {CUBE "plot.xlable = n", "line 4: unknown key 'plot.xlable'; did you mean 'xlabel'?"},
        {CUBE "graph.sed = 1", "line 4: the family hypercube has no key 'sed'"},
        {CUBE "\neps = 0.1", "line 5: 'eps' has no effect on series"},
        {CUBE "lambda = 1, -2\norder = 2", "line 4: lambda: '-2' must be at least 0"},
        {CUBE "variant = cavty", "line 4: series has no variant 'cavty'"},
        {CUBE "order = 1\norder = 2", "line 5: 'order' was given on line 4 already"},
        {CUBE "order 2\nlambda = 1", "line 4: expected KEY = VALUE"},
        {CUBE "order = 4..1", "line 4: 4..1 is not a range of 1 to 20000 values"},
        {CUBE "order = 1..1e9", "line 4: 1..1e9 is not a range of 1 to 20000 values"},
        {CUBE "order = 1..4 step 0", "does not move towards its end"},
        {CUBE "lambda = 0..4 times 2", "does not move towards its end"},
        {CUBE "lambda = 1..4 times 1", "does not move towards its end"},
        {CUBE "lambda = 1..4 times 1.001", "has a value of over 100 digits"},
        {CUBE "lambda = 1/2..4", "line 4: 1/2..4 is not a range such as"},
        {CUBE "lambda = 1..4 by 2", "is not a range such as"},
        {CUBE "lambda = 1..4 step x", "line 4: a range's step"},
        {CUBE "order =", "line 4: 'order' has no value"},
        {CUBE "approx-factor = 0.8", "line 4: approx-factor must be at least 1"},
        {CUBE "plot.x = n, d", "line 4: plot.x must be one expression"},
        {CUBE "repeats = 0", "line 4: repeats"},
        {CUBE "title = caf\xe9", "line 4: this line is not plain UTF-8"},
        {CUBE CUBE, "line 4: [s] was opened on line 1 already"},
        {CUBE "[empty]", "line 4: [empty] has no 'graph'"},
        {CUBE "order = 1, 2\nlambda = 1, 2, 3\nzip = order lambda", "line 6: zip: 'order' has 2"},
        {CUBE "expect.log_xi = 1, 2", "line 4: zip a list of expected values"},
        {CUBE "baseline = cavity", "line 4: baseline: 'cavity' is not"},
        {CUBE "plot.x = d\nplot.by = order", "line 5: plot.by: 'order' is not a parameter"},
        {CUBE "plot.x = d\nplot.curve = system(1)", "line 5: unknown function at 'system(1)'"},
        {CUBE "external.x = peer {cfn}", "line 4: unknown placeholder {cfn}"},
        {SERIES "graph = random:n=4,d=5", "line 3: "},
        {SERIES "graph = crown\nn = 3..9000\nlambda = 1..9", "at most 20000 points"},
        {"[s]\ncommand = list\ngraph = crown:n=4", "line 2: list is not a kernel"}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        bis_context context;
        cr_assert_null(parsed(CASES[i][0], &context), "accepted: %s", CASES[i][0]);
        cr_assert_not_null(strstr(context.message, CASES[i][1]), "%s", context.message);
    }
}

Test(syntax, includes_are_read_once_each) {
    scratch_write("all.ini", "include = part-*.ini, all.ini, part-1.ini\n");
    scratch_write("part-1.ini", SMALL_SWEEP);
    scratch_write("part-2.ini", CUBE);
    assert_run(0, "5", "bisbench bench all.ini --dry-run | wc -l");
    assert_run(0, "[s] series graph=hypercube d=3 x6",
               "bisbench bench all.ini --dry-run --only 's*'");
    assert_run(2, "no section is named 'z'", "bisbench bench all.ini --dry-run --only s,z");
    assert_run(2, "[s] is in both", "cp part-2.ini part-3.ini; bisbench bench all.ini --dry-run");
    assert_run(1, "", "test -e results");
}

Test(syntax, the_standard_sweeps_are_found_and_sound) {
    assert_run(0, "",
               "for f in \"$SOURCE\"/harness/sweeps/*-*.ini; do f=${f##*/};"
               " bisbench bench \"${f%.ini}\" --dry-run >/dev/null || exit; done");
    assert_run(2, "neither a file nor a standard sweep", "bisbench bench quik");
}
