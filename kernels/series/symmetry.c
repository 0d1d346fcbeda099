#include "kernels/series/symmetry.h"

#include "kernels/core/bitset.h"
#include "kernels/core/random.h"

#include <math.h>
#include <string.h>
#include <traces.h>

/* The cells of the starting partition, in order. */
typedef enum { MARKED, ALLOWED, BARRED, SIDE_Y, CELL_COUNT } cell;

static void fill_graph(sparsegraph *sparse, const bis_bigraph *graph) {
    const uint32_t n = graph->n;
    for (uint32_t v = 0; v < 2 * n; v++) {
        sparse->v[v] = (size_t)v * graph->d;
        sparse->d[v] = (int)graph->d;
        for (uint32_t i = 0; i < graph->d; i++) {
            sparse->e[sparse->v[v] + i] =
                (int)(v < n ? n + bis_x_neighbors(graph, v)[i] : bis_y_neighbors(graph, v - n)[i]);
        }
    }
}

static void fill_partition(int *labelling, int *continues, const uint8_t *cells, uint32_t count) {
    uint32_t placed = 0;
    for (uint32_t kind = 0; kind < CELL_COUNT; kind++) {
        for (uint32_t v = 0; v < count; v++) {
            if (cells[v] == kind) {
                continues[placed] = 1;
                labelling[placed++] = (int)v;
            }
        }
        if (placed > 0) {
            continues[placed - 1] = 0;
        }
    }
}

static uint64_t digest_of(const sparsegraph *sparse) {
    uint64_t digest = 0;
    for (int v = 0; v < sparse->nv; v++) {
        for (int i = 0; i < sparse->d[v]; i++) {
            digest += bis_mix((uint64_t)v << 32 | (uint64_t)sparse->e[sparse->v[v] + (size_t)i]);
        }
    }
    return digest;
}

static void run_traces(bis_marked_graph *marked, sparsegraph *sparse, int *continues,
                       bool canonical, bis_context *context) {
    DEFAULTOPTIONS_TRACES(options);
    options.defaultptn = FALSE;
    options.getcanon = canonical;
    TracesStats stats;
    SG_DECL(relabelled);
    Traces(sparse, marked->labelling, continues, marked->orbit, &options, &stats,
           canonical ? &relabelled : NULL);
    if (stats.errstatus != 0) {
        bis_fail(context, BIS_UNSUPPORTED, "Traces failed with status %d", stats.errstatus);
    }
    marked->group_size = stats.grpsize1 * pow(10, stats.grpsize2);
    marked->digest = digest_of(&relabelled);
    SG_FREE(relabelled);
    traces_freedyn();
    schreier_freedyn();
    nausparse_freedyn();
}

bis_status bis_marked_graph_find(bis_marked_graph *marked, const bis_model *model,
                                 const uint32_t *members, uint32_t size, bis_context *context) {
    const uint32_t n = model->graph->n;
    const size_t count = 2 * (size_t)n;
    bis_pool pool = bis_pool_of(context);
    sparsegraph sparse = {.nv = (int)count, .nde = count * model->graph->d};
    sparse.v = bis_pool_alloc(&pool, sparse.vlen = count, sizeof *sparse.v);
    sparse.d = bis_pool_alloc(&pool, sparse.dlen = count, sizeof *sparse.d);
    sparse.e = bis_pool_alloc(&pool, sparse.elen = sparse.nde, sizeof *sparse.e);
    int *continues = bis_pool_alloc(&pool, count, sizeof *continues);
    uint8_t *cells = bis_pool_alloc(&pool, count, sizeof *cells);
    if (!pool.failed) {
        for (uint32_t v = 0; v < count; v++) {
            cells[v] = v >= n ? SIDE_Y : bis_model_allows(model, v) ? ALLOWED : BARRED;
        }
        for (uint32_t i = 0; i < size; i++) {
            cells[members[i]] = MARKED;
        }
        fill_graph(&sparse, model->graph);
        fill_partition(marked->labelling, continues, cells, 2 * n);
#if !HAVE_TLS
#pragma omp critical(bis_traces)
#endif
        run_traces(marked, &sparse, continues, size > 0, context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

bis_status bis_orbit_sizes(uint32_t *sizes, double *group_size, const bis_model *model,
                           bis_context *context) {
    const uint32_t n = model->graph->n;
    bis_pool pool = bis_pool_of(context);
    bis_marked_graph plain = {.orbit = bis_pool_alloc(&pool, 2 * (size_t)n, sizeof(int)),
                              .labelling = bis_pool_alloc(&pool, 2 * (size_t)n, sizeof(int))};
    if (!pool.failed && bis_marked_graph_find(&plain, model, NULL, 0, context) == BIS_OK) {
        memset(sizes, 0, n * sizeof *sizes);
        for (uint32_t x = 0; x < n; x++) {
            sizes[plain.orbit[x]]++;
        }
    }
    if (group_size != NULL) {
        *group_size = plain.group_size;
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

bool bis_labellings_match(const bis_bigraph *graph, const int *first, const int *second,
                          uint32_t *image) {
    const uint32_t n = graph->n;
    for (uint32_t place = 0; place < 2 * n; place++) {
        image[first[place]] = (uint32_t)second[place];
    }
    for (uint32_t x = 0; x < n; x++) {
        for (uint32_t i = 0; i < graph->d; i++) {
            const uint32_t y = image[n + bis_x_neighbors(graph, x)[i]] - n;
            if (bsearch(&y, bis_x_neighbors(graph, image[x]), graph->d, sizeof y,
                        bis_compare_vertices) == NULL) {
                return false;
            }
        }
    }
    return true;
}
