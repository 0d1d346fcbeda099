/* Sums over all the subsets of a side of a small graph. */
#ifndef BIS_SAMPLE_MIXTURE_SUBSET_SUMS_H
#define BIS_SAMPLE_MIXTURE_SUBSET_SUMS_H

#include "kernels/core/memory.h"
#include "kernels/polymers/rule.h"
#include "kernels/sample/coins.h"

/* Up to this n, Xi is summed whole. */
enum { BIS_LARGEST_SUMMED = 20 };

/* lambda^|A| / (1 + lambda)^|N(A)|, in a form that cannot overflow. */
double bis_polymer_weight(bis_chances chances, uint32_t size, uint32_t neighborhood_size);

typedef struct {
    double *xi_within; /* Xi of the polymers within each subset, in floating point */
    /* The number of sets A by |A| and |N(A)|: those whose 2-linked components are all polymers,
     * and the others. */
    uint32_t configurations[BIS_LARGEST_SUMMED + 1][BIS_LARGEST_SUMMED + 1];
    uint32_t others[BIS_LARGEST_SUMMED + 1][BIS_LARGEST_SUMMED + 1];
} bis_subset_sums;

/* In the pool's memory; NULL after a failure. */
const bis_subset_sums *bis_sum_subsets(const bis_model *model, bis_chances chances, bis_pool *pool);

/* The mixture's distance from the hard-core measure, given that every independent set is a
 * configuration on at least one side. It is an exact fraction until it is rounded. A positive one
 * below DBL_MIN is given as DBL_MIN. */
double bis_mixture_distance(const bis_subset_sums *on_x, const bis_subset_sums *on_y,
                            const fmpq_t lambda);

#endif
