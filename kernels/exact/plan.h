/* The fastest way to weigh a connected piece, as far as it can be told beforehand. */
#ifndef BIS_EXACT_PLAN_H
#define BIS_EXACT_PLAN_H

#include "kernels/exact/order.h"
#include "kernels/exact/variants.h"

typedef struct {
    const bis_exact_variant *variant; /* `separators` if the piece should be cut */
    double seconds;                   /* of the best of the others; perhaps INFINITY */
    bis_order order;                  /* for `frontier` */
    uint8_t *separator;               /* for `separators`: a bis_separator_rank for each vertex */
    double cut_seconds;               /* the driver's time for all the ways to decide it */
    bis_pool pool;
} bis_exact_plan;

/* The search for an order takes about `search_seconds` at most. Clear the plan even if this fails.
 */
bis_status bis_exact_plan_init(bis_exact_plan *plan, const bis_graph *piece,
                               const bis_weights *weights, double search_seconds,
                               bis_context *context);
void bis_exact_plan_clear(bis_exact_plan *plan);

#endif
