/* The reference: builds the cubes Q_1 to Q_(2 order - 2), takes the series of each as polynomials,
 * and interpolates in d by Newton's forward differences.
 *
 * A cluster of size k moves along at most 2k - 2 axes, and its weight does not depend on d, so F_k
 * is the sum over a <= 2k - 2 of C(d, a) times the clusters that move along a given axes. No
 * cluster moves along just one, so F_k has one value at d = 0 and d = 1. */
#include "kernels/formulas/cubes.h"

#include "kernels/core/memory.h"
#include "kernels/formulas/algebra.h"
#include "kernels/formulas/variants.h"
#include "kernels/series/series.h"

static bis_status cube_init(bis_graph *cube, uint32_t d, bis_context *context) {
    bis_edge *edges = bis_alloc(context, (size_t)d << (d - 1), sizeof *edges);
    uint64_t count = 0;
    for (uint32_t vertex = 0; edges != NULL && vertex < 1U << d; vertex++) {
        for (uint32_t axis = 0; axis < d; axis++) {
            if ((vertex >> axis & 1) == 0) {
                edges[count++] = (bis_edge){vertex, vertex | 1U << axis};
            }
        }
    }
    if (edges != NULL) {
        bis_graph_init(cube, 1U << d, edges, count, context);
    }
    bis_free(edges);
    return bis_status_of(context);
}

static bis_status cube_series(fmpz_poly_struct *polynomials, uint32_t order, uint32_t d,
                              bis_context *context) {
    bis_graph cube = {0};
    bis_bigraph sides = {0};
    bis_rule rule = {0};
    if (cube_init(&cube, d, context) == BIS_OK &&
        bis_bigraph_init(&sides, &cube, context) == BIS_OK &&
        bis_rule_init(&rule, BIS_RULE_ALL, NULL, sides.n, context) == BIS_OK) {
        bis_series_request request = bis_series_defaults(&sides, &rule);
        request.order = order;
        request.variant = d == 1 ? "supports" : "orbits"; /* Q_1 has no symmetry to use */
        bis_series_polynomials(polynomials, NULL, &request, context);
    }
    bis_rule_clear(&rule);
    bis_bigraph_clear(&sides);
    bis_graph_clear(&cube);
    return bis_status_of(context);
}

/* F_k at this d, from P_k(q) = k 2^(d-1) q^(kd) F_k(d, 1/q). */
static void value_from_series(fmpq_poly_t value, const fmpz_poly_t polynomial, uint32_t k,
                              uint32_t d) {
    fmpq_poly_set_fmpz_poly(value, polynomial);
    fmpq_poly_reverse(value, value, (slong)k * d + 1);
    fmpq_poly_scalar_div_ui(value, value, (ulong)k << (d - 1));
}

/* Destroys the values. */
static void interpolate(bis_formula *formula, fmpq_poly_struct *values, uint32_t largest) {
    for (uint32_t a = 0; a <= largest; a++) {
        bis_formula_add_falling(formula, a, &values[a]);
        for (uint32_t d = largest; d > a; d--) {
            fmpq_poly_sub(&values[d], &values[d], &values[d - 1]);
            fmpq_poly_scalar_div_ui(&values[d], &values[d], a + 1);
        }
    }
}

bis_status bis_formulas_through_cubes(bis_formula *formulas, uint32_t order, uint32_t largest,
                                      bis_context *context) {
    fmpz_poly_struct polynomials[BIS_FORMULA_MAX_ORDER];
    fmpq_poly_struct values[BIS_FORMULA_MAX_ORDER][BIS_FORMULA_POWERS];
    for (uint32_t i = 0; i < order; i++) {
        fmpz_poly_init(&polynomials[i]);
        for (uint32_t d = 0; d <= largest; d++) {
            fmpq_poly_init(&values[i][d]);
        }
    }
    for (uint32_t d = 1; d <= largest && cube_series(polynomials, order, d, context) == BIS_OK;
         d++) {
        for (uint32_t k = 1; k <= order; k++) {
            value_from_series(&values[k - 1][d], &polynomials[k - 1], k, d);
        }
    }
    for (uint32_t i = 0; i < order; i++) {
        fmpq_poly_set(&values[i][0], &values[i][1]);
        interpolate(&formulas[i], values[i], largest);
        fmpz_poly_clear(&polynomials[i]);
        for (uint32_t d = 0; d <= largest; d++) {
            fmpq_poly_clear(&values[i][d]);
        }
    }
    return bis_status_of(context);
}

static bis_status run(bis_formulas_job *job, bis_context *context) {
    const uint32_t largest = job->order == 1 ? 1 : 2 * job->order - 2;
    return bis_formulas_through_cubes(job->formulas, job->order, largest, context);
}

const bis_formulas_variant bis_formulas_cubes = {.name = "cubes", .run = run};
