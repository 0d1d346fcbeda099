/* What a few random 2-linked sets say about all of them, for forecasts. No answer depends on it.
 *
 * A set is grown by random vertices, and weighted by the choices that it had over the orders in
 * which it could have arisen (Knuth's estimate of a tree's size). The stream is always the same. */
#ifndef BIS_SERIES_PROFILE_H
#define BIS_SERIES_PROFILE_H

#include "kernels/polymers/rule.h"
#include "kernels/series/shapes/shape.h"

/* The 2-linked sets of one size. */
typedef struct {
    double count;
    double shapes;        /* distinct ones */
    double links;         /* in one set, on average */
    double excess;        /* likewise */
    double frontier;      /* the vertices that one set can grow by */
    double doubly_linked; /* those among them with two neighbours or more in its neighbourhood */
    bool all_unlike;      /* no two samples had one shape, so `shapes` may be far too few */
} bis_size_profile;

typedef struct {
    double n, d;
    uint32_t order;
    uint32_t largest;  /* the size of the largest sets described; the order, if masks can hold it */
    uint32_t samples;  /* as many as cost little beside the series itself */
    uint32_t codegree; /* the most neighbours that two vertices were seen to share */
    bool reads_closures; /* the rule is not known to keep every set */
    bool saw_dropped;    /* it is known not to */
    bis_size_profile size[BIS_SHAPE_MAX_SIZE + 1];
} bis_series_profile;

bis_status bis_series_profile_init(bis_series_profile *profile, const bis_model *model,
                                   uint32_t order, bool reads_closures, bis_context *context);

#endif
