#include "kernels/sample/subgraph.h"

#include <math.h>
#include <string.h>

bis_subgraph_sampler *bis_subgraph_push(bis_subgraph_sampler **list, const bis_graph *graph,
                                        const uint32_t *vertices, uint32_t count,
                                        bis_context *context) {
    bis_subgraph_sampler *subgraph = bis_alloc(context, 1, sizeof *subgraph);
    if (subgraph == NULL) {
        return NULL;
    }
    *subgraph = (bis_subgraph_sampler){.graph = graph, .pool = bis_pool_of(context), .next = *list};
    *list = subgraph;
    if (vertices != NULL && count < graph->vertex_count) {
        subgraph->vertices = bis_pool_alloc(&subgraph->pool, count, sizeof *vertices);
        if (subgraph->vertices == NULL ||
            bis_graph_init_induced(&subgraph->induced, graph, vertices, count, context) != BIS_OK) {
            return NULL;
        }
        memcpy(subgraph->vertices, vertices, count * sizeof *vertices);
        subgraph->graph = &subgraph->induced;
    }
    subgraph->claim = (bis_sample_claim){
        .vertex_count = subgraph->graph->vertex_count, .distance = 1, .mixture_distance = NAN};
    return subgraph;
}

void bis_subgraph_pop(bis_subgraph_sampler **list) {
    bis_subgraph_sampler *subgraph = *list;
    *list = subgraph->next;
    if (subgraph->release != NULL) {
        subgraph->release(subgraph->state);
    }
    bis_pool_clear(&subgraph->pool);
    bis_graph_clear(&subgraph->induced);
    bis_free(subgraph);
}
