#include "harness/runner/children.h"

#include <omp.h>
#include <sched.h>
#include <string.h>
#include <sys/wait.h>

void regain_all_cpus(void) {
    cpu_set_t all;
    CPU_ZERO(&all);
    for (int place = 0; place < omp_get_num_places(); place++) {
        int ids[CPU_SETSIZE];
        const int count = omp_get_place_num_procs(place);
        if (count <= CPU_SETSIZE) {
            omp_get_place_proc_ids(place, ids);
            for (int i = 0; i < count; i++) {
                CPU_SET((size_t)ids[i], &all);
            }
        }
    }
    if (CPU_COUNT(&all) > 0) {
        sched_setaffinity(0, sizeof all, &all);
    }
}

int64_t usable_cpus(void) {
    cpu_set_t usable;
    return sched_getaffinity(0, sizeof usable, &usable) == 0 ? CPU_COUNT(&usable)
                                                             : omp_get_num_procs();
}

const char *describe_ending(arena *memory, const char *who, int status) {
    return WIFSIGNALED(status)
               ? formatted(memory, "%s was ended by signal %d (%s)", who, WTERMSIG(status),
                           strsignal(WTERMSIG(status)))
               : formatted(memory, "%s exited with status %d", who, WEXITSTATUS(status));
}
