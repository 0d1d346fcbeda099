/* --help, written from the command table. */
#ifndef BIS_CLI_HELP_H
#define BIS_CLI_HELP_H

#include "harness/cli/command.h"

void print_overview(FILE *stream);
void print_command_help(const command *chosen);

/* Whether the command's help lists this shared option. */
bool command_shows_option(const command *chosen, const option_spec *shared);

/* The options that its help lists, in that order. */
typedef void (*option_visitor)(const command *chosen, const option_spec *spec);
void command_each_option(const command *chosen, option_visitor visit);

#endif
