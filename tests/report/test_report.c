/* The stored sample's times are made up: walk takes n^2 / 100 ms and bulk n / 50 ms, each within
 * 4%; one thread takes 1 s and two 0.55 s, of which 0.1 s is serial. */
#include "harness/report/escape.h"
#include "harness/report/labels.h"
#include "tests/support/runs.h"

#include <criterion/criterion.h>
#include <stdlib.h>

#define COPY_SAMPLE "cp -r \"$SOURCE/tests/data/schema-1\" run && "

static void assert_region(const char *marker, const char *expected) {
    json_t *page = json_sprintf("<!-- bisbench:%s -->\n<!-- bisbench:end -->\n", marker);
    scratch_write("a.md", text_of(page));
    json_decref(page);
    assert_run(0, expected,
               "bisbench report \"$SOURCE/tests/data/schema-1\" --update a.md && cat a.md");
}

Test(tables, hold_what_the_sample_implies) {
    assert_region("table growth", "| n | walk | bulk |\n|--:|--:|--:|\n"
                                  "| 16 | 2.56 ms (2.46–2.66) | 320 µs (307–333) · 8.00× |\n");
    assert_region("table growth", "6 repetitions, with 95% intervals");
    assert_region("table threads", "too few for 95% intervals, so these reach 93%");
    assert_region("table limits", "| 1 | 1.00 ms† |\n| 12 | > 0.1 s |\n| 13 | skipped |\n");
    assert_region("memory growth", "| 64 | 8.00 MB | 8.00 MB |");
    assert_region(
        "fits *",
        "| walk | n = 16 to 64 | 2.00 ± 0.00 (R² 1.000) | 0.0557 (R² 0.964) | power 1.00 |");
    /* 1 / (0.1 + 0.899 / 64 + 0.001) */
    assert_region("threads *", "| 1.00 s | 1.82× (1.71–1.93) | 900 | 8.7× |");
    assert_region("results growth", "| 32 | bulk | 124 | 3.875 |");
    assert_region("results error", "| 1 | 0.01620 |");
    assert_region("machine", "-O3");
    assert_region("summary l*", "| limits | 3 |  | 1 | 2 |");
}

Test(tables, drift_is_caught_and_the_rest_of_the_page_is_kept) {
    scratch_write("a.md", "Before\n```\n<!-- bisbench:example -->\n```\n"
                          "<!-- bisbench:table growth -->\nold\n<!-- bisbench:end -->\nAfter");
    assert_run(1, "tables at lines 5", COPY_SAMPLE "bisbench report run --check a.md");
    assert_run(0, "all as in the run",
               "bisbench report run --update a.md && bisbench report run --check a.md");
    assert_run(0, "Before\n```\n<!-- bisbench:example -->\nAfter",
               "head -n 3 a.md; tail -n 1 a.md");
    assert_run(1, "differs", "sed -i 's/2.56/2.55/' a.md; bisbench report run --check a.md");
    assert_run(1, "line 5: the run has no such table",
               "sed -i 's/growth/grow/' a.md; bisbench report run --update a.md");
    assert_run(2, "no <!-- bisbench:end --> follows",
               "echo '<!-- bisbench:machine -->' >a.md; bisbench report run --update a.md");
    assert_run(2, "has no <!-- bisbench:", "echo text >a.md; bisbench report run --check a.md");
}

Test(schema, ids_are_what_they_were) {
    assert_run(0, "",
               COPY_SAMPLE
               "bisbench bench run/sample.ini --dry-run --json | grep -o '\"point\": *\"[^\"]*' |"
               " tr -d ' ' | sort >now; grep -o '\"point\":\"[^\"]*' run/runs.jsonl | sort -u | "
               "cmp - now");
}

Test(schema, rows_suffice_and_newer_ones_are_refused) {
    assert_run(0, "bulk: 32.0× walk",
               COPY_SAMPLE "rm run/run.json; bisbench report run --formats none");
    assert_run(2, "line 3: a newer bisbench",
               "sed -i '3s/\"schema\":1/\"schema\":2/' run/runs.jsonl; bisbench report run");
    assert_run(2, "cannot read nowhere/runs.jsonl", "bisbench report nowhere");
}

