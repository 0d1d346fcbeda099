/* The option that `info` and `count` share. */
#ifndef BIS_COMMANDS_SIGMA_OPTION_H
#define BIS_COMMANDS_SIGMA_OPTION_H

#include "harness/cli/options.h"

#define SIGMA_STEPS_OPTION                                                                         \
    {                                                                                              \
        "sigma-steps", OPTION_WHOLE, "N", "work allowed for proving a bound on sigma", "3e10",     \
            .most = UINT64_MAX                                                                     \
    }

#endif
