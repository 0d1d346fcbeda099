/* The bound that a code gives, in ball arithmetic. docs/proofs.md has the argument, in this order.
 */
#include "kernels/containers/bound/code.h"
#include "kernels/core/number.h"

enum { PRECISION = 96 };

typedef struct {
    const bis_container_bound_request *request;
    const bis_code *code;
    arb_t lambda, odds, theta;
    arb_t top_cost; /* of a vertex with t = d, taken or not */
    arb_t constant; /* the part of the exponent that does not depend on w */
    arb_t slope;    /* of w, apart from the squares */
    arb_t x, y;     /* scratch */
} code_proof;

static void add_double(arb_t sum, double value, slong factor) {
    arf_t term;
    arf_init(term);
    arf_set_d(term, value);
    arf_mul_si(term, term, factor, ARF_PREC_EXACT, ARF_RND_NEAR);
    arb_add_arf(sum, sum, term, PRECISION);
    arf_clear(term);
}

/* -ln(1 - pi e^(-theta g)), as ln(1 + odds e^(-theta g) / (1 + odds (1 - e^(-theta g)))), in which
 * nothing cancels. */
static void refusal_cost(arb_t cost, code_proof *proof, uint32_t g) {
    arb_mul_si(proof->x, proof->theta, -(slong)g, PRECISION);
    arb_exp(cost, proof->x, PRECISION);
    arb_mul(cost, cost, proof->odds, PRECISION);
    arb_expm1(proof->x, proof->x, PRECISION);
    arb_one(proof->y);
    arb_submul(proof->y, proof->x, proof->odds, PRECISION);
    arb_div(cost, cost, proof->y, PRECISION);
    arb_log1p(cost, cost, PRECISION);
}

/* ln(lambda / (u pi)). */
static void taken_cost(arb_t cost, code_proof *proof) {
    arb_inv(cost, proof->odds, PRECISION);
    arb_add_ui(cost, cost, 1, PRECISION);
    arb_mul(cost, cost, proof->lambda, PRECISION);
    arb_log(cost, cost, PRECISION);
    add_double(cost, proof->code->log_tilt, -1);
}

/* The least a for which a + b t + c t^2 is above the cost at t = 0 to d. Sets the top cost. */
static void raise_parabola(arb_t a, code_proof *proof) {
    const uint32_t d = proof->request->d;
    arb_t cost;
    arb_t untouched;
    arb_init(cost);
    arb_init(untouched);
    refusal_cost(untouched, proof, d);
    arb_set(a, untouched);
    if (proof->request->sets == BIS_BOUND_POLYMERS) {
        arb_zero(a); /* a vertex with no covered neighbour is never asked */
    }
    for (uint32_t t = 1; t <= d; t++) {
        refusal_cost(cost, proof, d - t);
        if (bis_code_is_shuffled(proof->request)) {
            arb_mul_ui(cost, cost, d - 1, PRECISION);
            arb_add(cost, cost, untouched, PRECISION);
            arb_div_ui(cost, cost, d, PRECISION);
        }
        if (t == d) {
            taken_cost(proof->top_cost, proof);
            arb_max(cost, cost, proof->top_cost, PRECISION);
            arb_set(proof->top_cost, cost);
        }
        add_double(cost, proof->code->b, -(slong)t);
        add_double(cost, proof->code->c, -(slong)t * t);
        arb_max(a, a, cost, PRECISION);
    }
    arb_clear(untouched);
    arb_clear(cost);
}

/* A set weighs q^w, and the tilt multiplies each of the n - w free vertices by (1 + lambda u) q. */
static void add_free_vertices(code_proof *proof) {
    arb_log1p(proof->x, proof->lambda, PRECISION);
    arb_sub(proof->slope, proof->slope, proof->x, PRECISION);
    if (proof->code->log_tilt != 0) {
        arb_set_d(proof->y, proof->code->log_tilt);
        arb_exp(proof->y, proof->y, PRECISION);
        arb_mul(proof->y, proof->y, proof->lambda, PRECISION);
        arb_log1p(proof->y, proof->y, PRECISION);
        arb_sub(proof->y, proof->y, proof->x, PRECISION);
        arb_addmul_ui(proof->constant, proof->y, proof->request->n, PRECISION);
        arb_sub(proof->slope, proof->slope, proof->y, PRECISION);
    }
}

