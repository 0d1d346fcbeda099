/* One graph's share of the time that `auto` has. */
#ifndef BIS_COUNT_TURN_H
#define BIS_COUNT_TURN_H

#include "kernels/count/methods.h"

typedef struct {
    bis_count_result *best; /* starts fresh */
    const bis_graph *graph;
    const bis_count_request *request;
    double deadline; /* short of the context's */
    bis_context *context;
} bis_turn;

static inline double bis_turn_seconds(const bis_turn *t) {
    return t->deadline - bis_clock();
}

/* Leaves the best result that it can reach. An easy graph gets an exact count with no forecast. */
void bis_turn_take(const bis_turn *t, bool is_easy);

#endif
