/* Grows each block greedily, by the vertex that shares the most neighbours with it. X is ordered by
 * the first block that it meets, so a vertex tends to come late in its other blocks. Any choice
 * would give a true bound. */
#include "kernels/bounds/holder_blocks.h"

#include "kernels/core/bitset.h"
#include "kernels/core/structure.h"

/* In the double cover, each vertex stands for one of X and one of Y. */
typedef struct {
    const bis_graph *graph;
    bis_holder_blocks *blocks;
    uint8_t *is_waiting; /* of Y: in no block yet */
    uint32_t *shared;    /* of Y: its neighbours in the current block's neighbourhood */
    uint32_t *candidates, candidate_count;
    uint32_t *ranks, *by_rank, rank_count; /* of X, from 1 */
    uint16_t *covers;                      /* of X, in the current block */
    uint32_t *reached, reached_count;      /* the ranks of the current neighbourhood */
} builder;

/* Past this degree a vertex of X is not asked for candidates, which would take its square. */
enum { LARGEST_SEARCHED_DEGREE = 256 };

static void add_member(builder *build, uint32_t y, uint32_t bit) {
    const bis_graph *graph = build->graph;
    build->is_waiting[y] = false;
    for (uint32_t i = 0; i < bis_degree(graph, y); i++) {
        const uint32_t x = bis_neighbors(graph, y)[i];
        if (build->ranks[x] == 0) {
            build->by_rank[build->ranks[x] = ++build->rank_count] = x;
        }
        const bool is_new = build->covers[x] == 0;
        build->covers[x] |= (uint16_t)(1U << bit);
        if (!is_new) {
            continue;
        }
        build->reached[build->reached_count++] = build->ranks[x];
        const uint32_t degree = bis_degree(graph, x);
        for (uint32_t j = 0; j < degree && degree <= LARGEST_SEARCHED_DEGREE; j++) {
            const uint32_t other = bis_neighbors(graph, x)[j];
            if (build->is_waiting[other] && build->shared[other]++ == 0) {
                build->candidates[build->candidate_count++] = other;
            }
        }
    }
}

static uint32_t best_candidate(const builder *build) {
    uint32_t best = BIS_NO_VERTEX;
    for (uint32_t i = 0; i < build->candidate_count; i++) {
        const uint32_t y = build->candidates[i];
        if (build->is_waiting[y] &&
            (best == BIS_NO_VERTEX || build->shared[y] > build->shared[best])) {
            best = y;
        }
    }
    return best;
}

static void close_block(builder *build) {
    bis_holder_blocks *blocks = build->blocks;
    const uint32_t count = build->reached_count;
    bis_block_link *links = blocks->links + blocks->starts[blocks->count];
    bis_sort_vertices(build->reached, count);
    uint16_t before = 0;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t x = build->by_rank[build->reached[i]];
        links[i] = (bis_block_link){.vertex = x, .covers = build->covers[x], .open = before};
        before |= build->covers[x];
        build->covers[x] = 0;
    }
    uint16_t after = 0;
    for (uint32_t i = count; i-- > 0;) {
        links[i].closes = links[i].covers & (uint16_t)~after;
        after |= links[i].covers;
        links[i].open &= after;
    }
    for (uint32_t i = 0; i < build->candidate_count; i++) {
        build->shared[build->candidates[i]] = 0;
    }
    build->candidate_count = build->reached_count = 0;
    blocks->starts[blocks->count + 1] = blocks->starts[blocks->count] + count;
    blocks->count++;
}

static void make_blocks(builder *build, uint32_t size, bis_context *context) {
    const bis_graph *graph = build->graph;
    const bool is_bipartite = bis_graph_is_bipartite(build->is_waiting, graph, context);
    build->blocks->copies = is_bipartite ? 1 : 2;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        build->blocks->isolated += bis_degree(graph, v) == 0;
        build->is_waiting[v] =
            bis_degree(graph, v) > 0 && (!is_bipartite || build->is_waiting[v] == BIS_SIDE_Y);
    }
    uint64_t polls = 0;
    for (uint32_t first = 0; first < graph->vertex_count && !bis_poll(context, &polls); first++) {
        if (build->is_waiting[first]) {
            uint32_t y = first;
            for (uint32_t bit = 0; bit < size && y != BIS_NO_VERTEX; bit++) {
                add_member(build, y, bit);
                y = best_candidate(build);
            }
            close_block(build);
        }
    }
}

bis_status bis_holder_blocks_init(bis_holder_blocks *blocks, const bis_graph *graph, uint32_t size,
                                  bis_context *context) {
    const size_t room = (size_t)graph->vertex_count + 1;
    *blocks = (bis_holder_blocks){.pool = bis_pool_of(context)};
    blocks->starts = bis_pool_alloc(&blocks->pool, room, sizeof(uint32_t));
    blocks->links = bis_pool_alloc(&blocks->pool, 2 * graph->edge_count, sizeof(bis_block_link));
    bis_pool pool = bis_pool_of(context);
    builder build = {.graph = graph,
                     .blocks = blocks,
                     .is_waiting = bis_pool_alloc(&pool, room, sizeof(uint8_t)),
                     .shared = bis_pool_alloc(&pool, room, sizeof(uint32_t)),
                     .candidates = bis_pool_alloc(&pool, room, sizeof(uint32_t)),
                     .ranks = bis_pool_alloc(&pool, room, sizeof(uint32_t)),
                     .by_rank = bis_pool_alloc(&pool, room, sizeof(uint32_t)),
                     .covers = bis_pool_alloc(&pool, room, sizeof(uint16_t)),
                     .reached = bis_pool_alloc(&pool, room, sizeof(uint32_t))};
    if (bis_status_of(context) == BIS_OK) {
        make_blocks(&build, size, context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

void bis_holder_blocks_clear(bis_holder_blocks *blocks) {
    bis_pool_clear(&blocks->pool);
}
