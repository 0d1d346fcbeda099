/* The order in which points are measured, and which of them a shard takes. */
#ifndef BIS_RUNNER_SCHEDULE_H
#define BIS_RUNNER_SCHEDULE_H

#include "harness/config/experiment.h"

/* Each point of a group holds a graph in memory. */
enum { LARGEST_GROUP = 16 };

/* Rivals whose repetitions are interleaved, the most trusted first. */
typedef struct {
    const sweep_experiment *experiment;
    const sweep_point *points[LARGEST_GROUP];
    size_t count;
} point_group;
typedef LIST_OF(point_group) group_list;

/* A shard takes every Nth set of rivals whole, so that rivals share a machine. */
group_list schedule_groups(arena *memory, experiment_list experiments, shard part);

/* Whether `point` is `other` with no size smaller. */
bool is_no_smaller(const sweep_point *point, const sweep_point *other);

#endif
