#include "harness/report/text_lists.h"
#include "tests/support/runs.h"

#include <criterion/criterion.h>

/* Made-up times, under a limit of 10 s. A time of 0 is a timeout. */
static const struct {
    const char *section;
    int n;
    const char *variant;
    double seconds;
} ROWS[] = {{"a", 1, "auto", 0.05}, {"a", 1, "walk", 0.001}, {"a", 1, "bulk", 0.05},
            {"a", 2, "auto", 0.6},  {"a", 2, "walk", 0.4},   {"a", 2, "bulk", 0.59},
            {"a", 3, "auto", 2},    {"a", 3, "walk", 0},     {"a", 3, "bulk", 2},
            {"b", 1, "auto", 0},    {"b", 1, "walk", 0.5},   {"b", 1, "bulk", 0},
            {"b", 2, "auto", 0},    {"b", 2, "walk", 0},     {"b", 2, "bulk", 0}};

static void assert_table(int status, const char *sections, const char *expected) {
    arena memory = {0};
    const char *rows = "";
    for (size_t i = 0; i < sizeof ROWS / sizeof *ROWS; i++) {
        rows = formatted(
            &memory,
            "%s{\"schema\":1,\"id\":\"%016zx-0\",\"point\":\"%016zx\",\"repetition\":0,"
            "\"experiment\":\"%s\",\"command\":\"polymers\",\"status\":\"%s\",\"wall_seconds\":%g,"
            "\"parameters\":{\"n\":\"%d\",\"variant\":\"%s\",\"time-limit\":\"10\"},"
            "\"answer\":{\"variant\":\"%s\"}}\n",
            rows, i, i, ROWS[i].section, ROWS[i].seconds > 0 ? "ok" : "timeout", ROWS[i].seconds,
            ROWS[i].n, ROWS[i].variant, same_text(ROWS[i].variant, "walk") ? "walk" : "bulk");
    }
    scratch_write("runs.jsonl", rows);
    scratch_write(
        "a.md",
        formatted(&memory, "<!-- bisbench:default %s -->\n<!-- bisbench:end -->\n", sections));
    assert_run(status, expected, "bisbench report . --update a.md && cat a.md");
    arena_clear(&memory);
}

Test(default_table, has_each_case_and_the_worst_long_one) {
    assert_table(0, "a",
                 "| n = 1 | bulk | 50.0 ms | walk | 1.00 ms | 50.0× |\n"
                 "| n = 2 | bulk | 600 ms | walk | 400 ms | 1.50× |\n"
                 "| n = 3 | bulk | 2.00 s | bulk | 2.00 s | 1.00× |\n");
    assert_table(0, "a", "over 0.1 s: 1.50× (n = 2).*");
}

Test(default_table, takes_a_timeout_as_a_bound) {
    assert_table(0, "a b",
                 "| b | n = 1 |  | > 10 s | walk | 500 ms | > 20.0× |\n"
                 "| b | n = 2 |  | > 10 s | none finished |  |  |\n");
    assert_table(0, "a *",
                 "> 20.0× (b: n = 1). Cases that a variant finished and the default did not, whose "
                 "true ratio is unknown: 1.");
}

Test(default_table, is_on_the_page) {
    assert_table(0, "a", "");
    assert_run(0, "over 0.1 s: 1.50× (n = 2).",
               "bisbench report . --formats none && cat report/index.html");
}

Test(default_table, refuses_a_section_that_is_not_there) {
    assert_table(1, "a c", "the run has no such table");
}
