/* Sums only the clusters that move along at most `order` axes, and gets the others from the virial
 * expansion.
 *
 * With t = lambda / u^d, the chance that a vertex is in a polymer is rho = sum of k F_k t^k. Write
 * rho = t exp(B), with B = sum of b_j rho^j. Then b_(k-1) takes only sets of at most k vertices
 * that no vertex's removal cuts in two, and those move along at most k axes, so b_(k-1) has degree
 * at most k in d. docs/proofs/formulas.md has the proof. By Lagrange's inversion,
 *
 *     k F_k = [rho^(k-1)] exp(k B) / k = b_(k-1) + a polynomial in the earlier b_j. */
#include "kernels/formulas/virial.h"

#include "kernels/formulas/algebra.h"
#include "kernels/formulas/clusters/census.h"
#include "kernels/formulas/variants.h"

#include <math.h>

/* Leaves [rho^n] exp(k B) in series[n], for n < k. slopes[j] is j b_j. */
static void exponentiate(bis_formula *series, const bis_formula *slopes, uint32_t k) {
    fmpq_poly_one(&series[0].by_power_of_d[0]);
    for (uint32_t n = 1; n < k; n++) {
        bis_formula_zero(&series[n]);
        for (uint32_t j = 1; j <= n; j++) {
            bis_formula_add_product(&series[n], &slopes[j], &series[n - j]);
        }
        bis_formula_scale(&series[n], k, n);
    }
}

void bis_formulas_complete(bis_formula *formulas, uint32_t order) {
    bis_formula slopes[BIS_FORMULA_MAX_ORDER];
    bis_formula series[BIS_FORMULA_MAX_ORDER];
    for (uint32_t i = 0; i < order; i++) {
        bis_formula_init(&slopes[i]);
        bis_formula_init(&series[i]);
    }
    for (uint32_t k = 2; k <= order; k++) {
        bis_formula *formula = &formulas[k - 1];
        bis_formula *known = &series[k - 1];
        exponentiate(series, slopes, k); /* with b_(k-1) still 0 */
        bis_formula_scale(known, -1, (uint64_t)k * k);
        bis_formula_add(formula, known);
        bis_formula_reduce(formula, k); /* b_(k-1) / k */
        bis_formula_add(&slopes[k - 1], formula);
        bis_formula_scale(&slopes[k - 1], (int64_t)k * (k - 1), 1);
        bis_formula_scale(known, -1, 1);
        bis_formula_add(formula, known);
    }
    for (uint32_t i = 0; i < order; i++) {
        bis_formula_clear(&slopes[i]);
        bis_formula_clear(&series[i]);
    }
}

/* The only row with a forecast: the others do all its work and more. */
static double forecast(bis_formulas_job *job, double to_beat, bis_context *context) {
    (void)to_beat, (void)context;
    return pow(30, (double)job->order - 9);
}

static bis_status run(bis_formulas_job *job, bis_context *context) {
    if (bis_sum_clusters(job->formulas, job->order, job->order, context) == BIS_OK) {
        bis_formulas_complete(job->formulas, job->order);
    }
    return bis_status_of(context);
}

const bis_formulas_variant bis_formulas_virial = {
    .name = "virial", .forecast = forecast, .run = run};
