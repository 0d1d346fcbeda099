/* Simulated annealing of an order. A move lifts one vertex out, prices every nearby place for it in
 * one pass, and puts it back at a random one of those that are cheap enough. */
#include "kernels/exact/order/order.h"

#include <math.h>
#include <string.h>

/* As shares of the states in the window. */
static const double HOT = 0.05, COLD = 0.001;
enum { REACH = 32, WINDOW = 2 * REACH + 1 };

typedef struct {
    bis_order *order;
    bis_random *random;
    double states[BIS_WIDEST_ORDER + 1]; /* by width */
} annealer;

static uint32_t lesser(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

/* For the cuts `first` to `last` of the order without v, how much wider the frontier is with v
 * before the cut than after it. */
static void find_widening(int32_t *widening, const bis_order *order, uint32_t v, uint32_t first,
                          uint32_t last) {
    const bis_graph *graph = order->graph;
    const uint32_t own = order->step[v];
    int32_t drops[WINDOW + 1] = {0}; /* on reaching each cut */
    uint32_t earliest = UINT32_MAX;
    for (uint64_t i = graph->offsets[v]; i <= graph->offsets[v + 1]; i++) {
        /* v brings a neighbour to the frontier until that or another of its neighbours is done;
         * and, last of all, v takes itself off the frontier once any neighbour is. */
        uint32_t until = earliest;
        if (i < graph->offsets[v + 1]) {
            const uint32_t u = graph->neighbors[i];
            until = order->step[u];
            earliest = lesser(earliest, until);
            for (uint64_t j = graph->offsets[u]; j < graph->offsets[u + 1]; j++) {
                const uint32_t step = order->step[graph->neighbors[j]];
                until = lesser(until, step == own ? until : step);
            }
        }
        const uint32_t cut = until + (until < own);
        drops[cut <= first ? 0 : lesser(cut, last + 1) - first]++;
    }
    int32_t level = (int32_t)bis_degree(graph, v);
    for (uint32_t i = 0; i <= last - first; i++) {
        widening[i] = level -= drops[i];
    }
}

static void move_vertex(const annealer *state, uint32_t v, double temperature) {
    bis_order *order = state->order;
    const uint32_t own = order->step[v];
    const uint32_t first = own - lesser(own, REACH);
    const uint32_t last = lesser(own + REACH, order->graph->vertex_count - 1);
    int32_t widening[WINDOW] = {0};
    find_widening(widening, order, v, first, last);
    uint32_t before[WINDOW]; /* the widths on either side of v, if it took each step */
    uint32_t after[WINDOW];
    double price[WINDOW]; /* up to a constant */
    double running = 0;
    double window_states = 0;
    for (uint32_t step = first, i = 0; step <= last; step++, i++) {
        before[i] =
            step <= own ? order->width[step] : order->width[step + 1] - (uint32_t)widening[i];
        after[i] = before[i] + (uint32_t)widening[i];
        const double states_before = state->states[lesser(before[i], BIS_WIDEST_ORDER)];
        price[i] = running + states_before;
        running += states_before - state->states[lesser(after[i], BIS_WIDEST_ORDER)];
        window_states += state->states[lesser(order->width[step], BIS_WIDEST_ORDER)];
    }
    const double limit =
        price[own - first] - temperature * window_states * log(1 - bis_random_unit(state->random));
    uint32_t choices[WINDOW] = {own};
    uint32_t count = 0;
    for (uint32_t step = first; step <= last; step++) {
        choices[count] = step;
        count += price[step - first] <= limit;
    }
    const uint32_t target = choices[bis_random_below(state->random, count)];
    for (uint32_t step = own; step < target; step++) {
        order->step[order->vertex[step] = order->vertex[step + 1]] = step;
        order->width[step + 1] = before[step + 1 - first];
    }
    for (uint32_t step = own; step > target; step--) {
        order->step[order->vertex[step] = order->vertex[step - 1]] = step;
        order->width[step] = after[step - 1 - first];
    }
    order->step[order->vertex[target] = v] = target;
}

void bis_order_anneal(bis_order *order, uint64_t moves, bis_random *random, bis_context *context) {
    annealer state = {.order = order, .random = random};
    for (uint32_t width = 0; width <= BIS_WIDEST_ORDER; width++) {
        state.states[width] = bis_frontier_states(order, width);
    }
    const double cooling = pow(COLD / HOT, 1 / (double)moves);
    double temperature = HOT;
    for (uint64_t done = 0; done < moves && !bis_poll(context, &done);) {
        move_vertex(&state, (uint32_t)bis_random_below(random, order->graph->vertex_count),
                    temperature);
        temperature *= cooling;
    }
}
