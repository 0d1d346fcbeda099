/* A flow from X to Y that survives the removal of vertices, and can be wound back.
 *
 * Each x has `supply` to send along its edges, and each y takes at most `capacity`. For every set
 * S of the x that remain, supply |S| - capacity |N(S)| is at most what stays unsent, and a maximum
 * flow makes that tight. With equal supply and capacity it is a matching. */
#ifndef BIS_CONTAINERS_CLOSED_SETS_FLOW_H
#define BIS_CONTAINERS_CLOSED_SETS_FLOW_H

#include "kernels/core/bigraph.h"
#include "kernels/core/memory.h"

typedef struct {
    const bis_bigraph *graph;
    const uint32_t *edge_of_y; /* for each entry of y_neighbors, its place in x_neighbors */
    int64_t unsent;
    uint32_t *sent, *excess, *room; /* for each edge, each x and each y */
    struct bis_flow_change *changes;
    size_t change_count, change_capacity;

    /* A vertex that bears the current era is known to have no path from any excess. */
    uint32_t era, *x_dry, *y_dry;

    uint64_t searches;
    uint64_t *x_seen, *y_seen; /* the search that last saw the vertex */
    uint32_t *x_edge, *y_edge; /* the edge that it was reached by */
    uint32_t *queue;
    bis_context *context;
} bis_flow;

typedef struct {
    size_t change_count;
    int64_t unsent;
} bis_flow_mark;

/* An `edge_of_y` that all flows on the graph can share. Its memory is the pool's. */
const uint32_t *bis_flow_edges_of_y(const bis_bigraph *graph, bis_pool *pool);

/* Starts with nothing sent. Clear the flow before its pool. */
void bis_flow_init(bis_flow *flow, const bis_bigraph *graph, const uint32_t *edge_of_y,
                   uint32_t supply, uint32_t capacity, bis_pool *pool);
void bis_flow_clear(bis_flow *flow);

void bis_flow_remove_x(bis_flow *flow, uint32_t x);
void bis_flow_remove_y(bis_flow *flow, uint32_t y);

/* Sends more, until less than `goal` is unsent. False if a maximum flow falls short of that;
 * true also if the context stops. */
bool bis_flow_reaches(bis_flow *flow, int64_t goal);

static inline bis_flow_mark bis_flow_now(const bis_flow *flow) {
    return (bis_flow_mark){flow->change_count, flow->unsent};
}
void bis_flow_rewind(bis_flow *flow, bis_flow_mark mark);

#endif
