/* The census with its two largest sizes counted in bulk. It needs a rule that keeps every set.
 *
 * The walk stops two vertices short, at a set S. Adding f and g brings d - touch(f) + d - touch(g)
 * new neighbours, less those that f and g share. So pairs from S's frontier are counted from a
 * histogram of touches, and one pass over each f's new neighbours corrects for sharing and finds
 * the g that only f reaches. No set of the largest size is ever built. */
#include "kernels/core/targets.h"
#include "kernels/polymers/set_estimate.h"
#include "kernels/polymers/variants.h"
#include "kernels/polymers/walk.h"

/* Added to the touch of a vertex that may not be the last one. */
static const uint32_t BARRED = UINT32_C(1) << 30;

typedef struct {
    uint64_t *counts;    /* by size, then by |N(A)| */
    uint64_t *histogram; /* of the frontier, by touch */
    uint32_t *fresh;     /* the neighbours that f brings */
    uint32_t *met;       /* the touches met while passing over them */
    struct {
        uint64_t ceiling; /* no cell is above this, so none has overflowed unless it has */
        uint32_t barred;  /* the vertices below this are */
    } * progress;
} scratch;

typedef struct {
    scratch *workers;
    size_t width; /* of a row of counts */
} bulk_census;

/* `last` is the row of the largest size, and `widest` is |N(S)| + 2d. */
static void count_frontier_pairs(uint64_t *last, uint32_t widest, const uint64_t *histogram,
                                 uint32_t most_touched) {
    for (uint32_t a = 1; a <= most_touched; a++) {
        if (histogram[a] > 1) {
            last[widest - 2 * a] += histogram[a] * (histogram[a] - 1) / 2;
        }
        for (uint32_t b = 1; b < a && histogram[a] != 0; b++) {
            last[widest - a - b] += histogram[a] * histogram[b];
        }
    }
}

/* Lists the touch of each vertex next to f's new neighbours, as those are covered one by one, and
 * returns their number. d is passed so that callers can make it a constant. */
BIS_INLINE size_t list_touches(const scratch *own, uint32_t f, const bis_walker *walker,
                               uint32_t d) {
    const bis_bigraph *graph = walker->model.graph;
    uint32_t *restrict touch = walker->tracker.touch;
    uint32_t *restrict met = own->met;
    uint32_t *restrict fresh = own->fresh;
    size_t fresh_count = 0;
    for (uint32_t i = 0; i < d; i++) {
        const uint32_t y = fresh[fresh_count] = graph->x_neighbors[(size_t)f * d + i];
        fresh_count += walker->tracker.cover[y] == 0;
    }
    for (size_t i = 0; i < fresh_count; i++) {
        const uint32_t *row = graph->y_neighbors + (size_t)fresh[i] * d;
        for (uint32_t j = 0; j < d; j++) {
            met[i * d + j] = touch[row[j]]++;
        }
    }
    for (size_t i = 0; i < fresh_count; i++) {
        const uint32_t *row = graph->y_neighbors + (size_t)fresh[i] * d;
        for (uint32_t j = 0; j < d; j++) {
            touch[row[j]]--;
        }
    }
    return fresh_count * d;
}

/* A vertex g with t neighbours in N(S + f) makes a set with |N| = widest - t. Nearly all the g met
 * are untouched or barred, and vector code counts those. */
static void correct_for(uint64_t *last, uint32_t widest, uint32_t f, const bis_walker *walker,
                        const scratch *own) {
    const uint32_t d = walker->model.graph->d;
    const size_t count = d == 8   ? list_touches(own, f, walker, 8)
                         : d == 4 ? list_touches(own, f, walker, 4)
                                  : list_touches(own, f, walker, d);
    const uint32_t *restrict met = own->met;
    uint32_t untouched = 0;
    uint32_t touched_once = 0;
    uint32_t touched_more = 0;
    for (size_t i = 0; i < count; i++) {
        untouched += met[i] == 0;
        touched_once += met[i] == 1;
        touched_more |= met[i] - 2 < BARRED - 2;
    }
    last[widest - 1] += (uint64_t)untouched - touched_once;
    if (touched_once != 0) {
        last[widest - 2] += touched_once;
    }
    for (size_t i = 0; touched_more && i < count; i++) {
        if (met[i] - 2 < BARRED - 2) {
            last[widest - met[i]]--;
            last[widest - met[i] - 1]++;
        }
    }
}

