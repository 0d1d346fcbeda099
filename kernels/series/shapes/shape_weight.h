/* W(S) for one shape. */
#ifndef BIS_SERIES_SHAPES_SHAPE_WEIGHT_H
#define BIS_SERIES_SHAPES_SHAPE_WEIGHT_H

#include "kernels/series/series.h"
#include "kernels/series/shapes/shape.h"

/* Adds `count` times the shape's share to each Q_k. */
void bis_shape_add_weight(fmpz_poly_struct *excess_polynomials, const bis_shape *shape,
                          uint64_t count, const bis_series_request *request, bis_context *context);

#endif
