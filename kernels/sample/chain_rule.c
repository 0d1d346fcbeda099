/* Applies the polymer rule to the chain's state. Under `small` and `all`, a state that passes as
 * a whole needs no look at its components, and that is the usual case. */
#include "kernels/core/bitset.h"
#include "kernels/sample/chain.h"

/* Lists the vertices of A next to y that are not yet found. Returns the new length. */
static uint32_t find_around(const bis_chain *chain, uint32_t y, uint32_t length) {
    const bis_bigraph *graph = chain->model->graph;
    for (uint32_t i = 0; i < graph->d && chain->cover[y] > 0; i++) {
        const uint32_t x = bis_y_neighbors(graph, y)[i];
        if (bis_bit_test(chain->occupied, x) && !bis_bit_test(chain->is_found, x)) {
            bis_bit_set(chain->is_found, x);
            chain->found[length++] = x;
        }
    }
    return length;
}

/* Lists the component next to y, unless it is listed already, and says whether it is a polymer. */
static bool keeps_component(bis_chain *chain, uint32_t y, uint32_t *length) {
    const bis_model *model = chain->model;
    bis_tracker *component = &chain->component;
    const uint32_t first = *length;
    *length = find_around(chain, y, first);
    for (uint32_t at = first; at < *length; at++) {
        const uint32_t x = chain->found[at];
        for (uint32_t i = 0; i < model->graph->d; i++) {
            const uint32_t shared = bis_x_neighbors(model->graph, x)[i];
            if (chain->cover[shared] > 1 && component->cover[shared] == 0) {
                *length = find_around(chain, shared, *length);
            }
        }
        bis_tracker_add(component, x);
    }
    const bool kept =
        *length - first <= model->max_size &&
        bis_rule_keeps(model->rule, component->closure_size, component->neighborhood_size);
    for (uint32_t at = first; at < *length; at++) {
        bis_tracker_remove(component, chain->found[at]);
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
    chain->component.graph = model->graph;
    bool legal = true;
    uint32_t length = 0;
    for (uint32_t i = 0; i < model->graph->d && legal; i++) {
        legal = keeps_component(chain, bis_x_neighbors(model->graph, x)[i], &length);
    }
    for (uint32_t at = 0; at < length; at++) {
        bis_bit_clear(chain->is_found, chain->found[at]);
    }
    return legal && !(length > SLOW_LENGTH && bis_stopped(context));
}
