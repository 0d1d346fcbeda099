#include "kernels/core/memory.h"
#include "kernels/core/registry.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>
#include <time.h>

typedef enum { WORKS, REFUSES_AT_ONCE, NEEDS_MEMORY, NEVER_ENDS, SLOW_ONCE, FAILS } behaviour;

/* What two rows are to do, and the letters of those that ran, with a dot for each reset. */
typedef struct {
    struct {
        double forecast;
        behaviour does;
        bis_status failure;
    } rows[2];
    char log[16];
} script;

static void note(script *job, char letter) {
    cr_assert_lt(strlen(job->log), sizeof job->log - 1, "%s", job->log);
    job->log[strlen(job->log)] = letter;
}

static bis_status act(script *job, size_t row, bis_context *context) {
    const char letter = (char)('a' + row);
    const bool first_time = strchr(job->log, letter) == NULL;
    const behaviour does = job->rows[row].does;
    note(job, letter);
    if (does == NEEDS_MEMORY) {
        bis_free(bis_alloc(context, 2, (size_t)context->memory_limit));
    } else if (does == FAILS) {
        bis_fail(context, job->rows[row].failure, "row %c failed", letter);
    } else if (does == NEVER_ENDS || (does == SLOW_ONCE && first_time)) {
        cr_assert_lt(context->deadline, INFINITY, "row %c was given no allowance", letter);
        while (!bis_stopped(context)) {
            nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
        }
    }
    return bis_status_of(context);
}

#define SCRIPTED_ROW(name, row)                                                                    \
    static bis_status name##_applies(const script *job, bis_context *context) {                    \
        return job->rows[row].does != REFUSES_AT_ONCE                                              \
                   ? BIS_OK                                                                        \
                   : bis_fail(context, BIS_UNSUPPORTED, "row " #name " refuses");                  \
    }                                                                                              \
    static double name##_forecast(script *job, double to_beat, bis_context *context) {             \
        (void)to_beat;                                                                             \
        (void)context;                                                                             \
        return job->rows[row].forecast;                                                            \
    }                                                                                              \
    static bis_status name##_run(script *job, bis_context *context) {                              \
        return act(job, row, context);                                                             \
    }                                                                                              \
    static const test_row name = {#name, name##_applies, name##_forecast, name##_run}

typedef BIS_ROW_OF(script) test_row;
SCRIPTED_ROW(a, 0);
SCRIPTED_ROW(b, 1);

static bis_status run_plain(script *job, bis_context *context) {
    note(job, 'p');
    return bis_status_of(context);
}

static void reset(void *job) {
    note(job, '.');
}

static const test_row plain = {"plain", .run = run_plain};
static const test_row *const ROWS[] = {&plain, &a, &b};
BIS_REGISTRY_OF(registry, "test", ROWS, reset);

/* `expected` is the name used if the status is BIS_OK, and otherwise part of the message. */
static void check(script job, const char *name, bis_status status, const char *log,
                  const char *expected) {
    bis_context context;
    bis_context_init(&context);
    context.threads = 1;
    context.memory_limit = 1 << 20;
    const char *used = "";
    cr_assert_eq(bis_registry_run(&used, &registry, name, &job, &context), status, "%s: %s",
                 job.log, context.message);
    cr_assert_str_eq(job.log, log);
    cr_assert(status == BIS_OK ? strcmp(used, expected) == 0
                               : strstr(context.message, expected) != NULL,
              "%s: %s", used, context.message);
    bis_context_clear(&context);
}

Test(registry, the_least_forecast_wins_and_ties_go_to_the_earlier_row) {
    check((script){.rows = {{2, WORKS, BIS_OK}, {1, WORKS, BIS_OK}}}, NULL, BIS_OK, "b", "b");
    check((script){.rows = {{1, WORKS, BIS_OK}, {1, WORKS, BIS_OK}}}, NULL, BIS_OK, "a", "a");
}

Test(registry, a_row_without_a_forecast_runs_only_by_name) {
    const script refusing = {.rows = {{1, REFUSES_AT_ONCE, BIS_OK}, {1, REFUSES_AT_ONCE, BIS_OK}}};
    check((script){.rows = {{INFINITY, WORKS, BIS_OK}, {INFINITY, WORKS, BIS_OK}}}, NULL, BIS_OK,
          "a", "a");
    check(refusing, NULL, BIS_UNSUPPORTED, "", "no variant of test applies");
    check(refusing, "plain", BIS_OK, "p", "plain");
}

Test(registry, a_named_row_has_no_stand_in) {
    const script job = {.rows = {{1, REFUSES_AT_ONCE, BIS_OK}, {1, NEEDS_MEMORY, BIS_OK}}};
    check(job, "a", BIS_UNSUPPORTED, "", "row a refuses");
    check(job, "b", BIS_NO_MEMORY, "b", "memory");
    check(job, "c", BIS_INVALID, "", "test has no variant 'c'");
}

Test(registry, a_default_that_cannot_do_the_job_is_dropped) {
    check((script){.rows = {{1, REFUSES_AT_ONCE, BIS_OK}, {2, WORKS, BIS_OK}}}, NULL, BIS_OK, "b",
          "b");
    check((script){.rows = {{1, NEEDS_MEMORY, BIS_OK}, {2, WORKS, BIS_OK}}}, NULL, BIS_OK, "a.b",
          "b");
    check((script){.rows = {{1, FAILS, BIS_UNSUPPORTED}, {2, WORKS, BIS_OK}}}, NULL, BIS_OK, "a.b",
          "b");
    check((script){.rows = {{1, FAILS, BIS_OVERFLOW}, {2, WORKS, BIS_OK}}}, NULL, BIS_OK, "a.b",
          "b");
}

Test(registry, a_wrong_answer_or_bad_input_is_final) {
    check((script){.rows = {{1, FAILS, BIS_CHECK_FAILED}, {2, WORKS, BIS_OK}}}, NULL,
          BIS_CHECK_FAILED, "a", "row a failed");
    check((script){.rows = {{1, FAILS, BIS_INVALID}, {2, WORKS, BIS_OK}}}, NULL, BIS_INVALID, "a",
          "row a failed");
}

/* These rows wait to be stopped, so the machine's speed plays no part. */
Test(registry, a_default_that_overruns_waits_its_turn) {
    check((script){.rows = {{1e-3, NEVER_ENDS, BIS_OK}, {2e-3, WORKS, BIS_OK}}}, NULL, BIS_OK,
          "a.b", "b");
    check((script){.rows = {{1e-3, SLOW_ONCE, BIS_OK}, {2e-3, NEEDS_MEMORY, BIS_OK}}}, NULL, BIS_OK,
          "a.b.a", "a");
}

Test(registry, rows_that_give_up_are_not_tried_for_ever) {
    check((script){.rows = {{1e6, FAILS, BIS_TIMEOUT}, {2e6, FAILS, BIS_TIMEOUT}}}, NULL,
          BIS_TIMEOUT, "a.b", "row b failed");
}

Test(registry, nothing_runs_after_the_deadline) {
    bis_context context;
    bis_context_init(&context);
    context.deadline = bis_clock() - 1;
    script job = {.rows = {{1, WORKS, BIS_OK}, {2, WORKS, BIS_OK}}};
    cr_assert_eq(bis_registry_run(NULL, &registry, NULL, &job, &context), BIS_TIMEOUT);
    cr_assert_str_empty(job.log);
    bis_context_clear(&context);
}
