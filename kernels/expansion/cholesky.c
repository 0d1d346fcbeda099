/* Proves sigma^2 <= t + (a rounding term) by factorising M = t I + c J - B B^T in floating point.
 *
 * J vanishes on the vectors orthogonal to the constant one, so a lower bound on M's eigenvalues is
 * an upper bound on sigma^2. The entries of M are exact. LAPACK finds L a tile at a time, but is
 * not trusted: each tile of M - L L^T is worked out and seen to be tiny. So the proof, in
 * docs/proofs/sigma.md, needs only that matrix products are sums of products, in any order.
 *
 * The tiles have a fixed size and are the parallel tasks. That keeps the result free of the number
 * of threads, and the deadline in sight. */
#include "kernels/expansion/sigma_proofs.h"

#include "kernels/core/memory.h"
#include "kernels/core/parallel.h"
#include "kernels/dense/dense.h"

#include <math.h>
#include <string.h>

enum { TILE = 256 };
/* t is a multiple of this, and below 2^31, so that adding integers to it is exact. */
static const double GRAIN = 0x1p-20;
static const double MOST_SHIFT = 0x1p31;

typedef struct {
    const bis_bigraph *graph;
    size_t side, tile_rows; /* a tile's side, and how many tiles cover n */
    double *tiles;          /* those on and below the diagonal, row by row */
    double *residuals;      /* a tile for each worker */
    double shift, tolerance;
    size_t column; /* of tiles, the one being eliminated */
    _Atomic bool rejected;
    bis_context *context;
} factorization;

static size_t tile_side(size_t n) {
    return n < TILE ? n : TILE;
}

static size_t triangle(size_t rows) {
    return rows * (rows + 1) / 2;
}

static bis_matrix tile_at(const factorization *f, size_t row, size_t column) {
    return (bis_matrix){.entries = f->tiles + (triangle(row) + column) * f->side * f->side,
                        .rows = tile_side(f->graph->n - row * TILE),
                        .columns = tile_side(f->graph->n - column * TILE),
                        .stride = f->side};
}

static bis_matrix transposed(bis_matrix matrix) {
    matrix.transposed = true;
    return matrix;
}

static double all_ones_multiple(const bis_bigraph *graph) {
    return floor((double)graph->d * graph->d / graph->n) + 1;
}

static double *entry_at(const factorization *f, size_t x, size_t other) {
    return tile_at(f, x / TILE, other / TILE).entries + x % TILE * f->side + other % TILE;
}

/* Row x of M up to the diagonal, and zeros from there to the end of the tile. */
static void fill_row(void *state, uint64_t x, uint32_t worker) {
    (void)worker;
    const factorization *f = state;
    const bis_bigraph *graph = f->graph;
    const double multiple = all_ones_multiple(graph);
    for (size_t first = 0; first <= x; first += TILE) {
        double *entries = entry_at(f, x, first);
        for (size_t i = 0; i < f->side; i++) {
            entries[i] = first + i <= x ? multiple : 0;
        }
    }
    for (uint32_t i = 0; i < graph->d; i++) {
        const uint32_t y = bis_x_neighbors(graph, (uint32_t)x)[i];
        for (const uint32_t *other = bis_y_neighbors(graph, y); *other < x; other++) {
            *entry_at(f, x, *other) -= 1;
        }
    }
    *entry_at(f, x, x) += f->shift - graph->d;
}

/* What is not a number is not small. */
static bool is_small(bis_matrix residual, bool on_diagonal, double tolerance) {
    bool small = true;
    for (size_t i = 0; i < residual.rows; i++) {
        for (size_t j = 0; j < (on_diagonal ? i + 1 : residual.columns); j++) {
            small &= fabs(residual.entries[i * residual.stride + j]) <= tolerance;
        }
    }
    return small;
}