Test(figures, come_in_every_format_with_their_data) {
    assert_run(0, "Plots:  run/report/figures (5)", COPY_SAMPLE "bisbench report run");
    assert_run(0, "",
               "cd run/report; for f in $(grep -o '\\(href\\|src\\)=\"[^#\"]*\"' index.html | cut "
               "-d'\"' -f2);"
               " do test -s $f || exit; done; cd figures; ls growth-n.png growth-n.pdf "
               "growth-n.svg growth-n.tex *.sty");
    assert_run(0, "# walk\n# x y low high\n16 0.00256 0.0024576 0.0026624\n",
               "cat run/report/figures/growth-n.dat");
    assert_run(0, "16 0.00256\n32 0.00512\n64 0.01024\n", "cat run/report/figures/growth-n.dat");
    assert_run(0, "# timeouts, at their limit\n# x y low high\n12 0.1 0.1 0.1\n",
               "cat run/report/figures/limits-max-size.dat");
    assert_run(0, "# guarantee: estimate\n# x y left right bottom top\n1 8 0.5 1.5 7.5 8.5\n2 8 ",
               "cat run/report/figures/error-plane.dat");
    assert_run(0, "1.5 6\n", "cat run/report/figures/error-plane.dat");
}

Test(figures, a_line_breaks_at_a_timeout) {
    assert_run(0, "16 0.00256 0.0024576 0.0026624\n\n64 0.04096",
               COPY_SAMPLE
               "sed -i '/\"n\":\"32\".*walk/s/\"ok\"/\"timeout\"/' run/runs.jsonl &&"
               " bisbench report run --formats none && cat run/report/figures/growth-n.dat");
}

Test(figures, a_line_breaks_where_its_variant_does_not_apply) {
    assert_run(0, "16 0.00256 0.0024576 0.0026624\n\n64 0.04096",
               COPY_SAMPLE
               "sed -i '/\"n\":\"32\".*walk/s/\"ok\"/\"unsupported\"/' run/runs.jsonl &&"
               " bisbench report run --formats none && cat run/report/figures/growth-n.dat");
}

Test(figures, a_failed_write_is_an_error) {
    assert_run(2, "cannot write run/report/", COPY_SAMPLE "ulimit -f 2; bisbench report run");
    assert_run(2, "gnuplot", "ulimit -f 40; bisbench report run --formats png");
    assert_run(2, "cannot run gnuplot",
               "program=$(command -v bisbench); PATH=/nowhere $program report run");
}

/* A gnuplot that lacks the terminal $LACKING, and otherwise writes files that look whole. */
static const char MOCK_GNUPLOT[] =
    "#!/bin/sh\n"
    "case $3 in\n"
    "\"set terminal $LACKING\"*) echo 'unknown terminal type' >&2; exit 1 ;;\n"
    "set*) exit 0 ;;\n"
    "esac\n"
    "for ending in $(echo \"$3\" | cut -d\\' -f2); do\n"
    "    test \"$ending\" != \"$ENDING\" || exit 1\n"
    "    printf '%s\\n' 'IEND %%EOF </svg> \\end{tikzpicture}' >\"${4%.gp}.$ending\"\n"
    "done\n";

Test(figures, a_missing_terminal_costs_only_its_format) {
    static const struct {
        const char *format, *terminal, *ending, *left;
    } CASES[] = {{"tikz", "tikz", "tex", "dat gp pdf png svg ."},
                 {"png", "pngcairo", "png", "dat gp pdf svg tex ."},
                 {"pdf", "pdfcairo", "pdf", "dat gp png svg tex ."},
                 {"svg", "svg", "svg", "dat gp pdf png tex ."}};
    scratch_write("gnuplot", MOCK_GNUPLOT);
    assert_run(0, "", COPY_SAMPLE "chmod +x gnuplot");
    arena memory = {0};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        const char *report = formatted(
            &memory, "rm -rf out; PATH=$PWD:$PATH LACKING=%s ENDING=%s bisbench report run -o out",
            CASES[i].terminal, CASES[i].ending);
        assert_run(0,
                   formatted(&memory,
                             "no %s figures, because gnuplot cannot use its %s terminal:\nunknown",
                             CASES[i].format, CASES[i].terminal),
                   report);
        assert_run(0, CASES[i].left, "echo $(ls out/figures/growth-n.* | cut -d. -f2) .");
        assert_run(
            1, "",
            formatted(&memory, "grep 'figures/growth-n.%s' out/index.html", CASES[i].ending));
        assert_run(2, "can draw none of these formats",
                   formatted(&memory, "%s --formats %s", report, CASES[i].format));
    }
    arena_clear(&memory);
}

