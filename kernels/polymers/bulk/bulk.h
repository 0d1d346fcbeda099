/* The ways in which the bulk census counts the sets of the two largest sizes.
 *
 * The walk stops two vertices short, at a set S. A vertex's touch is its number of neighbours in
 * N(S). Each way adds the sets S + f to `next` and the sets S + f + g to `last`, by |N|. */
#ifndef BIS_POLYMERS_BULK_BULK_H
#define BIS_POLYMERS_BULK_BULK_H

#include "kernels/core/table.h"
#include "kernels/polymers/walk.h"

/* For sparse graphs: d^2 steps for each f. The scratch is one worker's, whose roots must rise. */
typedef struct bis_edge_scratch bis_edge_scratch;
bis_edge_scratch *bis_edge_scratch_new(const bis_bigraph *graph, bis_pool *pool);
void bis_count_by_edges(uint64_t *next, uint64_t *last, bis_edge_scratch *own,
                        const bis_walker *walker);

/* For dense ones: a few passes in vectors over f's row of the matrix of codegrees. */
typedef struct {
    size_t stride;
    uint8_t *codegrees; /* a row for each x */
    uint8_t *scratch;   /* two rows for each worker */
} bis_codegree_rows;

/* Whether that is possible, and the faster way. */
bool bis_rows_pay(const bis_bigraph *graph, const bis_context *context);
bis_codegree_rows bis_codegree_rows_of(const bis_bigraph *graph, bis_pool *pool);
void bis_count_by_rows(uint64_t *next, uint64_t *last, const bis_codegree_rows *rows,
                       const bis_walker *walker);

/* The whole census up to size 2, which needs no walk. */
bis_status bis_count_pairs(bis_table *counts, const bis_bigraph *graph, bis_context *context);

#endif
