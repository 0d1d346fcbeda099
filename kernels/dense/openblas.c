/* Linked in the usual way, OpenBLAS would start a spinning thread for each processor in every
 * command, each with 128 MiB of address space. So it is loaded on demand, and kept to one thread.
 *
 * It also retries for ever when it cannot map a buffer. So the buffers are mapped here, after a
 * look at whether they fit, and no more threads may call at once than there are buffers.
 *
 * A loaded library belongs to the process, which makes this the kernels' only global state. */
#include "kernels/dense/openblas.h"

#include <dlfcn.h>
#include <omp.h>
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <string.h>
#include <sys/mman.h>

enum { MOST_BUFFERS = 48 }; /* the smallest builds have a table of 50 */
static const size_t BUFFER_BYTES = (size_t)130 << 20;
static const size_t LIBRARY_BYTES = (size_t)64 << 20;

static struct {
    pthread_mutex_t lock;
    bool loaded;
    bis_openblas_routines routines;
    void *(*take_buffer)(int position);
    void (*return_buffer)(void *buffer);
    uint32_t buffers;
    sem_t free_buffers;
} openblas = {.lock = PTHREAD_MUTEX_INITIALIZER};

static bool address_space_has(size_t bytes) {
    void *trial = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return trial != MAP_FAILED && munmap(trial, bytes) == 0;
}

static bis_status refuse_memory(bis_context *context) {
    return bis_fail(context, BIS_NO_MEMORY,
                    "the system refused the %zu MiB of address space that OpenBLAS needs",
                    (LIBRARY_BYTES + BUFFER_BYTES) >> 20);
}

/* OpenBLAS starts no threads if the thread that loads it may run on one processor only. Unlike
 * setting OPENBLAS_NUM_THREADS, this is safe while other threads run. */
static void *open_on_one_processor(void) {
    cpu_set_t allowed;
    cpu_set_t one;
    CPU_ZERO(&one);
    const int current = sched_getcpu();
    CPU_SET((size_t)(current < 0 ? 0 : current), &one);
    const bool narrowed = sched_getaffinity(0, sizeof allowed, &allowed) == 0 &&
                          sched_setaffinity(0, sizeof one, &one) == 0;
    void *library = dlopen(BISBENCH_OPENBLAS, RTLD_NOW | RTLD_LOCAL);
    if (library == NULL) {
        library = dlopen("libopenblas.so.0", RTLD_NOW | RTLD_LOCAL);
    }
    if (narrowed) {
        sched_setaffinity(0, sizeof allowed, &allowed);
    }
    return library;
}

/* ISO C has no cast from dlsym's result to a pointer to a function. */
static bool find(void *function_pointer, void *library, const char *name) {
    void *found = dlsym(library, name);
    memcpy(function_pointer, (const void *)&found, sizeof found);
    return found != NULL;
}

static bis_status load(bis_context *context) {
    if (!address_space_has(LIBRARY_BYTES + BUFFER_BYTES)) {
        return refuse_memory(context);
    }
    void *library = open_on_one_processor();
    bis_openblas_routines *routines = &openblas.routines;
    void (*set_threads)(int count) = NULL;
    if (library == NULL || !find((void *)&routines->dgemm, library, "cblas_dgemm") ||
        !find((void *)&routines->dsyrk, library, "cblas_dsyrk") ||
        !find((void *)&routines->dtrsm, library, "cblas_dtrsm") ||
        !find((void *)&routines->dpotrf, library, "dpotrf_") ||
        !find((void *)&routines->dstevx, library, "dstevx_") ||
        !find((void *)&set_threads, library, "openblas_set_num_threads")) {
        return bis_fail(context, BIS_UNSUPPORTED, "cannot load OpenBLAS: %s", dlerror());
    }
    if (!find((void *)&openblas.take_buffer, library, "blas_memory_alloc") ||
        !find((void *)&openblas.return_buffer, library, "blas_memory_free")) {
        openblas.take_buffer = NULL; /* some builds hide these, and map on first use */
    }
    const int openmp_threads = omp_get_max_threads();
    set_threads(1); /* in case the program had loaded it already */
    omp_set_num_threads(openmp_threads);
    sem_init(&openblas.free_buffers, 0, 0);
    openblas.loaded = true;
    return BIS_OK;
}

static void wait_for_buffer(void) {
    while (sem_wait(&openblas.free_buffers) != 0) { /* a signal came */
    }
}

/* OpenBLAS maps a buffer when all that it has are taken, and keeps it. Beyond the first, one is
 * added only if room for three more is left to the kernels. */
static void add_buffers(uint32_t wanted) {
    void *taken[MOST_BUFFERS];
    for (uint32_t i = 0; i < openblas.buffers; i++) {
        wait_for_buffer();
    }
    uint32_t count = 0;
    while (count < wanted &&
           (count < openblas.buffers || address_space_has(BUFFER_BYTES * (count == 0 ? 1 : 4)))) {
        taken[count++] = openblas.take_buffer != NULL ? openblas.take_buffer(0) : NULL;
    }
    for (uint32_t i = 0; i < count; i++) {
        if (taken[i] != NULL) {
            openblas.return_buffer(taken[i]);
        }
        sem_post(&openblas.free_buffers);
    }
    openblas.buffers = count;
}

bis_status bis_openblas_prepare(bis_context *context) {
    const uint32_t threads = context->threads > 1 ? context->threads : 1;
    const uint32_t wanted = threads < MOST_BUFFERS ? threads : MOST_BUFFERS;
    pthread_mutex_lock(&openblas.lock);
    if (openblas.loaded || load(context) == BIS_OK) {
        if (openblas.buffers < wanted) {
            add_buffers(wanted);
        }
        if (openblas.buffers == 0) {
            refuse_memory(context);
        }
    }
    pthread_mutex_unlock(&openblas.lock);
    return bis_status_of(context);
}

/* An OpenBLAS built for OpenMP takes its number of threads from the caller's. */
bis_openblas_seat bis_openblas_enter(void) {
    wait_for_buffer();
    const bis_openblas_seat seat = {&openblas.routines, omp_get_max_threads()};
    omp_set_num_threads(1);
    return seat;
}

void bis_openblas_leave(bis_openblas_seat seat) {
    omp_set_num_threads(seat.openmp_threads);
    sem_post(&openblas.free_buffers);
}
