#include "kernels/series/profile.h"

#include "kernels/core/bitset.h"
#include "kernels/core/random.h"
#include "kernels/series/growth.h"

#include <math.h>

enum { FEWEST_SAMPLES = 2, MOST_SAMPLES = 128 };

typedef struct {
    bis_series_profile *profile;
    bis_growth growth;
    bis_shape_reader reader;
    bis_tracker tracker;
    uint32_t *key;
    bis_table shapes;
    bis_random random;
    bis_context *context;
} sampler;

static uint32_t affordable_samples(const bis_series_profile *profile) {
    enum { SETS_PER_SAMPLE = 2000, MOST_STEPS = 500000 };
    const double reach = fmin(profile->d * (profile->d - 1), profile->n);
    const double sets = profile->n * pow(reach, profile->order - 1.0);
    /* Symmetry can make short work of any number of sets, so the samples' own work is capped too.
     */
    const double brief = 8 + MOST_STEPS / pow((profile->largest + 1) * profile->d, 2);
    return (uint32_t)fmax(FEWEST_SAMPLES, fmin(fmin(sets / SETS_PER_SAMPLE, brief), MOST_SAMPLES));
}

/* The tracker holds the set, and the growth its frontier. */
static void record(sampler *own, const uint32_t *members, uint32_t size, double weight) {
    bis_series_profile *profile = own->profile;
    bis_size_profile *sets = &profile->size[size];
    const bis_tracker *tracker = &own->tracker;
    const uint32_t length = bis_shape_read(&own->reader, members, size);
    const bis_shape shape = bis_shape_of_key(own->reader.key, length);
    bis_table_add(&own->shapes, own->key, bis_shape_normalize(own->key, &shape, (1U << size) - 1),
                  1, own->context);
    sets->count += weight;
    sets->links += weight * shape.link_count;
    sets->excess += weight * (profile->d * size - tracker->neighborhood_size);
    sets->frontier += weight * own->growth.frontier_size;
    for (uint32_t i = 0; i < own->growth.frontier_size; i++) {
        const uint32_t shared = tracker->touch[own->growth.frontier[i]];
        sets->doubly_linked += shared > 1 ? weight : 0;
        profile->codegree = size == 1 && shared > profile->codegree ? shared : profile->codegree;
    }
    profile->saw_dropped |=
        !bis_rule_keeps(own->growth.model->rule, tracker->closure_size, tracker->neighborhood_size);
}

static void grow_one(sampler *own, uint32_t root, double weight) {
    uint32_t members[BIS_SHAPE_MAX_SIZE + 1] = {root};
    uint32_t size = 0;
    while (size < own->profile->largest && weight > 0) {
        bis_tracker_add(&own->tracker, members[size++]);
        weight /= bis_popcount(bis_growth_removable(&own->growth, members, size));
        bis_growth_find_frontier(&own->growth, members, size);
        record(own, members, size, weight);
        const uint32_t choices = own->growth.frontier_size;
        members[size] = own->growth.frontier[bis_random_below(&own->random, choices + !choices)];
        weight *= choices;
    }
    while (size > 0) {
        bis_tracker_remove(&own->tracker, members[--size]);
    }
}

/* Shapes seen once against those seen twice tell how many were not seen (Chao's estimate). */
static void take_averages(bis_series_profile *profile, const bis_table *shapes) {
    double seen[BIS_SHAPE_MAX_SIZE + 1][3] = {{0}}; /* more often, once, twice */
    for (uint32_t i = 0; i < shapes->size; i++) {
        const uint64_t times = shapes->entries[i].count;
        seen[bis_shape_at(shapes, i).size][times < 3 ? times : 0]++;
    }
    for (uint32_t size = 1; size <= profile->largest && profile->size[size].count > 0; size++) {
        bis_size_profile *sets = &profile->size[size];
        const double once = seen[size][1];
        const double unseen = once * (once - 1) / (2 * seen[size][2] + 2);
        sets->shapes = fmin(sets->count, seen[size][0] + once + seen[size][2] + unseen);
        sets->all_unlike = once >= 8 && seen[size][0] + seen[size][2] == 0;
        sets->links /= sets->count;
        sets->excess /= sets->count;
        sets->frontier /= sets->count;
        sets->doubly_linked /= sets->count;
    }
}

bis_status bis_series_profile_init(bis_series_profile *profile, const bis_model *model,
                                   uint32_t order, bool reads_closures, bis_context *context) {
    const bis_bigraph *graph = model->graph;
    const uint32_t largest = order < graph->n ? order : graph->n;
    *profile = (bis_series_profile){graph->n, graph->d, order,
                                    largest < BIS_SHAPE_MAX_SIZE ? largest : BIS_SHAPE_MAX_SIZE,
                                    .reads_closures = reads_closures};
    profile->samples = affordable_samples(profile);
    bis_pool pool = bis_pool_of(context);
    sampler own = {profile, .random = bis_random_stream(0, 0), .context = context};
    own.key =
        bis_pool_alloc(&pool, bis_shape_key_room(profile->largest, graph->d), sizeof *own.key);
    bis_growth_init(&own.growth, model, &pool);
    bis_shape_reader_init(&own.reader, graph, NULL, profile->largest, &pool);
    bis_tracker_init(&own.tracker, graph, true, &pool);
    if (!pool.failed) {
        bis_growth_find_frontier(&own.growth, NULL, 0);
        const uint32_t allowed = own.growth.frontier_size;
        uint32_t roots[MOST_SAMPLES] = {0};
        for (uint32_t i = 0; i < profile->samples; i++) {
            roots[i] = own.growth.frontier[(2 * i + 1) * (uint64_t)allowed / 2 / profile->samples];
        }
        for (uint32_t i = 0; i < profile->samples && !bis_stopped(context); i++) {
            grow_one(&own, roots[i], (double)allowed / profile->samples);
        }
        take_averages(profile, &own.shapes);
    }
    bis_table_clear(&own.shapes);
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
