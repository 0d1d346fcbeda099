/* The occupancy and marginals as fractions, for the components where that is affordable. */
#ifndef BIS_OBSERVABLES_EXACT_RATIOS_H
#define BIS_OBSERVABLES_EXACT_RATIOS_H

#include "kernels/observables/observables.h"

typedef struct {
    const bis_graph *graph;
    const bis_count_request *request;
    const bis_count_result *count;
    double seconds; /* INFINITY to do every component, or fail */

    fmpq *mean_size;              /* receives the sum over the components that were done */
    fmpq *marginals;              /* by vertex; NULL if they are not wanted */
    fmpz_poly_struct *polynomial; /* receives the graph's, if it is found on the way */
    uint8_t *is_done;             /* by vertex */
} bis_exact_ratios;

bis_status bis_find_exact_ratios(const bis_exact_ratios *job, bis_context *context);

#endif
