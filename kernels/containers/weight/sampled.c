/* Estimates D(A) from the chance p that a random B passes, each optional vertex being held with
 * chance lambda / (1 + lambda).
 *
 * The stopping rule draws until U = 1 + 4 (e - 2)(1 + eps) ln(2/delta) / eps^2 subsets have
 * passed; U over the number drawn is then within eps p of p, with chance 1 - delta. A first run at
 * eps = 1/2 bounds p from above, which tells how little accuracy the absolute error needs.
 *
 * The draws form one sequence, cut into chunks with a random stream each. Threads run ahead, and
 * the place where the rule stops is found afterwards, so it does not depend on them. */
#include "kernels/containers/weight/subsets.h"
#include "kernels/containers/weight/weight.h"
#include "kernels/core/bitset.h"
#include "kernels/core/number.h"
#include "kernels/core/parallel.h"
#include "kernels/core/random.h"

#include <math.h>

enum { CHUNK = 8 * BIS_LANES, MOST_CHUNKS_AT_ONCE = 4096, DIGITS = 256 };
static const double ROUGH_ERROR = 0.5;

typedef struct {
    bis_subsets subsets;
    uint8_t digits[DIGITS]; /* of lambda / (1 + lambda), in binary */
    uint32_t digit_count;
    uint64_t seed, first_chunk;
    uint32_t *passes;     /* in each chunk of the round */
    uint64_t drawn;       /* in all runs */
    uint64_t last_passes; /* in the last run */
    bool is_negligible;
    bis_context *context;
} sampler;

static void expand_chance(sampler *run, const fmpq_t lambda) {
    fmpz_t rest;
    fmpz_t whole;
    fmpz_init_set(rest, fmpq_numref(lambda));
    fmpz_init(whole);
    fmpz_add(whole, fmpq_numref(lambda), fmpq_denref(lambda));
    for (; run->digit_count < DIGITS && !fmpz_is_zero(rest); run->digit_count++) {
        fmpz_mul_2exp(rest, rest, 1);
        run->digits[run->digit_count] = fmpz_cmp(rest, whole) >= 0;
        fmpz_mod(rest, rest, whole);
    }
    fmpz_clear(whole);
    fmpz_clear(rest);
}

/* 64 uniform numbers are compared with the chance, digit by digit, until each differs from it. */
static uint64_t draw_word(const sampler *run, bis_random *random) {
    uint64_t below = 0;
    uint64_t tied = UINT64_MAX;
    for (uint32_t i = 0; i < run->digit_count && tied != 0; i++) {
        const uint64_t differs = tied & bis_random_word(random);
        below |= run->digits[i] ? differs : 0;
        tied ^= differs;
    }
    return below;
}

/* Draws from the chunk until `wanted` have passed or it ends; returns the passes. */
static uint32_t draw_chunk(uint32_t *drawn, const sampler *run, uint64_t chunk, uint32_t wanted,
                           uint32_t worker) {
    bis_random random = bis_random_stream(run->seed, chunk);
    bis_lanes *held = bis_subsets_of(&run->subsets, worker);
    uint32_t passes = 0;
    for (*drawn = 0; *drawn < CHUNK;) {
        for (uint32_t i = 0; i < run->subsets.optional_count; i++) {
            for (uint32_t word = 0; word < BIS_LANE_WORDS; word++) {
                held[run->subsets.optional[i]][word] = draw_word(run, &random);
            }
        }
        bis_lanes passed;
        bis_subsets_test(&passed, &run->subsets, worker);
        for (uint32_t word = 0; word < BIS_LANE_WORDS; word++, *drawn += 64) {
            uint64_t bits = passed[word];
            if (passes + bis_popcount(bits) >= wanted) {
                for (; passes + 1 < wanted; passes++) {
                    bits &= bits - 1;
                }
                *drawn += bis_lowest_bit(bits) + 1;
                return wanted;
            }
            passes += bis_popcount(bits);
        }
    }
    return passes;
}

static void draw_task(void *state, uint64_t task, uint32_t worker) {
    const sampler *run = state;
    uint32_t drawn = 0;
    run->passes[task] = draw_chunk(&drawn, run, run->first_chunk + task, UINT32_MAX, worker);
    bis_add_work(run->context, drawn);
}

/* If p >= limit, exp(3/4 limit failures) / 4^passes is a supermartingale, so by Ville's inequality
 * the chance that this is ever true is at most delta. */
static bool is_shown_below(double limit, uint64_t passes, uint64_t drawn, double delta) {
    return 0.75 * limit * (double)(drawn - passes) - log(4) * (double)passes > -log(delta);
}

