/* A class is found by applying the generators until nothing new turns up, so its size is counted
 * and never derived from the order of a group. A generator takes three look-ups in small tables. */
#include "kernels/exact/symmetry/classes.h"

#include "kernels/core/bitset.h"
#include "kernels/core/memory.h"

#include <stdlib.h>
#include <string.h>

_Static_assert(BIS_MASK_DIGITS *BIS_MASK_DIGIT_BITS >= BIS_LARGEST_CORE, "the digits hold a mask");

/* The core's size if the vertex is not in it. */
static uint32_t place_of(const bis_core *core, uint32_t vertex) {
    const uint32_t *found =
        bsearch(&vertex, core->vertices, core->size, sizeof vertex, bis_compare_vertices);
    return found != NULL ? (uint32_t)(found - core->vertices) : core->size;
}

void bis_core_init(bis_core *core, const bis_graph *graph, const uint32_t *vertices,
                   uint32_t size) {
    *core = (bis_core){.size = size};
    memcpy(core->vertices, vertices, size * sizeof *vertices);
    bis_sort_vertices(core->vertices, size);
    for (uint32_t place = 0; place < size; place++) {
        const uint32_t v = core->vertices[place];
        for (uint32_t i = 0; i < bis_degree(graph, v); i++) {
            const uint32_t other = place_of(core, bis_neighbors(graph, v)[i]);
            core->neighbors[place] |= (uint32_t)(other < size) << other;
        }
    }
}

void bis_core_add_generator(bis_core *core, const uint32_t *image) {
    if (core->generator_count == BIS_CORE_GENERATORS) {
        return;
    }
    bool moves = false;
    for (uint32_t place = 0; place < core->size; place++) {
        const uint32_t to = place_of(core, image[core->vertices[place]]);
        core->generators[core->generator_count][place] = (uint8_t)to;
        moves |= to != place;
    }
    core->generator_count += moves;
}

bool bis_classes_start(bis_classes *classes, const bis_core *core, bis_context *context) {
    classes->core = core;
    for (uint32_t place = 0; place < core->size; place++) {
        uint32_t(*table)[BIS_CORE_GENERATORS] = classes->images[place / BIS_MASK_DIGIT_BITS];
        const uint32_t bit = UINT32_C(1) << place % BIS_MASK_DIGIT_BITS;
        for (uint32_t lower = 0; lower < bit; lower++) {
            for (uint32_t i = 0; i < BIS_CORE_GENERATORS; i++) {
                table[bit | lower][i] = table[lower][i] | UINT32_C(1) << core->generators[i][place];
            }
        }
    }
    const size_t words = bis_words_for((size_t)1 << core->size);
    if (words > classes->seen_capacity) {
        bis_free(classes->seen);
        classes->seen = bis_alloc(context, words, sizeof *classes->seen);
        classes->seen_capacity = classes->seen != NULL ? words : 0;
    }
    return classes->seen != NULL;
}

void bis_classes_clear(bis_classes *classes) {
    bis_free(classes->seen);
    bis_free(classes->queue);
}

static bool has_room(bis_classes *classes, size_t needed, bis_context *context) {
    uint32_t *queue =
        bis_reserve(context, classes->queue, &classes->queue_capacity, needed, sizeof *queue);
    classes->queue = queue != NULL ? queue : classes->queue;
    return queue != NULL;
}

/* Marks the members of an unseen subset's class, and leaves them in the queue. */
static uint32_t flood(bis_classes *classes, uint32_t subset, uint32_t enough,
                      bis_context *context) {
    const uint32_t digit = (UINT32_C(1) << BIS_MASK_DIGIT_BITS) - 1;
    const uint32_t generators = classes->core->generator_count;
    if (!has_room(classes, 1, context)) {
        return 0;
    }
    uint32_t length = 1;
    uint64_t polls = 0;
    bis_bit_set(classes->seen, classes->queue[0] = subset);
    for (uint32_t head = 0; head < length && length < enough && !bis_poll(context, &polls);
         head++) {
        if (length + generators > classes->queue_capacity &&
            !has_room(classes, length + generators, context)) {
            break;
        }
        const uint32_t member = classes->queue[head];
        const uint32_t *low = classes->images[0][member & digit];
        const uint32_t *middle = classes->images[1][member >> BIS_MASK_DIGIT_BITS & digit];
        const uint32_t *high = classes->images[2][member >> 2 * BIS_MASK_DIGIT_BITS];
        for (uint32_t i = 0; i < generators; i++) {
            const uint32_t image = classes->queue[length] = low[i] | middle[i] | high[i];
            length += !bis_bit_test(classes->seen, image);
            bis_bit_set(classes->seen, image);
        }
    }
    return length;
}

uint32_t bis_class_size(bis_classes *classes, uint32_t subset, uint32_t enough,
                        bis_context *context) {
    const uint32_t size = flood(classes, subset, enough, context);
    for (uint32_t i = 0; i < size; i++) {
        bis_bit_clear(classes->seen, classes->queue[i]);
    }
    return size;
}

/* The next larger mask that is independent; 2^size after the last. */
static uint32_t next_independent(const bis_core *core, uint32_t subset) {
    uint32_t place = 0;
    for (; place < core->size; place++) {
        const uint32_t bit = UINT32_C(1) << place;
        if ((subset & (bit | core->neighbors[place])) >> place == 0) {
            break;
        }
    }
    return (subset >> place | 1) << place;
}

bis_status bis_classes_visit(bis_classes *classes,
                             void (*visit)(void *state, uint32_t subset, uint32_t size),
                             void *state, bis_context *context) {
    const bis_core *core = classes->core;
    uint64_t polls = 0;
    for (uint32_t subset = 0; subset >> core->size == 0 && !bis_poll(context, &polls);
         subset = next_independent(core, subset)) {
        if (!bis_bit_test(classes->seen, subset)) {
            visit(state, subset, flood(classes, subset, UINT32_MAX, context));
        }
    }
    return bis_status_of(context);
}
