#include "kernels/exact/order/bottleneck.h"

#include "kernels/exact/driver.h"

#include <math.h>

enum {
    LEAST_HUB_DEGREE = 4097,
    LARGEST_SEPARATOR = 24,
    NECK_DEPTH = 8 /* a neck is this much narrower than the frontiers on both sides */
};
static const double DRIVER_SECONDS_PER_EDGE = 20e-9, WITH_COMPONENTS = 4;

static bis_bottleneck bottleneck_of(bis_bottleneck_kind kind, uint32_t place, uint32_t size,
                                    const bis_graph *graph) {
    const double seconds = DRIVER_SECONDS_PER_EDGE * (double)graph->edge_count * exp2(size + 1);
    return (bis_bottleneck){kind, place, seconds};
}

double bis_bottleneck_seconds(bis_bottleneck bottleneck) {
    return bottleneck.kind == BIS_HUB || bottleneck.kind == BIS_NECK
               ? WITH_COMPONENTS * bottleneck.branching_seconds
               : INFINITY;
}

bis_bottleneck bis_find_hub(const bis_graph *graph) {
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        const uint64_t degree = bis_degree(graph, v);
        if (degree >= LEAST_HUB_DEGREE && degree > graph->edge_count / 16) {
            return bottleneck_of(BIS_HUB, v, 1, graph);
        }
    }
    return (bis_bottleneck){0};
}

/* The narrowest neck of the order, and of those the nearest to the middle; 0 if there is none. */
static uint32_t narrowest_neck(const bis_order *order, bis_pool *pool) {
    const uint32_t size = order->graph->vertex_count;
    uint32_t *widest_after = bis_pool_alloc(pool, (size_t)size + 1, sizeof *widest_after);
    if (widest_after == NULL) {
        return 0;
    }
    for (uint32_t step = size; step-- > 0;) {
        widest_after[step] = FLINT_MAX(widest_after[step + 1], order->width[step]);
    }
    uint32_t neck = 0;
    uint32_t widest_before = 0;
    for (uint32_t step = 1; step < size; step++) {
        const uint32_t width = order->width[step];
        widest_before = FLINT_MAX(widest_before, width);
        if (width + NECK_DEPTH <= FLINT_MIN(widest_before, widest_after[step]) &&
            (neck == 0 || width < order->width[neck] ||
             (width == order->width[neck] && step + neck < size))) {
            neck = step;
        }
    }
    return neck;
}

bis_bottleneck bis_find_neck(const bis_order *order, bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    const uint32_t neck = order->widest != UINT32_MAX ? narrowest_neck(order, &pool) : 0;
    bis_pool_clear(&pool);
    return neck != 0 && order->width[neck] <= LARGEST_SEPARATOR
               ? bottleneck_of(BIS_NECK, neck, order->width[neck], order->graph)
               : (bis_bottleneck){0};
}

/* The separator is the frontier after `cut` steps. */
static void rank_frontier(uint8_t *ranks, const bis_order *order, uint32_t cut) {
    const bis_graph *graph = order->graph;
    for (uint32_t step = cut; step < graph->vertex_count; step++) {
        const uint32_t v = order->vertex[step];
        uint32_t counts[2] = {0}; /* of its neighbours ahead of the cut, and behind it */
        uint32_t examples[2] = {0};
        for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            const bool behind = order->step[graph->neighbors[i]] < cut;
            counts[behind]++;
            examples[behind] = graph->neighbors[i];
        }
        for (int behind = 0; behind < 2 && counts[true] > 0; behind++) {
            ranks[v] = BIS_RANK_SEPARATOR;
            if (counts[behind] == 1 && ranks[examples[behind]] == BIS_RANK_NONE) {
                ranks[examples[behind]] = BIS_RANK_PARTNER;
            }
        }
    }
}

void bis_bottleneck_rank(uint8_t *ranks, bis_bottleneck bottleneck, const bis_order *order) {
    if (bottleneck.kind == BIS_HUB) {
        ranks[bottleneck.place] = BIS_RANK_SEPARATOR;
    } else if (bottleneck.kind == BIS_NECK) {
        rank_frontier(ranks, order, bottleneck.place);
    }
}