Test(labels, stay_text_in_every_file) {
    scratch_write("a.ini",
                  "[../`touch pwned`]\ncommand = polymers\ngraph = =1+1.edges, <i>%s.edges\n"
                  "repeats = 1\nmin-time = 0.01ms\n"
                  "title = \"; system('touch pwned') `touch pwned` <script> \\input{x} &#x41;\n");
    assert_run(0, "",
               "bisbench gen crown:n=8 -o =1+1.edges && cp =1+1.edges '<i>%s.edges' &&"
               " bisbench bench a.ini -o run && bisbench report run --formats svg,tikz");
    assert_run(
        1, "",
        "find . -name pwned | grep . || grep -r -e '<script' -e '<i>' -e '&#x41' --include='*.html'"
        " --include='*.svg' --include='*.md' run || grep -rF --include='*.tex' '\\input{x}' "
        "run/report/*/touch*");
    assert_run(0, "&lt;i>%s.edges", "cat run/report/figures/touch-pwned.svg");
    assert_run(0, "\n'=1+1.edges,", "cat run/report/tables/touch-pwned-points.csv");
}

static void assert_printed(text_printer print, const char *text, const char *expected) {
    char *printed = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&printed, &size);
    print(stream, text);
    fclose(stream);
    cr_assert_str_eq(printed, expected, "got %s", printed);
    free(printed);
}

Test(labels, are_escaped_for_each_reader) {
    assert_printed(print_csv_field, "-1.5e-3", "-1.5e-3");
    assert_printed(print_csv_field, "-1+A1", "'-1+A1");
    assert_printed(print_csv_field, " @x,\"y\"", "\"' @x,\"\"y\"\"\"");
    assert_printed(print_csv_field, "1/2", "'1/2");
    assert_printed(print_gnuplot_string, "a`1\"\n", "\"a\\01401\\0042 \"");
    assert_printed(print_tex_text, "\\a_%λ²é漢", "$\\backslash$a\\_\\%$\\lambda$$^2$é?");
    assert_printed(print_markdown_text, "log_z|_a_ <b>", "log_z\\|\\_a\\_ &lt;b>");
    assert_printed(print_html_text, "<a href=\"&\">", "&lt;a href=&quot;&amp;&quot;&gt;");
}

Test(labels, round_numbers_across_their_units) {
    arena memory = {0};
    cr_assert_str_eq(quantity_text(&memory, 0.0009996, "seconds", 3), "1.00 ms");
    cr_assert_str_eq(quantity_text(&memory, 1234.5, "seconds", 3), "1230 s");
    cr_assert_str_eq(number_text(&memory, -1.256e-9, 3), "-1.26×10⁻⁹");
    cr_assert_str_eq(number_text(&memory, 1e12, 1), "10¹²");
    cr_assert_str_eq(number_text(&memory, 9.996, 3), "10.0");
    arena_clear(&memory);
}

Test(texts, keep_their_places_as_an_index_grows) {
    arena memory = {0};
    text_index index = {0};
    for (size_t i = 0; i < 2000; i++) {
        cr_assert_eq(index_once(&memory, &index, formatted(&memory, "%zu", i % 1000)), i % 1000);
    }
    cr_assert_eq(index_find(&index, "999"), 999);
    cr_assert_eq(index_find(&index, "absent"), 1000);
    arena_clear(&memory);
}
