/* The option that `info` and `count` share. */
#ifndef BIS_COMMANDS_OPTIONS_SIGMA_OPTION_H
#define BIS_COMMANDS_OPTIONS_SIGMA_OPTION_H

#include "harness/cli/option_spec.h"

extern const option_spec sigma_steps_option;

#endif
