/* Sums the hypercube's clusters for every d at once. */
#ifndef BIS_FORMULAS_CLUSTERS_CENSUS_H
#define BIS_FORMULAS_CLUSTERS_CENSUS_H

#include "kernels/formulas/formulas.h"

/* Adds to entry k - 1 the clusters of size k that move along at most `most_axes` axes. That is F_k
 * at each d up to most_axes, and at every d if most_axes >= 2k - 2. */
bis_status bis_sum_clusters(bis_formula *formulas, uint32_t order, uint32_t most_axes,
                            bis_context *context);

#endif
