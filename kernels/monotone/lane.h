/* One lane of the monotone chain, with a byte for each place. */
#ifndef BIS_MONOTONE_LANE_H
#define BIS_MONOTONE_LANE_H

#include "kernels/monotone/layout.h"

#include <string.h>

/* A byte's two bits. The first implies the second. */
enum { BIS_LANE_SURELY = 1, BIS_LANE_POSSIBLY = 2 };

/* Nothing is known of Y. X is redrawn before it is read. */
static inline void bis_lane_start(uint8_t *lane, const bis_sweep_layout *layout) {
    memset(lane, BIS_LANE_POSSIBLY, layout->place_count);
}

/* Surely free if no neighbour is possibly occupied, and possibly free if none surely is. */
static inline uint8_t bis_lane_freedom(const uint8_t *lane, const bis_sweep_layout *layout,
                                       uint32_t place) {
    static const uint8_t FREEDOM[] = {BIS_LANE_SURELY | BIS_LANE_POSSIBLY, 0, BIS_LANE_POSSIBLY, 0};
    uint32_t around = 0;
    for (size_t i = layout->offsets[place]; i < layout->offsets[place + 1]; i++) {
        around |= lane[layout->neighbors[i]];
    }
    return FREEDOM[around];
}

static inline bool bis_lane_has_met(const uint8_t *lane, const bis_sweep_layout *layout,
                                    bis_side side) {
    return memchr(lane + layout->first[side], BIS_LANE_POSSIBLY,
                  layout->end[side] - layout->first[side]) == NULL;
}

#endif
