/* The work of the command `count`, which over a list of lambdas finds a polynomial only once. */
#ifndef BIS_COMMANDS_KERNELS_COUNTING_H
#define BIS_COMMANDS_KERNELS_COUNTING_H

#include "harness/cli/command.h"
#include "kernels/count/count.h"

extern const option_spec occupancy_option, marginals_option;

/* Counts, finds what those options ask for, and adds the keys of both to the result. */
bis_status count_and_describe(json_t *result, const bis_count_request *request, job *run,
                              bis_context *context);

#endif
