/* The variants of the series. Each one's file defines a row, whose `run` hands its routines to
 * bis_series_compute(). */
#ifndef BIS_SERIES_VARIANTS_H
#define BIS_SERIES_VARIANTS_H

#include "kernels/core/registry.h"
#include "kernels/series/forms.h"

typedef BIS_ROW_OF(bis_series_job) bis_series_variant;

/* The reference comes first. */
#define BIS_SERIES_VARIANTS(ROW)                                                                   \
    ROW(bis_series_ursell)                                                                         \
    ROW(bis_series_supports)                                                                       \
    ROW(bis_series_cavity)                                                                         \
    ROW(bis_series_cavity_tuned)                                                                   \
    ROW(bis_series_loops)                                                                          \
    ROW(bis_series_orbits)

#define BIS_DECLARE(variant) extern const bis_series_variant variant;
BIS_SERIES_VARIANTS(BIS_DECLARE)
#undef BIS_DECLARE

#endif
