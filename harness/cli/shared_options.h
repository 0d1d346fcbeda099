/* The options that every command accepts. */
#ifndef BIS_CLI_SHARED_OPTIONS_H
#define BIS_CLI_SHARED_OPTIONS_H

#include "harness/cli/option_spec.h"

/* What is computed. A command lists those that it reads in `shared_used`. */
extern const option_spec lambda_option, alpha_option, eps_option, delta_option, order_option,
    max_size_option, rule_option, side_option, seed_option;
/* How it is run. */
extern const option_spec variant_option, threads_option, vector_option, time_limit_option,
    memory_limit_option;
/* How a graph is read. */
extern const option_spec format_option, read_as_option, header_option, names_option, columns_option,
    complement_option, double_cover_option;
/* What is printed. */
extern const option_spec json_option, help_option, version_option;

/* All of them, in the order of --help. A command's own option of the same name takes their place.
 */
extern const option_spec *const shared_options[];

#endif
