/* Proves sigma^2 <= t + (a rounding term) by factorising M = t I + c J - B B^T in floating point.
 *
 * J vanishes on the vectors orthogonal to the constant one, so a lower bound on M's eigenvalues is
 * an upper bound on sigma^2. The entries of M are exact. If the factorisation runs to its end, then
 * L L^T = M + E with |E| <= g |L| |L|^T entry by entry, where g = (n+1)u / (1 - (n+1)u) and u is
 * the unit roundoff, in whatever order the sums are taken. Hence no eigenvalue of M is below
 * -g/(1-g) trace(M) (Demmel; Rump). */
#include "kernels/expansion/sigma_proofs.h"

#include "kernels/core/memory.h"
#include "kernels/core/parallel.h"

#include <math.h>

enum { PANEL = 32, ROWS_PER_TASK = 16, LANES = 8 };
/* t is a multiple of this, and below 2^31, so that adding integers to it is exact. */
static const double GRAIN = 0x1p-20;

typedef struct {
    const bis_bigraph *graph;
    double *entries; /* the lower triangle, row by row */
    double shift;
    uint32_t first, end; /* the columns of the current panel */
} factorization;

static double *row_of(const factorization *f, size_t i) {
    return f->entries + i * (i + 1) / 2;
}

static double all_ones_multiple(const bis_bigraph *graph) {
    return floor((double)graph->d * graph->d / graph->n) + 1;
}

static void fill_row(void *state, uint64_t x, uint32_t worker) {
    (void)worker;
    const factorization *f = state;
    const bis_bigraph *graph = f->graph;
    double *row = row_of(f, x);
    const double multiple = all_ones_multiple(graph);
    for (size_t other = 0; other <= x; other++) {
        row[other] = multiple;
    }
    for (uint32_t i = 0; i < graph->d; i++) {
        const uint32_t y = bis_x_neighbors(graph, (uint32_t)x)[i];
        for (const uint32_t *other = bis_y_neighbors(graph, y); *other < x; other++) {
            row[*other] -= 1;
        }
    }
    row[x] += f->shift - graph->d;
}

/* Separate sums let the compiler use vector registers. */
static double dot_in_lanes(const double *a, const double *b, size_t length) {
    double lanes[LANES] = {0};
    size_t i = 0;
    for (; i + LANES <= length; i += LANES) {
        for (size_t lane = 0; lane < LANES; lane++) {
            lanes[lane] += a[i + lane] * b[i + lane];
        }
    }
    double sum = 0;
    for (; i < length; i++) {
        sum += a[i] * b[i];
    }
    for (size_t lane = 0; lane < LANES; lane++) {
        sum += lanes[lane];
    }
    return sum;
}

static void solve_row(const factorization *f, size_t i, size_t end) {
    double *row = row_of(f, i);
    for (size_t j = f->first; j < end; j++) {
        const double *above = row_of(f, j);
        row[j] = (row[j] - dot_in_lanes(row, above, j)) / above[j];
    }
}

static void solve_rows(void *state, uint64_t task, uint32_t worker) {
    (void)worker;
    const factorization *f = state;
    const size_t start = f->end + task * ROWS_PER_TASK;
    for (size_t i = start; i < start + ROWS_PER_TASK && i < f->graph->n; i++) {
        solve_row(f, i, f->end);
    }
}

static bool factorizes(factorization *f, bis_context *context) {
    const uint32_t n = f->graph->n;
    bis_parallel_for(n, fill_row, f, context);
    for (f->first = 0; f->first < n && !bis_stopped(context); f->first = f->end) {
        f->end = n - f->first < PANEL ? n : f->first + PANEL;
        for (size_t i = f->first; i < f->end; i++) {
            solve_row(f, i, i);
            double *row = row_of(f, i);
            const double pivot = row[i] - dot_in_lanes(row, row, i);
            if (!(pivot > 0)) { /* an overflow ends here too, as -inf or NaN */
                return false;
            }
            row[i] = sqrt(pivot);
        }
        bis_parallel_for((n - f->end + ROWS_PER_TASK - 1) / ROWS_PER_TASK, solve_rows, f, context);
        bis_add_work(context, (uint64_t)(n - f->first) * PANEL * f->end);
    }
    return bis_status_of(context) == BIS_OK;
}

double bis_sigma_by_cholesky(const bis_bigraph *graph, double guess, bis_context *context) {
    static const double MARGINS[] = {1e-8, 1e-4, 1e-2, 1e-1};
    const uint32_t n = graph->n;
    factorization f = {.graph = graph,
                       .entries = bis_alloc(context, (size_t)n * (n + 1) / 2, sizeof(double))};
    double bound = INFINITY;
    for (size_t i = 0; i < sizeof MARGINS / sizeof *MARGINS && isinf(bound); i++) {
        f.shift = GRAIN * (ceil(guess * (1 + MARGINS[i]) / GRAIN) + 1);
        if (f.entries == NULL || !(f.shift < (double)graph->d * graph->d)) {
            break;
        }
        if (factorizes(&f, context)) {
            /* 4(n+1)u is over twice g/(1-g). The surplus covers underflow, which adds under
             * 1e-280, and the rounding of these two lines. */
            const double trace = n * (f.shift + all_ones_multiple(graph));
            bound = f.shift + 0x1p-51 * (n + 1) * trace;
        }
    }
    bis_free(f.entries);
    return bound;
}
