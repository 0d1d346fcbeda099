#include "kernels/exact/tensors/network.h"

#include "kernels/core/bitset.h"

/* Breadth first, so that a bipartite graph of low degree has one whole side summed out. */
static void choose_centres(bool *is_centre, const bis_graph *graph, uint32_t *queue, bool *seen) {
    uint32_t length = 1;
    queue[0] = 0;
    seen[0] = true;
    for (uint32_t head = 0; head < length; head++) {
        const uint32_t v = queue[head];
        is_centre[v] = bis_degree(graph, v) <= BIS_LEAF_RANK;
        for (uint32_t i = 0; i < bis_degree(graph, v); i++) {
            const uint32_t u = bis_neighbors(graph, v)[i];
            is_centre[v] = is_centre[v] && !is_centre[u];
            if (!seen[u]) {
                seen[u] = true;
                queue[length++] = u;
            }
        }
    }
}

static void add_leaves(bis_network *network, uint32_t v, const bool *is_centre,
                       const uint32_t *index_of) {
    const uint32_t degree = bis_degree(network->graph, v);
    const uint32_t *neighbors = bis_neighbors(network->graph, v);
    bis_tensor_leaf star = {.centre = v};
    for (uint32_t i = 0; i < degree; i++) {
        const uint32_t u = neighbors[i];
        if (is_centre[v]) {
            star.index[star.rank++] = index_of[u];
        } else if (u > v && !is_centre[u]) {
            network->leaves[network->leaf_count++] =
                (bis_tensor_leaf){BIS_NO_VERTEX, 2, {index_of[v], index_of[u]}};
        }
    }
    if (is_centre[v]) {
        network->leaves[network->leaf_count++] = star;
    }
}

bool bis_network_init(bis_network *network, const bis_graph *graph, bis_pool *pool) {
    const uint32_t size = graph->vertex_count;
    *network = (bis_network){.graph = graph};
    network->vertex_of = bis_pool_alloc(pool, size, sizeof(uint32_t));
    network->leaves = bis_pool_alloc(pool, graph->edge_count, sizeof(bis_tensor_leaf));
    uint32_t *index_of = bis_pool_alloc(pool, size, sizeof *index_of);
    uint32_t *queue = bis_pool_alloc(pool, size, sizeof *queue);
    bool *is_centre = bis_pool_alloc(pool, size, sizeof *is_centre);
    bool *seen = bis_pool_alloc(pool, size, sizeof *seen);
    if (pool->failed) {
        return false;
    }
    choose_centres(is_centre, graph, queue, seen);
    for (uint32_t v = 0; v < size; v++) {
        if (!is_centre[v]) {
            index_of[v] = network->index_count;
            network->vertex_of[network->index_count++] = v;
        }
    }
    for (uint32_t v = 0; v < size; v++) {
        add_leaves(network, v, is_centre, index_of);
    }
    network->words = bis_words_for(network->index_count);
    return true;
}
