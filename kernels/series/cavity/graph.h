/* The graph as the cavity recursion sees it: with vertices deleted, and put back in reverse. */
#ifndef BIS_SERIES_CAVITY_GRAPH_H
#define BIS_SERIES_CAVITY_GRAPH_H

#include "kernels/core/memory.h"
#include "kernels/series/series.h"

/* In x_gone: the model does not allow the vertex. */
enum { BIS_CAVITY_NEVER = 2 };

/* One thread's. X's vertices below `lowest` count as deleted. */
typedef struct {
    const bis_bigraph *graph;
    uint32_t lowest;
    uint8_t *x_gone, *y_gone;
    /* Only for the tuned variant: each x's remaining degree, plus d + 1 if it is deleted. */
    uint32_t *standing;
    uint32_t *deleted; /* a stack; Y's vertices have n added */
    uint32_t deleted_count;
} bis_cavity_graph;

void bis_cavity_graph_init(bis_cavity_graph *cavity, const bis_series_request *request, bool tuned,
                           bis_pool *pool);

/* The stack must be empty. */
void bis_cavity_set_lowest(bis_cavity_graph *cavity, uint32_t lowest);

static inline void bis_cavity_flip_x(bis_cavity_graph *cavity, uint32_t x, int32_t change) {
    cavity->x_gone[x] = change > 0;
    if (cavity->standing != NULL) {
        cavity->standing[x] += (uint32_t)change * (cavity->graph->d + 1);
    }
}

static inline void bis_cavity_flip_y(bis_cavity_graph *cavity, uint32_t y, int32_t change) {
    cavity->y_gone[y] = change > 0;
    if (cavity->standing != NULL) {
        const uint32_t *row = bis_y_neighbors(cavity->graph, y);
        for (uint32_t j = cavity->graph->d; j-- > 0;) {
            cavity->standing[row[j]] -= (uint32_t)change;
        }
    }
}

static inline void bis_cavity_delete_x(bis_cavity_graph *cavity, uint32_t x) {
    cavity->deleted[cavity->deleted_count++] = x;
    bis_cavity_flip_x(cavity, x, 1);
}

static inline void bis_cavity_delete_y(bis_cavity_graph *cavity, uint32_t y) {
    cavity->deleted[cavity->deleted_count++] = cavity->graph->n + y;
    bis_cavity_flip_y(cavity, y, 1);
}

/* Puts back all that was deleted since deleted_count was `mark`. */
static inline void bis_cavity_restore(bis_cavity_graph *cavity, uint32_t mark) {
    while (cavity->deleted_count > mark) {
        const uint32_t vertex = cavity->deleted[--cavity->deleted_count];
        if (vertex < cavity->graph->n) {
            bis_cavity_flip_x(cavity, vertex, -1);
        } else {
            bis_cavity_flip_y(cavity, vertex - cavity->graph->n, -1);
        }
    }
}

/* Makes the deletions that the recursion has made by the time it goes from x through its neighbour
 * i to that one's neighbour j. Returns that vertex, or BIS_NO_VERTEX if it never does. */
uint32_t bis_cavity_step(bis_cavity_graph *cavity, uint32_t x, uint32_t i, uint32_t j);

/* For each x, the 4-cycles through it, as rows (other x, y, y). */
typedef struct {
    uint32_t *starts; /* n + 1 */
    uint32_t *rows;
    uint8_t *unlisted; /* x shares three neighbours with some vertex, or has too many rows */
} bis_squares;

bis_status bis_squares_init(bis_squares *squares, const bis_bigraph *graph, bis_pool *pool);

#endif
