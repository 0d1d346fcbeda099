/* Branching over a graph of any size, which the planner and the variants share.
 *
 * The driver splits the graph into connected components and weighs paths and cycles by formula. It
 * offers every other component to a weigher. If the component is too large, or the weigher declines
 * it, the driver branches on one vertex and offers the components that remain. */
#ifndef BIS_EXACT_DRIVER_H
#define BIS_EXACT_DRIVER_H

#include "kernels/exact/cache.h"
#include "kernels/exact/subgraphs.h"
#include "kernels/exact/weights.h"

/* A separator vertex with one neighbour on a side of the cut would make two nearly equal versions
 * of the component there. Branching on that partner too makes one that is whole and one that is
 * small. */
typedef enum { BIS_RANK_NONE, BIS_RANK_PARTNER, BIS_RANK_SEPARATOR } bis_separator_rank;

/* A weigher that declines a component may say where to branch. Vertices are the component's. */
typedef struct {
    uint32_t pivot; /* BIS_NO_VERTEX for one of largest degree */
    /* A bis_separator_rank for each vertex, at first none. Ranked vertices are branched on before
     * others, here and later, and from then on the weights of components are cached. */
    uint8_t *separator;
} bis_exact_advice;

typedef struct {
    uint32_t most_vertices;
    /* True once the graph, which is connected, is weighed. Failures go to the context. */
    bool (*weigh)(fmpz_t weight, bis_exact_advice *advice, const bis_graph *graph,
                  const bis_weights *weights, void *state, bis_context *context);
    void *state;
} bis_exact_weigher;

typedef struct {
    bis_row row;
    bis_pool pool;
    uint32_t *priority;      /* by vertex; above 0 for those of a separator */
    uint32_t separator_size; /* how many those are */
    bis_weight_cache cache;
    struct bis_driver_frame *frames;
    size_t depth, frame_capacity;
} bis_exact_driver;

/* Clear it even if this fails. */
bis_status bis_exact_driver_init(bis_exact_driver *driver, const bis_graph *graph,
                                 bis_context *context);
void bis_exact_driver_clear(bis_exact_driver *driver);

/* Weighs a component of the driver's row. */
bis_status bis_exact_driver_weigh(fmpz_t weight, bis_exact_driver *driver, bis_component component,
                                  const bis_exact_weigher *weigher, const bis_weights *weights,
                                  bis_context *context);

/* Weighs a connected graph with a driver of its own. */
bis_status bis_exact_drive(fmpz_t weight, const bis_graph *graph, const bis_exact_weigher *weigher,
                           const bis_weights *weights, bis_context *context);

#endif
