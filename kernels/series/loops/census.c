/* A leafless set with c seed cycles is found c times, so it counts 1/c each time. That leaves the
 * plain cycles of the full length: all cycles of that length, less those in the sets found. */
#include "kernels/core/bitset.h"
#include "kernels/series/loops/loops.h"

/* Counts the cycles of a shape by their number of vertices in X, each in both directions. */
typedef struct {
    const bis_shape *shape;
    uint8_t *link_used;
    uint64_t directed[BIS_SHAPE_MAX_SIZE + 1];
    uint64_t polls;
    bis_context *context;
} cycle_count;

static void follow(cycle_count *count, uint32_t start, uint32_t at, uint32_t visited) {
    for (uint32_t i = 0; i < count->shape->link_count; i++) {
        const uint32_t link = count->shape->links[i];
        if ((link & at) == 0 || count->link_used[i] || bis_poll(count->context, &count->polls)) {
            continue;
        }
        count->directed[bis_popcount(visited)] += at != start && (link & start) != 0;
        count->link_used[i] = true;
        for (uint32_t rest = link & ~visited & ~(start - 1); rest != 0; rest &= rest - 1) {
            follow(count, start, rest & (0 - rest), visited | (rest & (0 - rest)));
        }
        count->link_used[i] = false;
    }
}

static void add_share(fmpq_t sum, uint64_t count, uint64_t times, uint64_t divisor, bool negative) {
    fmpq_t share;
    fmpq_init(share);
    fmpq_set_ui(share, count, divisor);
    fmpq_mul_ui(share, share, times);
    (negative ? fmpq_sub : fmpq_add)(sum, sum, share);
    fmpq_clear(share);
}

static uint32_t plain_cycle_key(uint32_t *key, uint32_t size) {
    uint32_t links[BIS_SHAPE_MAX_SIZE];
    for (uint32_t i = 0; i < size; i++) {
        links[i] = 1U << i | 1U << (i + 1) % size;
    }
    const bis_shape cycle = {.size = size, .link_count = size, .links = links};
    return bis_shape_normalize(key, &cycle, (1U << size) - 1);
}

static void divide_by_seeds(bis_loop_census *census, uint32_t order, uint64_t full_cycles,
                            bis_pool *pool, uint32_t d) {
    bis_context *context = pool->context;
    uint8_t *link_used = bis_pool_alloc(pool, order, d);
    fmpq *plain = &census->sets[0];
    fmpq_set_ui(plain, full_cycles, 1);
    for (uint32_t i = 1; i < census->shapes.size && !bis_stopped(context); i++) {
        const bis_shape shape = bis_shape_at(&census->shapes, i);
        cycle_count count = {.shape = &shape, .link_used = link_used, .context = context};
        for (uint32_t v = 0; v < shape.size; v++) {
            follow(&count, 1U << v, 1U << v, 1U << v);
        }
        uint64_t seeds = 0;
        for (uint32_t size = 2; size <= bis_longest_seed(order); size++) {
            seeds += count.directed[size] / 2;
        }
        if (seeds > 0) {
            const uint64_t times_found = census->shapes.entries[i].count;
            const uint64_t full = order > bis_longest_seed(order) ? count.directed[order] / 2 : 0;
            add_share(&census->sets[i], times_found, 1, seeds, false);
            add_share(plain, times_found, full, seeds, true);
        }
    }
}

bis_status bis_loop_census_init(bis_loop_census *census, const bis_bigraph *graph, uint32_t order,
                                bis_context *context) {
    *census = (bis_loop_census){0};
    if (bis_shape_check_order(order, graph->n, "loops", context) != BIS_OK) {
        return BIS_UNSUPPORTED;
    }
    order = order < graph->n ? order : graph->n;
    if (order < 2) {
        return BIS_OK;
    }
    bis_pool pool = bis_pool_of(context);
    uint32_t *key = bis_pool_alloc(&pool, bis_shape_key_room(order, graph->d), sizeof *key);
    const bool from_cycles = bis_loops_start_from_cycles(graph, order, context);
    bis_table found = {0};
    uint64_t full_cycles = 0;
    if (!pool.failed &&
        bis_loops_search(&found, &full_cycles, graph, order, from_cycles, context) == BIS_OK) {
        /* Entry 0 is the plain cycle. At order 2 it is a seed, and is found once. */
        bis_table_add(&census->shapes, key, plain_cycle_key(key, order), full_cycles, context);
        uint64_t polls = 0;
        for (uint32_t i = 0; i < found.size && !bis_poll(context, &polls); i++) {
            const bis_shape shape = bis_shape_at(&found, i);
            bis_table_add(&census->shapes, key,
                          bis_shape_normalize(key, &shape, (1U << shape.size) - 1),
                          found.entries[i].count, context);
        }
    }
    if (bis_status_of(context) == BIS_OK) {
        census->sets = _fmpq_vec_init(census->shapes.size);
        if (from_cycles) {
            divide_by_seeds(census, order, census->shapes.entries[0].count, &pool, graph->d);
        }
        for (uint32_t i = 0; !from_cycles && i < census->shapes.size; i++) {
            fmpq_set_ui(&census->sets[i], census->shapes.entries[i].count, 1);
        }
    }
    bis_table_clear(&found);
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

void bis_loop_census_clear(bis_loop_census *census) {
    if (census->sets != NULL) {
        _fmpq_vec_clear(census->sets, census->shapes.size);
    }
    bis_table_clear(&census->shapes);
    census->sets = NULL;
}
