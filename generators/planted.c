/* A random graph in which the first floor(n/2) vertices of X have the first
 * ceil((1 + alpha) n / 2) vertices of Y as their neighbourhood, and spread their edges over it as
 * evenly as they can. */
#include "generators/spec.h"
#include "generators/trades.h"
#include "kernels/core/memory.h"
#include "kernels/core/number.h"

#include <inttypes.h>

static uint32_t neighborhood_size(const bis_spec *spec, bis_context *context) {
    uint32_t size = 0;
    fmpq_t alpha;
    fmpq_init(alpha);
    if (bis_rational_parse(alpha, bis_spec_text(spec, "alpha"), "alpha", context) == BIS_OK) {
        if (fmpq_sgn(alpha) < 0 || fmpq_cmp_ui(alpha, 1) > 0) {
            bis_fail(context, BIS_INVALID, "alpha must be from 0 to 1");
        } else {
            fmpq_add_ui(alpha, alpha, 1);
            fmpq_mul_ui(alpha, alpha, spec->n);
            fmpq_div_2exp(alpha, alpha, 1);
            fmpz_cdiv_q(fmpq_numref(alpha), fmpq_numref(alpha), fmpq_denref(alpha));
            size = (uint32_t)fmpz_get_ui(fmpq_numref(alpha));
        }
    }
    fmpq_clear(alpha);
    return size;
}

static bis_status measure_planted(bis_spec *spec, bis_context *context) {
    spec->n = bis_spec_whole(spec, "n", 2, BIS_MAX_SIDE, context);
    spec->d = bis_spec_whole(spec, "d", 1, spec->n, context);
    const uint64_t half = spec->n / 2;
    const uint64_t reached = neighborhood_size(spec, context);
    if (half * spec->d < reached) {
        bis_fail(context, BIS_INVALID,
                 "half of X has too few edges for %" PRIu64 " neighbours; raise d or lower alpha",
                 reached);
    } else if (reached < spec->n && spec->d > spec->n - half) {
        bis_fail(context, BIS_INVALID,
                 "d must be at most %" PRIu64 ", or half of X is adjacent to all of Y",
                 spec->n - half);
    }
    return bis_status_of(context);
}

static bis_status fill_planted(uint32_t *rows, const bis_spec *spec, bis_context *context) {
    const uint32_t n = (uint32_t)spec->n;
    const uint32_t d = (uint32_t)spec->d;
    const uint32_t half = n / 2;
    const uint32_t reached = neighborhood_size(spec, context);
    uint32_t *uses = bis_alloc(context, n, sizeof *uses);
    if (uses == NULL) {
        return BIS_NO_MEMORY;
    }
    for (uint32_t y = 0; y < reached; y++) {
        uses[y] = half * d / reached + (y < half * d % reached);
    }
    bis_random random = bis_random_stream(spec->seed, BIS_GRAPH_STREAM);
    if (bis_random_rows(rows, half, d, uses, n, &random, context) == BIS_OK) {
        for (uint32_t y = 0; y < n; y++) {
            uses[y] = d - uses[y];
        }
        bis_random_rows(rows + (size_t)half * d, n - half, d, uses, n, &random, context);
    }
    bis_free(uses);
    return bis_status_of(context);
}

const bis_family bis_family_planted = {
    "planted",
    "random, but half of X has only (1 + alpha) n / 2 neighbours",
    {{"n", NULL}, {"d", NULL}, {"alpha", "1/4"}, {"seed", "1"}},
    measure_planted,
    fill_planted};