/* The rule's estimate of p. If p is shown to be below `negligible` first, the share of passes so
 * far, which is below it too. */
static double run_stopping_rule(sampler *run, double eps, double delta, double negligible) {
    const double threshold = 1 + 4 * (M_E - 2) * (1 + eps) * log(2 / delta) / (eps * eps);
    if (!(threshold < 0x1p60)) {
        bis_fail(run->context, BIS_UNSUPPORTED, "eps and delta call for more than 2^60 samples");
        return 0;
    }
    const uint64_t wanted = (uint64_t)ceil(threshold);
    uint64_t passes = 0;
    for (run->first_chunk = 0;
         !is_shown_below(negligible, passes, run->first_chunk * CHUNK, delta);) {
        const double likely =
            (double)(wanted - passes) * (double)run->first_chunk / (double)(passes + 1);
        const uint64_t chunks =
            (uint64_t)fmin(fmin(likely, 8 * (double)run->first_chunk) + 1, MOST_CHUNKS_AT_ONCE);
        if (bis_parallel_for(chunks, draw_task, run, run->context) != BIS_OK) {
            break;
        }
        for (uint64_t i = 0; i < chunks; i++, run->first_chunk++) {
            if (passes + run->passes[i] >= wanted) {
                uint32_t last = 0;
                draw_chunk(&last, run, run->first_chunk, (uint32_t)(wanted - passes), 0);
                run->drawn += last;
                run->last_passes = wanted;
                return threshold / (double)(run->first_chunk * CHUNK + last);
            }
            passes += run->passes[i];
            run->drawn += CHUNK;
        }
    }
    run->last_passes = passes;
    run->is_negligible = true;
    return passes == 0 ? 0 : (double)passes / (double)(run->first_chunk * CHUNK);
}

/* Within a factor exp(log_error) of p, or within `tolerance` of it. */
static double estimate_chance(sampler *run, const bis_weight_accuracy *accuracy, double tolerance) {
    if (run->subsets.optional_count == 0) {
        return 1;
    }
    const double delta = accuracy->delta / 3; /* for two runs and one test */
    run->seed = bis_mix(accuracy->seed);
    const double rough = run_stopping_rule(run, ROUGH_ERROR, delta, tolerance);
    if (run->is_negligible || rough == 0) {
        return rough;
    }
    const double most = fmin(1, rough / (1 - ROUGH_ERROR));
    const double eps = fmax(-expm1(-accuracy->log_error), tolerance / most);
    if (eps >= ROUGH_ERROR) {
        return fmin(1, rough);
    }
    run->seed++;
    return fmin(1, run_stopping_rule(run, eps, delta, 0));
}

bis_weight_accuracy bis_weight_accuracy_defaults(void) {
    return (bis_weight_accuracy){.log_error = 0.01, .delta = 0.05, .seed = 1};
}

bis_status bis_weight_sample(arb_t weight, bis_weight_draws *draws, const bis_bigraph *graph,
                             bis_set set, const fmpq_t lambda, const bis_weight_accuracy *accuracy,
                             bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    sampler run = {.context = context};
    run.passes = bis_pool_alloc(&pool, MOST_CHUNKS_AT_ONCE, sizeof *run.passes);
    bis_subsets_init(&run.subsets, graph, set, &pool);
    if (pool.failed) {
        bis_pool_clear(&pool);
        return bis_status_of(context);
    }
    expand_chance(&run, lambda);
    arb_t base;
    arb_t factor;
    arb_init(base);
    arb_init(factor);
    /* D is p times the weight of all the subsets that can be drawn. */
    arb_set_fmpq(base, lambda, BIS_PRECISION);
    arb_pow_ui(weight, base, set.size - run.subsets.optional_count, BIS_PRECISION);
    arb_add_ui(base, base, 1, BIS_PRECISION);
    arb_pow_ui(factor, base, run.subsets.optional_count, BIS_PRECISION);
    arb_mul(weight, weight, factor, BIS_PRECISION);

    arb_pow_ui(factor, base, run.subsets.neighborhood_size, BIS_PRECISION);
    arb_div(factor, weight, factor, BIS_PRECISION);
    const double tolerance = accuracy->absolute_error / bis_ball_upper(factor);
    const double chance = estimate_chance(&run, accuracy, fmin(1, tolerance));
    arb_set_d(factor, chance);
    arb_mul(weight, weight, factor, BIS_PRECISION);
    *draws = (bis_weight_draws){run.drawn, sqrt((1 - chance) / (double)(run.last_passes + 1))};
    arb_clear(factor);
    arb_clear(base);
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
