/* Turns a GRAPH operand (a file, `-` or a spec) into graphs. */
#ifndef BIS_CLI_INPUT_H
#define BIS_CLI_INPUT_H

#include "harness/cli/options.h"
#include "kernels/core/graph.h"

/* The graph lives until the call returns. `index` counts the source's graphs from 0. */
typedef bis_status (*graph_consumer)(void *state, const bis_graph *graph, uint64_t index,
                                     bis_context *context);

/* Reads under the input options (--format and the like), and stops at the first failure. */
bis_status input_each_graph(const char *source, const options *set, graph_consumer consume,
                            void *state, bis_context *context);

#endif
