/* The polymer model that --rule, --alpha and --max-size describe. */
#ifndef BIS_COMMANDS_OPTIONS_MODEL_OPTIONS_H
#define BIS_COMMANDS_OPTIONS_MODEL_OPTIONS_H

#include "harness/cli/command.h"
#include "kernels/polymers/rule.h"

/* The model points to `rule`, which the caller clears, after a failure too. */
bis_status model_from_options(bis_model *model, bis_rule *rule, const job *run,
                              bis_context *context);

#endif
