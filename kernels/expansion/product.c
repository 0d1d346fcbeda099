/* A product waits on memory, and on each addition before the next. So several rows are summed side
 * by side, and on a large graph the entries of later rows are fetched ahead. */
#include "kernels/expansion/product.h"

#include "kernels/core/parallel.h"
#include "kernels/core/targets.h"

enum { ROWS_PER_TASK = 2048, ROWS_AT_ONCE = 4, LARGEST_CACHED = 1 << 18 };

typedef struct {
    double *out;
    const double *in;
    const bis_bigraph *graph;
} product;

/* `ahead` is the number of places in the neighbour lists to fetch ahead, or 0. */
BIS_INLINE void sum_rows(const product *p, size_t first, size_t rows, size_t ahead) {
    const size_t d = p->graph->d;
    const uint32_t *neighbors = p->graph->x_neighbors + first * d;
    double sums[ROWS_AT_ONCE] = {0};
    for (size_t i = 0; i < d; i++) {
#pragma GCC unroll 4
        for (size_t row = 0; row < rows; row++) {
            if (ahead != 0) {
                __builtin_prefetch(p->in + neighbors[row * d + i + ahead]);
            }
            sums[row] += p->in[neighbors[row * d + i]];
        }
    }
    for (size_t row = 0; row < rows; row++) {
        p->out[first + row] = sums[row];
    }
}

static void sum_task(void *state, uint64_t task, uint32_t worker) {
    (void)worker;
    const product *p = state;
    const size_t n = p->graph->n;
    size_t row = task * ROWS_PER_TASK;
    const size_t end = n - row < ROWS_PER_TASK ? n : row + ROWS_PER_TASK;
    for (; n > LARGEST_CACHED && row + (size_t)2 * ROWS_AT_ONCE <= end; row += ROWS_AT_ONCE) {
        sum_rows(p, row, ROWS_AT_ONCE, (size_t)ROWS_AT_ONCE * p->graph->d);
    }
    for (; row + ROWS_AT_ONCE <= end; row += ROWS_AT_ONCE) {
        sum_rows(p, row, ROWS_AT_ONCE, 0);
    }
    for (; row < end; row++) {
        sum_rows(p, row, 1, 0);
    }
}

/* NOLINTNEXTLINE(readability-non-const-parameter): it is written through the product */
bis_status bis_sum_over_neighbors(double *on_x, const double *on_y, const bis_bigraph *graph,
                                  bis_context *context) {
    product p = {on_x, on_y, graph};
    bis_add_work(context, (uint64_t)graph->n * graph->d);
    return bis_parallel_for((graph->n + ROWS_PER_TASK - 1) / ROWS_PER_TASK, sum_task, &p, context);
}

bis_status bis_sum_over_two_steps(double *out, const double *in, double *on_y,
                                  const bis_bigraph *graph, bis_context *context) {
    const bis_bigraph flipped = bis_bigraph_flipped(graph);
    bis_sum_over_neighbors(on_y, in, &flipped, context);
    return bis_sum_over_neighbors(out, on_y, graph, context);
}
