#include "harness/config/expression.h"
#include "harness/config/sweep.h"
#include "harness/store/rows.h"
#include "tests/support/runs.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

#define SERIES "[s]\ncommand = series\n"
#define CUBE SERIES "graph = hypercube:d=3\n"

static json_t *parsed(const char *text, bis_context *context) {
    bis_context_init(context);
    json_t *sweep = sweep_parse(text, strlen(text), &(sweep_origin){.name = "a.ini"}, context);
    json_t *experiment = json_incref(json_array_get(json_object_get(sweep, "experiments"), 0));
    json_decref(sweep);
    bis_context_clear(context);
    return experiment;
}

static void assert_points(const char *text, const char *expected) {
    bis_context context;
    json_t *experiment = parsed(text, &context);
    cr_assert_not_null(experiment, "%s", context.message);
    json_t *all = json_string("");
    FOR_EACH_ITEM(point, json_object_get(experiment, "points")) {
        json_t *one = describe_parameters(point);
        extend_text(all, "; ", "%s", text_of(one));
        json_decref(one);
    }
    cr_assert_str_eq(text_of(all), expected, "the points are: %s", text_of(all));
    json_decref(all);
    json_decref(experiment);
}

Test(syntax, lists_multiply_and_zips_do_not) {
    assert_points(SERIES "graph = crown\nn = 4, 5\norder = 1..2",
                  "graph=crown n=4 order=1; graph=crown n=4 order=2; graph=crown n=5 order=1; "
                  "graph=crown n=5 order=2");
    assert_points(SERIES "graph = crown\nn = 4, 5\norder = -, 2\nzip = n order",
                  "graph=crown n=4; graph=crown n=5 order=2");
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
    json_t *notes = json_string("");
    json_t *seeds = json_string("");
    for (int i = 0; i < 300; i++) {
        extend_text(notes, " ", "#%d;[x]=", i);
        extend_text(seeds, ",", "%d", i);
    }
    json_t *text = json_sprintf(SERIES "graph = random:n=4,d=2\ngraph.seed = %s\nnotes = %s",
                                text_of(seeds), text_of(notes));
    bis_context context;
    json_t *experiment = parsed(text_of(text), &context);
    cr_assert_str_eq(text_at(experiment, "notes"), text_of(notes), "%s", context.message);
    cr_assert_eq(json_array_size(json_object_get(experiment, "points")), 300);
    json_decref(experiment);
    json_decref(text);
    text = json_sprintf(CUBE "notes = %0300d", 7);
    cr_assert_null(parsed(text_of(text), &context));
    cr_assert_not_null(strstr(context.message, "line 4: over"), "%s", context.message);
    json_decref(text);
    json_decref(seeds);
    json_decref(notes);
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
        {CUBE "order =", "line 4: 'order' has no value"},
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

static double three_for_x(const void *scope, const char *name) {
    (void)scope;
    return strcmp(name, "x") == 0 ? 3 : NAN;
}

Test(expression, follows_the_rules_of_arithmetic) {
    static const struct {
        const char *text;
        double value;
    } CASES[] = {{"1 + 2*x - 4/8", 6.5},
                 {"-x^2", -9},
                 {"2^x^2", 512},
                 {"10 - x - 2", 5},
                 {"2^-1", 0.5},
                 {"max(abs(1 - x), 1.5e0)", 2},
                 {"x <= 3", 1},
                 {"(x < 3) + (x > 2)", 1},
                 {"log(e^x) * log2(8)", 9}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        const long double value = expression_value(CASES[i].text, three_for_x, NULL);
        cr_assert(fabsl(value - CASES[i].value) < 1e-12, "%s is %Lg", CASES[i].text, value);
    }
    for (const char *const *text = WORDS("min(y, 1)", "y < 1", "y^0"); *text != NULL; text++) {
        cr_assert(isnan(expression_value(*text, three_for_x, NULL)), "%s has a value", *text);
    }
}

Test(expression, is_nothing_but_arithmetic) {
    char deep[1000] = "";
    memset(deep, '(', sizeof deep - 1);
    for (const char *const *text =
             WORDS("", "1 +", "2 x", "(1", "`id`", "1; quit", "min(1)", "\"a\"", "x @y", deep);
         *text != NULL; text++) {
        bis_context context = {0};
        cr_assert_eq(expression_check(*text, &context), BIS_INVALID, "accepted: %s", *text);
    }
}
