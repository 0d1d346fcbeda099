/* Each step of the proven interval, beside the quantity that it bounds. Every bound must also be
 * nearly attained somewhere, so that a step which lost a factor would be caught. */
#include "kernels/bounds/two_phase_formula.h"
#include "kernels/core/number.h"
#include "tests/support/brute.h"
#include "tests/support/fixture.h"

#include <criterion/criterion.h>
#include <math.h>

enum { LARGEST = 9, CAPS = 4 };
typedef enum { EXCESS, DEFICIT, REMAINDER, DISTANCE, STEPS } step;

/* For each side's cap, the independent sets by size and by their largest 2-linked part there. */
typedef struct {
    uint32_t sets[LARGEST + 1][CAPS + 1][CAPS + 1];
} census;

static uint32_t largest_part(const bis_bigraph *graph, uint32_t set) {
    uint32_t largest = 0;
    for (uint32_t part = 0; set != 0; set &= ~part) {
        part = brute_first_component(graph, set);
        largest = brute_size(part) > largest ? brute_size(part) : largest;
    }
    return largest < CAPS ? largest : CAPS;
}

static census take_census(const bis_bigraph *graph) {
    const bis_bigraph flipped = bis_bigraph_flipped(graph);
    const uint32_t all = (1U << graph->n) - 1;
    uint32_t on_y[1 << LARGEST];
    for (uint32_t set = 0; set <= all; set++) {
        on_y[set] = largest_part(&flipped, set);
    }
    census found = {0};
    for (uint32_t a = 0; a <= all; a++) {
        const uint32_t room = all & ~brute_neighborhood(graph, a);
        const uint32_t on_x = largest_part(graph, a);
        for (uint32_t b = room;; b = (b - 1) & room) {
            found.sets[brute_size(a) + brute_size(b)][on_x][on_y[b]]++;
            if (b == 0) {
                break;
            }
        }
    }
    return found;
}

/* The weights of the sets that neither, X's, Y's or both of the models count. */
static void weigh(arb_ptr weights, const census *found, uint32_t cap, const arb_t lambda) {
    for (int size = LARGEST; size >= 0; size--) {
        _arb_vec_scalar_mul(weights, weights, 4, lambda, BIS_PRECISION);
        for (uint32_t x = 0; x <= CAPS; x++) {
            for (uint32_t y = 0; y <= CAPS; y++) {
                arb_ptr weight = weights + (x <= cap) + 2 * (size_t)(y <= cap);
                arb_add_ui(weight, weight, found->sets[size][x][y], BIS_PRECISION);
            }
        }
    }
}

typedef struct {
    double closest[STEPS]; /* the largest share of each bound that was used */
    const char *source;
} tightness;

static void check(tightness *seen, step which, double truth, double bound) {
    if (truth > bound * (1 + 1e-12)) {
        cr_assert_fail("%s: step %d gives %g, below %g", seen->source, which, bound, truth);
    }
    if (bound > 0 && bound < 0.5) {
        seen->closest[which] = fmax(seen->closest[which], truth / bound);
    }
}

static void check_cap(tightness *seen, fixture *made, const census *found, uint32_t cap,
                      const bis_two_phase_error *error, const fmpq_t lambda) {
    arb_ptr weights = _arb_vec_init(4);
    arb_t value;
    arb_t series;
    arb_init(value);
    arb_init(series);
    arb_set_fmpq(value, lambda, BIS_PRECISION);
    weigh(weights, found, cap, value);
    const double neither = bis_ball_midpoint(weights);
    const double one = bis_ball_midpoint(weights + 1) + bis_ball_midpoint(weights + 2);
    const double both = bis_ball_midpoint(weights + 3);
    const double formula = one + 2 * both;
    const double z = neither + one + both;
    check(seen, EXCESS, log1p((neither - both) / formula), error->excess);
    check(seen, DEFICIT, both / formula, error->deficit);
    const double drift = fabs(neither - both) / formula / z;
    check(seen, DISTANCE, (neither / z + one * drift + both * fabs(2 / formula - 1 / z)) / 2,
          bis_two_phase_distance(error));
    if (isfinite(error->remainder)) {
        ASSERT_OK(*made,
                  bis_two_phase_series(series, &made->bigraph, cap, lambda, NULL, &made->context));
        arb_log1p(value, value, BIS_PRECISION);
        arb_addmul_ui(series, value, made->bigraph.n, BIS_PRECISION);
        arb_add(value, weights + 1, weights + 3, BIS_PRECISION);
        arb_log(value, value, BIS_PRECISION);
        arb_sub(value, value, series, BIS_PRECISION);
        check(seen, REMAINDER, fabs(bis_ball_midpoint(value)) - 1e-50, error->remainder);
    }
    arb_clear(series);
    arb_clear(value);
    _arb_vec_clear(weights, 4);
}

Test(two_phase, each_step_holds_and_is_nearly_attained) {
    static const char *const lambdas[] = {"1/1000", "1/10", "1", "3", "10", "100", "100000"};
    tightness seen = {0};
    tightness seen_sharp = {0};
    fmpq_t lambda;
    fmpq_init(lambda);
    for (uint32_t seed = 0; seed < 120; seed++) {
        fixture made;
        fixture_init_small(&made, seed, LARGEST);
        made.context.threads = 1;
        seen.source = seen_sharp.source = made.source;
        bis_census linked;
        ASSERT_OK(made, bis_two_sided_census(&linked, &made.bigraph, CAPS, &made.context));
        const census found = take_census(&made.bigraph);
        bis_spectrum spectrum;
        bis_expansion facts;
        ASSERT_OK(made, bis_spectrum_init(&spectrum, &made.bigraph, &made.context));
        ASSERT_OK(made, bis_expansion_prove(&facts, &made.bigraph, spectrum.sigma,
                                            seed % 8 == 7 ? 0 : BIS_SIGMA_STEPS, &made.context));
        for (size_t i = 0; i < sizeof lambdas / sizeof *lambdas; i++) {
            bis_two_phase_error errors[BIS_LARGEST_CAP + 1];
            rational_from_text(lambda, lambdas[i]);
            ASSERT_OK(made, bis_two_phase_errors(errors, &facts, lambda, &made.context));
            for (uint32_t cap = 0; cap < CAPS; cap++) {
                check_cap(&seen, &made, &found, cap, &errors[cap], lambda);
                if ((seed + i) % 3 == 0) {
                    bis_two_phase_error sharp = bis_two_phase_unknown();
                    ASSERT_OK(made, bis_two_phase_sharpen(&sharp, &facts, &linked, cap, lambda,
                                                          &made.context));
                    check_cap(&seen_sharp, &made, &found, cap, &sharp, lambda);
                }
            }
        }
        bis_census_clear(&linked);
        bis_spectrum_clear(&spectrum);
        fixture_clear(&made);
    }
    fmpq_clear(lambda);
    const double wanted[STEPS] = {
        [EXCESS] = 0.99, [DEFICIT] = 0.99, [REMAINDER] = 0.9, [DISTANCE] = 0.9};
    for (int which = 0; which < STEPS; which++) {
        cr_expect_gt(seen.closest[which], wanted[which], "step %d: %g", which, seen.closest[which]);
        cr_expect_gt(seen_sharp.closest[which], wanted[which], "step %d with a census: %g", which,
                     seen_sharp.closest[which]);
    }
}
