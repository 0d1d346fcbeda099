/* The series by supports: ln Xi is the sum of W(S) over the 2-linked sets S. Any rule.
 *
 * There are no tuples and no Ursell function: sets are only counted by shape. When the rule drops
 * nothing, the sets of the largest size are not even visited one by one: all last vertices that
 * hang from S by one neighbour, of the same mask, give the same shape. */
#include "kernels/polymers/walk.h"
#include "kernels/series/shapes/shape_sum.h"
#include "kernels/series/variants.h"

#include <math.h>
#include <string.h>

typedef struct {
    uint32_t *hanging; /* for each mask, the last vertices that hang from a y with that mask */
    uint32_t *example; /* one of them */
    uint32_t *masks;   /* those in use */
    uint32_t *mask_of; /* for each x, a mask that it hangs from */
} last_level;

typedef struct {
    const bis_series_request *request;
    bis_shape_sum **sums;
    last_level *workers;
} supports;

static void note_masks(uint32_t *mask_of, uint32_t *y_mask, const bis_walker *walker) {
    const bis_bigraph *graph = walker->model.graph;
    for (uint32_t i = 0; i < walker->size; i++) {
        for (uint32_t j = 0; j < graph->d; j++) {
            y_mask[bis_x_neighbors(graph, walker->members[i])[j]] |= 1U << i;
        }
    }
    for (uint32_t i = 0; i < walker->size; i++) {
        for (uint32_t j = 0; j < graph->d; j++) {
            const uint32_t y = bis_x_neighbors(graph, walker->members[i])[j];
            const uint32_t mask = y_mask[y];
            const uint32_t *row = bis_y_neighbors(graph, y);
            for (uint32_t place = mask != 0 ? graph->d : 0; place-- > 0;) {
                mask_of[row[place]] = mask;
            }
            y_mask[y] = 0;
        }
    }
}

static void add_last_level(bis_shape_sum *sum, const last_level *own, const bis_walker *walker) {
    uint32_t members[BIS_SHAPE_MAX_SIZE];
    memcpy(members, walker->members, walker->size * sizeof *members);
    note_masks(own->mask_of, sum->reader.mask, walker);
    uint32_t mask_count = 0;
    for (uint32_t i = walker->frontier_next; i < walker->frontier_end; i++) {
        const uint32_t x = walker->frontier[i];
        if (walker->tracker.touch[x] > 1) {
            members[walker->size] = x;
            bis_shape_sum_add(sum, members, walker->size + 1, 1);
        } else if (own->hanging[own->mask_of[x]]++ == 0) {
            own->example[mask_count] = x;
            own->masks[mask_count++] = own->mask_of[x];
        }
    }
    for (uint32_t i = 0; i < mask_count; i++) {
        members[walker->size] = own->example[i];
        bis_shape_sum_add(sum, members, walker->size + 1, own->hanging[own->masks[i]]);
        own->hanging[own->masks[i]] = 0;
    }
}

static bool add_support(void *state, const bis_walker *walker) {
    const supports *run = state;
    if (!bis_series_has_root(run->request, walker->members[0])) {
        return false;
    }
    bis_shape_sum *sum = run->sums[walker->worker];
    bis_shape_sum_add(sum, walker->members, walker->size, 1);
    if (sum->reader.rule != NULL || walker->size + 1 != walker->model.max_size) {
        return true;
    }
    add_last_level(sum, &run->workers[walker->worker], walker);
    return false;
}

static bis_status sum_supports(fmpz_poly_struct *excess_polynomials, const bis_series_job *job,
                               bis_context *context) {
    const bis_series_request *request = job->request;
    bis_pool pool = bis_pool_of(context);
    supports run = {request, bis_shape_sums_init(request, &pool),
                    bis_pool_alloc(&pool, context->threads, sizeof(last_level))};
    if (run.sums != NULL) {
        const bis_model model = bis_series_support_model(request);
        const size_t masks = (size_t)1
                             << (model.max_size < BIS_SHAPE_MAX_SIZE ? model.max_size
                                                                     : BIS_SHAPE_MAX_SIZE);
        for (uint32_t i = 0; i < context->threads && !pool.failed; i++) {
            run.workers[i] = (last_level){bis_pool_alloc(&pool, masks, sizeof(uint32_t)),
                                          bis_pool_alloc(&pool, masks, sizeof(uint32_t)),
                                          bis_pool_alloc(&pool, masks, sizeof(uint32_t)),
                                          bis_pool_alloc(&pool, model.graph->n, sizeof(uint32_t))};
        }
        if (!pool.failed) {
            bis_walk_sets(&model, request->order > 1 && run.sums[0]->reader.rule == NULL,
                          add_support, &run, context);
        }
        bis_shape_sums_finish(excess_polynomials, run.sums, context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

static bis_status applies(const bis_series_job *job, bis_context *context) {
    const bis_series_request *request = job->request;
    return bis_shape_check_order(request->order, request->model.graph->n, "supports", context);
}

static double forecast(bis_series_job *job, double to_beat, bis_context *context) {
    (void)to_beat;
    (void)context;
    const bis_series_profile *profile = &job->profile;
    double seconds = bis_weights_seconds(profile) + bis_unlike_shapes_seconds(profile);
    for (uint32_t size = 1; size <= profile->largest; size++) {
        const bis_size_profile *parents = &profile->size[size - 1];
        double read = profile->size[size].count;
        if (size == profile->order && !profile->reads_closures && parents->frontier > 0) {
            /* Last vertices that hang by one neighbour are read once for each mask. */
            const double masks = parents->count * (size - 1);
            read = fmin(read, read * parents->doubly_linked / parents->frontier + masks);
            seconds += parents->count * size * profile->d * profile->d * BIS_NANOSECOND;
        }
        seconds += read * bis_shape_seconds(profile, size);
    }
    return bis_series_shard_share(job->request) * seconds;
}

static bis_status run_supports(bis_series_job *job, bis_context *context) {
    return bis_series_compute(job, (bis_series_routines){.polynomials = sum_supports}, context);
}

const bis_series_variant bis_series_supports = {"supports", applies, forecast, run_supports};
