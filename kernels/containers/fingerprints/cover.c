#include "kernels/containers/fingerprints/cover.h"

#include <math.h>

void bis_cover_init(bis_cover *cover, const bis_bigraph *graph, bis_pool *pool) {
    *cover = (bis_cover){0};
    cover->members = bis_pool_alloc(pool, graph->n, sizeof *cover->members);
    cover->closure = bis_pool_alloc(pool, graph->n, sizeof *cover->closure);
    bis_tracker_init(&cover->given, graph, true, pool);
    bis_tracker_init(&cover->chosen, graph, true, pool);
    bis_linked_search_init(&cover->search, graph, pool);
}

static void add_all(bis_tracker *tracker, bis_set set) {
    for (uint32_t i = 0; i < set.size; i++) {
        bis_tracker_add(tracker, set.members[i]);
    }
}

static void remove_all(bis_tracker *tracker, bis_set set) {
    for (uint32_t i = 0; i < set.size; i++) {
        bis_tracker_remove(tracker, set.members[i]);
    }
}

static void choose(bis_cover *cover, uint32_t x) {
    cover->members[cover->size++] = x;
    bis_tracker_add(&cover->chosen, x);
}

static bis_set close_set(bis_cover *cover, bis_set set) {
    bis_tracker *given = &cover->given;
    add_all(given, set);
    cover->closure_size = given->closure_size;
    cover->neighborhood_size = given->neighborhood_size;
    for (uint32_t x = 0, listed = 0; listed < given->closure_size; x++) {
        cover->closure[listed] = x;
        listed += given->touch[x] == given->graph->d;
    }
    remove_all(given, set);
    return (bis_set){cover->closure, cover->closure_size};
}

/* Covers the y with at least `degree` neighbours in [A], always by a vertex that adds the most. */
static void cover_greedily(bis_cover *cover, uint32_t degree) {
    const bis_bigraph *graph = cover->given.graph;
    for (uint32_t wanted = graph->d; wanted > 0;) {
        uint32_t next_best = 0;
        for (uint32_t i = 0; i < cover->closure_size; i++) {
            const uint32_t *row = bis_x_neighbors(graph, cover->closure[i]);
            uint32_t gain = 0;
            for (uint32_t j = 0; j < graph->d; j++) {
                gain += cover->given.cover[row[j]] >= degree && cover->chosen.cover[row[j]] == 0;
            }
            if (gain == wanted) {
                choose(cover, cover->closure[i]);
            } else if (gain > next_best) {
                next_best = gain;
            }
        }
        wanted = next_best;
    }
}

bool bis_cover_find(bis_cover *cover, bis_set set, uint32_t vertex) {
    const bis_set closure = close_set(cover, set);
    cover->essential_size = cover->size = 0;
    if (!bis_linked_search_reaches_all(&cover->search, closure.members, closure.size, vertex)) {
        return false;
    }
    add_all(&cover->given, closure);
    choose(cover, vertex);
    for (uint32_t place = 1; place < closure.size; place++) {
        if (cover->chosen.touch[cover->search.order[place]] == 0) {
            choose(cover, cover->search.parent[place]);
            choose(cover, cover->search.order[place]);
        }
    }
    cover_greedily(cover, (cover->given.graph->d + 1) / 2);
    cover->essential_size = cover->size;
    cover_greedily(cover, 1);
    remove_all(&cover->given, closure);
    remove_all(&cover->chosen, (bis_set){cover->members, cover->size});
    return true;
}

double bis_essential_bound(uint32_t closure_size, uint32_t neighborhood_size, uint32_t d) {
    return 2 * (closure_size * (1 + log(d)) + neighborhood_size) / d;
}

/* Each of the r vertices still to be covered has h = ceil(d/2) neighbours among the a of [A], so
 * the greedy choice covers at least ceil(r h / a) of them. N(v) is covered from the start. */
uint32_t bis_fingerprint_size(uint32_t closure_size, uint32_t neighborhood_size, uint32_t d) {
    const uint64_t a = closure_size;
    const uint64_t h = (d + 1) / 2;
    uint64_t size = 2 * (neighborhood_size / d) - 1;
    uint64_t left = neighborhood_size - d < a * d / h ? neighborhood_size - d : a * d / h;
    for (; left > 0 && size < a && h <= a; size++) {
        left -= (left * h + a - 1) / a;
    }
    return (uint32_t)(size < a ? size : a);
}
