/* The variants of the monotone chain. Each runs batches of independent lanes.
 *
 * A lane is the two extreme copies of one chain, held as two sets: the vertices that are surely
 * occupied in whatever lies between the copies, and those that possibly are. */
#ifndef BIS_MONOTONE_VARIANTS_H
#define BIS_MONOTONE_VARIANTS_H

#include "kernels/core/random.h"
#include "kernels/core/registry.h"
#include "kernels/monotone/layout.h"

/* A coin's chance is a multiple of 2^-53, so it is exact as a double too. */
enum { BIS_BATCH_LANES = 512, BIS_CHANCE_BITS = 53 };
#define BIS_CHANCE_UNIT 0x1p-53

enum { BIS_SURELY, BIS_POSSIBLY };

typedef struct {
    bis_random random;
    uint64_t chances[BIS_BATCH_LANES]; /* that a free vertex is occupied, in units; below 1 */
    uint32_t sweeps;                   /* before the first measured one */
    uint32_t measured_sweeps;
    /* For a pilot: stop once every lane has met, and say when that was, or else leave `sweeps`.
     * Stopping so biases the samples, so no bound may use them. */
    bool until_met, met;

    /* Totals over the measured sweeps, each of the state after its X is redrawn. A vertex is free
     * if none of its neighbours is occupied. */
    uint64_t occupied[2][BIS_BATCH_LANES], free[2][BIS_BATCH_LANES];
    /* Unless NULL, the same totals of free vertices are added here by place, over all lanes. */
    uint64_t (*free_by_place)[2];
} bis_chain_batch;

/* Batch i is zeroed, given to `prepare`, run, and given to `finish`, all on one worker. */
typedef struct {
    const bis_sweep_layout *layout;
    uint64_t batch_count;
    void (*prepare)(bis_chain_batch *batch, void *state, uint64_t index, uint32_t worker);
    void (*finish)(const bis_chain_batch *batch, void *state, uint64_t index);
    void *state;
} bis_chain_job;

typedef BIS_ROW_OF(bis_chain_job) bis_chain_variant;

/* The reference comes first. */
#define BIS_CHAIN_VARIANTS(ROW)                                                                    \
    ROW(bis_chain_scalar)                                                                          \
    ROW(bis_chain_bitsliced)

#define BIS_DECLARE(row) extern const bis_chain_variant row;
BIS_CHAIN_VARIANTS(BIS_DECLARE)
#undef BIS_DECLARE

/* Runs the variant of that name, or the fastest if it is NULL. `used` may be NULL. */
bis_status bis_chain_job_run(const char **used, bis_chain_job *job, const char *variant,
                             bis_context *context);

/* The forecast for one sweep of one bit-sliced batch. Plans rest on it, so it does not depend on
 * the processor. */
static inline double bis_chain_sweep_seconds(const bis_sweep_layout *layout) {
    return 24e-9 * (layout->place_count + 1) + 4e-9 * (double)layout->edge_count;
}

#endif
