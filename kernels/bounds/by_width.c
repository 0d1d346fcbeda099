#include "kernels/bounds/by_width.h"

#include "kernels/bounds/interval.h"
#include "kernels/bounds/size_table.h"
#include "kernels/closure/masks.h"
#include "kernels/core/number.h"

#include <math.h>

enum { SETS, POLYMERS, KINDS };

static void add_sets(arb_t sum, const mag_t count, uint32_t size, const fmpq_t lambda) {
    arb_t weight;
    arb_init(weight);
    arb_set_fmpq(weight, lambda, BIS_PRECISION);
    arb_pow_ui(weight, weight, size, BIS_PRECISION);
    arf_t factor;
    arf_init(factor);
    arf_set_mag(factor, count);
    arb_addmul_arf(sum, weight, factor, BIS_PRECISION);
    arf_clear(factor);
    arb_clear(weight);
}

/* Multiplies the sums by q^w, and clears them. */
static bis_width_weights finish(arb_ptr sums, uint32_t w, const fmpq_t lambda,
                                double (*round)(const arb_t ball)) {
    double logs[KINDS];
    arb_t step;
    arb_init(step);
    bis_log_one_plus(step, 1, lambda);
    for (int kind = 0; kind < KINDS; kind++) {
        const bool is_empty = arb_is_zero(sums + kind);
        arb_log(sums + kind, sums + kind, BIS_PRECISION);
        arb_submul_ui(sums + kind, step, w, BIS_PRECISION);
        logs[kind] = is_empty ? -INFINITY : round(sums + kind);
    }
    arb_clear(step);
    _arb_vec_clear(sums, KINDS);
    return (bis_width_weights){logs[SETS], logs[POLYMERS]};
}

bis_width_weights bis_width_bound_by_sizes(const bis_expansion *facts, const fmpq_t lambda,
                                           uint32_t max_size, uint32_t w) {
    arb_ptr sums = _arb_vec_init(KINDS);
    mag_t count;
    mag_init(count);
    for (uint32_t k = (w + facts->d - 1) / facts->d;
         k <= w && bis_neighborhood_floor(facts, k) <= w; k++) {
        mag_bin_uiui(count, facts->n, k);
        add_sets(sums + SETS, count, k, lambda);
        if (k > max_size) {
            bis_count_linked_sets(count, facts->n, facts->d, k);
            add_sets(sums + POLYMERS, count, k, lambda);
        }
    }
    mag_clear(count);
    return finish(sums, w, lambda, bis_ball_upper);
}

bis_status bis_width_true_weights(bis_width_weights *weights, const bis_bigraph *graph,
                                  const fmpq_t lambda, uint32_t max_size, uint32_t w,
                                  bis_context *context) {
    if (graph->n > BIS_WIDTH_TRUTH_MAX_N) {
        return bis_fail(context, BIS_UNSUPPORTED, "the true weights need n <= %d",
                        BIS_WIDTH_TRUTH_MAX_N);
    }
    const bis_masks masks = bis_masks_of(graph);
    uint32_t counts[KINDS][BIS_WIDTH_TRUTH_MAX_N + 1] = {{0}};
    uint64_t polls = 0;
    for (uint32_t set = 1; set >> graph->n == 0 && !bis_poll(context, &polls); set++) {
        if (bis_popcount(bis_masks_neighborhood(masks.x_rows, set)) == w) {
            const uint32_t size = bis_popcount(set);
            counts[SETS][size]++;
            counts[POLYMERS][size] +=
                size > max_size && bis_first_component(masks.linked, set) == set;
        }
    }
    arb_ptr sums = _arb_vec_init(KINDS);
    mag_t count;
    mag_init(count);
    for (uint32_t size = 1; size <= graph->n; size++) {
        for (int kind = 0; kind < KINDS; kind++) {
            mag_set_ui(count, counts[kind][size]); /* exactly, below 2^30 */
            add_sets(sums + kind, count, size, lambda);
        }
    }
    mag_clear(count);
    *weights = finish(sums, w, lambda, bis_ball_midpoint);
    return bis_status_of(context);
}
