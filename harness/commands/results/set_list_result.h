/* A list of vertex sets as JSON. */
#ifndef BIS_COMMANDS_RESULTS_SET_LIST_RESULT_H
#define BIS_COMMANDS_RESULTS_SET_LIST_RESULT_H

#include "harness/cli/command.h"
#include "kernels/containers/set_list.h"

/* An array of labels for each set, or their digest in a sweep. `side_vertex` is the x_vertex or
 * y_vertex of the job's bigraph. A limit fails the context. */
json_t *json_set_list(const job *run, const uint32_t *side_vertex, const bis_set_list *list,
                      bis_context *context);

#endif
