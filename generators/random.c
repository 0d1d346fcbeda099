/* The families that are random throughout: `random` and `lift`. */
#include "generators/spec.h"
#include "generators/trades.h"

#include <inttypes.h>

static bis_status measure_random(bis_spec *spec, bis_context *context) {
    spec->n = bis_spec_whole(spec, "n", 1, BIS_MAX_SIDE, context);
    spec->d = bis_spec_whole(spec, "d", 1, spec->n, context);
    return bis_status_of(context);
}

static bis_status fill_random(uint32_t *rows, const bis_spec *spec, bis_context *context) {
    bis_random random = bis_random_stream(spec->seed, BIS_GRAPH_STREAM);
    return bis_random_regular_rows(rows, (uint32_t)spec->n, (uint32_t)spec->d, &random, context);
}

static bis_status measure_lift(bis_spec *spec, bis_context *context) {
    if (measure_random(spec, context) != BIS_OK) {
        return bis_status_of(context);
    }
    uint64_t reached = spec->d;
    while (reached < spec->n) {
        reached *= 2;
    }
    if (reached != spec->n) {
        return bis_fail(context, BIS_INVALID,
                        "n must be d times a power of 2, such as %" PRIu64 " or %" PRIu64,
                        reached / 2, reached);
    }
    return BIS_OK;
}

static bis_status fill_lift(uint32_t *rows, const bis_spec *spec, bis_context *context) {
    bis_random random = bis_random_stream(spec->seed, BIS_GRAPH_STREAM);
    const uint64_t d = spec->d;
    uint64_t polls = 0;
    for (uint64_t i = 0; i < d * d && !bis_poll(context, &polls); i++) {
        rows[i] = (uint32_t)(i % d);
    }
    for (uint32_t size = (uint32_t)d; size < spec->n; size *= 2) {
        for (uint64_t i = 0; i < size * d && !bis_poll(context, &polls); i++) {
            const uint32_t crossing = bis_random_word(&random) >> 63 != 0 ? size : 0;
            rows[size * d + i] = rows[i] + size - crossing;
            rows[i] += crossing;
        }
    }
    return bis_status_of(context);
}

const bis_family bis_family_random = {"random",
                                      "close to uniform over all d-regular bipartite graphs",
                                      {{"n", NULL}, {"d", NULL}, {"seed", "1"}},
                                      measure_random,
                                      fill_random};

const bis_family bis_family_lift = {"lift",
                                    "repeated random 2-lifts of K_{d,d}",
                                    {{"n", NULL}, {"d", NULL}, {"seed", "1"}},
                                    measure_lift,
                                    fill_lift};
