#include "harness/cli/system/memory.h"

#include "harness/cli/system/cgroup.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

/* The columns of /proc/self/statm. */
enum { MAPPED, RESIDENT, SHARED, CODE, UNUSED, DATA, COLUMNS };

typedef struct {
    uint64_t bytes[COLUMNS];
} memory_use;

/* ru_maxrss would not do: it starts from the peak of the process that ran this one. */
static memory_use current_use(void) {
    memory_use use = {{0}};
    char line[256] = "";
    FILE *file = fopen("/proc/self/statm", "re");
    if (file != NULL) {
        char *rest = fgets(line, sizeof line, file);
        for (size_t i = 0; i < COLUMNS && rest != NULL; i++) {
            use.bytes[i] = strtoull(rest, &rest, 10) * (uint64_t)sysconf(_SC_PAGESIZE);
        }
        fclose(file);
    }
    return use;
}

uint64_t private_resident_bytes(void) {
    const memory_use use = current_use();
    return use.bytes[RESIDENT] - use.bytes[SHARED];
}

static memory_ceiling ceiling = {UINT64_MAX, NULL};

static void lower_ceiling(uint64_t limit, uint64_t taken, const char *source) {
    const uint64_t left = limit > taken ? limit - taken : 0;
    if (limit != UINT64_MAX && left < ceiling.bytes) {
        ceiling = (memory_ceiling){left, source};
    }
}

static uint64_t bytes_of(const struct rlimit *limit) {
    return limit->rlim_cur == RLIM_INFINITY ? UINT64_MAX : limit->rlim_cur;
}

static void find_ceiling(void) {
    /* A group kills without warning, and also counts page tables and the like, so stop short. */
    const uint64_t group = cgroup_memory_limit("");
    lower_ceiling(group, group / 16, "the memory limit of this job or container (its cgroup)");
    const memory_use use = current_use();
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0) {
        lower_ceiling(bytes_of(&limit), use.bytes[MAPPED], "ulimit -v");
    }
    if (getrlimit(RLIMIT_DATA, &limit) == 0) {
        lower_ceiling(bytes_of(&limit), use.bytes[DATA], "ulimit -d");
    }
}

memory_ceiling system_memory_ceiling(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_ceiling);
    return ceiling;
}

uint64_t default_memory_budget(void) {
    const long pages = sysconf(_SC_PHYS_PAGES);
    const uint64_t physical =
        pages > 0 ? (uint64_t)pages * (uint64_t)sysconf(_SC_PAGESIZE) : UINT64_MAX;
    const uint64_t allowed = system_memory_ceiling().bytes;
    return allowed < physical ? allowed : physical;
}
