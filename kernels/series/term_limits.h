/* Proven limits on Q_k, which let exact values be rebuilt from residues or balls. */
#ifndef BIS_SERIES_TERM_LIMITS_H
#define BIS_SERIES_TERM_LIMITS_H

#include "kernels/series/series.h"

typedef struct {
    uint32_t n, d, codegree;
} bis_term_limits;

bis_status bis_term_limits_init(bis_term_limits *limits, const bis_series_request *request,
                                bis_context *context);

/* Each vertex of a polymer after the first adds at most d to its excess, and each pair at most the
 * codegree. */
static inline uint64_t bis_series_degree(const bis_term_limits *limits, uint32_t k) {
    const uint64_t by_vertices = (uint64_t)limits->d * (k - 1);
    const uint64_t by_pairs = (uint64_t)limits->codegree * k * (k - 1) / 2;
    return by_vertices < by_pairs ? by_vertices : by_pairs;
}

/* The sizes of Q_k's coefficients add up to less than 2 to this power. With a variable for each
 * vertex, Xi's part of degree j has at most n^j monomials, so k L_k is majorised by the same term
 * of -ln(1 - nz - (nz)^2 - ...), which is below (2n)^k. That covers a shard too. */
static inline uint64_t bis_series_coefficient_bits(const bis_term_limits *limits, uint32_t k) {
    return (uint64_t)k * (FLINT_CLOG2((ulong)limits->n) + 1);
}

/* With u = r/s >= 1, s^degree Q_k(u) is an integer. It fits this many bits, sign included. */
static inline uint64_t bis_series_value_bits(const bis_term_limits *limits, uint32_t k,
                                             const fmpq_t u) {
    return bis_series_coefficient_bits(limits, k) +
           bis_series_degree(limits, k) * (uint64_t)fmpz_clog_ui(fmpq_numref(u), 2) + 1;
}

/* Sets each value's denominator to s^degree, for its integer numerator to go over. */
void bis_series_set_denominators(fmpq *values, const bis_term_limits *limits, uint32_t order,
                                 const fmpq_t u);

#endif
