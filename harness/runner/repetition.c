#include "harness/runner/repetition.h"

#include "harness/cli/result.h"
#include "harness/cli/watchdog.h"
#include "harness/store/answers.h"
#include "harness/store/record.h"

#include <math.h>
#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

/* A first call this long gains nothing from a warm-up, and counts as the first repetition. */
static const double LONG_CALL_SECONDS = 0.2;
/* Ends a repetition whose calls are mostly untimed preparation, in multiples of min-time. */
static const double MOST_ELAPSED = 3;
static const double CLOCK_RESOLUTION = 1e-9;

typedef struct {
    uint64_t calls, work, peak_bytes;
    double wall_seconds, cpu_seconds, elapsed_seconds;
    bis_task_times times;
    json_t *result;  /* of the last call */
    json_t *failure; /* a reply */
} totals;

json_t *failure_reply(const bis_context *context) {
    const char *status = "unsupported";
    switch (bis_status_of(context)) {
    case BIS_INVALID:
    case BIS_IO_ERROR:
        return json_pack("{s:o}", "error", json_printable(context->message));
    case BIS_TIMEOUT:
        return json_pack("{s:s}", "status", "timeout");
    case BIS_CHECK_FAILED:
        status = "wrong";
        break;
    case BIS_NO_MEMORY:
        status = "memory";
        break;
    default:
        break;
    }
    return json_pack("{s:s, s:o}", "status", status, "message", json_printable(context->message));
}

void forget_peak_memory(void) {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
    FILE *file = fopen("/proc/self/clear_refs", "we");
    if (file != NULL) {
        fputs("5", file);
        fclose(file);
    }
}

static uint64_t own_peak_bytes(void) {
    json_t *kibibytes = system_fact("/proc/self/status", "VmHWM");
    const uint64_t bytes = strtoull(text_of(kibibytes), NULL, 10) * 1024;
    json_decref(kibibytes);
    return bytes;
}

static void call_external(totals *sum, timed_kernel *kernel) {
    const external_outcome outcome = external_run(sum->result, kernel->external);
    sum->wall_seconds += outcome.wall_seconds;
    sum->cpu_seconds += outcome.cpu_seconds;
    sum->peak_bytes = outcome.peak_bytes;
    sum->failure = outcome.failure;
    if (outcome.wall_seconds > kernel->time_limit) {
        json_decref(sum->failure);
        sum->failure = json_pack("{s:s}", "status", "timeout");
    }
}

static void call_kernel(totals *sum, timed_kernel *kernel, bis_context *context) {
    job *run = kernel->run;
    run->wall_seconds = run->cpu_seconds = 0;
    bis_context own;
    bis_context_init_child(&own, context, kernel->time_limit);
    const double start = bis_clock();
    if (kernel->chosen->run_kernel(sum->result, run, &own) != BIS_OK) {
        sum->failure = failure_reply(&own);
    }
    sum->wall_seconds += run->wall_seconds > 0 ? run->wall_seconds : bis_clock() - start;
    sum->cpu_seconds += run->cpu_seconds;
    sum->work += own.work;
    sum->times.work_seconds += own.times.work_seconds;
    sum->times.span_seconds += own.times.span_seconds;
    sum->times.elapsed_seconds += own.times.elapsed_seconds;
    bis_context_clear(&own);
}

static void call(totals *sum, timed_kernel *kernel, bis_context *context) {
    const double start = bis_clock();
    watchdog_set_deadline(start + kernel->time_limit);
    json_decref(sum->result);
    sum->result = json_object();
    if (kernel->external != NULL) {
        call_external(sum, kernel);
    } else {
        call_kernel(sum, kernel, context);
    }
    watchdog_set_deadline(INFINITY);
    sum->calls++;
    sum->elapsed_seconds += bis_clock() - start;
}

static json_t *reply_from(const totals *sum, const timed_kernel *kernel) {
    const double calls = (double)sum->calls;
    json_t *reply =
        json_pack("{s:s, s:o, s:f, s:f, s:o, s:o}", "status", "ok", "answer",
                  answer_trimmed(sum->result, kernel->chosen), "wall_seconds",
                  fmax(sum->wall_seconds / calls, CLOCK_RESOLUTION), "cpu_seconds",
                  sum->cpu_seconds / calls, "calls", json_whole(sum->calls), "peak_bytes",
                  json_whole(kernel->external != NULL ? sum->peak_bytes : own_peak_bytes()));
    if (kernel->external == NULL) {
        json_object_set_new(reply, "work", json_whole(sum->work / sum->calls));
    }
    if (sum->times.span_seconds > 0) {
        json_object_update_new(reply, json_pack("{s:f, s:f, s:f}", "task_seconds",
                                                sum->times.work_seconds / calls, "span_seconds",
                                                sum->times.span_seconds / calls, "loop_seconds",
                                                sum->times.elapsed_seconds / calls));
    }
    return reply;
}

json_t *time_repetition(timed_kernel *kernel, bool once, bis_context *context) {
    totals sum = {0};
    call(&sum, kernel, context);
    if (!kernel->warm && !once && sum.failure == NULL && sum.elapsed_seconds < LONG_CALL_SECONDS) {
        sum = (totals){.result = sum.result};
        call(&sum, kernel, context);
    }
    kernel->warm = true;
    while (!once && sum.failure == NULL && sum.wall_seconds < kernel->min_time &&
           sum.elapsed_seconds < MOST_ELAPSED * kernel->min_time) {
        call(&sum, kernel, context);
    }
    json_t *reply = sum.failure != NULL ? sum.failure : reply_from(&sum, kernel);
    json_decref(sum.result);
    return reply;
}
