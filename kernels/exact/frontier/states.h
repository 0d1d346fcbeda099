/* Lists of frontier states, and the step that decides one vertex in all of them.
 *
 * A state is a word, with a bit for each frontier vertex that a chosen neighbour blocks, followed
 * by the limbs of its weight. */
#ifndef BIS_EXACT_FRONTIER_STATES_H
#define BIS_EXACT_FRONTIER_STATES_H

#include "kernels/core/context.h"
#include "kernels/core/flint.h"

typedef struct {
    uint64_t frontier; /* the bits in use before the step */
    uint64_t own;      /* the vertex's bit; 0 if it never was on the frontier */
    uint64_t blocks;   /* the bits of its later neighbours, one of which may take over its own */
} bis_frontier_step;

typedef struct {
    mp_limb_t *limbs;
    size_t count;
} bis_multiplier;

/* A worker's states and scratch. A zeroed one is empty. */
typedef struct {
    _Alignas(64) mp_limb_t *words;
    size_t count, limbs;
    mp_limb_t *spare;
    uint32_t *table;
    size_t capacity, spare_capacity, table_capacity;
} bis_states;

/* States that become equal merge. The caller sees to it that the limbs hold the new weights. */
bis_status bis_states_step(bis_states *states, bis_frontier_step step, bis_multiplier in,
                           bis_multiplier out, bis_context *context);
void bis_states_clear(bis_states *states);

#endif
