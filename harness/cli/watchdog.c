#include "harness/cli/watchdog.h"

#include "harness/cli/system/memory.h"

#include <pthread.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

/* Kernels stop themselves at the deadline; this is how long they get to unwind. */
static const double GRACE_SECONDS = 0.7;
enum { TICK_NANOSECONDS = 50000000 };

static struct {
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t wake;
    bool running, on_terminal, line_shown;
    const command *chosen;
    double start, deadline, quiet_until;
    uint64_t memory_limit;
    limit_advice advice;
    _Atomic uint32_t percent;
} watch = {.lock = PTHREAD_MUTEX_INITIALIZER, .wake = PTHREAD_COND_INITIALIZER};

static const char *memory_limit_in_force(void) {
    const memory_ceiling ceiling = system_memory_ceiling();
    return ceiling.source != NULL && watch.memory_limit >= ceiling.bytes ? ceiling.source
                                                                         : "--memory-limit";
}

void print_failure(const command *chosen, bis_status status, const char *message) {
    fprintf(stderr, "bisbench: %s", message);
    if (chosen != NULL && (status == BIS_TIMEOUT || status == BIS_NO_MEMORY)) {
        fprintf(stderr, "; raise %s%s%s",
                status == BIS_TIMEOUT ? "--time-limit" : memory_limit_in_force(),
                status == BIS_TIMEOUT ? watch.advice.for_time : watch.advice.for_memory,
                chosen->family == NULL ? ", or use a smaller graph" : "");
    }
    fputc('\n', stderr);
}

static void wipe_line(void) {
    if (watch.line_shown) {
        fputs("\r\033[K", stderr);
        watch.line_shown = false;
    }
}

static void note_progress(void *state, double fraction) {
    (void)state;
    atomic_store_explicit(&watch.percent, (uint32_t)(100 * fraction), memory_order_relaxed);
}

static void give_up(bis_status status, const char *message) {
    wipe_line();
    print_failure(watch.chosen, status, message);
    _Exit(exit_status_for(status));
}

static void look(void) {
    const double now = bis_clock();
    if (now > watch.deadline + GRACE_SECONDS) {
        give_up(BIS_TIMEOUT, "the time limit was reached");
    }
    if (watch.memory_limit != UINT64_MAX && private_resident_bytes() > watch.memory_limit) {
        give_up(BIS_NO_MEMORY, "the memory limit was reached");
    }
    if (watch.on_terminal && now > watch.quiet_until) {
        fprintf(stderr, "\r\033[K%s: %.0f s, %u%% of this step", watch.chosen->name,
                now - watch.start, (unsigned)watch.percent);
        watch.line_shown = true;
    }
}

static void *keep_watch(void *unused) {
    pthread_mutex_lock(&watch.lock);
    while (watch.running) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + TICK_NANOSECONDS) / 1000000000;
        until.tv_nsec = (until.tv_nsec + TICK_NANOSECONDS) % 1000000000;
        if (pthread_cond_timedwait(&watch.wake, &watch.lock, &until) != 0 && watch.running) {
            look();
        }
    }
    wipe_line();
    pthread_mutex_unlock(&watch.lock);
    return unused;
}

void watchdog_start(const command *chosen, bis_context *context) {
    watch.chosen = chosen;
    watch.start = bis_clock();
    watch.quiet_until = watch.start + 1;
    watch.deadline = context->deadline;
    watch.memory_limit = context->memory_limit;
    watch.on_terminal = isatty(STDERR_FILENO) != 0;
    if (watch.on_terminal) {
        context->progress = note_progress;
    }
    watch.running = true;
    if (pthread_create(&watch.thread, NULL, keep_watch, NULL) != 0) {
        watch.running = false;
    }
}

void watchdog_stop(void) {
    pthread_mutex_lock(&watch.lock);
    const bool was_running = watch.running;
    watch.running = false;
    pthread_cond_signal(&watch.wake);
    pthread_mutex_unlock(&watch.lock);
    if (was_running) {
        pthread_join(watch.thread, NULL);
    }
}

void watchdog_set_deadline(double deadline) {
    pthread_mutex_lock(&watch.lock);
    watch.deadline = deadline;
    pthread_mutex_unlock(&watch.lock);
}

void watchdog_set_advice(const limit_advice *advice) {
    pthread_mutex_lock(&watch.lock);
    watch.advice = advice != NULL ? *advice : (limit_advice){"", ""};
    pthread_mutex_unlock(&watch.lock);
}

void watchdog_hide_progress(void) {
    pthread_mutex_lock(&watch.lock);
    wipe_line();
    watch.quiet_until = bis_clock() + 1;
    pthread_mutex_unlock(&watch.lock);
}
