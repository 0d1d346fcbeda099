/* N(A), [A] and 2-linked components where a side fits one word, for sums over all its subsets. */
#ifndef BIS_CLOSURE_MASKS_H
#define BIS_CLOSURE_MASKS_H

#include "kernels/closure/components.h"
#include "kernels/core/bitset.h"

enum { BIS_MASKS_MAX_N = 31 };

typedef struct {
    uint32_t n;
    uint32_t x_rows[BIS_MASKS_MAX_N], y_rows[BIS_MASKS_MAX_N]; /* each vertex's neighbours */
    uint32_t linked[BIS_MASKS_MAX_N];
} bis_masks;

static inline bis_masks bis_masks_of(const bis_bigraph *graph) {
    bis_masks masks = {.n = graph->n};
    for (uint32_t i = 0; i < graph->n * graph->d; i++) {
        masks.x_rows[i / graph->d] |= 1U << graph->x_neighbors[i];
        masks.y_rows[i / graph->d] |= 1U << graph->y_neighbors[i];
    }
    for (uint32_t y = 0; y < graph->n; y++) {
        bis_link_group(masks.linked, masks.y_rows[y]);
    }
    return masks;
}

/* `rows` are those of the set's own side. */
static inline uint32_t bis_masks_neighborhood(const uint32_t *rows, uint32_t set) {
    uint32_t all = 0;
    for (; set != 0; set &= set - 1) {
        all |= rows[bis_lowest_bit(set)];
    }
    return all;
}

/* [A], from N(A). */
static inline uint32_t bis_masks_closure(const bis_masks *masks, uint32_t neighborhood) {
    const uint32_t side = (1U << masks->n) - 1;
    return side & ~bis_masks_neighborhood(masks->y_rows, side & ~neighborhood);
}

/* The 2-linked component of a nonempty set's lowest vertex, and its neighbourhood. */
static inline uint32_t bis_masks_first_component(uint32_t *neighborhood, const bis_masks *masks,
                                                 uint32_t set) {
    const uint32_t component = bis_first_component(masks->linked, set);
    *neighborhood = bis_masks_neighborhood(masks->x_rows, component);
    return component;
}

#endif
