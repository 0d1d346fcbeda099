#include "kernels/core/memory.h"
#include "kernels/core/number.h"
#include "kernels/core/parallel.h"
#include "kernels/core/random.h"
#include "kernels/core/table.h"
#include "tests/support/fixture.h"

#include <criterion/criterion.h>
#include <math.h>

Test(number, reads_every_spelling_exactly) {
    static const char *const cases[][2] = {{"0.5", "1/2"},  {"1/2", "1/2"},      {"5e-1", "1/2"},
                                           {".50", "1/2"},  {"+2/4", "1/2"},     {"-1.5E2", "-150"},
                                           {"0.1", "1/10"}, {"1/1e3", "1/1000"}, {"007.", "7"}};
    fmpq_t value;
    fmpq_t expected;
    fmpq_init(value);
    fmpq_init(expected);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        bis_context context = {0};
        rational_from_text(expected, cases[i][1]);
        cr_assert_eq(bis_rational_parse(value, cases[i][0], "x", &context), BIS_OK);
        cr_assert(fmpq_equal(value, expected), "%s", cases[i][0]);
    }
    static const char *const bad[] = {"",    "1/0", "1 2",  "1,5", "e5",    "1e",         "0x10",
                                      "nan", ".",   "1/-2", "--1", "1/2/3", "1e999999999"};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        bis_context context = {0};
        cr_assert_eq(bis_rational_parse(value, bad[i], "x", &context), BIS_INVALID, "%s", bad[i]);
    }
    fmpq_clear(value);
    fmpq_clear(expected);
}

Test(number, printed_bounds_stay_outside_the_ball) {
    arb_t ball;
    arb_t printed;
    arb_init(ball);
    arb_init(printed);
    for (uint64_t i = 1; i < 2000; i++) {
        arb_set_d(ball, (double)bis_mix(i) / 0x1p61 - 4); /* exactly a double: the hardest case */
        char text[32];
        snprintf(text, sizeof text, "%.17g", bis_ball_lower(ball));
        arb_set_str(printed, text, BIS_PRECISION);
        const bool below = arb_le(printed, ball);
        snprintf(text, sizeof text, "%.17g", bis_ball_upper(ball));
        arb_set_str(printed, text, BIS_PRECISION);
        cr_assert(below && arb_ge(printed, ball));
    }
    arb_clear(ball);
    arb_clear(printed);
}

Test(memory, the_limit_counts_what_is_held_and_blocks_outlive_the_context) {
    bis_context context;
    bis_context_init(&context);
    context.memory_limit = 1 << 20;
    bis_free(bis_alloc(&context, 700000, 1));
    void *held = bis_alloc(&context, 700000, 1);
    cr_assert(held != NULL && (uintptr_t)held % 64 == 0);
    cr_assert_null(bis_alloc(&context, 700000, 1));
    cr_assert_null(bis_alloc(&context, SIZE_MAX / 2 + 2, 2));
    cr_assert_eq(bis_status_of(&context), BIS_NO_MEMORY);
    bis_context_clear(&context);
    bis_free(held);
}

Test(context, a_child_stops_with_its_parent_but_not_the_reverse) {
    bis_context parent;
    bis_context child;
    bis_context_init(&parent);
    bis_context_init_child(&child, &parent, -1);
    cr_assert(bis_stopped(&child) && !bis_stopped(&parent));
    cr_assert_eq(bis_fail(&child, BIS_INVALID, "second"), BIS_TIMEOUT);
    bis_context_clear(&child);
    bis_context_init_child(&child, &parent, INFINITY);
    bis_fail(&parent, BIS_OVERFLOW, "first");
    cr_assert(bis_stopped(&child));
    bis_context_clear(&child);
    bis_context_clear(&parent);
}

static void mark_task(void *state, uint64_t task, uint32_t worker) {
    ((uint32_t *)state)[task] += worker < 3 ? 1 : 100;
}

Test(parallel, runs_each_task_once) {
    enum { TASKS = 100003 };
    static uint32_t marks[TASKS + 1];
    bis_context context;
    bis_context_init(&context);
    context.threads = 3;
    cr_assert_eq(bis_parallel_for(TASKS, mark_task, marks, &context), BIS_OK);
    size_t once = 0;
    while (marks[once] == 1) {
        once++;
    }
    cr_assert_eq(once, TASKS);
    bis_context_clear(&context);
}

Test(table, numbers_keys_by_arrival_and_notices_overflow) {
    bis_context context;
    bis_context_init(&context);
    bis_table table = {0};
    for (uint32_t i = 0; i < 6000; i++) {
        const uint32_t key[] = {i % 1000, 0, 0};
        bis_table_add(&table, key, 1 + i / 1000 % 3, i, &context);
    }
    const uint32_t key[] = {7, 0};
    cr_assert_eq(table.size, 3000);
    cr_assert_eq(bis_table_find(&table, key, 2), 1007);
    cr_assert_eq(bis_table_find(&table, key, 0), BIS_NO_ENTRY);
    cr_assert_eq(table.entries[1007].count, 1007 + 4007);
    bis_table_add(&table, key, 2, UINT64_MAX, &context);
    cr_assert_eq(bis_status_of(&context), BIS_OVERFLOW);
    bis_table_clear(&table);
    bis_context_clear(&context);
}

/* The first outputs of the reference xoshiro256** from the state 1, 2, 3, 4. */
Test(random, is_xoshiro256) {
    bis_random random = {{1, 2, 3, 4}};
    const uint64_t expected[] = {11520, 0, 1509978240, 1215971899390074240};
    for (size_t i = 0; i < 4; i++) {
        cr_assert_eq(bis_random_word(&random), expected[i]);
    }
}
