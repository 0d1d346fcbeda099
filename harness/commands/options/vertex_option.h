/* One vertex, named by an option. */
#ifndef BIS_COMMANDS_OPTIONS_VERTEX_OPTION_H
#define BIS_COMMANDS_OPTIONS_VERTEX_OPTION_H

#include "harness/cli/command.h"

/* A member of the job's side X. Leaves `vertex` as it is if the option is not given. */
bis_status vertex_from_option(uint32_t *vertex, const job *run, const option_spec *option,
                              bis_context *context);

#endif
