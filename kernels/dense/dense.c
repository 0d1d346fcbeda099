#include "kernels/dense/dense.h"

#include "kernels/core/memory.h"
#include "kernels/dense/openblas.h"

#include <float.h>
#include <string.h>

bis_status bis_dense_prepare(bis_context *context) {
    return bis_openblas_prepare(context);
}

static int form_of(bis_matrix factor) {
    return factor.transposed ? BIS_CBLAS_TRANSPOSED : BIS_CBLAS_PLAIN;
}

void bis_dense_multiply(bis_matrix c, double scale, bis_matrix a, bis_matrix b, double keep) {
    const size_t inner = a.transposed ? a.rows : a.columns;
    const bis_openblas_seat seat = bis_openblas_enter();
    seat.call->dgemm(BIS_CBLAS_BY_ROWS, form_of(a), form_of(b), (int)c.rows, (int)c.columns,
                     (int)inner, scale, a.entries, (int)a.stride, b.entries, (int)b.stride, keep,
                     c.entries, (int)c.stride);
    bis_openblas_leave(seat);
}

void bis_dense_subtract_gram(bis_matrix c, bis_matrix a) {
    const bis_openblas_seat seat = bis_openblas_enter();
    seat.call->dsyrk(BIS_CBLAS_BY_ROWS, BIS_CBLAS_LOWER, BIS_CBLAS_PLAIN, (int)c.rows,
                     (int)a.columns, -1, a.entries, (int)a.stride, 1, c.entries, (int)c.stride);
    bis_openblas_leave(seat);
}

void bis_dense_solve_transposed(bis_matrix b, bis_matrix lower) {
    const bis_openblas_seat seat = bis_openblas_enter();
    seat.call->dtrsm(BIS_CBLAS_BY_ROWS, BIS_CBLAS_ON_THE_RIGHT, BIS_CBLAS_LOWER,
                     BIS_CBLAS_TRANSPOSED, BIS_CBLAS_ANY_DIAGONAL, (int)b.rows, (int)b.columns, 1,
                     lower.entries, (int)lower.stride, b.entries, (int)b.stride);
    bis_openblas_leave(seat);
}

bool bis_dense_cholesky(bis_matrix a) {
    const int size = (int)a.rows;
    const int stride = (int)a.stride;
    int failure = 0;
    const bis_openblas_seat seat = bis_openblas_enter();
    seat.call->dpotrf("U", &size, a.entries, &stride, &failure, 1); /* by columns, ours is upper */
    bis_openblas_leave(seat);
    return failure == 0;
}

bis_status bis_dense_top_eigenpair(double *value, double *vector, const double *diagonal,
                                   const double *beside, size_t size, bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    double *diagonal_copy = bis_pool_alloc(&pool, size, sizeof(double)); /* LAPACK may scale them */
    double *beside_copy = bis_pool_alloc(&pool, size, sizeof(double));
    double *values = bis_pool_alloc(&pool, size, sizeof(double));
    double *work = bis_pool_alloc(&pool, 5 * size, sizeof(double));
    int *whole_work = bis_pool_alloc(&pool, 5 * size, sizeof(int));
    int *unconverged = bis_pool_alloc(&pool, size, sizeof(int));
    if (!pool.failed && bis_dense_prepare(context) == BIS_OK) {
        memcpy(diagonal_copy, diagonal, size * sizeof(double));
        if (size > 1) {
            memcpy(beside_copy, beside, (size - 1) * sizeof(double));
        }
        const int n = (int)size;
        const double tolerance = 2 * DBL_MIN;
        double unused = 0;
        int found = 0;
        int failure = 0;
        const bis_openblas_seat seat = bis_openblas_enter();
        seat.call->dstevx(vector != NULL ? "V" : "N", "I", &n, diagonal_copy, beside_copy, &unused,
                          &unused, &n, &n, &tolerance, &found, values,
                          vector != NULL ? vector : &unused, &n, work, whole_work, unconverged,
                          &failure, 1, 1);
        bis_openblas_leave(seat);
        *value = values[0];
        if (failure != 0 || found != 1) {
            bis_fail(context, BIS_UNSUPPORTED,
                     "LAPACK's search for an eigenvalue did not converge");
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
