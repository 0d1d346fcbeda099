#include "kernels/series/cavity/graph.h"

#include "kernels/core/lookahead.h"
#include "kernels/core/parallel.h"

static void init_tally(bis_cavity_graph *cavity, bis_pool *pool) {
    const uint32_t d = cavity->graph->d;
    /* A field must hold the sum over one vertex's d neighbours. */
    cavity->field_bits = (uint32_t)FLINT_BIT_COUNT((ulong)d * d);
    cavity->last_field = 64 / cavity->field_bits - 1;
    cavity->field_unit = bis_pool_alloc(pool, 2 * ((size_t)d + 1), sizeof(uint64_t));
    cavity->tally = bis_pool_alloc(pool, cavity->graph->n, sizeof(uint64_t));
    cavity->open = bis_pool_alloc(pool, (size_t)d * d + 1, sizeof(uint32_t));
    for (uint32_t lost = 0; lost <= d && !pool->failed; lost++) {
        const uint32_t field = lost < cavity->last_field ? lost : cavity->last_field;
        cavity->field_unit[d - lost] = UINT64_C(1) << field * cavity->field_bits;
    }
    for (uint32_t y = 0; y < cavity->graph->n && !pool->failed; y++) {
        cavity->tally[y] = d;
    }
}

void bis_cavity_graph_init(bis_cavity_graph *cavity, const bis_series_request *request, bool tuned,
                           bis_pool *pool) {
    const bis_bigraph *graph = request->model.graph;
    const size_t depth = (size_t)2 * (request->order + 1) * (graph->d + 1);
    *cavity = (bis_cavity_graph){
        .graph = graph,
        .x_gone = bis_pool_alloc(pool, graph->n, 1),
        .y_gone = bis_pool_alloc(pool, graph->n, 1),
        .standing = tuned ? bis_pool_alloc(pool, graph->n, sizeof(uint32_t)) : NULL,
        .deleted = bis_pool_alloc(pool, depth, sizeof(uint32_t))};
    if (tuned && request->order > 2) {
        init_tally(cavity, pool);
    }
    for (uint32_t x = 0; x < graph->n && !pool->failed; x++) {
        if (tuned) {
            cavity->standing[x] = graph->d;
        }
        if (!bis_model_allows(&request->model, x)) {
            bis_cavity_flip_x(cavity, x, 1);
            cavity->x_gone[x] = BIS_CAVITY_NEVER;
        }
    }
}

void bis_cavity_look_ahead(const bis_cavity_graph *cavity, uint32_t root, uint32_t order) {
    /* The last levels of the tuned variant read standings or tallies, and go no further. */
    const uint32_t spared = cavity->tally != NULL ? 2 : cavity->standing != NULL;
    const bis_lookahead ahead = {
        cavity->graph, 2 * order - 1 - spared, .x_data = {{cavity->standing, sizeof(uint32_t)}},
        .y_data = {{cavity->tally, sizeof(uint64_t)}, {cavity->y_gone, 1}}};
    if (order > 1) {
        bis_look_ahead(&ahead, root);
    }
}

void bis_cavity_set_lowest(bis_cavity_graph *cavity, uint32_t lowest) {
    const bool rising = lowest > cavity->lowest;
    const uint32_t end = rising ? lowest : cavity->lowest;
    for (uint32_t x = rising ? cavity->lowest : lowest; x < end; x++) {
        if (cavity->x_gone[x] != BIS_CAVITY_NEVER) {
            bis_cavity_flip_x(cavity, x, rising ? 1 : -1);
        }
    }
    cavity->lowest = lowest;
}

uint32_t bis_cavity_step(bis_cavity_graph *cavity, uint32_t x, uint32_t i, uint32_t j) {
    const uint32_t *ys = bis_x_neighbors(cavity->graph, x);
    const uint32_t *xs = bis_y_neighbors(cavity->graph, ys[i]);
    if (cavity->y_gone[ys[i]] || cavity->x_gone[xs[j]] || xs[j] == x) {
        return BIS_NO_VERTEX;
    }
    bis_cavity_delete_x(cavity, x);
    for (uint32_t place = 0; place <= i; place++) {
        if (!cavity->y_gone[ys[place]]) {
            bis_cavity_delete_y(cavity, ys[place]);
        }
    }
    for (uint32_t place = cavity->graph->d - 1; place > j; place--) {
        if (!cavity->x_gone[xs[place]]) {
            bis_cavity_delete_x(cavity, xs[place]);
        }
    }
    return xs[j];
}

typedef struct {
    bis_squares *squares;
    const bis_bigraph *graph;
    uint32_t *met;      /* n for each worker: 1 + the y through which x first met that vertex */
    uint32_t most_rows; /* for one x */
} square_search;

/* Counts x's rows into starts[x + 1] until there are rows to fill; then fills them. */
static void find_squares(void *state, uint64_t task, uint32_t worker) {
    const square_search *search = state;
    const bis_bigraph *graph = search->graph;
    bis_squares *squares = search->squares;
    const uint32_t x = (uint32_t)task;
    const bool filling = squares->rows != NULL;
    if (filling && squares->starts[x] == squares->starts[x + 1]) {
        return;
    }
    const uint32_t met_twice = UINT32_MAX;
    uint32_t *met = search->met + (size_t)worker * graph->n;
    bis_look_ahead(&(bis_lookahead){graph, 2, .x_data = {{met, sizeof *met}}}, x);
    uint32_t count = 0;
    bool unlisted = false;
    for (size_t step = 0; step < (size_t)graph->d * graph->d; step++) {
        const uint32_t y = bis_x_neighbors(graph, x)[step / graph->d];
        const uint32_t other = bis_y_neighbors(graph, y)[step % graph->d];
        if (met[other] == 0 || other == x) {
            met[other] = y + 1;
            continue;
        }
        if (filling) {
            uint32_t *row = squares->rows + 3 * ((size_t)squares->starts[x] + count);
            row[0] = other;
            row[1] = met[other] - 1;
            row[2] = y;
        }
        unlisted |= met[other] == met_twice || ++count > search->most_rows;
        met[other] = met_twice;
    }
    for (uint32_t i = 0; i < graph->d; i++) {
        const uint32_t *row = bis_y_neighbors(graph, bis_x_neighbors(graph, x)[i]);
        for (uint32_t j = 0; j < graph->d; j++) {
            met[row[j]] = 0;
        }
    }
    if (!filling) {
        squares->unlisted[x] = unlisted;
        squares->starts[x + 1] = unlisted ? 0 : count;
    }
}

bis_status bis_squares_init(bis_squares *squares, const bis_bigraph *graph, bis_pool *pool) {
    bis_context *context = pool->context;
    *squares = (bis_squares){.starts = bis_pool_alloc(pool, (size_t)graph->n + 1, sizeof(uint32_t)),
                             .unlisted = bis_pool_alloc(pool, graph->n, 1)};
    square_search search = {
        squares, graph, bis_pool_alloc(pool, (size_t)context->threads * graph->n, sizeof(uint32_t)),
        bis_most_squares(graph->n, graph->d)};
    if (pool->failed || bis_parallel_for(graph->n, find_squares, &search, context) != BIS_OK) {
        return bis_status_of(context);
    }
    for (uint32_t x = 0; x < graph->n; x++) {
        squares->starts[x + 1] += squares->starts[x];
    }
    squares->rows = bis_pool_alloc(pool, squares->starts[graph->n], 3 * sizeof(uint32_t));
    return pool->failed ? BIS_NO_MEMORY
                        : bis_parallel_for(graph->n, find_squares, &search, context);
}
