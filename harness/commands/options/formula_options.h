/* The options by which `series` asks for `formulas`. */
#ifndef BIS_COMMANDS_FORMULA_OPTIONS_H
#define BIS_COMMANDS_FORMULA_OPTIONS_H

#include "harness/cli/options.h"

extern const option_spec symbolic_option, latex_option;

/* For a run of `series` on a graph, where neither applies. */
bis_status refuse_formula_options(const options *set, bis_context *context);

#endif
