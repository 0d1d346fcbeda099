/* Orders of a graph's vertices that keep the frontier narrow.
 *
 * The frontier after step i is the set of later vertices with a neighbour among the first i. The
 * least possible width of the widest one is the graph's pathwidth. The search reads no clock, so
 * its result is repeatable. */
#ifndef BIS_EXACT_ORDER_ORDER_H
#define BIS_EXACT_ORDER_ORDER_H

#include "kernels/core/graph.h"
#include "kernels/core/memory.h"
#include "kernels/core/random.h"

/* Past this width an order is of no use, and is abandoned. */
enum { BIS_WIDEST_ORDER = 1024 };
static const double BIS_LONGEST_SEARCH = 0.5; /* seconds */

typedef struct {
    const bis_graph *graph;
    uint32_t *vertex; /* by step */
    uint32_t *step;   /* by vertex */
    uint32_t *width;  /* after so many steps, from none to all */
    uint32_t widest;  /* UINT32_MAX if no order was found, and then the arrays mean nothing */
    double states;    /* a guess at the number of states of the frontier, summed over the steps */
    double bits;      /* the guess: what a frontier vertex adds to the logarithm of that number */
    uint32_t rounds;  /* of bis_order_improve() so far; another call goes on from there */
} bis_order;

/* An empty order. False if the pool ran out. */
bool bis_order_init(bis_order *order, const bis_graph *graph, bis_pool *pool);

/* Finds a first order, in about linear time. */
bis_status bis_order_start(bis_order *order, bis_context *context);

/* Looks for a better one for as long as that is likely to pay, if a state costs `state_seconds` and
 * the job can be done another way in `rival_seconds`; but for no more than about `most_seconds`. */
bis_status bis_order_improve(bis_order *order, double state_seconds, double rival_seconds,
                             double most_seconds, bis_context *context);

/* The step after which a vertex is on the frontier; past its own step if it never is. */
uint32_t bis_order_arrival(const bis_order *order, uint32_t vertex);

/* A guess at the number of states of a frontier. */
double bis_frontier_states(const bis_order *order, uint32_t width);

/* Fills in all that follows from `vertex`. */
void bis_order_measure(bis_order *order);

/* The search's parts. The first two fill `vertex` alone, and return false if they give up. */
bool bis_order_greedily(bis_order *order, bool from_rim, bis_random *random, bis_context *context);
bool bis_order_depth_first(bis_order *order, bis_context *context);
void bis_order_anneal(bis_order *order, uint64_t moves, bis_random *random, bis_context *context);

#endif
