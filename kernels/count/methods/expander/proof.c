#include "kernels/count/methods/expander/proof.h"

#include "kernels/core/number.h"

#include <math.h>

/* A further term must shrink a gap by this factor to be worth summing exactly. */
static const double WORTHWHILE = 0.5;
/* A proof that can only raise the lower bound gets this many times fewer steps. */
enum { LOWER_BOUND_THRIFT = 100 };

static double lower_gap(const bis_two_phase_error *error) {
    return error->deficit < 1 ? 2 * error->remainder - log1p(-error->deficit) : INFINITY;
}

/* The width that the bounds will have, their rounding included. */
static double width_of(const bis_two_phase_error *error, const bis_profile *profile) {
    return lower_gap(error) + log1p(error->excess) + 0x1p-49 * profile->bounds.upper;
}

static bool will_certify(const bis_two_phase_error *error, const bis_proof *proof) {
    const double eps = proof->request->plan.eps;
    return width_of(error, proof->profile) < log1p(eps) - log1p(-eps);
}

/* The cap up to `order` that narrows the bounds most; BIS_ANY_ORDER if none does. */
static uint32_t narrowing_cap(const bis_two_phase_error *errors, uint32_t order,
                              const bis_proof *proof) {
    const bis_profile *profile = proof->profile;
    uint32_t best = BIS_ANY_ORDER;
    double to_beat = profile->bounds.upper - profile->bounds.lower;
    bool certified = false;
    for (uint32_t cap = 0; cap <= order && cap <= BIS_LARGEST_CAP; cap++) {
        const double width = width_of(&errors[cap], profile);
        if (width < to_beat || (!certified && will_certify(&errors[cap], proof))) {
            best = cap;
            to_beat = WORTHWHILE * width;
            certified = will_certify(&errors[cap], proof);
        }
    }
    return best;
}

/* Failing that, the lower bound alone may gain: it needs only small sets to expand, and the Bethe
 * value misses one of the two phases. */
static uint32_t best_cap(const bis_two_phase_error *errors, uint32_t order,
                         const bis_proof *proof) {
    uint32_t best = narrowing_cap(errors, order, proof);
    if (best != BIS_ANY_ORDER) {
        return best;
    }
    double to_beat = log(2);
    for (uint32_t cap = 1; cap <= order && cap <= BIS_LARGEST_CAP; cap++) {
        const double gap = lower_gap(&errors[cap]) + errors[cap].omitted;
        if (gap < to_beat) {
            best = cap;
            to_beat = WORTHWHILE * gap;
        }
    }
    return best;
}

static void forget_errors(bis_proof *proof) {
    for (uint32_t cap = 0; cap <= BIS_LARGEST_CAP; cap++) {
        proof->errors[cap] = (bis_two_phase_error){INFINITY, INFINITY, INFINITY, INFINITY};
    }
}

static void prove_expansion(bis_proof *proof, bis_context *context) {
    const bis_profile *profile = proof->profile;
    const bis_bigraph *graph = profile->graph;
    const fmpq *lambda = proof->request->lambda;
    uint64_t steps = proof->request->sigma_steps;
    bis_expansion facts = bis_expansion_at_best(graph, profile->sigma, steps);
    bis_two_phase_error hopes[BIS_LARGEST_CAP + 1];
    if (bis_two_phase_errors(hopes, &facts, lambda, context) != BIS_OK ||
        best_cap(hopes, BIS_LARGEST_CAP, proof) == BIS_ANY_ORDER) {
        return;
    }
    const bool needs_sigma = narrowing_cap(hopes, BIS_LARGEST_CAP, proof) != BIS_ANY_ORDER;
    steps /= needs_sigma ? 1 : LOWER_BOUND_THRIFT;
    bis_context attempt;
    bis_context_init_child(&attempt, context, 0.9 * bis_seconds_left(context));
    proof->cut_short = bis_expansion_prove(&facts, graph, needs_sigma ? profile->sigma : graph->d,
                                           steps, &attempt) != BIS_OK;
    bis_context_clear(&attempt);
    proof->sigma_upper = needs_sigma ? bis_sigma_upper(&facts) : NAN;
    if (bis_two_phase_errors(proof->errors, &facts, lambda, context) != BIS_OK) {
        forget_errors(proof);
    }
}

