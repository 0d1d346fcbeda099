/* Maps, reference lines, the key, the style for papers, and the page. */
#include "harness/report/drawing/key.h"
#include "harness/report/figures/cells.h"
#include "tests/support/runs.h"

#include <criterion/criterion.h>

#define REPORT_SAMPLE "bisbench report \"$SOURCE/tests/data/schema-1\" -o out "

/* Exact counts, whose rows a test may give another guarantee or method. */
static void run_map(const char *more_keys) {
    arena memory = {0};
    scratch_write("a.ini",
                  formatted(&memory,
                            "[m]\ncommand = count\nmethod = exact\ngraph = crown\nn = 4, 8\n"
                            "lambda = 1/4..4 times 4\nthreads = 1\nrepeats = 1\nmin-time = 0.01ms\n"
                            "plot.x = n\nplot.y = lambda\nplot.log = xy\nplot.map = guarantee\n%s",
                            more_keys));
    assert_run(0, "", "bisbench bench a.ini -o run");
    arena_clear(&memory);
}

Test(maps, show_the_guarantee_by_shade_and_the_method_by_letter) {
    run_map("plot.by = result.method\n");
    assert_run(0, "",
               "sed -i '1s/\"guarantee\":\"exact\"/\"guarantee\":\"estimate\"/;"
               " 1s/\\(\"answer\".*\"method\":\\)\"exact\"/\\1\"bethe\"/' run/runs.jsonl &&"
               " bisbench report run -o out --formats svg");
    /* Cells meet at the geometric means: 4 / sqrt(2), 4 sqrt(2), 1/8 and 1/2. */
    assert_run(
        0, "# estimate\n# x y left right bottom top\n4 0.25 2.828427125 5.656854249 0.125 0.5\n",
        "cat out/figures/m.dat");
    assert_run(0, "# estimate\n# x y letters\n4 0.25 B\n", "cat out/figures/m.dat");
    assert_run(0, "guarantee exact estimate method B bethe E exact",
               "echo $(grep '^set label \"' out/figures/m.gp | cut -d'\"' -f2)");
    assert_run(0, ">1/4<", "cat out/figures/m.svg");
    assert_run(0, "guarantee: exact at 5 of 6 points, estimate at 1.", "cat out/index.html");
}

Test(maps, split_a_cell_between_seeds_that_disagree) {
    run_map("seed = 1, 2\n");
    assert_run(0, "",
               "sed -i '1s/\"guarantee\":\"exact\"/\"guarantee\":\"estimate\"/' run/runs.jsonl &&"
               " bisbench report run -o out --formats none");
    assert_run(0, "\n4 0.25 2.828427125 4 0.125 0.5\n", "cat out/figures/m.dat");
    assert_run(0, "\n4 0.25 4 5.656854249 0.125 0.5\n", "cat out/figures/m.dat");
}

Test(maps, warn_of_letters_for_a_key_that_no_result_has) {
    run_map("plot.by = result.methd\n");
    assert_run(0, "[m] no point has a value for 'result.methd'",
               "bisbench report run --formats none");
}

Test(maps, give_each_name_letters_of_its_own) {
    arena memory = {0};
    const char *names[] = {"weitz", "expander", "exact", "bethe", "warmup", "\"; x", "ex"};
    cr_assert_str_eq(pairs_text(&memory, letters_for(&memory, (text_list){names, 7})),
                     "\"; x=(1) bethe=B ex=(3) exact=Ea expander=Ep warmup=Wa weitz=We");
    arena_clear(&memory);
}

Test(references, are_a_slope_guide_and_an_ideal_line) {
    assert_run(0, "# slope guide ∝ n d^2\n",
               REPORT_SAMPLE "--formats none && cat out/figures/growth-n.dat");
    assert_run(1, "", "grep -r bound out/figures/growth-n.gp out/tables/growth-fits.md");
    assert_run(0, "its height is arbitrary", "cat out/index.html");
    assert_run(0, "# ideal speed-up\n# x y low high\n1 1\n", "cat out/figures/threads-threads.dat");
    assert_run(0, "\n2 0.5\n", "cat out/figures/threads-threads.dat");
}

Test(key, stands_in_columns_within_its_width) {
    arena memory = {0};
    figure_key key = {0};
    for (const char *const *label = WORDS("a", "a longer one", "bb", "c", "the last");
         *label != NULL; label++) {
        APPEND(&memory, key.entries, (key_entry){.label = *label});
    }
    arrange_key(&memory, &key, 2.4);
    const key_entry *entry = key.entries.items;
    cr_assert_leq(key.width, 2.4);
    cr_assert(entry[0].left == entry[1].left && entry[1].left == entry[2].left);
    cr_assert(entry[3].left == entry[4].left && entry[3].left > text_width("a longer one"));
    cr_assert(entry[0].down == entry[3].down && entry[1].down == entry[4].down);
    arrange_key(&memory, &key, 1.1);
    cr_assert_str_eq(key.entries.items[1].label, "a longer");
    cr_assert_str_eq(key.entries.items[2].label, "one");
    arena_clear(&memory);
}

Test(paper, moves_the_title_to_a_caption) {
    run_map("title = 100% of \\input{x} at λ\nplot.notes = A note\n");
    assert_run(0, "",
               "bisbench report run -o out --style paper --width 127mm --formats svg,tikz"
               " --font 'Some Roman'");
    assert_run(1, "", "grep -e input -e crown out/figures/m.svg out/figures/m.tex");
    assert_run(0, "width=\"480\"", "cat out/figures/m.svg"); /* 5 inches */
    assert_run(0, "font-family=\"Some Roman\"", "cat out/figures/m.svg");
    assert_run(1, "", "grep Roman out/figures/m.tex");
    assert_run(0, "100% of \\input{x} at λ (count: crown, exact, threads = 1). A note.\n",
               "cat out/figures/m.caption.txt");
    assert_run(0, "\\caption{100\\% of $\\backslash$input$\\{$x$\\}$ at $\\lambda$ (count",
               "cat out/figures/m.caption.tex");
}

Test(paper, refuses_what_is_no_width_or_font) {
    assert_run(2, "'8' is not a length", REPORT_SAMPLE "--style paper --width 8");
    assert_run(2, "'1cm' is not a length from 2in", REPORT_SAMPLE "--style paper --width 1cm");
    assert_run(2, "--width needs --style paper", REPORT_SAMPLE "--width 8cm");
    assert_run(2, "is not a family's name", REPORT_SAMPLE "--font 'a\",12'");
    assert_run(1, "", "test -e out");
}

Test(page, opens_on_findings) {
    assert_run(0, "Largest speed-up, bulk: 32.0× walk.",
               REPORT_SAMPLE "--formats none && sed '/<h2/,$d' out/index.html");
    assert_run(1, "", "sed '/<h2/,$d' out/index.html | grep '<table'");
}
