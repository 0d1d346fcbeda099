#include "kernels/closure/tracker.h"

void bis_tracker_add(bis_tracker *tracker, uint32_t x) {
    const uint32_t d = tracker->graph->d;
    const uint32_t *neighbors = bis_x_neighbors(tracker->graph, x);
    uint32_t *touch = tracker->touch;
    uint32_t covered = 0;
    uint32_t closed = 0;
    for (uint32_t i = 0; i < d; i++) {
        const bool is_new = tracker->cover[neighbors[i]]++ == 0;
        covered += is_new;
        if (touch != NULL && is_new) {
            const uint32_t *row = bis_y_neighbors(tracker->graph, neighbors[i]);
            for (uint32_t j = 0; j < d; j++) {
                closed += ++touch[row[j]] == d;
            }
        }
    }
    tracker->neighborhood_size += covered;
    tracker->closure_size += closed;
}

void bis_tracker_remove(bis_tracker *tracker, uint32_t x) {
    const uint32_t d = tracker->graph->d;
    const uint32_t *neighbors = bis_x_neighbors(tracker->graph, x);
    uint32_t *touch = tracker->touch;
    uint32_t uncovered = 0;
    uint32_t opened = 0;
    for (uint32_t i = 0; i < d; i++) {
        const bool is_gone = --tracker->cover[neighbors[i]] == 0;
        uncovered += is_gone;
        if (touch != NULL && is_gone) {
            const uint32_t *row = bis_y_neighbors(tracker->graph, neighbors[i]);
            for (uint32_t j = 0; j < d; j++) {
                opened += touch[row[j]]-- == d;
            }
        }
    }
    tracker->neighborhood_size -= uncovered;
    tracker->closure_size -= opened;
}
