/* An ordered partition of a graph's vertices, which can be refined and put back.
 *
 * Refinement splits cells by their numbers of neighbours in other cells, until nothing splits. It
 * never looks at a vertex's number, so two partitions that an automorphism relates split alike and
 * leave the same trace. Work goes by the edges touched, never by the size of the graph. */
#ifndef BIS_SYMMETRY_PARTITION_H
#define BIS_SYMMETRY_PARTITION_H

#include "kernels/core/graph.h"
#include "kernels/core/memory.h"

/* The work that a search may still do. A step is about one edge or vertex touched. */
typedef struct {
    uint64_t spent, limit, next_poll;
    bis_context *context;
} bis_step_budget;

/* False once the steps are used up or the context has stopped. */
static inline bool bis_budget_spend(bis_step_budget *budget, uint64_t steps) {
    budget->spent += steps;
    if (budget->spent >= budget->next_poll) {
        budget->next_poll = budget->spent + (1 << 16);
        budget->limit = bis_stopped(budget->context) ? 0 : budget->limit;
    }
    return budget->spent < budget->limit;
}

/* A hash of each round of splitting. */
typedef struct {
    uint32_t *hashes; /* room for twice the vertices, and two */
    uint32_t length, position;
    bool recording; /* otherwise rounds are compared with those recorded */
} bis_trace;

/* A cell is a range of `order`, and is named by its start. */
typedef struct {
    const bis_graph *graph;
    uint32_t *order;
    uint32_t *place, *cell; /* for each vertex */
    uint32_t *end;          /* for each cell */
    uint32_t cell_count;
    uint32_t *newest; /* entry i is the cell whose making raised cell_count above i */

    /* Scratch. `count`, `hits` and `waiting` are zero between calls. */
    uint32_t *count, *touched, *hits, *touched_cells, *buckets, *queue;
    uint8_t *waiting;
    uint32_t queue_front, queue_length;
} bis_partition;

void bis_partition_init(bis_partition *partition, const bis_graph *graph, bis_pool *pool);

/* Starts from the cells of equal `colour`, each below the number of vertices, and refines. */
void bis_partition_start(bis_partition *partition, const uint32_t *colour, bis_step_budget *budget);

void bis_partition_copy(bis_partition *partition, const bis_partition *from);

/* Splits distinct vertices off their cells and refines. False if that departs from the trace or
 * ends the budget; the partition is then half refined, and can still be undone. */
bool bis_partition_separate(bis_partition *partition, const uint32_t *vertices, uint32_t count,
                            bis_trace *trace, bis_step_budget *budget);

/* Merges the newest cells back until `cell_count` are left. */
void bis_partition_undo(bis_partition *partition, uint32_t cell_count);

static inline uint32_t bis_cell_size(const bis_partition *partition, uint32_t cell) {
    return partition->end[cell] - cell;
}

#endif
