/* The option of the commands that prove a bound on sigma. */
#ifndef BIS_COMMANDS_OPTIONS_SIGMA_OPTION_H
#define BIS_COMMANDS_OPTIONS_SIGMA_OPTION_H

#include "harness/cli/options.h"
#include "kernels/core/bigraph.h"

extern const option_spec sigma_steps_option;

/* The steps given, or else the default for this graph. */
uint64_t sigma_steps_for(const bis_bigraph *graph, const options *set);

#endif
