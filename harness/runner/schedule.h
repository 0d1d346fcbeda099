/* The order in which points are measured, and which of them a shard takes. */
#ifndef BIS_RUNNER_SCHEDULE_H
#define BIS_RUNNER_SCHEDULE_H

#include "harness/config/sweep.h"

enum { LARGEST_GROUP = 16 };

/* [{experiment, points}]: groups of rivals whose repetitions are interleaved. A shard takes every
 * Nth group whole, so that rivals share a machine. The most trusted point of a group is first. */
json_t *schedule_groups(const json_t *experiments, shard part);

/* Whether `point` is `other` with no size smaller. */
bool is_no_smaller(const json_t *point, const json_t *other);

#endif
