/* Tori, hypercubes and middle layers. In a torus, X holds the points of even coordinate sum. The
 * side is even, so the points of rank 2i and 2i + 1 are one from X and one from Y: both get i. */
#include "generators/spec.h"
#include "kernels/core/bitset.h"

enum { MOST_DIMENSIONS = 64, MOST_LAYER_DEGREE = 16 }; /* both well past the limit on size */

static bis_status measure_grid(bis_spec *spec, uint64_t side, uint64_t dimensions,
                               bis_context *context) {
    spec->d = side == 2 ? dimensions : 2 * dimensions;
    spec->n = side / 2;
    for (uint64_t i = 1; i < dimensions && spec->n <= BIS_MAX_SIDE; i++) {
        spec->n *= side;
    }
    return bis_status_of(context);
}

static bis_status fill_grid(uint32_t *rows, const bis_spec *spec, uint32_t side,
                            bis_context *context) {
    uint64_t polls = 0;
    for (uint32_t x = 0; x < spec->n && !bis_poll(context, &polls); x++) {
        uint32_t sum = 0;
        for (uint32_t rest = 2 * x; rest != 0; rest /= side) {
            sum += rest % side;
        }
        const uint32_t point = 2 * x + sum % 2;
        for (uint32_t stride = 1; stride < 2 * spec->n; stride *= side) {
            const uint32_t coordinate = point / stride % side;
            const uint32_t origin = point - coordinate * stride;
            *rows++ = (origin + (coordinate + 1) % side * stride) / 2;
            if (side > 2) {
                *rows++ = (origin + (coordinate + side - 1) % side * stride) / 2;
            }
        }
    }
    return bis_status_of(context);
}

static bis_status measure_torus(bis_spec *spec, bis_context *context) {
    const uint64_t side = bis_spec_whole(spec, "side", 2, BIS_MAX_VERTICES, context);
    if (side % 2 != 0) {
        return bis_fail(context, BIS_INVALID, "side must be even, or the torus is not bipartite");
    }
    return measure_grid(spec, side, bis_spec_whole(spec, "dim", 1, MOST_DIMENSIONS, context),
                        context);
}

static bis_status fill_torus(uint32_t *rows, const bis_spec *spec, bis_context *context) {
    const uint64_t side = bis_spec_whole(spec, "side", 2, BIS_MAX_VERTICES, context);
    return fill_grid(rows, spec, (uint32_t)side, context);
}

static bis_status measure_hypercube(bis_spec *spec, bis_context *context) {
    return measure_grid(spec, 2, bis_spec_whole(spec, "d", 1, MOST_DIMENSIONS, context), context);
}

static bis_status fill_hypercube(uint32_t *rows, const bis_spec *spec, bis_context *context) {
    return fill_grid(rows, spec, 2, context);
}

typedef struct {
    uint32_t of[2 * MOST_LAYER_DEGREE][MOST_LAYER_DEGREE + 1];
} binomials;

static binomials pascal_triangle(void) {
    binomials choose = {.of = {{1}}};
    for (uint32_t m = 1; m < 2 * MOST_LAYER_DEGREE; m++) {
        choose.of[m][0] = 1;
        for (uint32_t k = 1; k <= MOST_LAYER_DEGREE; k++) {
            choose.of[m][k] = choose.of[m - 1][k - 1] + choose.of[m - 1][k];
        }
    }
    return choose;
}

/* Its place among the sets of its size, in increasing order of their bit masks. */
static uint32_t subset_rank(uint32_t subset, const binomials *choose) {
    uint32_t rank = 0;
    for (uint32_t k = 1; subset != 0; subset &= subset - 1, k++) {
        rank += choose->of[bis_lowest_bit(subset)][k];
    }
    return rank;
}

static bis_status measure_middle_layers(bis_spec *spec, bis_context *context) {
    spec->d = bis_spec_whole(spec, "d", 1, MOST_LAYER_DEGREE, context);
    const binomials choose = pascal_triangle();
    spec->n = choose.of[2 * spec->d - 1][spec->d];
    return bis_status_of(context);
}

static bis_status fill_middle_layers(uint32_t *rows, const bis_spec *spec, bis_context *context) {
    const binomials choose = pascal_triangle();
    const uint32_t all = (UINT32_C(1) << (2 * spec->d - 1)) - 1;
    uint64_t polls = 0;
    for (uint32_t subset = 0; subset <= all && !bis_poll(context, &polls); subset++) {
        if (bis_popcount(subset) == spec->d - 1) {
            for (uint32_t absent = all & ~subset; absent != 0; absent &= absent - 1) {
                *rows++ = subset_rank(subset | UINT32_C(1) << bis_lowest_bit(absent), &choose);
            }
        }
    }
    return bis_status_of(context);
}

const bis_family bis_family_hypercube = {
    "hypercube", "the d-dimensional cube", {{"d", NULL}}, measure_hypercube, fill_hypercube};

const bis_family bis_family_middle_layers = {"middle-layers",
                                             "subsets of sizes d - 1 and d of a set of 2d - 1",
                                             {{"d", NULL}},
                                             measure_middle_layers,
                                             fill_middle_layers};

const bis_family bis_family_torus = {"torus",
                                     "the periodic grid of even side",
                                     {{"side", NULL}, {"dim", "2"}},
                                     measure_torus,
                                     fill_torus};
