/* Counts over all subsets of X, each held in one word. */
#ifndef BIS_LEMMAS_SUBSET_COUNTS_H
#define BIS_LEMMAS_SUBSET_COUNTS_H

#include "kernels/core/memory.h"
#include "kernels/lemmas/lemmas.h"

enum { BIS_SUBSET_SIZES = BIS_LEMMAS_MAX_N + 1 };

typedef uint32_t bis_size_table[BIS_SUBSET_SIZES][BIS_SUBSET_SIZES]; /* by |A|, then |N(A)| */

typedef struct {
    bis_size_table subsets;
    bis_size_table configurations;                             /* every component is expanding */
    bis_size_table linked[BIS_LEMMAS_MAX_N][BIS_SUBSET_SIZES]; /* by a member, then by |[A]| */
    /* By |[A]| and |N(A)|: the most expanding 2-linked sets that share an essential subset. */
    bis_size_table sharing;
} bis_subset_counts;

/* From the pool; NULL after a failure. `sharing` is filled only if asked for. */
const bis_subset_counts *bis_count_subsets(const bis_bigraph *graph, const bis_rule *expanding,
                                           bool with_sharing, bis_pool *pool);

#endif
