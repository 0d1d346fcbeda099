/* Running times on one thread, of the steps that several variants share. The constants here and in
 * the variants' forecasts were fitted to CPU times; harness/sweeps/default-series.ini checks the
 * choices that they make. */
#ifndef BIS_SERIES_COSTS_H
#define BIS_SERIES_COSTS_H

#include "kernels/series/profile.h"

#define BIS_NANOSECOND 1e-9

/* Reading one set's links, and counting it in a table. */
double bis_links_seconds(const bis_series_profile *profile, uint32_t size);

/* The same, with the subsets that the rule drops if it may drop any. */
double bis_shape_seconds(const bis_series_profile *profile, uint32_t size);

/* Working out W once for each shape. */
double bis_weights_seconds(const bis_series_profile *profile);

/* Where shapes hardly repeat, as in dense random graphs, each set is renumbered and weighed. */
double bis_unlike_shapes_seconds(const bis_series_profile *profile);

/* Finding the closure of every set. */
double bis_closure_walk_seconds(const bis_series_profile *profile);

#endif
