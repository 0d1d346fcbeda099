/* OpenBLAS, loaded when first needed. For dense.c alone. */
#ifndef BIS_DENSE_OPENBLAS_H
#define BIS_DENSE_OPENBLAS_H

#include "kernels/core/context.h"

/* The values that the CBLAS standard gives its arguments. */
enum { BIS_CBLAS_BY_ROWS = 101, BIS_CBLAS_PLAIN = 111, BIS_CBLAS_TRANSPOSED = 112 };
enum { BIS_CBLAS_LOWER = 122, BIS_CBLAS_ANY_DIAGONAL = 131, BIS_CBLAS_ON_THE_RIGHT = 142 };

/* LAPACK's routines are Fortran's: by columns, and ending in the lengths of their strings. */
typedef struct {
    void (*dgemm)(int order, int a_form, int b_form, int m, int n, int k, double alpha,
                  const double *a, int lda, const double *b, int ldb, double beta, double *c,
                  int ldc);
    void (*dsyrk)(int order, int triangle, int form, int n, int k, double alpha, const double *a,
                  int lda, double beta, double *c, int ldc);
    void (*dtrsm)(int order, int side, int triangle, int form, int diagonal, int m, int n,
                  double alpha, const double *a, int lda, double *b, int ldb);
    void (*dpotrf)(const char *triangle, const int *n, double *a, const int *lda, int *info,
                   size_t triangle_length);
    void (*dstevx)(const char *job, const char *range, const int *n, double *d, double *e,
                   const double *vl, const double *vu, const int *il, const int *iu,
                   const double *abstol, int *found, double *w, double *z, const int *ldz,
                   double *work, int *iwork, int *failed, int *info, size_t job_length,
                   size_t range_length);
} bis_openblas_routines;

bis_status bis_openblas_prepare(bis_context *context);

/* One thread's right to call the routines. */
typedef struct {
    const bis_openblas_routines *call;
    int openmp_threads; /* to restore */
} bis_openblas_seat;

/* Waits until one of OpenBLAS's buffers is free. */
bis_openblas_seat bis_openblas_enter(void);
void bis_openblas_leave(bis_openblas_seat seat);

#endif
