/* The reference census: visits each polymer and counts it in an array. Any rule, any size.
 * The largest sets, which are most of them, are measured without being built. */
#include "kernels/polymers/variants.h"
#include "kernels/polymers/walk.h"

#include <string.h>

/* The counts of one size, by how far |N(A)| falls short of the most, size (d - 1) + 1. */
typedef struct {
    uint64_t *counts;
    size_t length;
} size_row;

typedef struct {
    _Alignas(64) size_row *rows;
    uint64_t unbuilt, polls;
} tally;

typedef struct {
    const bis_polymers_job *job;
    tally *tallies; /* one for each worker */
} walk_census;

/* NULL if memory ran out. */
static uint64_t *counts_up_to(size_row *row, size_t shortfall, bis_context *context) {
    if (shortfall >= row->length) {
        uint64_t *longer = bis_alloc(context, 2 * shortfall + 1, sizeof *longer);
        if (longer == NULL) {
            return NULL;
        }
        if (row->length > 0) {
            memcpy(longer, row->counts, row->length * sizeof *longer);
        }
        bis_free(row->counts);
        *row = (size_row){longer, 2 * shortfall + 1};
    }
    return row->counts;
}

static void count_children(tally *own, const bis_walker *walker, size_t shortfall, bool keeps_all) {
    const uint32_t d = walker->model.graph->d;
    const uint32_t first = walker->frontier_next;
    const uint32_t end = walker->frontier_end;
    uint64_t *counts = counts_up_to(&own->rows[walker->size + 1], shortfall + d, walker->context);
    if (counts == NULL) {
        return;
    }
    for (uint32_t i = first; i < end; i++) {
        const uint32_t gain = bis_walker_gain(walker, walker->frontier[i]);
        counts[shortfall + d - 1 - gain] +=
            keeps_all || bis_walker_keeps_child(walker, walker->frontier[i], gain);
    }
    own->unbuilt += end - first;
    if (own->unbuilt >> 14 != own->polls) {
        own->polls = own->unbuilt >> 14;
        bis_stopped(walker->context);
    }
}

static bool count_set(void *state, const bis_walker *walker) {
    const walk_census *census = state;
    const bis_model *model = &walker->model;
    const bis_tracker *set = &walker->tracker;
    tally *own = &census->tallies[walker->worker];
    const size_t shortfall =
        (size_t)walker->size * (model->graph->d - 1) + 1 - set->neighborhood_size;
    if (bis_rule_keeps(model->rule, set->closure_size, set->neighborhood_size)) {
        uint64_t *counts = counts_up_to(&own->rows[walker->size], shortfall, walker->context);
        if (counts != NULL) {
            counts[shortfall]++;
        }
    } else if (model->rule->kind == BIS_RULE_SMALL) {
        return false; /* closures only grow */
    }
    if (walker->size + 1 == model->max_size) {
        count_children(own, walker, shortfall, census->job->keeps_all);
        return false;
    }
    return true;
}

static void hand_over(bis_polymers_job *job, const tally *own, bis_context *context) {
    for (uint32_t size = 1; size <= job->model.max_size; size++) {
        const size_row row = own->rows[size];
        const size_t widest = (size_t)size * (job->model.graph->d - 1) + 1;
        for (size_t shortfall = 0; shortfall < row.length; shortfall++) {
            const uint32_t key[] = {size, (uint32_t)(widest - shortfall)};
            if (row.counts[shortfall] != 0) {
                bis_table_add(&job->counts, key, 2, row.counts[shortfall], context);
            }
        }
        bis_free(row.counts);
    }
    bis_add_work(context, own->unbuilt);
}

static bis_status count_all(bis_polymers_job *job, bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    walk_census census = {job, bis_pool_alloc(&pool, context->threads, sizeof(tally))};
    for (uint32_t worker = 0; worker < context->threads && !pool.failed; worker++) {
        census.tallies[worker].rows =
            bis_pool_alloc(&pool, (size_t)job->model.max_size + 1, sizeof(size_row));
    }
    if (!pool.failed) {
        bis_walk_sets(&job->model, !job->keeps_all, count_set, &census, context);
        for (uint32_t worker = 0; worker < context->threads; worker++) {
            hand_over(job, &census.tallies[worker], context);
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

const bis_polymers_variant bis_polymers_walk = {
    .name = "walk",
    .forecast = bis_polymers_last_resort,
    .run = count_all,
};
