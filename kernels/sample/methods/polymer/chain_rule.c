/* Applies the polymer rule to the chain's state. Under `small` and `all`, a state that passes as
 * a whole needs no look at its components, and that is the usual case. */
#include "kernels/core/bitset.h"
#include "kernels/sample/methods/polymer/chain.h"

#include <string.h>

/* A vertex of A next to y, which must be in N(A). */
static uint32_t occupied_neighbor(const bis_chain *chain, uint32_t y) {
    const uint32_t *x = bis_y_neighbors(chain->model->graph, y);
    while (!bis_bit_test(chain->occupied, *x)) {
        x++;
    }
    return *x;
}

/* Whether the component that the search has just listed is a polymer. Marks the neighbours of the
 * changed vertex that it covers. */
static bool keeps_component(bis_chain *chain, uint32_t size, const uint32_t *neighbors) {
    const bis_model *model = chain->model;
    bis_tracker *component = &chain->component;
    for (uint32_t i = 0; i < size; i++) {
        bis_tracker_add(component, chain->search.order[i]);
    }
    const bool kept =
        size <= model->max_size &&
        bis_rule_keeps(model->rule, component->closure_size, component->neighborhood_size);
    for (uint32_t i = 0; i < model->graph->d; i++) {
        chain->examined[i] |= component->cover[neighbors[i]] > 0;
    }
    for (uint32_t i = 0; i < size; i++) {
        bis_tracker_remove(component, chain->search.order[i]);
    }
    return kept;
}

bool bis_chain_is_legal(bis_chain *chain, uint32_t x, bis_context *context) {
    enum { SLOW_LENGTH = 256 };
    const bis_model *model = chain->model;
    const bool passes_whole =
        chain->size <= model->max_size && bis_rule_keeps(model->rule, chain->closure_size, 0);
    if (model->rule->kind != BIS_RULE_EXPANDING &&
        (passes_whole || !bis_bit_test(chain->occupied, x))) {
        return true;
    }
    chain->component.graph = chain->search.graph = model->graph;
    const uint32_t *neighbors = bis_x_neighbors(model->graph, x);
    memset(chain->examined, 0, model->graph->d * sizeof *chain->examined);
    bool legal = true;
    uint32_t length = 0;
    for (uint32_t i = 0; i < model->graph->d && legal; i++) {
        if (!chain->examined[i] && chain->cover[neighbors[i]] > 0) {
            const uint32_t size =
                bis_linked_search_in(&chain->search, chain->occupied, chain->cover,
                                     occupied_neighbor(chain, neighbors[i]));
            legal = keeps_component(chain, size, neighbors);
            length += size;
        }
    }
    return legal && !(length > SLOW_LENGTH && bis_stopped(context));
}
