/* Adds up W(S), the clusters whose support is exactly S, over a stream of shapes.
 *
 * W(S) is the sum over subsets T of (-1)^|S - T| ln Xi_T, and is worked out once for each shape.
 * The tables of shapes are emptied whenever they fill, which caps the memory. */
#ifndef BIS_SERIES_SHAPES_SHAPE_SUM_H
#define BIS_SERIES_SHAPES_SHAPE_SUM_H

#include "kernels/core/table.h"
#include "kernels/series/series.h"
#include "kernels/series/shapes/shape.h"

/* One thread's part of the sum. */
typedef struct {
    const bis_series_request *request;
    bis_shape_reader reader;
    bis_table as_read, normalized;
    uint32_t *normalized_key;
    fmpz_poly_struct total[BIS_MAX_ORDER];
    bis_context *context;
} bis_shape_sum;

/* One for each of the context's threads, from the pool; NULL after a failure. The order must have
 * passed bis_shape_check_order(). */
bis_shape_sum **bis_shape_sums_init(const bis_series_request *request, bis_pool *pool);

/* Adds `count` sets shaped like this one. */
void bis_shape_sum_add(bis_shape_sum *sum, const uint32_t *members, uint32_t size, uint64_t count);

/* Adds all the parts to the Q_k and clears them. Call it after a failure too. */
bis_status bis_shape_sums_finish(fmpz_poly_struct *excess_polynomials, bis_shape_sum **sums,
                                 bis_context *context);

#endif
