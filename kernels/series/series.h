/* The cluster expansion ln Xi = L_1 + L_2 + ... of a polymer model, to a given order.
 *
 * L_k collects the clusters of total size k. With q = 1/(1 + lambda), P_k(q) = k L_k / lambda^k is
 * a polynomial with integer coefficients, so terms come three ways: in floating point, as
 * rationals, or as the P_k, which serve every lambda. A partial sum proves nothing about ln Xi
 * without a convergence criterion (kp.h). */
#ifndef BIS_SERIES_SERIES_H
#define BIS_SERIES_SERIES_H

#include "kernels/polymers/rule.h"

BIS_BEGIN_DECLS

enum { BIS_MAX_ORDER = 32 };

typedef struct {
    bis_model model;
    uint32_t order;
    const char *variant; /* NULL for the fastest that applies */
    bool symmetry;       /* the cavity variants take one root from each orbit */
    /* Keeps the clusters whose least vertex is shard_index modulo shard_count; the shards' terms
     * add up to the whole. A count of 0 keeps all. */
    uint32_t shard_index, shard_count;
    /* A max_size of 0 is taken for an oversight and refused, unless this is set. */
    bool allow_no_polymers;
} bis_series_request;

/* Order 3 of the whole model, with no cap on a polymer's size, by the fastest variant. */
bis_series_request bis_series_defaults(const bis_bigraph *graph, const bis_rule *rule);

/* Each fills `order` entries, already initialised, with entry k - 1 for L_k. If `used` is not NULL
 * it receives the name of the variant. */
bis_status bis_series_estimate(double *terms, const char **used, const bis_series_request *request,
                               const fmpq_t lambda, bis_context *context);
bis_status bis_series_exact(fmpq *terms, const char **used, const bis_series_request *request,
                            const fmpq_t lambda, bis_context *context);
bis_status bis_series_polynomials(fmpz_poly_struct *polynomials, const char **used,
                                  const bis_series_request *request, bis_context *context);

/* L_k from P_k. */
void bis_series_evaluate(fmpq_t term, const fmpz_poly_t polynomial, uint32_t k,
                         const fmpq_t lambda);

/* An estimate of ln Xi under rule `all`, from the loop expansion at z = 1: every tree term at once
 * (the Bethe value of the phase in which X is the minority), plus the loops on at most k vertices
 * of X. Entry k - 1 of `log_xi` is that estimate, for k up to `order`. BIS_UNSUPPORTED where lambda
 * is too small for that phase to exist. */
bis_status bis_series_resummed(double *log_xi, const bis_bigraph *graph, uint32_t order,
                               const fmpq_t lambda, bis_context *context);

/* The reference comes first; NULL past the end. */
const char *bis_series_variant_name(size_t index);

BIS_END_DECLS

#endif
