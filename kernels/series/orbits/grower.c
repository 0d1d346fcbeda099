#include "kernels/series/orbits/orbits.h"

#include <string.h>

void bis_orbit_grower_init(bis_orbit_grower *grower, const bis_series_graph *graph,
                           const bis_series_job *job, bis_pool *pool) {
    const bis_model *model = &job->request->model;
    bis_symmetry_search_init(&grower->search, &graph->coloured, pool);
    bis_growth_init(&grower->growth, model, pool);
    grower->orbit = bis_pool_alloc(pool, graph->graph.vertex_count, sizeof *grower->orbit);
    grower->orbit_size = bis_pool_alloc(pool, model->graph->n, sizeof *grower->orbit_size);
}

void bis_orbit_grower_find(bis_orbit_grower *grower, const bis_series_job *job,
                           const uint32_t *members, uint32_t size) {
    const bis_graph *graph = grower->search.coloured->graph;
    if (size == 0) {
        memcpy(grower->orbit, job->orbit, graph->vertex_count * sizeof *grower->orbit);
    } else {
        bis_symmetry_orbits(&(bis_orbits){.least = grower->orbit}, &grower->search, members, size,
                            bis_orbit_steps(graph));
    }
    bis_growth *growth = &grower->growth;
    bis_growth_find_frontier(growth, members, size);
    const uint32_t count = growth->frontier_size;
    for (uint32_t i = 0; i < count; i++) {
        grower->orbit_size[growth->frontier[i]] = 0;
    }
    growth->frontier_size = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t least = grower->orbit[growth->frontier[i]];
        if (grower->orbit_size[least]++ == 0) {
            growth->frontier[growth->frontier_size++] = least;
        }
    }
}
