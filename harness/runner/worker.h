/* The worker's side of channel.h: it builds one point's graph, and times repetitions on demand. */
#ifndef BIS_RUNNER_WORKER_H
#define BIS_RUNNER_WORKER_H

#include "harness/cli/command.h"

/* The operands are the GRAPH, the sweep's folder and a scratch folder. */
bis_status worker_serve(const options *set, bis_context *context);

#endif
