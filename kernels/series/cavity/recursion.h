/* The plain cavity recursion. The including file defines `ring`, `number`, `wide_number` and their
 * operations. A series is an array whose entry k is the coefficient of z^k. */
#include "kernels/series/cavity/cavity.h"

#include <string.h>

enum { TERMS = BIS_MAX_ORDER + 1 };

typedef struct recursion {
    const bis_cavity_plan *plan;
    bis_cavity_graph *cavity;
    ring arithmetic;
    /* For each remaining degree j, the odds' first coefficient lambda q^j; then d + 1 zeros. */
    const number *first_odds;
    number occupancy; /* lambda / (1 + lambda) */
    number lambda;
    /* Up to this order, odds come from `shortcut`. */
    uint32_t shortcut_order;
    void (*shortcut)(struct recursion *run, number *odds, uint32_t x, uint32_t order,
                     uint64_t slot);
    const number *known; /* for roots.h */
    uint64_t calls;
    bis_context *context;
} recursion;

/* series /= 1 + other, where other[0] is taken as 0. */
static inline void divide(const ring *arithmetic, number *series, const number *other,
                          uint32_t order) {
    for (uint32_t k = 1; k <= order; k++) {
        for (uint32_t j = 1; j <= k; j++) {
            series[k] =
                subtract(arithmetic, series[k], multiply(arithmetic, other[j], series[k - j]));
        }
    }
}

static void odds_of_x(recursion *run, number *odds, uint32_t x, uint32_t order, uint64_t slot);

static inline number first_order_odds(const recursion *run, uint32_t x) {
    const uint32_t d = run->cavity->graph->d;
    const uint32_t *row = bis_x_neighbors(run->cavity->graph, x);
    uint32_t degree = d;
    for (uint32_t i = 0; i < d; i++) {
        degree -= run->cavity->y_gone[row[i]];
    }
    return run->first_odds[degree];
}

/* y's odds are lambda times `unblocked`, the chance that none of its neighbours is occupied. */
static void unblocked_chance(recursion *run, number *unblocked, uint32_t y, uint32_t order,
                             uint64_t slot) {
    bis_cavity_graph *cavity = run->cavity;
    const uint32_t d = cavity->graph->d;
    const uint32_t *row = bis_y_neighbors(cavity->graph, y);
    const uint32_t mark = cavity->deleted_count;
    unblocked[0] = 1;
    for (uint32_t k = 1; k <= order; k++) {
        unblocked[k] = 0;
    }
    for (uint32_t j = d; j-- > 0 && row[j] >= cavity->lowest;) {
        if (cavity->x_gone[row[j]]) {
            continue;
        }
        if (order == 1) { /* nothing lies below, so there is no need to delete */
            unblocked[1] = subtract(&run->arithmetic, unblocked[1], first_order_odds(run, row[j]));
            continue;
        }
        number odds[TERMS];
        odds_of_x(run, odds, row[j], order, slot * d + j);
        divide(&run->arithmetic, unblocked, odds, order);
        bis_cavity_delete_x(cavity, row[j]);
    }
    bis_cavity_restore(cavity, mark);
}

/* Fills odds[1] to odds[order]. `slot` spells the path from the root, in base d. */
static void odds_of_x(recursion *run, number *odds, uint32_t x, uint32_t order, uint64_t slot) {
    if (order <= run->shortcut_order) {
        run->shortcut(run, odds, x, order, slot);
        return;
    }
    bis_cavity_graph *cavity = run->cavity;
    const uint32_t d = cavity->graph->d;
    odds[1] = first_order_odds(run, x);
    for (uint32_t k = 2; k <= order; k++) {
        odds[k] = 0;
    }
    if (order == 1 || bis_poll(run->context, &run->calls)) {
        return;
    }
    const uint32_t mark = cavity->deleted_count;
    bis_cavity_delete_x(cavity, x);
    for (uint32_t i = 0; i < d; i++) {
        const uint32_t y = bis_x_neighbors(cavity->graph, x)[i];
        if (cavity->y_gone[y]) {
            continue;
        }
        bis_cavity_delete_y(cavity, y);
        /* 1 + R_y = (1 + lambda)(1 + occupancy (unblocked - 1)), and first_odds has the former. */
        number change[TERMS];
        unblocked_chance(run, change, y, order - 1, slot * d + i);
        for (uint32_t k = 1; k < order; k++) {
            change[k] = multiply(&run->arithmetic, change[k], run->occupancy);
        }
        divide(&run->arithmetic, odds + 1, change, order - 1);
    }
    bis_cavity_restore(cavity, mark);
}
