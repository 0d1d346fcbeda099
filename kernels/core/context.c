#include "kernels/core/context.h"

#include "kernels/core/memory.h"

#include <math.h>
#include <omp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

const char *const bis_vector_level_names[] = {"portable", "avx2", "avx512", NULL};

static bis_vector_level processor_level(void) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
        __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt")) {
        const bool wide = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                          __builtin_cpu_supports("avx512vl");
        return wide ? BIS_VECTOR_AVX512 : BIS_VECTOR_AVX2;
    }
#endif
    return BIS_VECTOR_PORTABLE;
}

static bis_vector_level best_vector_level(void) {
    const char *portable = getenv("BISBENCH_PORTABLE");
    if (portable != NULL && portable[0] != '\0' && portable[0] != '0') {
        return BIS_VECTOR_PORTABLE;
    }
    const char *cap = getenv("BISBENCH_VECTOR");
    const bis_vector_level best = processor_level();
    for (bis_vector_level level = BIS_VECTOR_PORTABLE; cap != NULL && level < best; level++) {
        if (strcmp(cap, bis_vector_level_names[level]) == 0) {
            return level;
        }
    }
    return best;
}

bool bis_has_vector_popcount(const bis_context *context) {
#ifdef __x86_64__
    return context->vector_level == BIS_VECTOR_AVX512 && __builtin_cpu_supports("avx512vpopcntdq");
#else
    (void)context;
    return false;
#endif
}

static uint32_t default_threads(void) {
    const int allowed =
        omp_get_thread_limit() < BIS_MAX_THREADS ? omp_get_thread_limit() : BIS_MAX_THREADS;
    return (uint32_t)(omp_get_max_threads() < allowed ? omp_get_max_threads() : allowed);
}

void bis_context_init(bis_context *context) {
    *context = (bis_context){.threads = default_threads(),
                             .deadline = INFINITY,
                             .memory_limit = UINT64_MAX,
                             .vector_level = best_vector_level(),
                             .ledger = bis_ledger_open()};
}

void bis_context_init_child(bis_context *child, bis_context *parent, double seconds) {
    *child = (bis_context){.threads = parent->threads,
                           .deadline = fmin(parent->deadline, bis_clock() + seconds),
                           .memory_limit = parent->memory_limit,
                           .vector_level = parent->vector_level,
                           .progress = omp_in_parallel() ? NULL : parent->progress,
                           .progress_state = parent->progress_state,
                           .ledger = parent->ledger,
                           .parent = parent};
}

void bis_context_clear(bis_context *context) {
    bis_context *parent = context->parent;
    if (parent == NULL) {
        bis_ledger_close(context->ledger);
    } else {
        bis_add_work(parent, context->work);
        if (omp_get_level() == 0) { /* inside a task, the enclosing loop has the time already */
            parent->times.work_seconds += context->times.work_seconds;
            parent->times.span_seconds += context->times.span_seconds;
            parent->times.elapsed_seconds += context->times.elapsed_seconds;
        }
    }
    context->ledger = NULL;
}

double bis_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double bis_seconds_left(const bis_context *context) {
    return context->deadline - bis_clock();
}

bis_status bis_fail(bis_context *context, bis_status status, const char *format, ...) {
    int standing = BIS_OK;
    if (!atomic_compare_exchange_strong(&context->status, &standing, (int)status)) {
        return (bis_status)standing;
    }
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(context->message, sizeof context->message, format, arguments);
    va_end(arguments);
    return status;
}

bis_status bis_adopt_failure(bis_context *parent, const bis_context *child) {
    if (bis_status_of(child) != BIS_OK) {
        bis_fail(parent, bis_status_of(child), "%s", child->message);
    }
    return bis_status_of(parent);
}

bool bis_stopped(bis_context *context) {
    for (const bis_context *above = context->parent; above != NULL; above = above->parent) {
        if (bis_status_of(above) != BIS_OK) {
            bis_fail(context, bis_status_of(above), "stopped with the job it belongs to");
        }
    }
    if (context->deadline < INFINITY && bis_clock() > context->deadline) {
        bis_fail(context, BIS_TIMEOUT, "the time limit was reached");
    }
    return bis_status_of(context) != BIS_OK;
}
