/* sigma and its vectors, by Lanczos iteration on B B^T with the constant vector projected out.
 *
 * Only the top Ritz pair is wanted, so the basis is never reorthogonalised, and is kept in single
 * precision. The number of steps is capped by the graph's size: on a huge graph the answer is a
 * little low, but a bottleneck, which stands clear of the rest of the spectrum, still shows. */
#include "kernels/expansion/expansion.h"

#include "kernels/core/memory.h"
#include "kernels/core/random.h"
#include "kernels/dense/dense.h"
#include "kernels/expansion/product.h"

#include <math.h>

enum { FEWEST_STEPS = 16, MOST_STEPS = 2000, STEPS_PER_CHECK = 8 };
static const double EDGE_VISITS = 2.5e8;
static const double BASIS_ENTRIES = 3e7;
static const double TOLERANCE = 1e-8; /* of the residual, relative to d^2 */

static double dot(const double *a, const double *b, uint32_t length) {
    double sum = 0;
    for (uint32_t i = 0; i < length; i++) {
        sum += a[i] * b[i];
    }
    return sum;
}

/* Returns the length that the vector had. */
static double normalize(double *vector, uint32_t length) {
    const double norm = sqrt(dot(vector, vector, length));
    for (uint32_t i = 0; i < length && norm > 0; i++) {
        vector[i] /= norm;
    }
    return norm;
}

static void remove_mean(double *vector, uint32_t length) {
    double sum = 0;
    for (uint32_t i = 0; i < length; i++) {
        sum += vector[i];
    }
    for (uint32_t i = 0; i < length; i++) {
        vector[i] -= sum / length;
    }
}

/* The tridiagonal matrix T; beside[i] joins rows i and i + 1. */
typedef struct {
    uint32_t size;
    double *diagonal, *beside, *eigenvector;
} tridiagonal;

typedef struct {
    tridiagonal t;
    float *basis;
    double *previous, *current, *next, *on_y;
} iteration;

static void advance(iteration *run, const bis_bigraph *graph, bis_context *context) {
    const uint32_t n = graph->n;
    const uint32_t step = run->t.size++;
    bis_sum_over_two_steps(run->next, run->current, run->on_y, graph, context);
    const double along = dot(run->next, run->current, n);
    const double back = step == 0 ? 0 : run->t.beside[step - 1];
    for (uint32_t x = 0; x < n; x++) {
        run->basis[(size_t)step * n + x] = (float)run->current[x];
        run->next[x] -= along * run->current[x] + back * run->previous[x];
    }
    remove_mean(run->next, n);
    run->t.diagonal[step] = along;
    run->t.beside[step] = normalize(run->next, n);
    double *spare = run->previous;
    run->previous = run->current;
    run->current = run->next;
    run->next = spare;
}

static void iterate(bis_spectrum *spectrum, iteration *run, uint32_t steps,
                    const bis_bigraph *graph, bis_context *context) {
    const uint32_t n = graph->n;
    const double scale = (double)graph->d * graph->d;
    bis_random random = bis_random_stream(1, 0);
    for (uint32_t x = 0; x < n; x++) {
        run->current[x] = bis_random_unit(&random);
    }
    remove_mean(run->current, n);
    normalize(run->current, n);
    tridiagonal *t = &run->t;
    while (!spectrum->converged && t->size < steps && !bis_stopped(context)) {
        advance(run, graph, context);
        const double leak = t->beside[t->size - 1];
        if (t->size % STEPS_PER_CHECK == 0 || t->size == steps || leak <= TOLERANCE * scale) {
            double top = 0;
            bis_dense_top_eigenpair(&top, t->eigenvector, t->diagonal, t->beside, t->size, context);
            spectrum->sigma = fmin(sqrt(fmax(top, 0)), graph->d);
            spectrum->converged = leak * fabs(t->eigenvector[t->size - 1]) <= TOLERANCE * scale;
        }
    }
    double *const *vectors = spectrum->vectors;
    for (uint32_t step = 0; step < t->size && !bis_stopped(context); step++) {
        for (uint32_t x = 0; x < n; x++) {
            vectors[BIS_SIDE_X][x] += t->eigenvector[step] * run->basis[(size_t)step * n + x];
        }
    }
    const bis_bigraph flipped = bis_bigraph_flipped(graph);
    bis_sum_over_neighbors(vectors[BIS_SIDE_Y], vectors[BIS_SIDE_X], &flipped, context);
    normalize(vectors[BIS_SIDE_Y], n);
}

bis_status bis_spectrum_init(bis_spectrum *spectrum, const bis_bigraph *graph,
                             bis_context *context) {
    const uint32_t n = graph->n;
    const double affordable = fmin(EDGE_VISITS / graph->d, BASIS_ENTRIES) / n;
    const uint32_t steps =
        (uint32_t)fmax(FEWEST_STEPS, fmin(affordable, fmin(MOST_STEPS, 2.0 * n)));
    *spectrum = (bis_spectrum){
        .vectors = {bis_alloc(context, n, sizeof(double)), bis_alloc(context, n, sizeof(double))}};
    bis_pool pool = bis_pool_of(context);
    iteration run = {.t = {.diagonal = bis_pool_alloc(&pool, steps, sizeof(double)),
                           .beside = bis_pool_alloc(&pool, steps, sizeof(double)),
                           .eigenvector = bis_pool_alloc(&pool, steps, sizeof(double))},
                     .basis = bis_pool_alloc(&pool, (size_t)steps * n, sizeof(float)),
                     .previous = bis_pool_alloc(&pool, n, sizeof(double)),
                     .current = bis_pool_alloc(&pool, n, sizeof(double)),
                     .next = bis_pool_alloc(&pool, n, sizeof(double)),
                     .on_y = bis_pool_alloc(&pool, n, sizeof(double))};
    if (bis_status_of(context) == BIS_OK) {
        iterate(spectrum, &run, steps, graph, context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

void bis_spectrum_clear(bis_spectrum *spectrum) {
    bis_free(spectrum->vectors[BIS_SIDE_X]);
    bis_free(spectrum->vectors[BIS_SIDE_Y]);
    *spectrum = (bis_spectrum){0};
}
