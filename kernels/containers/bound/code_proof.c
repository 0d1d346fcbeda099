/* The bound that a code gives, in ball arithmetic. docs/proofs/containers.md has the argument, in
 * this order.
 */
#include "kernels/containers/bound/code.h"
#include "kernels/core/number.h"

enum { PRECISION = 96 };

typedef struct {
    const bis_container_bound_request *request;
    const bis_code *code;
    arb_t lambda, odds, theta;
    arb_t untouched_cost; /* of leaving out a vertex with g = d */
    arb_t top_cost;       /* of a vertex with t = d, taken or not */
    arb_t constant;       /* the part of the exponent that does not depend on w */
    arb_t slope;          /* of w, apart from the squares */
    arb_t x, y;           /* scratch */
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

/* Of leaving out a vertex with t neighbours in N(A); for a shuffled code, its mean over the orders.
 */
static void left_out_cost(arb_t cost, code_proof *proof, uint32_t t) {
    const uint32_t d = proof->request->d;
    refusal_cost(cost, proof, d - t);
    if (bis_code_is_shuffled(proof->request)) {
        arb_mul_ui(cost, cost, d - 1, PRECISION);
        arb_add(cost, cost, proof->untouched_cost, PRECISION);
        arb_div_ui(cost, cost, d, PRECISION);
    } else if (t == 0 && proof->request->sets == BIS_BOUND_POLYMERS) {
        arb_zero(cost); /* it is never asked */
    }
}

/* The least a for which a + b t + c t^2 is above the cost at t = 0 to d. Sets the top cost. */
static void raise_parabola(arb_t a, code_proof *proof) {
    const uint32_t d = proof->request->d;
    arb_t cost;
    arb_init(cost);
    left_out_cost(a, proof, 0);
    for (uint32_t t = 1; t <= d; t++) {
        left_out_cost(cost, proof, t);
        if (t == d) {
            taken_cost(proof->top_cost, proof);
            arb_max(cost, cost, proof->top_cost, PRECISION);
            arb_set(proof->top_cost, cost);
        }
        add_double(cost, proof->code->b, -(slong)t);
        add_double(cost, proof->code->c, -(slong)t * t);
        arb_max(a, a, cost, PRECISION);
    }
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

static void for_each_ball(code_proof *proof, void (*act)(arb_t ball)) {
    arb_ptr balls[] = {proof->lambda,         proof->odds,     proof->theta,
                       proof->untouched_cost, proof->top_cost, proof->constant,
                       proof->slope,          proof->x,        proof->y};
    for (size_t i = 0; i < sizeof balls / sizeof balls[0]; i++) {
        act(balls[i]);
    }
}

static void proof_init(code_proof *proof, const bis_container_bound_request *request,
                       const bis_code *code) {
    *proof = (code_proof){.request = request, .code = code};
    for_each_ball(proof, arb_init);
    arb_set_fmpq(proof->lambda, request->lambda, PRECISION);
    arb_set_d(proof->theta, code->theta);
    arb_set_d(proof->odds, code->log_odds);
    arb_exp(proof->odds, proof->odds, PRECISION);
    refusal_cost(proof->untouched_cost, proof, request->d);
    arb_set(proof->slope, proof->theta);
    add_free_vertices(proof);
}

bis_bound_block bis_code_prove(const bis_code_problem *problem, const bis_code *code,
                               uint32_t first, uint32_t last) {
    const bis_container_bound_request *request = problem->request;
    if (!is_admissible(code, request->sets)) {
        return (bis_bound_block){first, last, INFINITY, INFINITY};
    }
    code_proof proof;
    proof_init(&proof, request, code);
    arb_t a;
    arb_init(a);
    raise_parabola(a, &proof);
    arb_addmul_ui(proof.constant, a, request->n, PRECISION);
    arb_clear(a);
    add_double(proof.slope, code->b, request->d);
    if (request->sets == BIS_BOUND_POLYMERS) {
        add_seeds(&proof, problem, first, last);
    }
    const bis_bound_block block = {first, last, exponent_at(&proof, first),
                                   exponent_at(&proof, last)};
    for_each_ball(&proof, arb_clear);
    return block;
}

void bis_code_tabulate(bis_code_tables *tables, const bis_container_bound_request *request,
                       const bis_code *code) {
    code_proof proof;
    proof_init(&proof, request, code);
    arb_t value;
    arb_init(value);
    for (uint32_t i = 0; i <= request->d; i++) {
        left_out_cost(value, &proof, i);
        tables->refusal_costs[i] = bis_ball_upper(value);
        refusal_cost(value, &proof, i);
        arb_neg(value, value);
        arb_expm1(value, value, PRECISION);
        const double words = ceil(0x1p64 * -bis_ball_lower(value));
        tables->take_below[i] = words < 0x1p64 ? (uint64_t)words : UINT64_MAX;
    }
    taken_cost(value, &proof);
    tables->taken_cost = bis_ball_upper(value);
    tables->constant = bis_ball_upper(proof.constant);
    tables->slope = bis_ball_upper(proof.slope);
    arb_clear(value);
    for_each_ball(&proof, arb_clear);
}
