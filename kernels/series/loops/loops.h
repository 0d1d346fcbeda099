/* The series by loops (Chertkov and Chernyak's loop calculus). It computes rule `all`.
 *
 * Z is the Bethe value times a sum over edge sets in which no vertex has degree 1, and an edge set
 * on j vertices of X is O(z^j). So L_k is n times a tree term, plus a sum over the leafless sets of
 * up to k vertices: 2-linked sets whose every vertex has two links. On a large random graph their
 * number does not grow with n, and nearly all are plain cycles, which are only counted. */
#ifndef BIS_SERIES_LOOPS_LOOPS_H
#define BIS_SERIES_LOOPS_LOOPS_H

#include "kernels/series/job.h"
#include "kernels/series/shapes/shape.h"

/* The leafless sets of up to `order` vertices, by normalised shape. Alike shapes may keep different
 * keys and share a set, so a number of sets can be a fraction. */
typedef struct {
    bis_table shapes;
    fmpq *sets;
} bis_loop_census;

/* Clear it after a failure too. */
bis_status bis_loop_census_init(bis_loop_census *census, const bis_bigraph *graph, uint32_t order,
                                bis_context *context);
void bis_loop_census_clear(bis_loop_census *census);

/* Sets are grown from every cycle on up to this many vertices of X. */
static inline uint32_t bis_longest_seed(uint32_t order) {
    return order > 2 ? order - 1 : 2;
}

/* Whether growing from cycles should be faster than trying every 2-linked set. */
bool bis_loops_start_from_cycles(const bis_bigraph *graph, uint32_t order, bis_context *context);

/* From cycles, adds each leafless set's shape to `found` once for each seed in it, and counts the
 * longer cycles. Otherwise adds each once. */
bis_status bis_loops_search(bis_table *found, uint64_t *full_cycles, const bis_bigraph *graph,
                            uint32_t order, bool from_cycles, bis_context *context);

/* What is left of the subset after vertices with fewer than two links are removed, repeatedly. */
uint32_t bis_shape_core(const bis_shape *shape, uint32_t subset);

double bis_loops_forecast(bis_series_job *job, double to_beat, bis_context *context);

#endif
