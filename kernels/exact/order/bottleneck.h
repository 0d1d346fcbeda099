/* A few vertices that are worth branching on first, since the graph is far easier without them. */
#ifndef BIS_EXACT_ORDER_BOTTLENECK_H
#define BIS_EXACT_ORDER_BOTTLENECK_H

#include "kernels/exact/order/order.h"

typedef enum {
    BIS_NO_BOTTLENECK,
    BIS_HUB,         /* a vertex joined to much of a large sparse graph */
    BIS_NECK,        /* a frontier much narrower than those before and after it */
    BIS_UNKNOWN_CORE /* suspected, not found: the driver picks a vertex */
} bis_bottleneck_kind;

typedef struct {
    bis_bottleneck_kind kind;
    uint32_t place;           /* the hub, or the number of steps before the neck */
    double branching_seconds; /* the driver's time for all the ways to decide it */
} bis_bottleneck;

bis_bottleneck bis_find_hub(const bis_graph *graph);
bis_bottleneck bis_find_neck(const bis_order *order, bis_context *context);

/* A guess at the time with the components that fall off; INFINITY if there is no bottleneck. */
double bis_bottleneck_seconds(bis_bottleneck bottleneck);

/* Sets the bis_separator_rank of its vertices. Only a neck needs the order. */
void bis_bottleneck_rank(uint8_t *ranks, bis_bottleneck bottleneck, const bis_order *order);

#endif
