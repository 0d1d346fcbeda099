/* Adding f and g brings d - touch(f) + d - touch(g) new neighbours, less those that f and g share.
 * So pairs from S's frontier are counted from a histogram of touches, and one pass over each f's
 * new neighbours corrects for sharing and finds the g that only f reaches. */
#include "kernels/core/targets.h"
#include "kernels/polymers/bulk/bulk.h"

/* Added to the touch of a vertex that may not be the last one. */
static const uint32_t BARRED = UINT32_C(1) << 30;

struct bis_edge_scratch {
    uint64_t *histogram; /* of the frontier, by touch */
    uint32_t *fresh;     /* the neighbours that f brings */
    uint32_t *met;       /* the touches met while passing over them */
    uint32_t barred;     /* the vertices below this are */
};

bis_edge_scratch *bis_edge_scratch_new(const bis_bigraph *graph, bis_pool *pool) {
    const size_t d = graph->d;
    bis_edge_scratch *own = bis_pool_alloc(pool, 1, sizeof *own);
    if (own != NULL) {
        own->histogram = bis_pool_alloc(pool, d + 1, sizeof *own->histogram);
        own->fresh = bis_pool_alloc(pool, d + 1, sizeof *own->fresh);
        own->met = bis_pool_alloc(pool, d * d + 1, sizeof *own->met);
    }
    return own;
}

/* `last` is the row of the largest size, and `widest` is |N(S)| + 2d. */
static void count_frontier_pairs(uint64_t *last, uint32_t widest, const uint64_t *histogram,
                                 uint32_t most_touched) {
    for (uint32_t a = 1; a <= most_touched; a++) {
        if (histogram[a] > 1) {
            last[widest - 2 * a] += histogram[a] * (histogram[a] - 1) / 2;
        }
        for (uint32_t b = 1; b < a && histogram[a] != 0; b++) {
            last[widest - a - b] += histogram[a] * histogram[b];
        }
    }
}

/* Lists the touch of each vertex next to f's new neighbours, as those are covered one by one, and
 * returns their number. d is passed so that callers can make it a constant. */
BIS_INLINE size_t list_touches(const bis_edge_scratch *own, uint32_t f, const bis_walker *walker,
                               uint32_t d) {
    const bis_bigraph *graph = walker->model.graph;
    uint32_t *restrict touch = walker->tracker.touch;
    uint32_t *restrict met = own->met;
    uint32_t *restrict fresh = own->fresh;
    size_t fresh_count = 0;
    for (uint32_t i = 0; i < d; i++) {
        const uint32_t y = fresh[fresh_count] = graph->x_neighbors[(size_t)f * d + i];
        fresh_count += walker->tracker.cover[y] == 0;
    }
    for (size_t i = 0; i < fresh_count; i++) {
        const uint32_t *row = graph->y_neighbors + (size_t)fresh[i] * d;
        for (uint32_t j = 0; j < d; j++) {
            met[i * d + j] = touch[row[j]]++;
        }
    }
    for (size_t i = 0; i < fresh_count; i++) {
        const uint32_t *row = graph->y_neighbors + (size_t)fresh[i] * d;
        for (uint32_t j = 0; j < d; j++) {
            touch[row[j]]--;
        }
    }
    return fresh_count * d;
}

/* A vertex g with t neighbours in N(S + f) makes a set with |N| = widest - t. Nearly all the g met
 * are untouched or barred, and vector code counts those. */
static void correct_for(uint64_t *last, uint32_t widest, uint32_t f, const bis_walker *walker,
                        const bis_edge_scratch *own) {
    const uint32_t d = walker->model.graph->d;
    const size_t count = d == 8   ? list_touches(own, f, walker, 8)
                         : d == 4 ? list_touches(own, f, walker, 4)
                                  : list_touches(own, f, walker, d);
    const uint32_t *restrict met = own->met;
    uint32_t untouched = 0;
    uint32_t touched_once = 0;
    uint32_t touched_more = 0;
    for (size_t i = 0; i < count; i++) {
        untouched += met[i] == 0;
        touched_once += met[i] == 1;
        touched_more |= met[i] - 2 < BARRED - 2;
    }
    last[widest - 1] += (uint64_t)untouched - touched_once;
    if (touched_once != 0) {
        last[widest - 2] += touched_once;
    }
    for (size_t i = 0; touched_more && i < count; i++) {
        if (met[i] - 2 < BARRED - 2) {
            last[widest - met[i]]--;
            last[widest - met[i] - 1]++;
        }
    }
}

/* A worker's roots only rise, so the vertices below are barred once and for all. */
static void bar_below_root(bis_edge_scratch *own, const bis_walker *walker) {
    for (; own->barred < walker->members[0]; own->barred++) {
        walker->tracker.touch[own->barred] += BARRED;
    }
}

void bis_count_by_edges(uint64_t *next, uint64_t *last, bis_edge_scratch *own,
                        const bis_walker *walker) {
    uint32_t *touch = walker->tracker.touch;
    const uint32_t d = walker->model.graph->d;
    const uint32_t widest = walker->tracker.neighborhood_size + 2 * d;
    bar_below_root(own, walker);
    uint32_t most_touched = 0;
    for (uint32_t i = 0; i < walker->frontier_end; i++) {
        const uint32_t f = walker->frontier[i];
        const uint32_t touched = touch[f];
        touch[f] += BARRED;
        if (i >= walker->frontier_next && bis_status_of(walker->context) == BIS_OK) {
            own->histogram[touched]++;
            most_touched = touched > most_touched ? touched : most_touched;
            next[widest - d - touched]++;
            correct_for(last, widest - touched, f, walker, own);
            if (i % 64 == 63) {
                bis_stopped(walker->context);
            }
        }
    }
    count_frontier_pairs(last, widest, own->histogram, most_touched);
    for (uint32_t i = 0; i < walker->frontier_end; i++) {
        touch[walker->frontier[i]] -= BARRED;
    }
    for (uint32_t touched = 0; touched <= most_touched; touched++) {
        own->histogram[touched] = 0;
    }
}
