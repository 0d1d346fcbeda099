/* What a variant of the series provides.
 *
 * The excess of a set is d |A| - |N(A)|. With u = 1 + lambda, variants work with the integer
 * polynomials Q_k(u) = k L_k / (lambda q^d)^k, whose exponents are excesses. Q_k is P_k reversed,
 * and is short when neighbourhoods overlap little. */
#ifndef BIS_SERIES_VARIANTS_H
#define BIS_SERIES_VARIANTS_H

#include "kernels/series/series.h"

/* Each fills entries 0 to order - 1, which start at zero. */
typedef bis_status bis_series_by_polynomials(fmpz_poly_struct *excess_polynomials,
                                             const bis_series_request *request,
                                             bis_context *context);
typedef bis_status bis_series_by_values(fmpq *excess_values, const bis_series_request *request,
                                        const fmpq_t u, bis_context *context);
typedef bis_status bis_series_by_estimate(double *terms, const bis_series_request *request,
                                          const fmpq_t lambda, bis_context *context);

/* A variant has `polynomials` or `values`; series.c derives the rest. */
typedef struct {
    const char *name;
    bis_series_by_polynomials *polynomials;
    bis_series_by_values *values;
    bis_series_by_estimate *estimate;
    bool only_rule_all; /* it serves only where the model keeps every set up to the order */
} bis_series_variant;

/* The reference comes first. */
#define BIS_SERIES_VARIANTS(ROW)                                                                   \
    ROW(bis_series_ursell)                                                                         \
    ROW(bis_series_supports)                                                                       \
    ROW(bis_series_cavity)                                                                         \
    ROW(bis_series_cavity_tuned)                                                                   \
    ROW(bis_series_loops)                                                                          \
    ROW(bis_series_orbits)

#define BIS_DECLARE(variant) extern const bis_series_variant variant;
BIS_SERIES_VARIANTS(BIS_DECLARE)
#undef BIS_DECLARE

static inline bool bis_series_has_root(const bis_series_request *request, uint32_t x) {
    return request->shard_count == 0 || x % request->shard_count == request->shard_index;
}

/* A cluster's support has at most `order` vertices, whatever the cap on a polymer's size. */
static inline bis_model bis_series_support_model(const bis_series_request *request) {
    bis_model model = request->model;
    model.max_size = request->order;
    return model;
}

/* Names the variant expected to be fastest, and may turn symmetry on for it. */
const char *bis_series_choose(bis_series_request *request, bis_context *context);

#endif
