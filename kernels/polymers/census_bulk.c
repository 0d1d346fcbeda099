/* The census with its two largest sizes counted in bulk. It needs a rule that keeps every set.
 *
 * The walk stops two vertices short, at a set S. Adding f and g brings d - touch(f) + d - touch(g)
 * new neighbours, less those that f and g share. So pairs from S's frontier are counted from a
 * histogram of touches, and one pass over each f's new neighbours corrects for sharing and finds
 * the g that only f reaches. No set of the largest size is ever built. */
#include "kernels/polymers/variants.h"
#include "kernels/polymers/walk.h"

/* Added to the touch of a vertex that may not be the last one. */
static const uint32_t BARRED = UINT32_C(1) << 30;

typedef struct {
    uint64_t *counts;    /* by size, then by |N(A)| */
    uint64_t *histogram; /* of the frontier, by touch */
    uint32_t *fresh;     /* the neighbours that f brings */
    uint32_t *shared;    /* the nonzero touches met while passing over them */
    uint64_t *ceiling;   /* no cell is above this, so no cell has overflowed unless it has */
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

/* A vertex g with t neighbours in N(S + f) makes a set with |N| = widest - t. */
static void correct_for(uint64_t *last, uint32_t widest, uint32_t f, const bis_walker *walker,
                        const scratch *own) {
    const bis_bigraph *graph = walker->model.graph;
    const uint32_t d = graph->d;
    const uint32_t root = walker->members[0];
    uint32_t *restrict touch = walker->tracker.touch;
    uint32_t *restrict shared = own->shared;
    uint32_t fresh_count = 0;
    for (uint32_t i = 0; i < d; i++) {
        const uint32_t y = own->fresh[fresh_count] = bis_x_neighbors(graph, f)[i];
        fresh_count += walker->tracker.cover[y] == 0;
    }
    uint64_t reached = 0;
    size_t shared_count = 0;
    for (uint32_t i = 0; i < fresh_count; i++) {
        const uint32_t *row = bis_y_neighbors(graph, own->fresh[i]);
        for (uint32_t j = 0; j < d; j++) {
            const uint32_t g = row[j];
            const uint32_t before = touch[g]++ | (g < root ? BARRED : 0);
            reached += before == 0;
            shared[shared_count] = before;
            shared_count += before - 1 < BARRED - 1;
        }
    }
    last[widest - 1] += reached;
    for (size_t i = 0; i < shared_count; i++) {
        last[widest - shared[i]]--;
        last[widest - shared[i] - 1]++;
    }
    for (uint32_t i = 0; i < fresh_count; i++) {
        const uint32_t *row = bis_y_neighbors(graph, own->fresh[i]);
        for (uint32_t j = 0; j < d; j++) {
            touch[row[j]]--;
        }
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
    if (__builtin_add_overflow(*own->ceiling, branches * walker->model.graph->n, own->ceiling)) {
        bis_fail(walker->context, BIS_OVERFLOW, "a count may have outgrown 64 bits");
    }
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

bis_status bis_polymers_census_bulk(bis_table *counts, const bis_model *model,
                                    bis_context *context) {
    enum { LARGEST = 256 };
    const bis_bigraph *graph = model->graph;
    const uint32_t size = model->max_size < graph->n ? model->max_size : graph->n;
    bool keeps_all = false;
    if (model->allowed != NULL || size > LARGEST ||
        bis_rule_plainly_keeps_all(&keeps_all, model, size, context) != BIS_OK || !keeps_all) {
        return bis_fail(context, BIS_UNSUPPORTED,
                        "bulk needs sizes up to %d and a rule that plainly keeps every such set",
                        LARGEST);
    }
    bis_pool pool = bis_pool_of(context);
    const size_t d = graph->d;
    bulk_census census = {bis_pool_alloc(&pool, context->threads, sizeof(scratch)), size * d + 1};
    for (uint32_t i = 0; i < context->threads && !pool.failed; i++) {
        census.workers[i] =
            (scratch){bis_pool_alloc(&pool, (size + 1) * census.width, sizeof(uint64_t)),
                      bis_pool_alloc(&pool, d + 1, sizeof(uint64_t)),
                      bis_pool_alloc(&pool, d + 1, sizeof(uint32_t)),
                      bis_pool_alloc(&pool, d * d + 1, sizeof(uint32_t)),
                      bis_pool_alloc(&pool, 1, sizeof(uint64_t))};
    }
    if (!pool.failed && bis_walk_sets(model, size > 2, count_set, &census, context) == BIS_OK) {
        for (size_t cell = 0; cell < (size + 1) * census.width * context->threads; cell++) {
            const size_t place = cell / context->threads;
            const uint64_t count = census.workers[cell % context->threads].counts[place];
            const uint32_t key[] = {(uint32_t)(place / census.width),
                                    (uint32_t)(place % census.width)};
            if (count != 0) {
                bis_table_add(counts, key, 2, count, context);
                bis_add_work(context, size > 2 && key[0] + 2 > size ? count : 0);
            }
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
