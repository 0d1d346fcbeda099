/* How `sample` writes its sets. They go out as they are drawn: a line each, or as the first key of
 * a JSON object whose other keys follow at the end. */
#ifndef BIS_COMMANDS_RESULTS_SAMPLE_OUTPUT_H
#define BIS_COMMANDS_RESULTS_SAMPLE_OUTPUT_H

#include "kernels/core/graph.h"

#include <jansson.h>

typedef enum { SETS_UNPRINTED, SETS_AS_LINES, SETS_AS_JSON } set_style;

/* `index` counts one graph's sets from 0. The set is a bitset of its vertices. */
void print_sampled_set(const uint64_t *set, uint64_t index, const bis_graph *graph,
                       set_style style);

/* Ends the object that the sets began with these keys. */
void print_after_sets(const json_t *keys);

#endif