/* A seed's vertices weigh lambda and cost nothing, and its neighbours start covered. */
static void add_seeds(code_proof *proof, const bis_code_problem *problem, uint32_t first,
                      uint32_t last) {
    arb_zero(proof->y);
    for (size_t i = 0; i < problem->seed_count && problem->seeds[i].key[1] <= last; i++) {
        arb_mul_si(proof->x, proof->theta, -(slong)problem->seeds[i].key[1], PRECISION);
        arb_exp(proof->x, proof->x, PRECISION);
        arb_addmul_ui(proof->y, proof->x, problem->seeds[i].count, PRECISION);
    }
    arb_div_ui(proof->y, proof->y, bis_code_seeds_held(problem, first), PRECISION);
    arb_log(proof->y, proof->y, PRECISION);
    arb_add(proof->constant, proof->constant, proof->y, PRECISION);
    arb_log(proof->x, proof->lambda, PRECISION);
    arb_sub(proof->x, proof->x, proof->top_cost, PRECISION);
    arb_addmul_ui(proof->constant, proof->x, (ulong)proof->request->max_size + 1, PRECISION);
}

/* The squares of t add up to at most w (sigma^2 (n - w) + d^2 w) / n. */
static double exponent_at(code_proof *proof, uint32_t w) {
    const bis_container_bound_request *request = proof->request;
    const ulong d_squared = (ulong)request->d * request->d;
    arb_set_ui(proof->x, d_squared);
    arb_mul_ui(proof->x, proof->x, w, PRECISION);
    add_double(proof->x, fmin(request->sigma_squared, (double)d_squared), request->n - w);
    arb_div_ui(proof->x, proof->x, request->n, PRECISION);
    arb_set_d(proof->y, proof->code->c);
    arb_mul(proof->x, proof->x, proof->y, PRECISION);
    arb_add(proof->x, proof->x, proof->slope, PRECISION);
    arb_mul_ui(proof->x, proof->x, w, PRECISION);
    arb_add(proof->x, proof->x, proof->constant, PRECISION);
    return arb_is_finite(proof->x) ? bis_ball_upper(proof->x) : INFINITY;
}

static bool is_admissible(const bis_code *code, bis_bounded_sets sets) {
    return code->theta >= 0 && code->c >= 0 && code->log_tilt >= 0 &&
           (code->log_tilt == 0 || sets == BIS_BOUND_SMALLER_SIDE);
}

bis_bound_block bis_code_prove(const bis_code_problem *problem, const bis_code *code,
                               uint32_t first, uint32_t last) {
    const bis_container_bound_request *request = problem->request;
    if (!is_admissible(code, request->sets)) {
        return (bis_bound_block){first, last, INFINITY, INFINITY};
    }
    code_proof proof = {.request = request, .code = code};
    arb_ptr balls[] = {proof.lambda,   proof.odds,  proof.theta, proof.top_cost,
                       proof.constant, proof.slope, proof.x,     proof.y};
    enum { BALLS = sizeof balls / sizeof balls[0] };
    for (size_t i = 0; i < BALLS; i++) {
        arb_init(balls[i]);
    }
    arb_set_fmpq(proof.lambda, request->lambda, PRECISION);
    arb_set_d(proof.theta, code->theta);
    arb_set_d(proof.odds, code->log_odds);
    arb_exp(proof.odds, proof.odds, PRECISION);

    raise_parabola(proof.constant, &proof);
    arb_mul_ui(proof.constant, proof.constant, request->n, PRECISION);
    arb_set(proof.slope, proof.theta);
    add_double(proof.slope, code->b, request->d);
    add_free_vertices(&proof);
    if (request->sets == BIS_BOUND_POLYMERS) {
        add_seeds(&proof, problem, first, last);
    }
    const bis_bound_block block = {first, last, exponent_at(&proof, first),
                                   exponent_at(&proof, last)};
    for (size_t i = 0; i < BALLS; i++) {
        arb_clear(balls[i]);
    }
    return block;
}
