/* What `bench` and a worker both need for the processes that they start. */
#ifndef BIS_RUNNER_CHILDREN_H
#define BIS_RUNNER_CHILDREN_H

#include "harness/support/arena.h"

#include <stdint.h>

/* Under OMP_PROC_BIND, OpenMP pins the first thread to one place, and a child would inherit only
 * that. This gives the thread all the places back. */
void regain_all_cpus(void);

/* How many a child of this thread would have. */
int64_t usable_cpus(void);

/* "WHO was ended by signal 11 (Segmentation fault)", from a wait status. */
const char *describe_ending(arena *memory, const char *who, int status);

#endif