/* A worker's roots only rise, so the vertices below are barred once and for all. */
static void bar_below_root(const scratch *own, const bis_walker *walker) {
    for (; own->progress->barred < walker->members[0]; own->progress->barred++) {
        walker->tracker.touch[own->progress->barred] += BARRED;
    }
}

static void count_last_two(const bulk_census *census, const bis_walker *walker) {
    const scratch *own = &census->workers[walker->worker];
    uint64_t *next = own->counts + (walker->size + 1) * census->width;
    uint64_t *last = next + census->width;
    uint32_t *touch = walker->tracker.touch;
    const uint32_t d = walker->model.graph->d;
    const uint32_t widest = walker->tracker.neighborhood_size + 2 * d;
    const uint64_t branches = walker->frontier_end - walker->frontier_next;
    if (__builtin_add_overflow(own->progress->ceiling, branches * walker->model.graph->n,
                               &own->progress->ceiling)) {
        bis_fail(walker->context, BIS_OVERFLOW, "a count may have outgrown 64 bits");
    }
    bar_below_root(own, walker);
    uint32_t most_touched = 0;
    for (uint32_t i = 0; i < walker->frontier_end; i++) {
        const uint32_t f = walker->frontier[i];
        const uint32_t touched = touch[f];
        touch[f] += BARRED;
        if (i >= walker->frontier_next && bis_status_of(walker->context) == BIS_OK) {
            own->histogram[touched]++;
            most_touched = touched > most_touched ? touched : most_touched;
            next[widest - d - touched]++;
            correct_for(last, widest - touched, f, walker, own);
            if (i % 64 == 63) {
                bis_stopped(walker->context);
            }
        }
    }
    count_frontier_pairs(last, widest, own->histogram, most_touched);
    for (uint32_t i = 0; i < walker->frontier_end; i++) {
        touch[walker->frontier[i]] -= BARRED;
    }
    for (uint32_t touched = 0; touched <= most_touched; touched++) {
        own->histogram[touched] = 0;
    }
}

static bool count_set(void *state, const bis_walker *walker) {
    const bulk_census *census = state;
    census->workers[walker->worker]
        .counts[walker->size * census->width + walker->tracker.neighborhood_size]++;
    if (walker->size + 2 != walker->model.max_size) {
        return true;
    }
    count_last_two(census, walker);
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

/* Each set one short of the largest takes a pass over d^2 edges. */
static double forecast(bis_polymers_job *job, double to_beat, bis_context *context) {
    (void)to_beat;
    (void)context;
    const bis_bigraph *graph = job->model.graph;
    const uint32_t passed = job->model.max_size > 1 ? job->model.max_size - 1 : 1;
    return bis_estimate_linked_sets(graph, passed) * (30e-9 + 1e-9 * graph->d * graph->d);
}

static bis_status count_all(bis_polymers_job *job, bis_context *context) {
    const bis_model *model = &job->model;
    const bis_bigraph *graph = model->graph;
    const uint32_t size = model->max_size;
    bis_pool pool = bis_pool_of(context);
    const size_t d = graph->d;
    bulk_census census = {bis_pool_alloc(&pool, context->threads, sizeof(scratch)), size * d + 1};
    for (uint32_t i = 0; i < context->threads && !pool.failed; i++) {
        census.workers[i] =
            (scratch){bis_pool_alloc(&pool, (size + 1) * census.width, sizeof(uint64_t)),
                      bis_pool_alloc(&pool, d + 1, sizeof(uint64_t)),
                      bis_pool_alloc(&pool, d + 1, sizeof(uint32_t)),
                      bis_pool_alloc(&pool, d * d + 1, sizeof(uint32_t)),
                      bis_pool_alloc(&pool, 1, sizeof *census.workers->progress)};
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
