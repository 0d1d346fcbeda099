#include "kernels/core/number.h"
#include "kernels/lemmas/subset_counts.h"
#include "kernels/polymers/beta.h"

#include <math.h>

/* Adds count * lambda^size / (1 + lambda)^width. */
static void add_weight(fmpq_t sum, uint32_t count, uint32_t size, uint32_t width,
                       const fmpq_t lambda) {
    fmpq_t weight;
    fmpq_t power;
    fmpq_init(weight);
    fmpq_init(power);
    if (count != 0) {
        fmpq_add_ui(weight, lambda, 1);
        fmpq_pow_si(weight, weight, -(slong)width);
        fmpq_pow_si(power, lambda, size);
        fmpq_mul_ui(power, power, count);
        fmpq_addmul(sum, weight, power);
    }
    fmpq_clear(power);
    fmpq_clear(weight);
}

static void add_weights(fmpq_t sum, const bis_size_table counts, uint32_t least_size,
                        const fmpq_t lambda) {
    for (uint32_t size = least_size; size < BIS_SUBSET_SIZES; size++) {
        for (uint32_t width = 0; width < BIS_SUBSET_SIZES; width++) {
            add_weight(sum, counts[size][width], size, width, lambda);
        }
    }
}

static double log2_of(const fmpq_t value) {
    arb_t ball;
    arb_init(ball);
    arb_set_fmpq(ball, value, BIS_PRECISION);
    arb_log_base_ui(ball, ball, 2, BIS_PRECISION);
    const double log = bis_ball_midpoint(ball);
    arb_clear(ball);
    return log;
}

/* A number too small for a double is not 0. */
static double double_or_nan(const fmpq_t value) {
    const double nearest = bis_rational_to_double(value);
    return isnormal(nearest) || fmpq_is_zero(value) ? nearest : NAN;
}

typedef struct {
    const bis_bigraph *graph;
    const bis_rule *expanding;
    const fmpq *lambda;
    double beta, scale; /* the latter is log^2 d / d */
} setting;

/* Takes in the 2-linked sets that hold one vertex and have closures of size a. fmin and fmax pass
 * over a NAN. */
static void take_class(bis_lemma_constants *constants, const bis_size_table sets, uint32_t a,
                       const setting *given) {
    uint32_t containers = 0;
    fmpq_t weight;
    fmpq_init(weight);
    for (uint32_t w = a; w <= given->graph->n; w++) {
        uint32_t count = 0;
        fmpq_zero(weight);
        for (uint32_t size = 1; size <= a; size++) {
            count += sets[size][w];
            add_weight(weight, sets[size][w], size, w, given->lambda);
        }
        if (!bis_rule_keeps(given->expanding, a, w)) {
            containers += sets[a][w];
        } else if (count != 0) {
            constants->c1 = fmin(constants->c1, (w - log2(count)) / (w - a));
        }
        if (!fmpq_is_zero(weight) && w > a && 2 * a <= given->graph->n) {
            constants->c5 = fmin(constants->c5, -log2_of(weight) / ((w - a) * given->beta));
        }
    }
    if (containers != 0) {
        constants->c2 = fmax(constants->c2, log2(containers) / (a * given->scale));
    }
    fmpq_clear(weight);
}

static void measure_counts(bis_lemma_constants *constants, const bis_subset_counts *counts,
                           const setting *given) {
    const uint32_t n = given->graph->n;
    for (uint32_t a = 1; a <= n; a++) {
        for (uint32_t v = 0; v < n; v++) {
            take_class(constants, counts->linked[v][a], a, given);
        }
        for (uint32_t w = a + 1; w <= n; w++) {
            if (counts->sharing[a][w] != 0) {
                constants->c3 = fmin(constants->c3, (w - log2(counts->sharing[a][w])) / (w - a));
            }
        }
    }
}

static void measure_phases(bis_lemma_constants *constants, const bis_subset_counts *x,
                           const bis_subset_counts *y, const fmpq_t share, const setting *given) {
    const uint32_t n = given->graph->n;
    enum { XI, TAIL, WHOLE, THRESHOLD, COUNT };
    fmpq *sums = _fmpq_vec_init(COUNT);
    fmpq_mul_ui(&sums[THRESHOLD], share, n);
    uint32_t least = 0;
    while (least <= n && fmpq_cmp_ui(&sums[THRESHOLD], least) > 0) {
        least++;
    }
    add_weights(&sums[XI], x->configurations, 0, given->lambda);
    add_weights(&sums[TAIL], x->configurations, least, given->lambda);
    fmpq_div(&sums[TAIL], &sums[TAIL], &sums[XI]);
    constants->tail = double_or_nan(&sums[TAIL]);
    constants->paper_tail = exp2(-bis_rational_to_double(&sums[THRESHOLD]) * given->scale / 2);

    add_weights(&sums[XI], y->configurations, 0, given->lambda);
    add_weights(&sums[WHOLE], x->subsets, 0, given->lambda);
    fmpq_div(&sums[XI], &sums[XI], &sums[WHOLE]);
    fmpq_sub_ui(&sums[XI], &sums[XI], 1);
    constants->overlap = double_or_nan(&sums[XI]);
    constants->paper_overlap = exp2(-given->scale * n / 60);
    _fmpq_vec_clear(sums, COUNT);
}

static double beta_of(const fmpq_t lambda, const fmpq_t alpha, uint32_t d) {
    arb_t ball;
    arb_init(ball);
    bis_paper_beta(ball, lambda, alpha, d);
    const double beta = bis_ball_midpoint(ball);
    arb_clear(ball);
    return isnormal(beta) ? beta : NAN;
}

bis_status bis_lemmas_measure(bis_lemma_constants *constants, const bis_bigraph *graph,
                              const fmpq_t alpha, const fmpq_t lambda, const fmpq_t share,
                              bis_context *context) {
    *constants = (bis_lemma_constants){NAN, NAN, NAN, NAN, NAN, NAN, NAN, NAN};
    if (graph->n > BIS_LEMMAS_MAX_N || graph->d < 2) {
        return bis_fail(context, BIS_UNSUPPORTED,
                        "measuring the lemmas takes 2^n steps; it needs n <= %d and d >= 2",
                        BIS_LEMMAS_MAX_N);
    }
    bis_rule expanding;
    bis_pool pool = bis_pool_of(context);
    if (bis_rule_init(&expanding, BIS_RULE_EXPANDING, alpha, graph->n, context) == BIS_OK) {
        const bis_bigraph flipped = bis_bigraph_flipped(graph);
        const bis_subset_counts *x = bis_count_subsets(graph, &expanding, true, &pool);
        const bis_subset_counts *y = bis_count_subsets(&flipped, &expanding, false, &pool);
        const setting given = {graph, &expanding, lambda, beta_of(lambda, alpha, graph->d),
                               pow(log2(graph->d), 2) / graph->d};
        if (x != NULL && y != NULL) {
            measure_counts(constants, x, &given);
            measure_phases(constants, x, y, share, &given);
        }
    }
    bis_pool_clear(&pool);
    bis_rule_clear(&expanding);
    return bis_status_of(context);
}
