#include "harness/commands/commands.h"

/* In the order of --help. */
const command *const commands[] = {
    /* graphs */
    &gen_command,
    &convert_command,
    &info_command,

    /* kernels */
    &closure_command,
    &polymers_command,
    &containers_command,
    &container_bound_command,
    &cover_command,
    &fingerprints_command,
    &kp_command,
    &series_command,
    &series_sum_command,
    &formulas_command,
    &lemmas_command,

    /* counting and sampling */
    &count_command,
    &count_sum_command,
    &sample_command,

    /* benchmarks */
    &bench_command,
    &report_command,
    &compare_command,
    &merge_command,
    &worker_command,

    &list_command,
    &manual_command,
    NULL,
};
