/* How far the polymer samplers can be trusted on a graph. docs/sampling.md proves the bound. */
#include "kernels/bounds/two_phase.h"
#include "kernels/core/number.h"
#include "kernels/count/methods.h"
#include "kernels/sample/mixture.h"

#include <math.h>

/* Only `auto` looks for a bottleneck in a graph with more edges than this. */
enum { QUICK_TO_EXAMINE = 1 << 16 };

bool bis_has_distinct_phases(uint32_t n, uint32_t d, const bis_sample_request *request) {
    return !fmpq_is_zero(request->lambda) &&
           bis_bethe_of(n, d, request->lambda).barrier > -log(fmax(request->eps, 0x1p-64));
}

/* With w the weight of a vertex and D its 2-linked neighbours: `fixed` gains n D w^2 / 2, for two
 * of them being drawn together, and `per_sweep` is n w (exp(D w (1 + lambda)^c) - 1), for one being
 * drawn next to another. */
static void add_collisions(arb_t fixed, arb_t per_sweep, const bis_expansion *facts,
                           const fmpq_t lambda) {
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
    arb_expm1(per_sweep, per_sweep, BIS_PRECISION);
    arb_mul(per_sweep, per_sweep, weight, BIS_PRECISION);
    arb_mul_2exp_si(nearby, nearby, -1);
    arb_addmul(fixed, nearby, weight, BIS_PRECISION);
    arb_clear(nearby);
    arb_clear(weight);
    arb_clear(base);
}

/* Sets the claim's distance, as if the facts were proven. `auto` may take fewer sweeps to bring
 * that within eps. */
static void bound_distance(bis_sample_claim *claim, const bis_expansion *facts,
                           const bis_mixture *mixture, const bis_sample_request *request,
                           bis_context *context) {
    bis_two_phase_error errors[BIS_LARGEST_CAP + 1];
    if (bis_two_phase_errors(errors, facts, request->lambda, context) != BIS_OK) {
        return;
    }
    arb_t fixed, per_sweep, bound;
    arb_init(fixed);
    arb_init(per_sweep);
    arb_init(bound);
    arb_set_d(fixed, bis_two_phase_distance(&errors[1]));
    arb_set_d(bound, fabs(mixture->x_chance - 0.5));
    arb_add(fixed, fixed, bound, BIS_PRECISION);
    add_collisions(fixed, per_sweep, facts, request->lambda);
    const bool may_shorten = request->method == BIS_SAMPLE_AUTO && request->sweeps == 0;
    bis_sample_claim trial = *claim;
    for (; trial.sweeps == claim->sweeps || (may_shorten && trial.sweeps > 0); trial.sweeps /= 2) {
        arb_set(bound, fixed);
        arb_addmul_ui(bound, per_sweep, trial.sweeps, BIS_PRECISION);
        bis_claim_distance(&trial, bound, (double)(trial.sweeps + 1) * facts->n);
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

/* Whether proving that the graph has this sigma could bring the samples within eps. */
static bool is_worth_proving(double sigma, const bis_part *part, const bis_mixture *mixture,
                             const bis_sample_request *request) {
    const bis_expansion hope =
        bis_expansion_at_best(&mixture->graphs[BIS_SIDE_X], sigma, BIS_SIGMA_STEPS);
    bis_sample_claim claim = part->claim;
    bound_distance(&claim, &hope, mixture, request, part->pool.context);
    return claim.distance <= request->eps;
}

bis_status bis_mixture_assess(bis_part *part, const bis_mixture *mixture,
                              const bis_sample_request *request, bool bound_dynamics) {
    bis_context *context = part->pool.context;
    bis_sample_claim *claim = &part->claim;
    const bis_bigraph *graph = &mixture->graphs[BIS_SIDE_X];
    if (fmpq_is_zero(request->lambda)) {
        return BIS_OK;
    }
    /* The squares of the singular values add up to n d. */
    const double least_sigma = sqrt(graph->d * (double)(graph->n - graph->d) / graph->n);
    const bool hopeful = bound_dynamics && is_worth_proving(least_sigma, part, mixture, request);
    const bool must_examine = request->method == BIS_SAMPLE_AUTO;
    bis_survey survey = bis_survey_of(graph, request->lambda);
    if (hopeful || must_examine || part->graph->edge_count <= QUICK_TO_EXAMINE) {
        bis_survey_examine(&survey, request->lambda, INFINITY, context);
    }
    bis_expansion facts;
    if (hopeful && survey.examined && is_worth_proving(survey.sigma, part, mixture, request) &&
        bis_expansion_prove(&facts, graph, survey.sigma, BIS_SIGMA_STEPS, context) == BIS_OK) {
        bound_distance(claim, &facts, mixture, request, context);
    }
    if (claim->distance <= request->eps || claim->mixture_distance <= request->eps) {
        claim->warning = NULL;
    } else if (survey.examined && bis_survey_has_bottleneck(&survey, request->eps)) {
        claim->warning = "the graph has a bottleneck, so its regions may be in different phases, "
                         "and this sampler all but misses such sets";
    } else if (!bis_has_distinct_phases(graph->n, graph->d, request)) {
        claim->warning = "lambda or the graph is too small for two distinct phases";
    } else if (must_examine && !survey.examined) {
        claim->warning = "there was no memory to look for a bottleneck";
    }
    return bis_status_of(context);
}

void bis_claim_say_mixture(bis_sample_claim *claim) {
    if (isnan(claim->mixture_distance)) {
        bis_claim_say(claim, "Nothing is proven about the distance from the paper's mixture to the "
                             "hard-core measure.");
    } else {
        bis_claim_say(claim,
                      "The paper's mixture is %.2g from the hard-core measure in total variation.",
                      claim->mixture_distance);
    }
}
