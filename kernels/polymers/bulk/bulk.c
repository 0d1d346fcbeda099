/* The census with its two largest sizes counted in bulk, so that no set of those sizes is built.
 * It needs a rule that keeps every set. */
#include "kernels/polymers/bulk/bulk.h"

#include "kernels/polymers/set_estimate.h"
#include "kernels/polymers/variants.h"

typedef struct {
    _Alignas(64) uint64_t *counts; /* by size, then by |N(A)| */
    uint64_t ceiling;              /* no cell is above this, so none has overflowed unless it has */
    bis_edge_scratch *edges;       /* NULL when the rows are used */
} tally;

typedef struct {
    tally *workers;
    size_t width; /* of a row of counts */
    bis_codegree_rows rows;
} bulk_census;

static bool count_set(void *state, const bis_walker *walker) {
    const bulk_census *census = state;
    tally *own = &census->workers[walker->worker];
    uint64_t *counts = own->counts + walker->size * census->width;
    counts[walker->tracker.neighborhood_size]++;
    if (walker->size + 2 != walker->model.max_size) {
        return true;
    }
    const uint64_t branches = walker->frontier_end - walker->frontier_next;
    if (__builtin_add_overflow(own->ceiling, branches * walker->model.graph->n, &own->ceiling)) {
        bis_fail(walker->context, BIS_OVERFLOW, "a count may have outgrown 64 bits");
    }
    uint64_t *next = counts + census->width;
    if (own->edges != NULL) {
        bis_count_by_edges(next, next + census->width, own->edges, walker);
    } else {
        bis_count_by_rows(next, next + census->width, &census->rows, walker);
    }
    return false;
}

static bis_status applies(const bis_polymers_job *job, bis_context *context) {
    enum { LARGEST = 256 };
    if (job->model.allowed != NULL || job->model.max_size > LARGEST || !job->keeps_all) {
        return bis_fail(context, BIS_UNSUPPORTED,
                        "bulk needs sizes up to %d and a rule that plainly keeps every such set",
                        LARGEST);
    }
    return BIS_OK;
}

/* Each set one short of the largest takes a pass over d^2 edges, or over a row. */
static double forecast(bis_polymers_job *job, double to_beat, bis_context *context) {
    (void)to_beat;
    const bis_bigraph *graph = job->model.graph;
    const uint32_t passed = job->model.max_size > 1 ? job->model.max_size - 1 : 1;
    const bool by_rows = passed > 1 && bis_rows_pay(graph, context);
    const double pass = by_rows ? 0.2e-9 * graph->n : 2e-9 * graph->d * graph->d;
    return bis_estimate_linked_sets(graph, passed) * (50e-9 + pass);
}

static bis_status count_all(bis_polymers_job *job, bis_context *context) {
    const bis_model *model = &job->model;
    const bis_bigraph *graph = model->graph;
    const uint32_t size = model->max_size;
    if (size == 2) {
        return bis_count_pairs(&job->counts, graph, context);
    }
    bis_pool pool = bis_pool_of(context);
    bulk_census census = {.workers = bis_pool_alloc(&pool, context->threads, sizeof(tally)),
                          .width = (size_t)size * graph->d + 1};
    const bool by_rows = size > 2 && bis_rows_pay(graph, context);
    if (by_rows) {
        census.rows = bis_codegree_rows_of(graph, &pool);
    }
    for (uint32_t worker = 0; worker < context->threads && !pool.failed; worker++) {
        tally *own = &census.workers[worker];
        own->counts = bis_pool_alloc(&pool, (size + 1) * census.width, sizeof *own->counts);
        own->edges = by_rows ? NULL : bis_edge_scratch_new(graph, &pool);
    }
    if (!pool.failed && bis_walk_sets(model, size > 2, count_set, &census, context) == BIS_OK) {
        for (size_t cell = 0; cell < (size + 1) * census.width * context->threads; cell++) {
            const size_t place = cell / context->threads;
            const uint64_t count = census.workers[cell % context->threads].counts[place];
            const uint32_t key[] = {(uint32_t)(place / census.width),
                                    (uint32_t)(place % census.width)};
            if (count != 0) {
                bis_table_add(&job->counts, key, 2, count, context);
                bis_add_work(context, size > 2 && key[0] + 2 > size ? count : 0);
            }
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

const bis_polymers_variant bis_polymers_bulk = {
    .name = "bulk",
    .applies = applies,
    .forecast = forecast,
    .run = count_all,
};
