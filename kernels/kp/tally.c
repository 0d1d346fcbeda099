#include "kernels/kp/tally.h"

#include "kernels/core/lookahead.h"

bis_status bis_tally_init(bis_tally *tally, const bis_model *model, bis_context *context) {
    *tally = (bis_tally){.model = *model, .pool = bis_pool_of(context)};
    bis_pool *pool = &tally->pool;
    tally->first_column = bis_pool_alloc(pool, (size_t)model->max_size + 2, sizeof(uint32_t));
    uint64_t columns = 0;
    for (uint32_t size = 1; size <= model->max_size && !pool->failed; size++) {
        const uint64_t widest = (uint64_t)size * (model->graph->d - 1) + 1;
        columns += 1 + (widest < model->graph->n ? widest : model->graph->n);
        if (columns > UINT32_MAX) {
            return bis_fail(context, BIS_NO_MEMORY, "too many sizes of polymer to count apart");
        }
        tally->first_column[size + 1] = (uint32_t)columns;
    }
    tally->reaches = bis_kp_reaches(model->graph, pool);
    tally->caches = bis_pool_alloc(pool, context->threads, sizeof(bis_tally_cache *));
    for (uint32_t worker = 0; worker < context->threads && !pool->failed; worker++) {
        tally->caches[worker] = bis_pool_alloc(pool, 1, sizeof(bis_tally_cache));
    }
    tally->columns = pool->failed ? NULL : bis_pool_alloc(pool, columns, sizeof *tally->columns);
    return bis_status_of(context);
}

static uint32_t column_count(const bis_tally *tally) {
    return tally->first_column[tally->model.max_size + 1];
}

void bis_tally_clear(bis_tally *tally) {
    for (uint32_t column = 0; tally->columns != NULL && column < column_count(tally); column++) {
        bis_free((void *)tally->columns[column]);
    }
    bis_pool_clear(&tally->pool);
}

static _Atomic uint64_t *open_column(const bis_tally *tally, uint32_t column) {
    _Atomic uint64_t *totals = tally->columns[column];
    if (totals == NULL) {
#pragma omp critical(bis_tally_columns)
        {
            if (tally->columns[column] == NULL && bis_status_of(tally->pool.context) == BIS_OK) {
                tally->columns[column] = (_Atomic uint64_t *)bis_alloc(
                    tally->pool.context, tally->model.graph->n, BIS_TALLY_PLANES * sizeof *totals);
            }
            totals = tally->columns[column];
        }
    }
    return totals;
}

static void send_batch(bis_tally_cache *cache) {
    for (uint32_t i = 0; i < cache->leaving_count; i++) {
        atomic_fetch_add_explicit(cache->leaving[i].total, cache->leaving[i].count,
                                  memory_order_relaxed);
    }
    cache->leaving_count = 0;
}

void bis_tally_evict(const bis_tally *tally, bis_tally_cache *cache, bis_tally_slot *slot) {
    _Atomic uint64_t *totals =
        slot->count == 0 ? NULL : open_column(tally, (uint32_t)(slot->key >> 32));
    if (totals == NULL) {
        return;
    }
    _Atomic uint64_t *total = totals + (uint32_t)slot->key;
    __builtin_prefetch((const void *)total, 1);
    cache->leaving[cache->leaving_count].total = total;
    cache->leaving[cache->leaving_count].count = slot->count;
    slot->count = 0;
    if (++cache->leaving_count == BIS_TALLY_BATCH) {
        send_batch(cache);
    }
}

typedef struct {
    const bis_tally *tally;
    const bis_kp_counts *counts;
    bool deferred;
} reading;

/* The vertex's own counts in the plane, and the deferred counts of the sources. */
static void read_row(uint64_t *row, const reading *from, bis_tally_plane plane, uint64_t vertex,
                     const uint32_t *sources, uint32_t source_count) {
    const size_t n = from->tally->model.graph->n;
    row[BIS_KP_SUBJECT_SIZE] = 1;
    for (uint32_t c = 0; c < from->counts->class_count; c++) {
        const bis_kp_class class = from->counts->classes[c];
        const _Atomic uint64_t *totals =
            from->tally
                ->columns[bis_tally_column(from->tally, class.size, class.neighborhood_size)];
        uint64_t count = totals[plane * n + vertex];
        for (uint32_t i = 0; i < source_count; i++) {
            count += totals[BIS_TALLY_DEFERRED * n + sources[i]];
        }
        row[BIS_KP_FIRST_COUNT + c] = count;
    }
}

static void fill_incompatible(uint64_t *row, void *state, uint64_t subject, uint32_t worker) {
    const reading *from = state;
    const uint32_t x = (uint32_t)subject;
    bis_kp_reach *reach = from->tally->reaches[worker];
    if (bis_model_allows(&from->tally->model, x) && from->counts->class_count > 0) {
        if (from->deferred) {
            const bis_vertex_data seen = {reach->seen, sizeof *reach->seen};
            bis_look_ahead(&(bis_lookahead){reach->graph, 2, {seen}, {seen}}, x);
        }
        bis_kp_reach_from(reach, &x, from->deferred ? 1 : 0);
        read_row(row, from, BIS_TALLY_INCOMPATIBLE, x, reach->reached, reach->reached_count);
    }
}

static void fill_covering(uint64_t *row, void *state, uint64_t y, uint32_t worker) {
    (void)worker;
    const reading *from = state;
    const bis_bigraph *graph = from->tally->model.graph;
    read_row(row, from, BIS_TALLY_COVERING, y, bis_y_neighbors(graph, (uint32_t)y),
             from->deferred ? graph->d : 0);
}

static bis_status list_classes(bis_kp_counts *counts, const bis_tally *tally) {
    size_t capacity = 0;
    uint32_t size = 1;
    for (uint32_t column = 0; column < column_count(tally); column++) {
        size += column == tally->first_column[size + 1];
        if (tally->columns[column] != NULL) {
            bis_kp_class *classes = bis_reserve(tally->pool.context, counts->classes, &capacity,
                                                (size_t)counts->class_count + 1, sizeof *classes);
            if (classes == NULL) {
                break;
            }
            counts->classes = classes;
            classes[counts->class_count++] =
                (bis_kp_class){size, column - tally->first_column[size]};
        }
    }
    return bis_status_of(tally->pool.context);
}

bis_status bis_tally_finish(bis_kp_counts *counts, const bis_tally *tally, bool deferred) {
    bis_context *context = tally->pool.context;
    const uint32_t n = tally->model.graph->n;
    for (uint32_t worker = 0; worker < context->threads; worker++) {
        for (uint32_t i = 0; i < BIS_TALLY_SLOTS; i++) {
            bis_tally_evict(tally, tally->caches[worker], &tally->caches[worker]->slots[i]);
        }
        send_batch(tally->caches[worker]);
    }
    reading from = {tally, counts, deferred};
    if (list_classes(counts, tally) == BIS_OK &&
        bis_kp_collect(&counts->incompatible, bis_kp_row_length(counts), n, fill_incompatible,
                       &from, context) == BIS_OK) {
        bis_kp_collect(&counts->covering, bis_kp_row_length(counts), n, fill_covering, &from,
                       context);
    }
    return bis_status_of(context);
}
