/* Bounds sigma with chance 1 - delta, in a few dozen products with B B^T.
 *
 * Apply to a random vector g the Chebyshev polynomial that stays within [-1, 1] on [0, tau]. An
 * eigenvalue above the bound, which is a little above tau, would be blown up, so a short result
 * means that there is none, or that g is all but orthogonal to its eigenvector. That last event
 * has chance at most delta, and depends on neither tau nor the degree. So every step may be tested,
 * and a retry with the same g costs no more of delta. docs/proofs/sigma.md has the proof. */
#include "kernels/expansion/expansion.h"

#include "kernels/core/memory.h"
#include "kernels/core/number.h"
#include "kernels/core/random.h"
#include "kernels/expansion/product.h"

#include <math.h>

enum { MOST_TRIALS = 6 };
/* A generator with the same seed must not have drawn the graph from the same words. */
static const uint64_t STREAM = UINT64_C(0x6368656279736876);
/* Growth by this factor shows that the guide was too low, and leaves a better one. */
static const double RUNAWAY = 1e6;

typedef struct {
    const bis_bigraph *graph;
    double delta;
    uint64_t seed;
    double *previous, *current, *product, *on_y;
    double previous_length, length, sum; /* the lengths are upper bounds */
    double rayleigh; /* of the vector before `current`: about a lower bound on sigma^2 */
    bis_context *context;
} recurrence;

/* The test for one bound, with x = cosh(theta) the bound's place on the polynomial's axis. */
typedef struct {
    arb_t theta;
    arb_t allowance; /* delta / sqrt(2), less what rounding may have hidden so far */
} acceptance_test;

/* A sum of n < 2^32 squares is short by a share below 2^-20, and by what underflows. */
static double length_above(double squares) {
    return sqrt(squares) * (1 + 0x1p-19) + 0x1p-400;
}

static void start(recurrence *run) {
    bis_random random = bis_random_stream(run->seed, STREAM);
    double squares = 0;
    run->sum = 0;
    for (uint32_t x = 0; x < run->graph->n; x++) {
        run->previous[x] = 0;
        run->current[x] = 2 * bis_random_unit(&random) - 1;
        squares += run->current[x] * run->current[x];
        run->sum += run->current[x];
    }
    run->previous_length = 0;
    run->length = length_above(squares);
}

/* y' = scale M y - 2 y - (the y before), halved at the first step, with M = B B^T - (d^2/n) J.
 * Returns a bound on the length of the rounding error. J's share need not be accurate, since a
 * constant is orthogonal to the eigenvector. */
static double advance(recurrence *run, double scale, bool is_first) {
    const double n = run->graph->n;
    const double d = run->graph->d;
    bis_sum_over_two_steps(run->product, run->current, run->on_y, run->graph, run->context);
    const double constant = d * d * run->sum / n;
    const double offset = scale * constant;
    const double half = is_first ? 0.5 : 1;
    double *next = run->previous;
    double along = 0;
    double squares = 0;
    double sum = 0;
    for (uint32_t x = 0; x < run->graph->n; x++) {
        along += (run->product[x] - constant) * run->current[x];
        next[x] = half * (scale * run->product[x] - offset - 2 * run->current[x] - next[x]);
        squares += next[x] * next[x];
        sum += next[x];
    }
    /* No term is rounded more than 2d + 2 times. Doubling u covers the rounding of this bound. */
    const double terms =
        (scale * d * d + 2) * run->length + run->previous_length + fabs(offset) * sqrt(n);
    run->rayleigh = along / (run->length * run->length);
    run->previous = run->current;
    run->current = next;
    run->previous_length = run->length;
    run->length = length_above(squares);
    run->sum = sum;
    return 0x1p-52 * (2 * d + 2) * terms;
}

static void test_init(acceptance_test *test, const recurrence *run, double scale, double bound) {
    arb_t term;
    arb_init(term);
    arb_init(test->theta);
    arb_init(test->allowance);
    arb_set_d(test->theta, scale / 2);
    arb_set_d(term, bound);
    arb_mul(test->theta, test->theta, term, BIS_PRECISION);
    arb_sub_ui(test->theta, test->theta, 1, BIS_PRECISION);
    arb_acosh(test->theta, test->theta, BIS_PRECISION);
    arb_set_d(test->allowance, run->delta);
    arb_sqrt_ui(term, 2, BIS_PRECISION);
    arb_div(test->allowance, test->allowance, term, BIS_PRECISION);
    arb_sqrt_ui(term, run->graph->n, BIS_PRECISION); /* g is a uniform vector, cut to 52 places */
    arb_mul_2exp_si(term, term, -52);
    arb_sub(test->allowance, test->allowance, term, BIS_PRECISION);
    arb_clear(term);
}

