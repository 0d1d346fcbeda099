/* What every kernel is given: threads, deadline, memory budget, progress, and a place for errors.
 *
 * The first failure sticks. Once one thread has failed or a limit is hit, bis_stopped() is true
 * for all of them, so they unwind and the caller returns bis_status_of(). To try something that
 * may fail, run it under a child context. */
#ifndef BIS_CORE_CONTEXT_H
#define BIS_CORE_CONTEXT_H

#include "kernels/core/linkage.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* C++ sees the same layout through std::atomic. */
#ifdef __cplusplus
#include <atomic>
#define BIS_ATOMIC(type) std::atomic<type>
#define BIS_RELAXED std::memory_order_relaxed
#else
#include <stdatomic.h>
#define BIS_ATOMIC(type) _Atomic(type)
#define BIS_RELAXED memory_order_relaxed
#endif

BIS_BEGIN_DECLS

typedef enum {
    BIS_OK,
    BIS_CHECK_FAILED, /* an answer is wrong */
    BIS_INVALID,      /* bad usage or input */
    BIS_IO_ERROR,     /* a read or write failed */
    BIS_UNSUPPORTED,  /* the variant does not apply, or a requirement was not met */
    BIS_TIMEOUT,
    BIS_NO_MEMORY,
    BIS_OVERFLOW /* a number outgrew its type */
} bis_status;

/* targets.h lists the instructions of each level. */
typedef enum { BIS_VECTOR_PORTABLE, BIS_VECTOR_AVX2, BIS_VECTOR_AVX512 } bis_vector_level;

/* Indexed by bis_vector_level, ending in NULL. */
extern const char *const bis_vector_level_names[];

/* Totals over the parallel loops run so far. work / span is the parallel slack. */
typedef struct {
    double work_seconds;    /* CPU time of all tasks */
    double span_seconds;    /* the longest task of each loop, added up */
    double elapsed_seconds; /* wall time inside the loops; the rest of a run is serial */
} bis_task_times;

enum { BIS_MESSAGE_SIZE = 768, BIS_MAX_THREADS = 1024 };

typedef struct bis_context {
    uint32_t threads;
    double deadline;       /* on bis_clock(); INFINITY for none */
    uint64_t memory_limit; /* bytes held through bis_alloc(); UINT64_MAX for none */
    bis_vector_level vector_level;
    /* May be NULL. Called from any thread with the share of the current loop that is done. */
    void (*progress)(void *state, double fraction);
    void *progress_state;

    BIS_ATOMIC(uint64_t) work; /* steps done, in the kernel's own unit */
    bis_task_times times;
    BIS_ATOMIC(int) status;
    char message[BIS_MESSAGE_SIZE];
    BIS_ATOMIC(uint64_t) *ledger; /* see memory.c */
    struct bis_context *parent;
} bis_context;

/* OpenMP's default thread count, no limits, and the best vector level the processor has.
 * The environment can lower that: BISBENCH_VECTOR names a level, or BISBENCH_PORTABLE is set. */
void bis_context_init(bis_context *context);

/* Shares the parent's memory budget and stops with it, or after `seconds` if that is sooner. Its
 * failures stay its own. Inside a parallel task, set its `threads` to 1. */
void bis_context_init_child(bis_context *child, bis_context *parent, double seconds);

/* A child hands its work counts to its parent. */
void bis_context_clear(bis_context *context);

/* Whether code for BIS_AVX512_POPCOUNT (targets.h) may run. */
bool bis_has_vector_popcount(const bis_context *context);

/* Monotonic seconds. */
double bis_clock(void);
double bis_seconds_left(const bis_context *context);

/* Records the failure unless one is recorded already, and returns the one that stands. */
bis_status bis_fail(bis_context *context, bis_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Makes the child's failure, if it has one, the parent's. Returns the parent's status. */
bis_status bis_adopt_failure(bis_context *parent, const bis_context *child);

static inline bis_status bis_status_of(const bis_context *context) {
    return (bis_status)atomic_load_explicit(&context->status, BIS_RELAXED);
}

/* True after a failure or past the deadline. Reads the clock: hot loops use bis_poll(). */
bool bis_stopped(bis_context *context);

/* Looks at the clock on one call in 1024; `calls` is the calling thread's own counter. */
static inline bool bis_poll(bis_context *context, uint64_t *calls) {
    return (++*calls & 1023) == 0 ? bis_stopped(context) : bis_status_of(context) != BIS_OK;
}

static inline void bis_add_work(bis_context *context, uint64_t steps) {
    atomic_fetch_add_explicit(&context->work, steps, BIS_RELAXED);
}

BIS_END_DECLS

#endif