/* Turns a tile of the current column into its part of L, and checks what that leaves of M. */
static void finish_tile(factorization *f, size_t row, uint32_t worker) {
    const bis_matrix tile = tile_at(f, row, f->column);
    const bis_matrix pivot = tile_at(f, f->column, f->column);
    bis_matrix residual = tile;
    residual.entries = f->residuals + worker * f->side * f->side;
    memcpy(residual.entries, tile.entries, tile.rows * tile.stride * sizeof(double));
    if (row > f->column) {
        bis_dense_solve_transposed(tile, pivot);
    } else if (!bis_dense_cholesky(tile)) {
        f->rejected = true;
        return;
    }
    bis_dense_multiply(residual, -1, tile, transposed(pivot), 1);
    if (!is_small(residual, row == f->column, f->tolerance)) {
        f->rejected = true;
    }
}

static void finish_tile_below(void *state, uint64_t task, uint32_t worker) {
    factorization *f = state;
    finish_tile(f, f->column + 1 + task, worker);
}

/* Takes the current column's products from one of the tiles to its right. */
static void update_tile(void *state, uint64_t task, uint32_t worker) {
    (void)worker;
    const factorization *f = state;
    size_t row = 0;
    while (triangle(row + 1) <= task) {
        row++;
    }
    const size_t column = f->column + 1 + task - triangle(row);
    row += f->column + 1;
    const bis_matrix tile = tile_at(f, row, column);
    const bis_matrix left = tile_at(f, row, f->column);
    if (row == column) {
        bis_dense_subtract_gram(tile, left);
    } else {
        bis_dense_multiply(tile, -1, left, transposed(tile_at(f, column, f->column)), 1);
    }
    bis_add_work(f->context, tile.rows * tile.columns * TILE);
}

static bool factorizes(factorization *f) {
    bis_context *context = f->context;
    f->rejected = false;
    bis_parallel_for(f->graph->n, fill_row, f, context);
    for (f->column = 0; f->column < f->tile_rows && !f->rejected && !bis_stopped(context);
         f->column++) {
        const size_t below = f->tile_rows - f->column - 1;
        finish_tile(f, f->column, 0);
        if (!f->rejected && bis_parallel_for(below, finish_tile_below, f, context) == BIS_OK) {
            bis_parallel_for(triangle(below), update_tile, f, context);
        }
    }
    return !f->rejected && bis_status_of(context) == BIS_OK;
}

double bis_sigma_by_cholesky_bytes(uint32_t n, uint32_t threads) {
    enum { BOOKKEEPING = 1024 };
    const size_t tiles = triangle(((size_t)n + TILE - 1) / TILE) + threads;
    return (double)tiles * (double)(tile_side(n) * tile_side(n) * sizeof(double)) + BOOKKEEPING;
}

double bis_sigma_by_cholesky(const bis_bigraph *graph, double guess, bis_context *context) {
    static const double MARGINS[] = {1e-8, 1e-4, 1e-2, 1e-1};
    const double n = graph->n;
    factorization f = {.graph = graph,
                       .side = tile_side(graph->n),
                       .tile_rows = ((size_t)graph->n + TILE - 1) / TILE,
                       .context = context};
    const size_t tile_bytes = f.side * f.side * sizeof(double);
    bis_pool pool = bis_pool_of(context);
    f.tiles = bis_pool_alloc(&pool, triangle(f.tile_rows), tile_bytes);
    f.residuals = bis_pool_alloc(&pool, context->threads, tile_bytes);
    const bool ready = !pool.failed && bis_dense_prepare(context) == BIS_OK;
    double bound = INFINITY;
    for (size_t i = 0; ready && i < sizeof MARGINS / sizeof *MARGINS && isinf(bound); i++) {
        f.shift = GRAIN * (ceil(guess * (1 + MARGINS[i]) / GRAIN) + 1);
        if (!(f.shift < fmin((double)graph->d * graph->d, MOST_SHIFT))) {
            break;
        }
        /* With u = 2^-53, a residual within 1.5 (n+1) u of the diagonal, as computed, is truly
         * within 3.6 (n+1) u of it. The rest of the 4 covers underflow and these lines' rounding.
         */
        const double diagonal = f.shift + all_ones_multiple(graph);
        f.tolerance = 0x1.8p-53 * (n + 1) * diagonal;
        if (factorizes(&f)) {
            bound = f.shift + 0x1p-51 * (n + 1) * (n * diagonal);
        }
    }
    bis_pool_clear(&pool);
    return bound;
}
