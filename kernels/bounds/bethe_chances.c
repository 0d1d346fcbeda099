/* The chances are rounded to whole multiples of 2^-62, so that their sums and the test on an edge
 * are exact. A logarithm in balls for each edge would take seconds on a large graph. So -x ln x is
 * summed from a series in doubles whose error is proven, and only the totals become balls. */
#include "kernels/bounds/bethe_chances.h"

#include "kernels/core/memory.h"
#include "kernels/core/random.h"

#include <math.h>

enum { CHANCE_BITS = 62, ENTROPY_BITS = 94, RELATIVE_ERROR_BITS = 49 };
static const uint64_t CERTAIN = UINT64_C(1) << CHANCE_BITS;

/* Of atanh(z) / z in z^2, the last first. */
static const double ATANH_SERIES[] = {1.0 / 33, 1.0 / 31, 1.0 / 29, 1.0 / 27, 1.0 / 25, 1.0 / 23,
                                      1.0 / 21, 1.0 / 19, 1.0 / 17, 1.0 / 15, 1.0 / 13, 1.0 / 11,
                                      1.0 / 9,  1.0 / 7,  1.0 / 5,  1.0 / 3,  1};

/* -x ln x, in units of 2^-ENTROPY_BITS: wrong by at most one unit and 2^-RELATIVE_ERROR_BITS of
 * itself. Every term is positive, so nothing cancels. */
static bis_uint128 entropy_term(uint64_t x) {
    if (x == 0 || x == CERTAIN) {
        return 0;
    }
    const int halvings = __builtin_clzll(x) - (64 - CHANCE_BITS);
    const uint64_t scaled = x << halvings;
    const double z = (double)(CERTAIN - scaled) / (double)(CERTAIN + scaled);
    double series = 0;
    for (size_t i = 0; i < sizeof ATANH_SERIES / sizeof *ATANH_SERIES; i++) {
        series = series * (z * z) + ATANH_SERIES[i];
    }
    const double minus_log = halvings * M_LN2 + 2 * z * series;
    return (bis_uint128)((double)x * minus_log * (UINT64_C(1) << (ENTROPY_BITS - CHANCE_BITS)));
}

/* Lowers a vertex's chance as far as its earlier neighbours demand. */
static uint64_t allowed_chance(const uint64_t *earlier, const bis_graph *graph, uint32_t v,
                               double wanted) {
    uint64_t chance = wanted > 0 ? (uint64_t)(fmin(wanted, 1) * (double)CERTAIN) : 0;
    const uint32_t *neighbors = bis_neighbors(graph, v);
    for (uint32_t i = 0; i < bis_degree(graph, v) && neighbors[i] < v; i++) {
        const uint64_t room = CERTAIN - earlier[neighbors[i]];
        chance = chance < room ? chance : room;
    }
    return chance;
}

static void set_scaled(arb_t ball, bis_uint128 units, slong bits) {
    fmpz_t whole;
    fmpz_init(whole);
    fmpz_set_uiui(whole, (ulong)(units >> 64), (ulong)units);
    arb_set_fmpz(ball, whole);
    arb_mul_2exp_si(ball, ball, -bits);
    fmpz_clear(whole);
}

bis_status bis_bethe_functional(arb_t value, const bis_graph *graph, const double *chances,
                                const fmpq_t lambda, bis_context *context) {
    uint64_t *allowed = bis_alloc_unset(context, graph->vertex_count, sizeof *allowed);
    bis_uint128 size = 0;
    bis_uint128 added = 0;
    bis_uint128 taken = 0;
    uint64_t polls = 0;
    for (uint32_t v = 0; v < graph->vertex_count && !bis_poll(context, &polls); v++) {
        const uint64_t chance = allowed[v] = allowed_chance(allowed, graph, v, chances[v]);
        const bis_uint128 of_absence = entropy_term(CERTAIN - chance);
        size += chance;
        added += entropy_term(chance) + of_absence;
        taken += of_absence * bis_degree(graph, v);
        const uint32_t *neighbors = bis_neighbors(graph, v);
        for (uint32_t i = 0; i < bis_degree(graph, v) && neighbors[i] < v; i++) {
            added += entropy_term(CERTAIN - chance - allowed[neighbors[i]]);
        }
    }
    bis_free(allowed);
    const uint64_t terms = 2 * (uint64_t)graph->vertex_count + 3 * graph->edge_count;
    arb_t part;
    arb_init(part);
    arb_set_fmpq(value, lambda, BIS_PRECISION);
    arb_log(value, value, BIS_PRECISION);
    set_scaled(part, size, CHANCE_BITS);
    arb_mul(value, value, part, BIS_PRECISION);
    set_scaled(part, added, ENTROPY_BITS);
    arb_add(value, value, part, BIS_PRECISION);
    set_scaled(part, taken, ENTROPY_BITS);
    arb_sub(value, value, part, BIS_PRECISION);
    set_scaled(part, ((added + taken) >> RELATIVE_ERROR_BITS) + 2 * (bis_uint128)terms + 1,
               ENTROPY_BITS);
    arb_add_error(value, part);
    arb_clear(part);
    return bis_status_of(context);
}
