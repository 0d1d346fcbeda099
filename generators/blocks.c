/* A ring of random regular blocks. A switch takes an edge from inside each of two neighbouring
 * blocks and exchanges their ends in Y, which keeps every degree. */
#include "generators/spec.h"
#include "generators/trades.h"

enum { MOST_ATTEMPTS = 1000 };

typedef struct {
    uint32_t *rows;
    uint32_t size, d;
    bis_random random;
} ring;

static bis_status measure_blocks(bis_spec *spec, bis_context *context) {
    const uint64_t count = bis_spec_whole(spec, "count", 1, BIS_MAX_SIDE, context);
    const uint64_t size = bis_spec_whole(spec, "size", 1, BIS_MAX_SIDE, context);
    spec->n = count * size;
    spec->d = bis_spec_whole(spec, "d", 1, size, context);
    bis_spec_whole(spec, "links", 0, size * spec->d / (count > 2 ? 2 : 1), context);
    return bis_status_of(context);
}

/* The place in `rows` of a random edge that has not been switched. */
static size_t inner_edge(ring *blocks, uint32_t block) {
    const size_t edges = (size_t)blocks->size * blocks->d;
    size_t place;
    do {
        place = block * edges + bis_random_below(&blocks->random, edges);
    } while (blocks->rows[place] / blocks->size != block);
    return place;
}

static bool row_has(const ring *blocks, size_t place, uint32_t y) {
    const uint32_t *row = blocks->rows + place - place % blocks->d;
    bool found = false;
    for (uint32_t i = 0; i < blocks->d; i++) {
        found |= row[i] == y;
    }
    return found;
}

static bool switch_edges(ring *blocks, uint32_t first_block, uint32_t second_block) {
    for (uint32_t attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        const size_t first = inner_edge(blocks, first_block);
        const size_t second = inner_edge(blocks, second_block);
        const uint32_t first_y = blocks->rows[first];
        if (!row_has(blocks, first, blocks->rows[second]) && !row_has(blocks, second, first_y)) {
            blocks->rows[first] = blocks->rows[second];
            blocks->rows[second] = first_y;
            return true;
        }
    }
    return false;
}

static bis_status fill_blocks(uint32_t *rows, const bis_spec *spec, bis_context *context) {
    ring blocks = {rows, (uint32_t)bis_spec_whole(spec, "size", 1, BIS_MAX_SIDE, context),
                   (uint32_t)spec->d, bis_random_stream(spec->seed, BIS_GRAPH_STREAM)};
    const uint32_t count = (uint32_t)spec->n / blocks.size;
    const size_t edges = (size_t)blocks.size * blocks.d;
    for (uint32_t block = 0; block < count && bis_status_of(context) == BIS_OK; block++) {
        bis_random_regular_rows(rows + block * edges, blocks.size, blocks.d, &blocks.random,
                                context);
        for (size_t i = block * edges; i < (block + 1) * edges; i++) {
            rows[i] += block * blocks.size;
        }
    }
    const uint64_t links = bis_spec_whole(spec, "links", 0, BIS_MAX_EDGES, context);
    const uint32_t joints = count > 2 ? count : count - 1;
    for (uint64_t i = 0; i < links * joints && !bis_stopped(context); i++) {
        const uint32_t block = (uint32_t)(i % joints);
        if (!switch_edges(&blocks, block, block + 1 == count ? 0 : block + 1)) {
            bis_fail(context, BIS_INVALID, "blocks: no more edges can be switched; lower links");
        }
    }
    return bis_status_of(context);
}

const bis_family bis_family_blocks = {
    "blocks",
    "a ring of random blocks, with `links` edge switches between neighbours",
    {{"count", NULL}, {"size", NULL}, {"d", NULL}, {"links", "1"}, {"seed", "1"}},
    measure_blocks,
    fill_blocks};