bis_proof bis_proof_start(const bis_profile *profile, const bis_count_request *request,
                          double seconds, bis_context *context) {
    bis_proof proof = {.profile = profile,
                       .request = request,
                       .sigma_upper = NAN,
                       .cap = BIS_ANY_ORDER,
                       .bounds = profile->bounds};
    forget_errors(&proof);
    if (profile->examined) {
        bis_context attempt;
        bis_context_init_child(&attempt, context, seconds);
        prove_expansion(&proof, &attempt);
        proof.cut_short |= bis_status_of(&attempt) != BIS_OK;
        bis_context_clear(&attempt);
    }
    return proof;
}

uint32_t bis_proof_order(const bis_proof *proof) {
    for (uint32_t order = 0; order <= BIS_LARGEST_CAP; order++) {
        if (will_certify(&proof->errors[order], proof)) {
            return order;
        }
    }
    return BIS_ANY_ORDER;
}

/* ln(M (1 + change)), given a ball around ln M. Its ends are infinite if change <= -1. */
static bis_interval scaled_by(const arb_t log_formula, double change) {
    arb_t scaled;
    arb_init(scaled);
    arb_set_d(scaled, change);
    arb_log1p(scaled, scaled, BIS_PRECISION);
    arb_add(scaled, scaled, log_formula, BIS_PRECISION);
    const bis_interval ends = bis_interval_of_ball(scaled);
    arb_clear(scaled);
    return ends;
}

/* ln M at one end of both sides' balls: taken whole, wide balls would widen further. */
static void log_formula_at(arb_t result, arb_srcptr log_xi, bool upper, const bis_proof *proof) {
    arb_t term;
    arb_init(term);
    arb_zero(result);
    for (int side = 0; side < 2; side++) {
        arb_zero(term);
        (upper ? arb_get_ubound_arf : arb_get_lbound_arf)(arb_midref(term), log_xi + side,
                                                          BIS_PRECISION);
        arb_exp(term, term, BIS_PRECISION);
        arb_add(result, result, term, BIS_PRECISION);
    }
    arb_log(result, result, BIS_PRECISION);
    bis_log_one_plus(term, 1, proof->request->lambda);
    arb_addmul_ui(result, term, proof->profile->graph->n, BIS_PRECISION);
    arb_clear(term);
}

bis_status bis_proof_extend(bis_proof *proof, uint32_t order, bis_context *context) {
    const uint32_t cap = best_cap(proof->errors, order, proof);
    if (cap == proof->cap || cap == BIS_ANY_ORDER) {
        return BIS_OK;
    }
    const bis_two_phase_error *error = &proof->errors[cap];
    const bis_bigraph sides[] = {*proof->profile->graph,
                                 bis_bigraph_flipped(proof->profile->graph)};
    arb_ptr log_xi = _arb_vec_init(2);
    for (int side = 0; side < 2 && bis_status_of(context) == BIS_OK; side++) {
        bis_two_phase_log_xi(log_xi + side, &sides[side], cap, error, proof->request->lambda,
                             proof->request->variant, context);
    }
    if (bis_status_of(context) == BIS_OK) {
        arb_t log_formula;
        arb_init(log_formula);
        bis_interval narrow;
        log_formula_at(log_formula, log_xi, false, proof);
        narrow.lower = scaled_by(log_formula, -error->deficit).lower;
        log_formula_at(log_formula, log_xi, true, proof);
        narrow.upper = scaled_by(log_formula, error->excess).upper;
        arb_clear(log_formula);
        proof->cap = cap;
        proof->bounds = bis_interval_meet(proof->profile->bounds, narrow);
    }
    _arb_vec_clear(log_xi, 2);
    return bis_status_of(context);
}
