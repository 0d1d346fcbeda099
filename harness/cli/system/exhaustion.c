#include "harness/cli/system/exhaustion.h"

#include "kernels/core/flint.h"

#include <jansson.h>
#include <malloc.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

enum { LIMIT_STATUS = 3 };
static const char ADVICE[] = "raise the system's limits (ulimit -v, ulimit -u, the job's memory), "
                             "lower --threads, or use a smaller graph";

static pid_t guarded_process;

/* Allocates nothing. If several threads fail at once, the first one speaks. */
static _Noreturn void end_program(const char *cause) {
    static atomic_flag ending = ATOMIC_FLAG_INIT;
    while (atomic_flag_test_and_set(&ending)) {
        pause();
    }
    fputs("bisbench: ", stderr);
    fputs(cause, stderr);
    fputs("; ", stderr);
    fputs(ADVICE, stderr);
    fputc('\n', stderr);
    _Exit(LIMIT_STATUS);
}

static void *granted(void *block) {
    if (block == NULL) {
        end_program("the system refused more memory");
    }
    return block;
}

static void *allocate(size_t size) {
    return granted(malloc(size > 0 ? size : 1));
}

static void *allocate_zeroed(size_t count, size_t size) {
    return granted(calloc(count > 0 ? count : 1, size > 0 ? size : 1));
}

static void *resize(void *block, size_t size) {
    return granted(realloc(block, size > 0 ? size : 1));
}

static void *resize_for_gmp(void *block, size_t old_size, size_t size) {
    (void)old_size;
    return resize(block, size);
}

/* The library has printed its own words by now. */
static void on_exit_of_library(void) {
    if (guarded_process == getpid()) {
        end_program("the system refused more threads or memory");
    }
}

/* glibc reserves 64 MiB of address space for each thread's heap, which `ulimit -v` counts. */
static void ration_heaps(void) {
#ifdef M_ARENA_MAX
    enum { GIBIBYTE_BITS = 30, MOST_HEAPS = 1024 };
    struct rlimit space;
    if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur >> GIBIBYTE_BITS < MOST_HEAPS) {
        mallopt(M_ARENA_MAX, 1 + (int)(space.rlim_cur >> GIBIBYTE_BITS));
    }
#endif
}

void exhaustion_guard_start(void) {
    ration_heaps();
    mp_set_memory_functions(allocate, resize_for_gmp, NULL); /* MPFR uses these too */
    __flint_set_memory_functions(allocate, allocate_zeroed, resize, free);
    json_set_alloc_funcs(allocate, free);
    guarded_process = getpid();
    atexit(on_exit_of_library);
}

void exhaustion_guard_stop(void) {
    guarded_process = 0;
}
