/* Method `auto` on one graph, taken whole. */
#ifndef BIS_COUNT_AUTO_H
#define BIS_COUNT_AUTO_H

#include "kernels/count/job.h"

/* Leaves in `best`, which starts fresh, the best result that the methods reach by `deadline`. That
 * lies short of the context's, so that the last resort can still run after it. */
bis_status bis_count_auto(bis_count_result *best, bis_count_job *job, double deadline,
                          bis_context *context);

#endif
