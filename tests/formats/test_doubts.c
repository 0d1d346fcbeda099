/* Tables that are not what their first two columns say, and the options that read them. */
#include "tests/formats/reading.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <string.h>

#define HEXAGON "1 2\n2 3\n3 4\n4 5\n5 6\n1 6\n"

Test(doubts, sizes_that_a_file_gives) {
    const file_case cases[] = {
        {"", "# Nodes: 3 Edges: 2\n0\t1\n1\t2\n", .graphs = "0-1 1-2"},
        {"", "# Nodes: 4 Edges: 2\n0\t1\n1\t3\n", "0-1 1-3 2", .said = "1 are isolated"},
        {"", "# Nodes: 3 Edges: 3\n0\t1\n1\t2\n", .said = "line 1: 3 edges are announced but 2"},
        {"", "% bip unweighted\n% 2 2 3\n1 1\n2 1\n", .graphs = "1-3 2-3 4 5"},
        {"", "# 3 vertices, 3 edges\n0 1\n1 2\n", "0-1 1-2", "may be cut short", .warned = true},
        {"", "4\n4\n0 1\n1 2\n2 3\n3 0\n", "0-1 0-3 1-2 2-3", .said = "numbers of vertices"},
        {"", "2 3 3\n1 1\n1 2\n2 1\n", "1-3 1-4 2-3 5", .said = "rows, columns and edges"},
        {"", "3,1,u,graph,2,Int64,simplegraph\n1,2\n", "1-2 3", .said = "isolated"},
        {"", "3 2 0 0\n2\n1 3\n2\n", "1-2 2-3", .said = "METIS"},
        {"", "p edge 2 1\nd 2 L2\nv 1 0 0\nx seed 1\ne 1 2\n", .graphs = "1-2"},
        {"", "p ocr 1 2 1\n1 3\n", .graphs = "1-3 2"}};
    CHECK_CASES(cases);
}

Test(doubts, columns) {
    const file_case cases[] = {
        {"", "x,a,b\n9,1,2\n8,2,3\n", "1-2 2-3", "header", .options.columns = "A,b"},
        {"", "e 1 2\ne 2 3\n", .said = "no header has the columns", .options.columns = "u,v",
         .options.format = bis_format_at(0)},
        {"", "1 2\n", .said = "two or three different", .options.columns = "1,1"},
        {"", "1 2\n", .said = "line 1: the line is cut short", .options.columns = "2,3"},
        {"", "1 2 1\n2 3 0\n", "1-2 3", .options.columns = "1,2,3"},
        {"", "bond,site1,site2\n7,0,1\n8,1,2\n", "0-1 1-2", .said = "columns 2 and 3"},
        {"", "\"V1\" \"V2\"\n\"1\" 5 6\n\"2\" 6 7\n", "5-6 6-7", .said = "columns 2 and 3"},
        {"", "from,to,w\n1,2,\n2,3,4\n3,4,5\n", "1-2 2-3 3-4", .said = "columns 1 and 2"}};
    CHECK_CASES(cases);
}

static uint64_t digest_of(const char *text, const bis_read_options *options) {
    const reading got = read_bytes("", text, strlen(text), options);
    cr_assert(got.status == BIS_OK && !got.warned, "%s: %s", text, got.said);
    return got.digest;
}

Test(doubts, the_advice_gives_the_graph_that_was_meant) {
    const struct {
        const char *text, *advice, *meant;
        bis_read_options options;
    } cases[] = {
        {"a pp b\na pp c\nb pp c\n", "--columns 1,3", "a b\na c\nb c\n", {.columns = "1,3"}},
        {"7,1,2\n8,1,3\n9,2,3\n", "--columns 2,3", "1 2\n1 3\n2 3\n", {.columns = "2,3"}},
        {"0,1,2\n1,2,3\n2,3,4\n3,4,1\n",
         "--columns 2,3",
         "1 2\n2 3\n3 4\n1 4\n",
         {.columns = "2,3"}},
        {"5 6 1\n5 7 0\n6 7 2\n", "--columns 1,2,3", "5 6\n6 7\n", {.columns = "1,2,3"}},
        {"0 1\n" HEXAGON, "--header yes", HEXAGON, {.header = BIS_HEADER_YES}},
        {"1 4 5 6\n2 4 5 6\n3 4 5 6\n",
         "--format adjlist",
         "1: 4 5 6\n2: 4 5 6\n3: 4 5 6\n",
         {.format = bis_format_find("adjlist", NULL)}},
        {"1 2 3\n1 2 4\n1 3 4\n2 3 4\n",
         "--format blocks",
         "1: 5 6 7\n2: 5 6 8\n3: 5 7 8\n4: 6 7 8\n",
         {.format = bis_format_find("blocks", NULL)}}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const reading got = read_bytes("", cases[i].text, strlen(cases[i].text), NULL);
        cr_expect((got.warned || got.status == BIS_INVALID) &&
                      strstr(got.said, cases[i].advice) != NULL,
                  "%s: %s", cases[i].text, got.said);
        cr_expect_eq(digest_of(cases[i].text, &cases[i].options), digest_of(cases[i].meant, NULL));
    }
}

