/* The reference: one lane after another. Both copies share a byte and a pass over the neighbours,
 * a coin is one random word, and no branch depends on either. */
#include "kernels/core/targets.h"
#include "kernels/monotone/batches.h"
#include "kernels/monotone/lane.h"

BIS_INLINE void sweep(uint8_t *lane, bis_chain_batch *batch, size_t index,
                      const bis_sweep_layout *shared_layout, bool measured) {
    /* Copies, which a store to the lane cannot alias, so they stay in registers. */
    const bis_sweep_layout layout = *shared_layout;
    uint64_t(*const by_place)[2] = batch->free_by_place;
    bis_random random = batch->random;
    const uint64_t threshold = batch->chances[index] << (64 - BIS_CHANCE_BITS);
    uint32_t occupied[2] = {0, 0};
    uint32_t free[2] = {0, 0};
#pragma GCC unroll 2
    for (int side = BIS_SIDE_X; side <= BIS_SIDE_Y; side++) {
        for (uint32_t place = layout.first[side]; place < layout.end[side]; place++) {
            const uint8_t freedom = bis_lane_freedom(lane, &layout, place);
            const uint8_t drawn = freedom & (uint8_t)(0 - (bis_random_word(&random) < threshold));
            const uint8_t seen = side == BIS_SIDE_X ? drawn : lane[place];
            lane[place] = drawn;
            for (int end = BIS_SURELY; measured && end <= BIS_POSSIBLY; end++) {
                occupied[end] += seen >> end & 1;
                free[end] += freedom >> end & 1;
                if (by_place != NULL) {
                    by_place[place][end] += freedom >> end & 1;
                }
            }
        }
    }
    for (int end = BIS_SURELY; end <= BIS_POSSIBLY; end++) {
        batch->occupied[end][index] += occupied[end];
        batch->free[end][index] += free[end];
    }
    batch->random = random;
}

static void run_batch(bis_chain_batch *batch, const bis_sweep_layout *layout, void *scratch,
                      bis_context *context) {
    uint32_t longest = 0;
    uint64_t polls = 0;
    batch->met = batch->until_met;
    for (size_t index = 0; index < BIS_BATCH_LANES && !bis_stopped(context); index++) {
        bis_lane_start(scratch, layout);
        uint32_t done = 0;
        bool met = false;
        for (; done < batch->sweeps && !met && !bis_poll(context, &polls); done++) {
            sweep(scratch, batch, index, layout, false);
            met = batch->until_met && bis_lane_has_met(scratch, layout, BIS_SIDE_Y);
        }
        longest = done > longest ? done : longest;
        batch->met &= met;
        if (batch->until_met && !met && batch->measured_sweeps == 0) {
            break; /* the other lanes can add nothing to that answer */
        }
        for (done = 0; done < batch->measured_sweeps && !bis_poll(context, &polls); done++) {
            sweep(scratch, batch, index, layout, true);
        }
    }
    batch->sweeps = longest;
}

static bis_status run(bis_chain_job *job, bis_context *context) {
    return bis_run_batches(job, run_batch, sizeof(uint8_t), context);
}

const bis_chain_variant bis_chain_scalar = {.name = "scalar", .run = run};
