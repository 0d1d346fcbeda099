/* The keys of `count`. */
#ifndef BIS_COMMANDS_RESULTS_COUNT_RESULT_H
#define BIS_COMMANDS_RESULTS_COUNT_RESULT_H

#include "kernels/count/count.h"

#include <jansson.h>

void describe_count(json_t *result, const bis_count_result *count, const bis_count_request *request,
                    const bis_graph *graph);

#endif
