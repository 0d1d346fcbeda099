/* 2-linked components: two vertices of X are linked if they share a neighbour.
 *
 * There are two forms. A search lists one component of a subset of the graph, in time that depends
 * on that component alone. For sums over all subsets of up to 32 vertices, a set is one word. */
#ifndef BIS_CLOSURE_COMPONENTS_H
#define BIS_CLOSURE_COMPONENTS_H

#include "kernels/core/bigraph.h"
#include "kernels/core/memory.h"

BIS_BEGIN_DECLS

/* One thread's scratch for breadth-first searches, which pass through each y once. */
typedef struct {
    const bis_bigraph *graph;
    uint8_t *waiting; /* for each x, whether it is in the subset and not yet reached */
    uint32_t *order;  /* the last component reached, from its root on */
    uint32_t *parent; /* for each place in `order` but the first, the vertex it was reached from */
    uint8_t *crossed; /* for each y; zero between searches */
} bis_linked_search;

/* Its memory is the pool's. No vertex is waiting. */
void bis_linked_search_init(bis_linked_search *search, const bis_bigraph *graph, bis_pool *pool);

/* The root's component among the vertices that the caller has marked as waiting, and which then
 * wait no more. Returns its size. */
uint32_t bis_linked_search_from(bis_linked_search *search, uint32_t root);

/* The root's component in a bitset. `cover`, unless NULL, has each y's number of neighbours in the
 * set, and saves time where most have one. No vertex may be waiting, and none is after. */
uint32_t bis_linked_search_in(bis_linked_search *search, const uint64_t *set, const uint32_t *cover,
                              uint32_t root);

/* Whether the members, among them `root`, are 2-linked. No vertex may be waiting, and none is
 * after. */
bool bis_linked_search_reaches_all(bis_linked_search *search, const uint32_t *members,
                                   uint32_t size, uint32_t root);

/* The one-word form: linked[i] has a bit for each vertex that is linked to vertex i. This records
 * that the vertices of `group` share a neighbour. */
static inline void bis_link_group(uint32_t *linked, uint32_t group) {
    for (uint32_t rest = group; rest != 0; rest &= rest - 1) {
        linked[__builtin_ctz(rest)] |= group;
    }
}

/* The component of the set's lowest vertex; empty if the set is. */
static inline uint32_t bis_first_component(const uint32_t *linked, uint32_t set) {
    uint32_t component = set & (0 - set);
    for (uint32_t done = 0; done != component && component != set;) {
        const int next = __builtin_ctz(component & ~done);
        done |= UINT32_C(1) << next;
        component |= linked[next] & set;
    }
    return component;
}

BIS_END_DECLS

#endif
