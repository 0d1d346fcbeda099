/* The probable intervals, against every subset of small graphs. */
#include "kernels/monotone/betting.h"
#include "kernels/monotone/variants.h"
#include "tests/monotone/small_model.h"

#include <criterion/criterion.h>
#include <math.h>

enum { SEEDS = 300 };
static const double DELTA = 0.05;

typedef struct {
    uint32_t misses, narrow, unmet;
    double scores; /* errors over their estimates */
} record;

typedef void (*check)(record *seen, small_model *model);

static record over_seeds(check run, const char *variant, uint32_t sweeps, uint64_t seeds) {
    record seen = {0};
    for (uint64_t seed = 0; seed < seeds; seed++) {
        small_model model;
        small_model_init(&model, seed);
        model.request.variant = variant;
        model.request.sweeps = sweeps;
        run(&seen, &model);
        small_model_clear(&model);
    }
    return seen;
}

static void count_once(record *seen, small_model *model) {
    bis_monotone_log_z count;
    ASSERT_OK(model->made, bis_monotone_count(&count, &model->made.graph, &model->request,
                                              &model->made.context));
    seen->misses += !holds(count.probable, model->log_z);
    seen->narrow += count.probable.upper - count.probable.lower < 2 * model->request.eps;
    seen->unmet += !count.effort.met;
    seen->scores += (count.log_z - model->log_z) / (count.error_estimate + 1e-6);
}

Test(monotone, the_count_misses_no_more_often_than_delta) {
    const record seen = over_seeds(count_once, NULL, 0, SEEDS);
    cr_assert_leq(seen.misses, DELTA * SEEDS);
    cr_assert_geq(seen.narrow, 0.98 * SEEDS);
    /* An error estimate is three standard errors, so a bias of a quarter of one would show. */
    cr_assert_lt(fabs(seen.scores), 4 * sqrt(SEEDS) / 3);
}

Test(monotone, too_few_sweeps_only_widen_the_count) {
    const record seen = over_seeds(count_once, NULL, 1, SEEDS);
    cr_assert_leq(seen.misses, DELTA * SEEDS);
    cr_assert_gt(seen.unmet, 0.9 * SEEDS);
    cr_assert_lt(seen.narrow, 0.7 * SEEDS);
}

Test(monotone, the_scalar_variant_counts_too) {
    const record seen = over_seeds(count_once, "scalar", 0, 20);
    cr_assert_leq(seen.misses, 1);
    cr_assert_geq(seen.narrow, 19);
}

static void measure_once(record *seen, small_model *model) {
    bis_interval marginals[MOST_VERTICES];
    const uint32_t wanted = model->request.seed % 7 != 0 ? model->made.graph.vertex_count : 0;
    bis_monotone_occupancy mean;
    ASSERT_OK(model->made,
              bis_monotone_marginals(&mean, wanted > 0 ? marginals : NULL, &model->made.graph,
                                     &model->request, &model->made.context));
    bool all_hold = holds(mean.occupancy, model->occupancy);
    double widest = mean.occupancy.upper - mean.occupancy.lower;
    for (uint32_t v = 0; v < wanted; v++) {
        all_hold &= holds(marginals[v], model->marginals[v]);
        widest = fmax(widest, marginals[v].upper - marginals[v].lower);
    }
    seen->misses += !all_hold;
    seen->narrow += widest < 2 * model->request.eps;
    seen->unmet += !mean.effort.met;
}

Test(monotone, the_marginals_hold_together) {
    const record seen = over_seeds(measure_once, NULL, 0, SEEDS);
    cr_assert_leq(seen.misses, DELTA * SEEDS);
    cr_assert_geq(seen.narrow, 0.98 * SEEDS);
    const record scalar = over_seeds(measure_once, "scalar", 0, 20);
    cr_assert(scalar.misses <= 1 && scalar.narrow >= 19);
}

Test(monotone, too_few_sweeps_only_widen_the_marginals) {
    const record seen = over_seeds(measure_once, NULL, 1, SEEDS);
    cr_assert_leq(seen.misses, DELTA * SEEDS);
    cr_assert_gt(seen.unmet, 0.9 * SEEDS);
}

/* The values are 0, but for a rare -1 that a batch often lacks. Their spread then says nothing, and
 * only the stake's regard for the range keeps the bound true. */
Test(monotone, a_bet_allows_for_what_it_has_not_seen) {
    enum { TRIALS = 2000 };
    static const double RARITIES[] = {0.001, 0.004, 0.007, 0.03};
    arb_t bound;
    arb_init(bound);
    for (size_t i = 0; i < sizeof RARITIES / sizeof *RARITIES; i++) {
        bis_random random = bis_random_stream(i, 0);
        uint32_t misses = 0;
        for (uint32_t trial = 0; trial < TRIALS; trial++) {
            bis_bet bet = {.stake = bis_best_stake(1, 0, -log(DELTA))};
            double gains[BIS_BATCH_LANES];
            for (size_t lane = 0; lane < BIS_BATCH_LANES; lane++) {
                gains[lane] = bis_random_unit(&random) < RARITIES[i] ? -bet.stake : 0;
            }
            bis_bet_settle(&bet, gains);
            bis_bet_bound(bound, &bet, DELTA, 1);
            misses += bis_interval_of_ball(bound).lower > -RARITIES[i] * BIS_BATCH_LANES;
        }
        cr_assert_leq(misses, DELTA * TRIALS, "at %g", RARITIES[i]);
        cr_assert(RARITIES[i] != 0.007 || misses > 0, "here the bound is nearly sharp");
    }
    arb_clear(bound);
}
