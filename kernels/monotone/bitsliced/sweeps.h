/* A bit-sliced batch, for vectors of LANES words. The including file defines LANES and TARGET; and
 * HAS_A_BIT and ROTATE_THREE_BYTES if it has better ways. */
#include "kernels/core/bitset.h"
#include "kernels/monotone/bitsliced/bitsliced.h"
#include "kernels/monotone/bitsliced/counters.h"

#include <string.h>

typedef struct {
    const bis_sweep_layout *layout;
    vector *rows; /* those of unused places stay zero */
    coin_source source;
    counters occupied, free;
    uint64_t (*free_by_place)[2];
} sliced_chain;

/* Redraws `count` places from `first` on. Their rows of freedom go to `free` unless it is NULL. */
LEAF void redraw(sliced_chain *chain, vector *free, size_t first, size_t count,
                 vector (*coins)[PARTS]) {
    const uint32_t *offsets = chain->layout->offsets + first;
    const uint32_t *neighbors = chain->layout->neighbors + offsets[0];
    vector *rows = chain->rows;
    for (size_t i = 0; i < count; i++) {
        vector around[ROW] = {{0}};
        neighbors =
            gather_neighbors(around, ROW, rows, neighbors, offsets[i + 1] - offsets[i], false);
#pragma GCC unroll 8
        for (size_t column = 0; column < ROW; column++) {
            /* Surely free if no neighbour is possibly occupied, and the other way round. */
            const vector freedom = ~around[(column + PARTS) % ROW];
            rows[(first + i) * ROW + column] = freedom & coins[i][column % PARTS];
            if (free != NULL) {
                free[i * ROW + column] = freedom;
            }
        }
    }
}

LEAF void redraw_and_measure(sliced_chain *chain, size_t first, size_t count,
                             vector (*coins)[PARTS]) {
    const bool in_y = first >= chain->layout->first[BIS_SIDE_Y];
    vector free[BIS_SWEEP_GROUP * ROW];
    if (count < BIS_SWEEP_GROUP) {
        memset(free, 0, sizeof free);
    }
    if (in_y) {
        count_group(&chain->occupied, chain->rows + first * ROW);
    }
    redraw(chain, free, first, count, coins);
    if (!in_y) {
        count_group(&chain->occupied, chain->rows + first * ROW);
    }
    count_group(&chain->free, free);
    for (size_t i = 0; chain->free_by_place != NULL && i < count * ROW; i++) {
        for (size_t slot = 0; slot < LANES; slot++) {
            chain->free_by_place[first + i / ROW][i / PARTS % 2] += bis_popcount(free[i][slot]);
        }
    }
}

TARGET static void sweep(sliced_chain *chain, bool measured) {
    for (int side = BIS_SIDE_X; side <= BIS_SIDE_Y; side++) {
        const size_t end = chain->layout->end[side];
        for (size_t first = chain->layout->first[side]; first < end; first += BIS_SWEEP_GROUP) {
            const size_t count = end - first < BIS_SWEEP_GROUP ? end - first : BIS_SWEEP_GROUP;
            vector coins[BIS_SWEEP_GROUP][PARTS];
            toss_group(coins, &chain->source);
            if (measured) {
                redraw_and_measure(chain, first, count, coins);
            } else {
                redraw(chain, NULL, first, count, coins);
            }
        }
    }
}

/* The next sweep reads only Y. */
LEAF bool all_have_met(const sliced_chain *chain) {
    const bis_sweep_layout *layout = chain->layout;
    for (size_t place = layout->first[BIS_SIDE_Y]; place < layout->end[BIS_SIDE_Y]; place++) {
        const vector *row = chain->rows + place * ROW;
        vector differences[PARTS];
        EACH_PART(part) {
            differences[part] = row[part] ^ row[PARTS + part];
        }
        if (any_lane(differences)) {
            return false;
        }
    }
    return true;
}

TARGET static void run_batch(bis_chain_batch *batch, const bis_sweep_layout *layout, void *scratch,
                             bis_context *context) {
    sliced_chain chain = {.layout = layout, .rows = scratch, .free_by_place = batch->free_by_place};
    coin_source_init(&chain.source, batch);
    counters_init(&chain.occupied, (uint64_t)layout->vertex_count * batch->measured_sweeps);
    chain.free = chain.occupied;
    for (size_t place = layout->first[BIS_SIDE_Y]; place < layout->end[BIS_SIDE_Y]; place++) {
        EACH_PART(part) {
            chain.rows[place * ROW + part] = (vector){0};
            chain.rows[place * ROW + PARTS + part] = ~(vector){0};
        }
    }
    uint32_t done = 0;
    for (; done < batch->sweeps && !batch->met && !bis_stopped(context); done++) {
        sweep(&chain, false);
        batch->met = batch->until_met && all_have_met(&chain);
    }
    batch->sweeps = done;
    for (done = 0; done < batch->measured_sweeps && !bis_stopped(context); done++) {
        sweep(&chain, true);
    }
    read_counters(batch->occupied, &chain.occupied);
    read_counters(batch->free, &chain.free);
}
