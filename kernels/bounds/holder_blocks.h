/* The blocks of the Hölder bound: a partition of Y, and for each part its neighbours in X. */
#ifndef BIS_BOUNDS_HOLDER_BLOCKS_H
#define BIS_BOUNDS_HOLDER_BLOCKS_H

#include "kernels/core/graph.h"
#include "kernels/core/memory.h"

/* A vertex of X in one block. Sets of the block's members are masks. */
typedef struct {
    uint32_t vertex;
    uint16_t covers; /* its neighbours */
    uint16_t closes; /* those that have no neighbour after it */
    uint16_t open;   /* the members with a neighbour before it, and one from it on */
} bis_block_link;

/* Block b has links[starts[b]] to links[starts[b + 1] - 1], in one order of X for all blocks. */
typedef struct {
    bis_pool pool;
    uint32_t count;
    uint32_t *starts;
    bis_block_link *links;
    uint32_t isolated; /* vertices of the graph, which are in no block */
    uint32_t copies;   /* 2 if these are blocks of the double cover, else 1 */
} bis_holder_blocks;

/* Clear them even after a failure. */
bis_status bis_holder_blocks_init(bis_holder_blocks *blocks, const bis_graph *graph, uint32_t size,
                                  bis_context *context);
void bis_holder_blocks_clear(bis_holder_blocks *blocks);

#endif
