#include "harness/runner/repetition.h"

#include "harness/cli/watchdog.h"
#include "harness/store/answers.h"
#include "kernels/core/parallel.h"

#include <math.h>
#include <omp.h>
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
    json_t *result;       /* of the last call */
    worker_reply failure; /* its status is ROW_OK while there is none */
} totals;

static void note_team_size(void *state, uint64_t task, uint32_t worker) {
    (void)task, (void)worker;
    atomic_store((_Atomic int *)state, omp_get_num_threads());
}

/* Starting a team to find out would leave idle threads spinning beside a serial kernel, so that is
 * done only where OpenMP is free to give fewer. */
int64_t threads_obtained(bis_context *context) {
    if (!omp_get_dynamic() && omp_get_thread_limit() >= (int)context->threads &&
        omp_get_max_active_levels() > 0) {
        return context->threads;
    }
    _Atomic int team_size = 1;
    bis_parallel_for(2, note_team_size, &team_size, context);
    return team_size;
}

static void release_free_memory(void) {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

void forget_peak_memory(void) {
    release_free_memory();
    FILE *file = fopen("/proc/self/clear_refs", "we");
    if (file != NULL) {
        fputs("5", file);
        fclose(file);
    }
}

static uint64_t own_peak_bytes(void) {
    return strtoull(system_fact("/proc/self/status", "VmHWM").text, NULL, 10) * 1024;
}

static void call_external(totals *sum, timed_kernel *kernel, arena *memory) {
    release_free_memory(); /* or the program would be charged with it */
    const worker_reply reply =
        external_run(sum->result, kernel->external, kernel->time_limit, memory);
    if (reply.measured.status != ROW_OK) {
        sum->failure = reply;
        return;
    }
    sum->wall_seconds += reply.measured.wall_seconds;
    sum->cpu_seconds += reply.measured.cpu_seconds;
    if ((uint64_t)reply.measured.peak_bytes > sum->peak_bytes) {
        sum->peak_bytes = (uint64_t)reply.measured.peak_bytes;
    }
}

static void call_kernel(totals *sum, timed_kernel *kernel, arena *memory, bis_context *context) {
    job *run = kernel->run;
    run->wall_seconds = run->cpu_seconds = 0;
    bis_context own;
    bis_context_init_child(&own, context, kernel->time_limit);
    const double start = bis_clock();
    if (kernel->chosen->run_kernel(sum->result, run, &own) != BIS_OK) {
        sum->failure = failure_reply(memory, &own);
    }
    sum->wall_seconds += run->wall_seconds > 0 ? run->wall_seconds : bis_clock() - start;
    sum->cpu_seconds += run->cpu_seconds;
    sum->work += own.work;
    sum->times.work_seconds += own.times.work_seconds;
    sum->times.span_seconds += own.times.span_seconds;
    sum->times.elapsed_seconds += own.times.elapsed_seconds;
    bis_context_clear(&own);
}

static void call(totals *sum, timed_kernel *kernel, arena *memory, bis_context *context) {
    const double start = bis_clock();
    watchdog_set_deadline(start + kernel->time_limit);
    json_decref(sum->result);
    sum->result = json_object();
    if (kernel->external != NULL) {
        call_external(sum, kernel, memory);
    } else {
        call_kernel(sum, kernel, memory, context);
    }
    watchdog_set_deadline(INFINITY);
    sum->calls++;
    sum->elapsed_seconds += bis_clock() - start;
}

static measurement mean_of(const totals *sum, const timed_kernel *kernel, arena *memory) {
    const double calls = (double)sum->calls;
    measurement mean = measurement_of(ROW_OK, NULL);
    mean.answer = arena_keep(memory, answer_trimmed(sum->result, kernel->chosen));
    mean.wall_seconds = fmax(sum->wall_seconds / calls, CLOCK_RESOLUTION);
    mean.cpu_seconds = sum->cpu_seconds / calls;
    mean.calls = (int64_t)sum->calls;
    mean.peak_bytes = (int64_t)(kernel->external != NULL ? sum->peak_bytes : own_peak_bytes());
    if (kernel->external == NULL) {
        mean.work = (int64_t)(sum->work / sum->calls);
    }
    if (sum->times.span_seconds > 0) {
        mean.task_seconds = sum->times.work_seconds / calls;
        mean.span_seconds = sum->times.span_seconds / calls;
        mean.loop_seconds = sum->times.elapsed_seconds / calls;
    }
    return mean;
}

static bool is_sound(const totals *sum) {
    return sum->failure.measured.status == ROW_OK;
}

worker_reply time_repetition(timed_kernel *kernel, bool once, arena *memory, bis_context *context) {
    const int64_t threads_before = kernel->run != NULL ? threads_obtained(context) : NOT_RECORDED;
    totals sum = {.failure.measured.status = ROW_OK};
    call(&sum, kernel, memory, context);
    if (!kernel->warm && !once && is_sound(&sum) && sum.elapsed_seconds < LONG_CALL_SECONDS) {
        sum = (totals){.result = sum.result, .failure = sum.failure};
        call(&sum, kernel, memory, context);
    }
    kernel->warm = true;
    while (!once && is_sound(&sum) && sum.wall_seconds < kernel->min_time &&
           sum.elapsed_seconds < MOST_ELAPSED * kernel->min_time) {
        call(&sum, kernel, memory, context);
    }
    worker_reply reply = sum.failure;
    if (is_sound(&sum)) {
        reply.measured = mean_of(&sum, kernel, memory);
    }
    json_decref(sum.result);
    reply.measured.facts = kernel->facts;
    if (kernel->run != NULL) { /* under OMP_DYNAMIC the number follows the machine's load */
        const int64_t after = threads_obtained(context);
        reply.measured.facts.threads_used = after < threads_before ? after : threads_before;
    }
    return reply;
}
