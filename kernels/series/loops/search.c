/* Grows the leafless sets from short cycles. The last vertex of such a set has two neighbours in
 * the others' neighbourhood, so the last level looks at those few vertices only. Where cycles
 * outnumber sets, it is cheaper to try every 2-linked set. */
#include "kernels/core/parallel.h"
#include "kernels/polymers/walk.h"
#include "kernels/series/loops/cycles.h"
#include "kernels/series/loops/loops.h"

#include <string.h>

enum { MEMBER = 1, PASSED = 2 };

typedef struct {
    const bis_bigraph *graph;
    uint32_t order, longest_seed;
    bis_cycle_finder finder;
    bis_shape_reader reader;
    bis_table found;
    uint64_t full_cycles;

    uint32_t members[BIS_SHAPE_MAX_SIZE];
    uint32_t size;
    uint32_t *cover, *touch; /* as in a tracker */
    uint8_t *flags;
    uint32_t *frontier;
    uint32_t frontier_end;
    uint32_t *doubles; /* the vertices whose touch has reached 2: only they can come last */
    uint32_t double_count;
    uint64_t polls;
    bis_context *context;
} grower;

uint32_t bis_shape_core(const bis_shape *shape, uint32_t subset) {
    for (uint32_t before = 0; before != subset;) {
        before = subset;
        uint32_t once = 0;
        subset = 0;
        for (uint32_t i = 0; i < shape->link_count; i++) {
            const uint32_t link = shape->links[i] & before;
            if ((link & (link - 1)) != 0) {
                subset |= once & link;
                once |= link;
            }
        }
    }
    return subset;
}

static void record_if_leafless(grower *own, uint32_t size) {
    const uint32_t length = bis_shape_read(&own->reader, own->members, size);
    const bis_shape shape = bis_shape_of_key(own->reader.key, length);
    if (bis_shape_core(&shape, (1U << size) - 1) == (1U << size) - 1) {
        bis_table_add(&own->found, own->reader.key, length, 1, own->context);
    }
}

static void push(grower *own, uint32_t x, bool with_frontier) {
    const uint32_t d = own->graph->d;
    uint32_t *restrict touch = own->touch;
    uint32_t *restrict doubles = own->doubles;
    uint32_t double_count = own->double_count;
    own->members[own->size++] = x;
    for (uint32_t i = 0; i < d; i++) {
        const uint32_t y = bis_x_neighbors(own->graph, x)[i];
        const uint32_t *row = bis_y_neighbors(own->graph, y);
        for (uint32_t j = own->cover[y]++ == 0 ? d : 0; j-- > 0;) {
            const uint32_t touched = ++touch[row[j]];
            doubles[double_count] = row[j];
            double_count += touched == 2;
            if (with_frontier && touched == 1) {
                own->frontier[own->frontier_end++] = row[j];
            }
        }
    }
    own->double_count = double_count;
}

static void pop(grower *own) {
    bis_tracker tracker = {own->graph, own->cover, own->touch, 0, 0};
    bis_tracker_remove(&tracker, own->members[--own->size]);
}

static void grow(grower *own, uint32_t next, bool may_be_leafless) {
    if (may_be_leafless) {
        record_if_leafless(own, own->size);
    }
    const uint32_t frontier_end = own->frontier_end;
    const uint32_t double_count = own->double_count;
    for (uint32_t i = 0; own->size + 1 == own->order && i < double_count; i++) {
        if (own->flags[own->doubles[i]] == 0) {
            own->members[own->size] = own->doubles[i];
            record_if_leafless(own, own->order);
        }
    }
    if (own->size + 1 >= own->order) {
        return;
    }
    for (uint32_t i = next; i < frontier_end && !bis_poll(own->context, &own->polls); i++) {
        const uint32_t x = own->frontier[i];
        if (own->flags[x] == 0) {
            own->flags[x] = PASSED;
            const bool has_two_links = own->touch[x] > 1;
            push(own, x, own->size + 2 < own->order);
            grow(own, i + 1, has_two_links);
            pop(own);
            own->frontier_end = frontier_end;
            own->double_count = double_count;
        }
    }
    for (uint32_t i = next; i < frontier_end; i++) {
        own->flags[own->frontier[i]] &= MEMBER;
    }
}

static void take_cycle(void *state, const uint32_t *members, uint32_t size) {
    grower *own = state;
    if (size > own->longest_seed) {
        own->full_cycles++;
        return;
    }
    for (uint32_t i = 0; i < size; i++) {
        own->flags[members[i]] = MEMBER;
        push(own, members[i], size + 1 < own->order);
    }
    grow(own, 0, true);
    for (uint32_t i = 0; i < size; i++) {
        own->flags[members[i]] = 0;
        pop(own);
    }
    own->frontier_end = own->double_count = 0;
}

static void search_root(void *state, uint64_t task, uint32_t worker) {
    grower *own = ((grower **)state)[worker];
    bis_cycles_from(&own->finder, (uint32_t)task, own->order, take_cycle, own);
}

static bool take_set(void *state, const bis_walker *walker) {
    grower *own = ((grower **)state)[walker->worker];
    memcpy(own->members, walker->members, walker->size * sizeof *own->members);
    record_if_leafless(own, walker->size);
    return true;
}

static grower *new_grower(const bis_bigraph *graph, uint32_t order, bis_pool *pool) {
    grower *own = bis_pool_alloc(pool, 1, sizeof *own);
    if (own != NULL) {
        *own = (grower){.graph = graph,
                        .order = order,
                        .longest_seed = bis_longest_seed(order),
                        .cover = bis_pool_alloc(pool, graph->n, sizeof(uint32_t)),
                        .touch = bis_pool_alloc(pool, graph->n, sizeof(uint32_t)),
                        .flags = bis_pool_alloc(pool, graph->n, 1),
                        .frontier = bis_pool_alloc(pool, graph->n, sizeof(uint32_t)),
                        .doubles = bis_pool_alloc(pool, (size_t)graph->n + 1, sizeof(uint32_t)),
                        .context = pool->context};
        bis_cycle_finder_init(&own->finder, graph, pool);
        bis_shape_reader_init(&own->reader, graph, NULL, order, pool);
    }
    return own;
}

bis_status bis_loops_search(bis_table *found, uint64_t *full_cycles, const bis_bigraph *graph,
                            uint32_t order, bool from_cycles, bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    grower **workers = bis_pool_alloc(&pool, context->threads, sizeof(grower *));
    for (uint32_t i = 0; i < context->threads && !pool.failed; i++) {
        workers[i] = new_grower(graph, order, &pool);
    }
    if (!pool.failed) {
        if (from_cycles) {
            bis_parallel_for(graph->n, search_root, workers, context);
        } else {
            const bis_model model = {.graph = graph, .max_size = order};
            bis_walk_sets(&model, false, take_set, workers, context);
        }
        for (uint32_t i = 0; i < context->threads; i++) {
            *full_cycles += workers[i]->full_cycles;
            bis_table_absorb(found, &workers[i]->found, context);
            bis_cycle_finder_clear(&workers[i]->finder);
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
