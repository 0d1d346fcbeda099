/* Turns a GRAPH operand (a file, `-` or a spec) into graphs. */
#ifndef BIS_CLI_INPUT_H
#define BIS_CLI_INPUT_H

#include "formats/formats.h"
#include "harness/cli/options.h"

/* The shared options that input_each_graph() reads. */
#define INPUT_OPTIONS                                                                              \
    &format_option, &read_as_option, &header_option, &names_option, &columns_option,               \
        &complement_option, &double_cover_option

/* Stops at the first failure. Notes and warnings on how a file was read go to stderr. */
bis_status input_each_graph(const char *source, const options *set, bis_graph_consumer consume,
                            void *state, bis_context *context);

/* The same for a command that takes no files. */
bis_status input_generate(const char *spec, const options *set, bis_graph_consumer consume,
                          void *state, bis_context *context);

#endif
