#include "harness/commands/options/sigma_option.h"

const option_spec sigma_steps_option = {"sigma-steps", OPTION_WHOLE,
                                        "N",           "work allowed for proving a bound on sigma",
                                        "2e11",        .most = UINT64_MAX};
