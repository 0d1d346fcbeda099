#include "kernels/series/shapes/shape.h"

#include "kernels/core/bitset.h"
#include "kernels/core/random.h"

static bool is_link(uint32_t mask) {
    return (mask & (mask - 1)) != 0;
}

bis_status bis_shape_check_order(uint32_t order, uint32_t n, const char *variant,
                                 bis_context *context) {
    if (order > BIS_SHAPE_MAX_SIZE && n > BIS_SHAPE_MAX_SIZE) {
        return bis_fail(context, BIS_UNSUPPORTED, "%s goes up to order %d", variant,
                        BIS_SHAPE_MAX_SIZE);
    }
    return BIS_OK;
}

void bis_shape_reader_init(bis_shape_reader *reader, const bis_bigraph *graph, const bis_rule *rule,
                           uint32_t largest, bis_pool *pool) {
    largest = largest < graph->n ? largest : graph->n;
    *reader = (bis_shape_reader){
        .graph = graph,
        .rule = rule,
        .mask = bis_pool_alloc(pool, graph->n, sizeof *reader->mask),
        .key = bis_pool_alloc(pool, bis_shape_key_room(largest, graph->d), sizeof *reader->key)};
    if (rule != NULL) {
        bis_tracker_init(&reader->tracker, graph, true, pool);
    }
}

uint32_t bis_shape_component(const bis_shape *shape, uint32_t subset) {
    uint32_t component = subset & (0 - subset);
    for (uint32_t before = 0; before != component;) {
        before = component;
        for (uint32_t i = 0; i < shape->link_count; i++) {
            component |= (shape->links[i] & component) != 0 ? shape->links[i] & subset : 0;
        }
    }
    return component;
}

uint32_t bis_shape_excess(const bis_shape *shape, uint32_t subset) {
    uint32_t excess = 0;
    for (uint32_t i = 0; i < shape->link_count; i++) {
        for (uint32_t rest = shape->links[i] & subset; is_link(rest); rest &= rest - 1) {
            excess++;
        }
    }
    return excess;
}

/* Goes through the subsets in Gray-code order, so that each differs from the last by a vertex. */
static uint32_t list_dropped(uint32_t *dropped, bis_shape_reader *reader, const bis_shape *shape,
                             const uint32_t *members) {
    bis_tracker *tracker = &reader->tracker;
    uint32_t count = 0;
    uint32_t subset = 0;
    for (uint32_t step = 1; step < 1U << shape->size; step++) {
        const uint32_t changed = bis_lowest_bit(step);
        subset ^= 1U << changed;
        if ((subset >> changed & 1) != 0) {
            bis_tracker_add(tracker, members[changed]);
        } else {
            bis_tracker_remove(tracker, members[changed]);
        }
        if (!bis_rule_keeps(reader->rule, tracker->closure_size, tracker->neighborhood_size) &&
            bis_shape_component(shape, subset) == subset) {
            dropped[count++] = subset;
        }
    }
    bis_tracker_remove(tracker, members[shape->size - 1]);
    bis_sort_vertices(dropped, count);
    return count;
}

uint32_t bis_shape_read(bis_shape_reader *reader, const uint32_t *members, uint32_t size) {
    const uint32_t d = reader->graph->d;
    uint32_t *restrict mask = reader->mask;
    for (uint32_t i = 0; i < size; i++) {
        const uint32_t *row = bis_x_neighbors(reader->graph, members[i]);
        for (uint32_t j = 0; j < d; j++) {
            mask[row[j]] |= 1U << i;
        }
    }
    uint32_t *restrict links = reader->key + 2;
    uint32_t count = 0;
    for (uint32_t i = 0; i < size; i++) {
        const uint32_t *row = bis_x_neighbors(reader->graph, members[i]);
        for (uint32_t j = 0; j < d; j++) {
            links[count] = mask[row[j]];
            count += is_link(mask[row[j]]);
            mask[row[j]] = 0;
        }
    }
    bis_sort_vertices(links, count);
    reader->key[0] = size;
    reader->key[1] = count;
    const bis_shape shape = {.size = size, .link_count = count, .links = links};
    return 2 + count +
           (reader->rule != NULL ? list_dropped(links + count, reader, &shape, members) : 0);
}

/* Each vertex's colour takes in those of the vertices it is linked with. */
static void refine(uint64_t *colors, const bis_shape *shape, uint32_t subset) {
    uint64_t gathered[BIS_SHAPE_MAX_SIZE] = {0};
    for (uint32_t i = 0; i < shape->link_count; i++) {
        const uint32_t link = shape->links[i] & subset;
        uint64_t sum = 1;
        for (uint32_t rest = link; rest != 0; rest &= rest - 1) {
            sum += colors[bis_lowest_bit(rest)];
        }
        for (uint32_t rest = is_link(link) ? link : 0; rest != 0; rest &= rest - 1) {
            gathered[bis_lowest_bit(rest)] += bis_mix(sum);
        }
    }
    for (uint32_t v = 0; v < shape->size; v++) {
        colors[v] = bis_mix(3 * colors[v] + gathered[v] + 1);
    }
}

static uint32_t renumbered(uint32_t mask, const uint32_t *place) {
    uint32_t moved = 0;
    for (; mask != 0; mask &= mask - 1) {
        moved |= 1U << place[bis_lowest_bit(mask)];
    }
    return moved;
}

uint32_t bis_shape_normalize(uint32_t *key, const bis_shape *shape, uint32_t subset) {
    uint64_t colors[BIS_SHAPE_MAX_SIZE] = {0};
    uint32_t place[BIS_SHAPE_MAX_SIZE] = {0};
    refine(colors, shape, subset);
    uint32_t size = 0;
    for (uint32_t unplaced = subset; unplaced != 0; size++) {
        refine(colors, shape, subset);
        uint32_t least = bis_lowest_bit(unplaced);
        for (uint32_t rest = unplaced; rest != 0; rest &= rest - 1) {
            least = colors[bis_lowest_bit(rest)] < colors[least] ? bis_lowest_bit(rest) : least;
        }
        place[least] = size;
        colors[least]++; /* tells it from its twins */
        unplaced &= ~(1U << least);
    }
    uint32_t length = 2;
    for (uint32_t i = 0; i < shape->link_count; i++) {
        if (is_link(shape->links[i] & subset)) {
            key[length++] = renumbered(shape->links[i] & subset, place);
        }
    }
    key[0] = size;
    key[1] = length - 2;
    bis_sort_vertices(key + 2, key[1]);
    for (uint32_t i = 0; i < shape->dropped_count; i++) {
        if ((shape->dropped[i] & ~subset) == 0) {
            key[length++] = renumbered(shape->dropped[i], place);
        }
    }
    bis_sort_vertices(key + 2 + key[1], length - 2 - key[1]);
    return length;
}
