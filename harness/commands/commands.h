/* Each command is defined in the file of its name, in kernels/ or tools/, and listed in commands.c.
 * options/ and results/ hold what several of them share. */
#ifndef BIS_COMMANDS_COMMANDS_H
#define BIS_COMMANDS_COMMANDS_H

#include "harness/cli/command.h"

extern const command bench_command;
extern const command closure_command;
extern const command compare_command;
extern const command container_bound_command;
extern const command containers_command;
extern const command convert_command;
extern const command count_command;
extern const command count_sum_command;
extern const command cover_command;
extern const command fingerprints_command;
extern const command formulas_command;
extern const command gen_command;
extern const command info_command;
extern const command kp_command;
extern const command lemmas_command;
extern const command list_command;
extern const command manual_command;
extern const command merge_command;
extern const command polymers_command;
extern const command report_command;
extern const command sample_command;
extern const command series_command;
extern const command series_sum_command;
extern const command worker_command;

#endif