static void test_clear(acceptance_test *test) {
    arb_clear(test->allowance);
    arb_clear(test->theta);
}

/* Charges the error of the step that reached this degree, e^(-(degree-1) theta) / sinh(theta)
 * times over, and says whether length < allowance cosh(degree theta). */
static bool test_passes(acceptance_test *test, uint32_t degree, double error, double length) {
    arb_t factor, term;
    arb_init(factor);
    arb_init(term);
    arb_mul_si(factor, test->theta, 1 - (slong)degree, BIS_PRECISION);
    arb_exp(factor, factor, BIS_PRECISION);
    arb_sinh(term, test->theta, BIS_PRECISION);
    arb_div(factor, factor, term, BIS_PRECISION);
    arb_set_d(term, error);
    arb_submul(test->allowance, factor, term, BIS_PRECISION);
    arb_mul_ui(factor, test->theta, degree, BIS_PRECISION);
    arb_cosh(factor, factor, BIS_PRECISION);
    arb_mul(factor, factor, test->allowance, BIS_PRECISION);
    arb_set_d(term, length);
    const bool passes = arb_lt(term, factor);
    arb_clear(term);
    arb_clear(factor);
    return passes;
}

/* The degree that passes when tau is above sigma^2, which leaves a length of about sqrt(n/6). */
static double expected_degree(uint32_t n, double delta) {
    return (log(2 * sqrt(n / 3.0)) - log(delta)) / acosh(2 * BIS_PROBABLE_SIGMA_FACTOR - 1) + 1;
}

/* Whether sigma^2 < bound passes the test. If not, `rayleigh` may be a better guide. */
static bool accepts(recurrence *run, double tau, double bound) {
    const double scale = 4 / tau;
    const double most_degree = 2 * expected_degree(run->graph->n, run->delta);
    acceptance_test test;
    test_init(&test, run, scale, bound);
    start(run);
    const double runaway = RUNAWAY * run->length;
    bool passed = false;
    for (uint32_t degree = 1; !passed && degree <= most_degree && run->previous_length < runaway &&
                              arb_is_positive(test.allowance) && !bis_stopped(run->context);
         degree++) {
        const double error = advance(run, scale, degree == 1);
        passed = test_passes(&test, degree, error, run->length);
    }
    test_clear(&test);
    return passed && bis_status_of(run->context) == BIS_OK;
}

bis_status bis_expansion_probable(bis_expansion *facts, const bis_bigraph *graph, double sigma,
                                  double delta, uint64_t seed, bis_context *context) {
    if (!(delta > 0 && delta <= 1)) {
        return bis_fail(context, BIS_INVALID, "delta must be above 0 and at most 1, not %g", delta);
    }
    const double n = graph->n;
    bis_pool pool = bis_pool_of(context);
    recurrence run = {.graph = graph, .delta = delta, .seed = seed, .context = context};
    double **vectors[] = {&run.previous, &run.current, &run.product, &run.on_y};
    for (size_t i = 0; i < sizeof vectors / sizeof *vectors; i++) {
        *vectors[i] = bis_pool_alloc(&pool, graph->n, sizeof(double));
    }
    /* The squares of the singular values add up to n d, so the guide is at least their mean. */
    double guide = fmax(sigma * sigma, fmax(graph->d * (n - graph->d) / n, 0.5));
    for (int trial = 0; trial < MOST_TRIALS && !bis_stopped(context); trial++) {
        const double tau = BIS_PROBABLE_SIGMA_FACTOR * guide;
        const double bound = BIS_PROBABLE_SIGMA_FACTOR * tau;
        if (!(bound < facts->sigma_squared)) {
            break;
        }
        if (accepts(&run, tau, bound)) {
            facts->sigma_squared = bound;
            facts->sigma_proof = "chebyshev";
            break;
        }
        guide = fmax(run.rayleigh, tau);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

double bis_expansion_probable_seconds(const bis_bigraph *graph, double delta) {
    const double n = graph->n;
    const double per_edge = n < 3e5 ? 1e-9 : n < 3e6 ? 3e-9 : 6e-9;
    return expected_degree(graph->n, delta) * (2 * per_edge * n * graph->d + 3e-9 * n + 2e-5);
}
