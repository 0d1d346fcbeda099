/* The memory limit that control groups put on this process, as under Slurm, Docker or systemd. */
#ifndef BIS_CLI_SYSTEM_CGROUP_H
#define BIS_CLI_SYSTEM_CGROUP_H

#include <stdint.h>

/* The least limit of its group and of those above it, in version 1 or 2; UINT64_MAX for none.
 * `root` goes in front of every path, and is "" except in tests. */
uint64_t cgroup_memory_limit(const char *root);

#endif
