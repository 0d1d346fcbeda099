/* sigma and its vectors, by Lanczos iteration on B B^T with the constant vector projected out.
 *
 * Only the top Ritz pair is wanted, so the basis is never reorthogonalised, and is kept in single
 * precision. The number of steps is capped by the graph's size: on a huge graph the answer is a
 * little low, but a bottleneck, which stands clear of the rest of the spectrum, still shows. */
#include "kernels/expansion/expansion.h"

#include "kernels/core/memory.h"
#include "kernels/core/parallel.h"
#include "kernels/core/random.h"

#include <math.h>

enum { FEWEST_STEPS = 16, MOST_STEPS = 2000, STEPS_PER_CHECK = 8, ROWS_PER_TASK = 2048 };
static const double EDGE_VISITS = 2.5e8;
static const double BASIS_ENTRIES = 3e7;
static const double TOLERANCE = 1e-8; /* of the residual, relative to d^2 */

typedef struct {
    double *out;
    const double *in;
    const uint32_t *neighbors;
    uint32_t n, d;
} product;

static void multiply_rows(void *state, uint64_t task, uint32_t worker) {
    (void)worker;
    const product *p = state;
    for (size_t v = task * ROWS_PER_TASK; v < p->n && v < (task + 1) * ROWS_PER_TASK; v++) {
        double sum = 0;
        for (uint32_t i = 0; i < p->d; i++) {
            sum += p->in[p->neighbors[v * p->d + i]];
        }
        p->out[v] = sum;
    }
}

/* Sums a vector on Y over the neighbours of each x. */
static void multiply(product p, const bis_bigraph *graph, bis_context *context) {
    p = (product){p.out, p.in, graph->x_neighbors, graph->n, graph->d};
    bis_parallel_for((graph->n + ROWS_PER_TASK - 1) / ROWS_PER_TASK, multiply_rows, &p, context);
    bis_add_work(context, (uint64_t)graph->n * graph->d);
}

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
    double *diagonal, *beside, *pivots, *eigenvector;
} tridiagonal;

/* Factorises shift - T, which succeeds if the shift is above every eigenvalue. */
static bool factorize(tridiagonal *t, double shift) {
    for (uint32_t i = 0; i < t->size; i++) {
        const double carried = i == 0 ? 0 : t->beside[i - 1] * t->beside[i - 1] / t->pivots[i - 1];
        t->pivots[i] = shift - t->diagonal[i] - carried;
        if (t->pivots[i] <= 0) {
            return false;
        }
    }
    return true;
}

/* The top eigenvalue by bisection, and its eigenvector by inverse iteration. */
static double top_eigenpair(tridiagonal *t, double scale) {
    double below = 0;
    double above = 2 * scale;
    while (above - below > 0x1p-52 * above + 0x1p-80 * scale) {
        const double middle = (below + above) / 2;
        *(factorize(t, middle) ? &above : &below) = middle;
    }
    factorize(t, above + 1e-13 * scale);
    double *v = t->eigenvector;
    for (uint32_t i = 0; i < t->size; i++) {
        v[i] = 1;
    }
    for (int round = 0; round < 3; round++) {
        for (uint32_t i = 1; i < t->size; i++) {
            v[i] += t->beside[i - 1] * v[i - 1] / t->pivots[i - 1];
        }
        for (uint32_t i = t->size; i-- > 0;) {
            v[i] = (v[i] + (i + 1 < t->size ? t->beside[i] * v[i + 1] : 0)) / t->pivots[i];
        }
        normalize(v, t->size);
    }
    return below;
}

typedef struct {
    tridiagonal t;
    float *basis;
    double *previous, *current, *next, *on_y;
} iteration;

static void advance(iteration *run, const bis_bigraph *graph, bis_context *context) {
    const uint32_t n = graph->n;
    const uint32_t step = run->t.size++;
    const bis_bigraph flipped = bis_bigraph_flipped(graph);
    multiply((product){.out = run->on_y, .in = run->current}, &flipped, context);
    multiply((product){.out = run->next, .in = run->on_y}, graph, context);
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
            spectrum->sigma = fmin(sqrt(top_eigenpair(t, scale)), graph->d);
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
    multiply((product){.out = vectors[BIS_SIDE_Y], .in = vectors[BIS_SIDE_X]}, &flipped, context);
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
                           .pivots = bis_pool_alloc(&pool, steps, sizeof(double)),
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
