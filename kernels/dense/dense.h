/* Dense linear algebra in double precision, done by OpenBLAS and its LAPACK.
 *
 * Call bis_dense_prepare() first. Each routine then runs on the calling thread alone, and any
 * number of tasks may call at once: share out a large job by tiles of a fixed size, and the result
 * does not depend on the number of threads. The order of the sums does depend on the processor, for
 * which OpenBLAS picks its own code whatever the context's vector level. */
#ifndef BIS_DENSE_DENSE_H
#define BIS_DENSE_DENSE_H

#include "kernels/core/context.h"

/* Entry (i, j) is entries[i * stride + j]. Sizes and strides are below 2^31. */
typedef struct {
    double *entries;
    size_t rows, columns, stride;
    bool transposed; /* as a factor of bis_dense_multiply(), it stands for its transpose */
} bis_matrix;

/* Loads OpenBLAS on the first call, and makes room for the context's threads. Fails with
 * BIS_UNSUPPORTED if it is not installed, and BIS_NO_MEMORY if the address space is too small. */
bis_status bis_dense_prepare(bis_context *context);

/* C = scale A B + keep C. With keep = 0, C need not be set. (dgemm) */
void bis_dense_multiply(bis_matrix c, double scale, bis_matrix a, bis_matrix b, double keep);

/* The lower triangle of C -= A A^T. (dsyrk) */
void bis_dense_subtract_gram(bis_matrix c, bis_matrix a);

/* B = B L^-T by substitution, for the lower triangle L of `lower`. OpenBLAS multiplies by the
 * reciprocals of the diagonal, which is one rounding more than dividing. (dtrsm) */
void bis_dense_solve_transposed(bis_matrix b, bis_matrix lower);

/* Replaces the lower triangle of a symmetric A by L with L L^T = A. False if a pivot is not
 * positive. A pivot that is not a number may pass, so see that L is finite. (dpotrf) */
bool bis_dense_cholesky(bis_matrix a);

/* The largest eigenvalue of the symmetric tridiagonal matrix with `size` >= 1 diagonal entries and
 * size - 1 beside them, and a unit eigenvector unless `vector` is NULL. Prepares by itself.
 * (dstevx) */
bis_status bis_dense_top_eigenpair(double *value, double *vector, const double *diagonal,
                                   const double *beside, size_t size, bis_context *context);

#endif
