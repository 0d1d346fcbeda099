/* The worker's side of channel.h: it builds one point's graph, and times repetitions on demand. */
#ifndef BIS_RUNNER_WORKER_H
#define BIS_RUNNER_WORKER_H

#include "harness/cli/command.h"

/* The operands are the GRAPH, the sweep's folder and a scratch folder. */
bis_status worker_serve(const options *set, bis_context *context);

/* In seconds: for one call of the kernel, and for building the graph. */
double point_time_limit(const json_t *parameters);
double setup_time_limit(const json_t *parameters);

/* "WHO was ended by signal 11 (Segmentation fault)", from a wait status. */
json_t *describe_ending(const char *who, int status);

#endif
