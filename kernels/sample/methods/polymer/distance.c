/* Compares both the chain and the hard-core measure with a product measure. The proof is in
 * docs/proofs/sampling.md. */
#include "kernels/sample/methods/polymer/distance.h"

#include "kernels/core/number.h"
#include "kernels/count/methods/expander/outlook.h"
#include "kernels/sample/claim.h"

#include <math.h>

/* With w the weight of a vertex, D its 2-linked neighbours and S = D w (1 + lambda)^c: `fixed`
 * gains n D w^2 / 2, for two of them being drawn together. `per_sweep`, for one being drawn next to
 * another, is the lesser of n w (e^S - 1) and e^S times twice the weight of the 2-linked pairs. */
static void add_collisions(arb_t fixed, arb_t per_sweep, const bis_expansion *facts,
                           double pair_weight, const fmpq_t lambda) {
    const uint64_t in_tree = (uint64_t)facts->d * (facts->d - 1);
    arb_t base, weight, nearby;
    arb_init(base);
    arb_init(weight);
    arb_init(nearby);
    arb_set_fmpq(weight, lambda, BIS_PRECISION);
    arb_add_ui(base, weight, 1, BIS_PRECISION);
    arb_pow_ui(nearby, base, facts->d, BIS_PRECISION);
    arb_div(weight, weight, nearby, BIS_PRECISION);
    arb_mul_ui(nearby, weight, in_tree < facts->n ? in_tree : facts->n - 1, BIS_PRECISION);
    arb_mul_ui(weight, weight, facts->n, BIS_PRECISION);
    arb_pow_ui(per_sweep, base, facts->codegree, BIS_PRECISION);
    arb_mul(per_sweep, per_sweep, nearby, BIS_PRECISION);
    arb_t by_pairs;
    arb_init(by_pairs);
    arb_exp(base, per_sweep, BIS_PRECISION);
    arb_set_d(by_pairs, 2 * pair_weight);
    arb_mul(by_pairs, by_pairs, base, BIS_PRECISION);
    arb_expm1(per_sweep, per_sweep, BIS_PRECISION);
    arb_mul(per_sweep, per_sweep, weight, BIS_PRECISION);
    if (arb_lt(by_pairs, per_sweep)) {
        arb_set(per_sweep, by_pairs);
    }
    arb_clear(by_pairs);
    arb_mul_2exp_si(nearby, nearby, -1);
    arb_addmul(fixed, nearby, weight, BIS_PRECISION);
    arb_clear(nearby);
    arb_clear(weight);
    arb_clear(base);
}

/* Sets the claim's distance, as if the facts, and that error of the mixture of single vertices,
 * were proven. */
static void bound_distance(bis_sample_claim *claim, const bis_expansion *facts,
                           const bis_two_phase_error *error, const bis_mixture *mixture,
                           const bis_sample_request *request) {
    arb_t fixed, per_sweep, bound;
    arb_init(fixed);
    arb_init(per_sweep);
    arb_init(bound);
    arb_set_d(fixed, bis_two_phase_distance(error));
    arb_set_d(bound, fabs(mixture->x_chance - 0.5));
    arb_add(fixed, fixed, bound, BIS_PRECISION);
    add_collisions(fixed, per_sweep, facts, error->omitted, request->lambda);
    const bool may_shorten = request->method == BIS_SAMPLE_AUTO && request->sweeps == 0;
    bis_sample_claim trial = *claim;
    for (; trial.sweeps == claim->sweeps || (may_shorten && trial.sweeps > 0); trial.sweeps /= 2) {
        arb_set(bound, fixed);
        arb_addmul_ui(bound, per_sweep, trial.sweeps, BIS_PRECISION);
        trial.distance = bis_claimed_distance(bound, bis_polymer_coins(trial.sweeps, facts->n));
        if (trial.sweeps == claim->sweeps || trial.distance <= request->eps) {
            *claim = trial;
        }
        if (trial.distance <= request->eps) {
            break;
        }
    }
    arb_clear(bound);
    arb_clear(per_sweep);
    arb_clear(fixed);
}

static bis_two_phase_error error_by_sizes(const bis_expansion *facts, const fmpq_t lambda,
                                          bis_context *context) {
    bis_two_phase_error errors[BIS_CAP_COUNT];
    bis_two_phase_errors(errors, facts, lambda, context);
    return errors[1];
}

bool bis_polymer_proof_could_succeed(const bis_sample_claim *claim, const bis_mixture *mixture,
                                     double sigma, const bis_sample_request *request,
                                     bis_context *context) {
    const bis_bigraph *graph = &mixture->graphs[BIS_SIDE_X];
    const bis_expansion hope =
        bis_expansion_at_best(graph, sigma, bis_expansion_default_steps(graph));
    bis_two_phase_error error = error_by_sizes(&hope, request->lambda, context);
    bis_hope_for_census(&error, &hope, 1, request->lambda, context);
    bis_sample_claim trial = *claim;
    bound_distance(&trial, &hope, &error, mixture, request);
    return trial.distance <= request->eps;
}

bis_status bis_polymer_prove_distance(bis_sample_claim *claim, const bis_mixture *mixture,
                                      double sigma, const bis_sample_request *request,
                                      bis_context *context) {
    const bis_bigraph *graph = &mixture->graphs[BIS_SIDE_X];
    bis_expansion facts;
    if (bis_expansion_prove(&facts, graph, sigma, bis_expansion_default_steps(graph), context) !=
        BIS_OK) {
        return bis_status_of(context);
    }
    bis_two_phase_error error = error_by_sizes(&facts, request->lambda, context);
    bis_sample_claim by_sizes = *claim;
    bound_distance(&by_sizes, &facts, &error, mixture, request);
    if (by_sizes.distance <= request->eps) {
        *claim = by_sizes;
        return bis_status_of(context);
    }
    bis_census pairs;
    if (bis_two_sided_census(&pairs, graph, 2, context) == BIS_OK &&
        bis_two_phase_sharpen(&error, &facts, &pairs, 1, request->lambda, context) == BIS_OK) {
        bound_distance(claim, &facts, &error, mixture, request);
    }
    bis_census_clear(&pairs);
    return bis_status_of(context);
}
