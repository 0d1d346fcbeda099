#include "harness/commands/commands.h"

/* In the order of --help. */
const command *const commands[] = {
    /* graphs */

    /* kernels */
    &series_command,
    &series_sum_command,
    &kp_command,
    &polymers_command,

    /* counting and sampling */

    /* benchmarks */

    &list_command,
    NULL,
};
