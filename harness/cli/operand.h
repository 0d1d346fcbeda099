/* A kernel command's operand: graphs, or for some commands the name of a whole family. */
#ifndef BIS_CLI_OPERAND_H
#define BIS_CLI_OPERAND_H

#include "harness/cli/command.h"
#include "harness/cli/input.h"

/* For a command with a `family`: refuses any source but that name. */
bis_status operand_check_family(const command *chosen, const char *source, bis_context *context);

/* As input_each_graph(), except that a command with a `family` gets one call, with no graph. */
bis_status operand_each_graph(const command *chosen, const char *source, const options *set,
                              bis_graph_consumer consume, void *state, bis_context *context);

#endif
