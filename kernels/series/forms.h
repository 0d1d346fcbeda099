/* Turns what a variant computes into the form that a job asks for.
 *
 * The excess of a set is d |A| - |N(A)|. With u = 1 + lambda, variants work with the integer
 * polynomials Q_k(u) = k L_k / (lambda q^d)^k, whose exponents are excesses. Q_k is P_k reversed,
 * and is short when neighbourhoods overlap little. */
#ifndef BIS_SERIES_FORMS_H
#define BIS_SERIES_FORMS_H

#include "kernels/series/job.h"

/* Each fills entries 0 to order - 1, which start at zero. */
typedef bis_status bis_series_by_polynomials(fmpz_poly_struct *excess_polynomials,
                                             const bis_series_job *job, bis_context *context);
typedef bis_status bis_series_by_values(fmpq *excess_values, const bis_series_job *job,
                                        const fmpq_t u, bis_context *context);
typedef bis_status bis_series_by_estimate(double *terms, const bis_series_job *job,
                                          bis_context *context);

/* A variant gives `polynomials` or `values`, and may give `estimate` besides. */
typedef struct {
    bis_series_by_polynomials *polynomials;
    bis_series_by_values *values;
    bis_series_by_estimate *estimate;
} bis_series_routines;

/* Fills the job's output. */
bis_status bis_series_compute(const bis_series_job *job, bis_series_routines routines,
                              bis_context *context);

/* Whether `estimate` would be the routine called. */
bool bis_series_wants_doubles(const bis_series_job *job);

/* Otherwise, the u at which `values` would be called. */
void bis_series_argument(fmpq_t u, const bis_series_job *job);

#endif
