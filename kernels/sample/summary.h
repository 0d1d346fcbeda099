/* Checks a run of samples, and keeps statistics of it in constant memory. */
#ifndef BIS_SAMPLE_SUMMARY_H
#define BIS_SAMPLE_SUMMARY_H

#include "kernels/core/structure.h"

typedef struct {
    const bis_graph *graph;
    uint64_t *x_side; /* a bitset; NULL, with the figures about sides 0, unless it is bipartite */
    uint64_t count, digest;
    uint64_t total_size, total_minority;
    uint64_t majorities[2]; /* by bis_side; a tie counts for neither */
    uint64_t side_changes;  /* from each sample that is no tie to the next */
    bis_side last_majority;
} bis_sample_summary;

/* Clear it after a failure too. */
bis_status bis_sample_summary_init(bis_sample_summary *summary, const bis_graph *graph,
                                   bis_context *context);
void bis_sample_summary_clear(bis_sample_summary *summary);

/* BIS_CHECK_FAILED, naming an edge, if the set is not independent. */
bis_status bis_sample_summary_add(bis_sample_summary *summary, const uint64_t *set,
                                  bis_context *context);

#endif
