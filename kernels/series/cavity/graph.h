/* The graph as the cavity recursion sees it: with vertices deleted, and put back in reverse. */
#ifndef BIS_SERIES_CAVITY_GRAPH_H
#define BIS_SERIES_CAVITY_GRAPH_H

#include "kernels/core/memory.h"
#include "kernels/core/targets.h"
#include "kernels/series/series.h"

/* In x_gone: the model does not allow the vertex. */
enum { BIS_CAVITY_NEVER = 2 };

/* One thread's. X's vertices below `lowest` count as deleted. */
typedef struct {
    const bis_bigraph *graph;
    uint32_t lowest;
    uint8_t *x_gone, *y_gone;
    /* Only for the tuned variant: each x's remaining degree, plus d + 1 if it is deleted.
     * A deleted vertex's degree may be out of date until it is put back. */
    uint32_t *standing;
    /* Only for the tuned variant above order 2: for each y, how many of its remaining neighbours
     * have lost 0, 1, 2... of theirs, in fields of `field_bits`. The last field takes all above. */
    uint64_t *tally;
    uint64_t *field_unit; /* for each standing */
    uint32_t field_bits, last_field;
    uint32_t *open;    /* scratch for d^2 vertices */
    uint32_t *deleted; /* a stack; Y's vertices have n added */
    uint32_t deleted_count;
} bis_cavity_graph;

void bis_cavity_graph_init(bis_cavity_graph *cavity, const bis_series_request *request, bool tuned,
                           bis_pool *pool);

void bis_cavity_look_ahead(const bis_cavity_graph *cavity, uint32_t root, uint32_t order);

/* The stack must be empty. */
void bis_cavity_set_lowest(bis_cavity_graph *cavity, uint32_t lowest);

/* d is passed so that callers can make it a constant. */
BIS_INLINE void bis_cavity_shift_standing(const bis_cavity_graph *cavity, uint32_t x, uint32_t step,
                                          uint32_t d) {
    const uint32_t before = cavity->standing[x];
    cavity->standing[x] = before + step;
    if (cavity->tally != NULL) {
        const uint64_t change = cavity->field_unit[before + step] - cavity->field_unit[before];
        const uint32_t *row = cavity->graph->x_neighbors + (size_t)x * d;
        for (uint32_t i = 0; i < d; i++) {
            cavity->tally[row[i]] += change;
        }
    }
}

/* `change` is 1 to delete and -1 to put back. */
static inline void bis_cavity_flip_x(bis_cavity_graph *cavity, uint32_t x, int32_t change) {
    cavity->x_gone[x] = change > 0;
    if (cavity->standing != NULL) {
        bis_cavity_shift_standing(cavity, x, (uint32_t)change * (cavity->graph->d + 1),
                                  cavity->graph->d);
    }
}

static inline void bis_cavity_flip_y(bis_cavity_graph *cavity, uint32_t y, int32_t change) {
    cavity->y_gone[y] = change > 0;
    const uint32_t *row = bis_y_neighbors(cavity->graph, y);
    for (uint32_t j = cavity->standing != NULL ? cavity->graph->d : 0;
         j-- > 0 && row[j] >= cavity->lowest;) {
        bis_cavity_shift_standing(cavity, row[j], (uint32_t)-change, cavity->graph->d);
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

/* The most rows for one x: 2^20 in all, or d each if that is more. */
static inline uint32_t bis_most_squares(uint32_t n, uint32_t d) {
    const uint32_t affordable = (UINT32_C(1) << 20) / n;
    return affordable > d ? affordable : d;
}

bis_status bis_squares_init(bis_squares *squares, const bis_bigraph *graph, bis_pool *pool);

#endif
