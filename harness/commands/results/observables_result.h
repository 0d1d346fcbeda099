/* The keys of `count --occupancy` and `count --marginals`. */
#ifndef BIS_COMMANDS_RESULTS_OBSERVABLES_RESULT_H
#define BIS_COMMANDS_RESULTS_OBSERVABLES_RESULT_H

#include "kernels/observables/observables.h"

#include <jansson.h>

void describe_observables(json_t *result, const bis_observables *seen, uint32_t wanted,
                          const bis_count_request *request, const bis_graph *graph);

/* Whether the proven intervals of two results overlap, as far as both have them. */
bool observables_are_consistent(const json_t *first, const json_t *second);

#endif
