/* How much memory this process has, and may have. */
#ifndef BIS_CLI_SYSTEM_MEMORY_H
#define BIS_CLI_SYSTEM_MEMORY_H

#include <stdint.h>

/* A limit that --memory-limit cannot lift. */
typedef struct {
    uint64_t bytes;     /* what it leaves for a job; UINT64_MAX if there is none */
    const char *source; /* for messages: "ulimit -v" */
} memory_ceiling;

/* The lowest of the control groups' limits, `ulimit -v` and `ulimit -d`, as at the first call. */
memory_ceiling system_memory_ceiling(void);

/* The budget without --memory-limit: physical memory, or the ceiling if that is lower. A job that
 * cannot fit is better refused than killed by the system. */
uint64_t default_memory_budget(void);

/* Resident and not shared with other processes; 0 if unknown. */
uint64_t private_resident_bytes(void);

#endif