Test(doubts, ordinary_weights_get_no_warning) {
    const uint64_t hexagon = digest_of(HEXAGON, NULL);
    cr_expect_eq(digest_of("1 2 1\n2 3 1\n3 4 1\n4 5 1\n5 6 1\n6 1 1\n", NULL), hexagon);
    cr_expect_eq(digest_of("1 2 3\n2 3 1\n3 4 4\n4 5 1\n5 6 5\n6 1 9\n", NULL), hexagon);
    cr_expect_eq(digest_of("0 1 .5\n0 2 .7\n0 3 .1\n", NULL), digest_of("0 1\n0 2\n0 3\n", NULL));
}

static void assert_succeeds(const char *line) {
    shell_run run = shell("cd $SCRATCH && %s", line);
    cr_assert_eq(run.status, 0, "%s\nprinted '%s' and '%s'", line, run.out, run.err);
    shell_run_clear(&run);
}

Test(doubts, a_warning_goes_to_stderr) {
    assert_succeeds("printf '1 2 1\\n2 3 0\\n' | bisbench convert - 2>&1 >/dev/null | "
                    "grep '^bisbench: warning: .*--columns 1,2,3'");
}

Test(packing, archives_hold_one_graph) {
    assert_succeeds("echo 1 2 > a && echo 2 3 > b && echo words > README && "
                    "for f in a.tar a.tar.gz; do tar caf $f README a && "
                    "bisbench convert $f | cmp - a || exit 1; done && "
                    "{ gzip < a; head -c 600 /dev/zero; } | bisbench convert - | cmp - a");
    assert_refusal(2, "more than one file", "tar cf - -C $SCRATCH a b | bisbench convert -");
    assert_refusal(2, "cut short", "head -c 514 $SCRATCH/a.tar | bisbench convert -");
    assert_refusal(2, "past the limit",
                   "echo 1 2 | gzip | gzip | gzip | gzip | gzip | bisbench convert -");
}

Test(packing, xz_bzip2_zstd_and_zip) {
    const char *const kinds[] = {"xz", "bz2", "zst", "zip"};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        char line[256];
        snprintf(line, sizeof line,
                 "bisbench convert " BISBENCH_SOURCE_DIR
                 "/fuzz/seeds/graphs/packed/path.%s | xargs | grep -x '1 2 2 3'",
                 kinds[i]);
        assert_succeeds(line);
    }
    assert_refusal(2, "expands past the limit", "bisbench convert tests/formats/bomb.bz2");
}

Test(packing, a_tall_matrix_may_compress_like_a_bomb) {
    assert_succeeds("yes \"1 $(yes 0 | head -n 499 | xargs)\" | head -n 9000 | gzip -6 | "
                    "bisbench convert - --to pace | grep -x 'p tw 9500 9000'");
}

Test(sweep_text, capitals_quotes_line_ends_and_utf16) {
    assert_succeeds("printf '[a]\\rCommand = \"count\"\\rGRAPH = \\047cycle:n=3\\047\\r"
                    "Repeats = \"1\"\\rMin-Time = 1ms\\rThreads = \"1, 2\"\\r"
                    "Title = \"a, b\"\\rExpect.Value = \"18\"\\r' | iconv -t UTF-16 > a.ini && "
                    "bisbench bench a.ini -o out && grep -rq '\"a, b\"' out");
}
