/* Finds sweeps on the disk, and follows their includes. */
#ifndef BIS_CONFIG_LOAD_H
#define BIS_CONFIG_LOAD_H

#include "harness/config/experiment.h"

/* The experiments of these files or standard sweeps, and of all that they include. None after a
 * failure. */
experiment_list sweeps_load(arena *memory, char *const *names, size_t count, text_pairs overrides,
                            bis_context *context);

#endif
