/* The cycles' term as -(sum of ln(1 - c^2) over the edges + ln det H) / 2, where H has
 * c / (1 - c^2) on an edge, and 1 + the sum of c^2 / (1 - c^2) on the diagonal.
 *
 * H is diagonal within a side, so the larger side is eliminated by hand, and only a matrix of the
 * smaller side's size is factorised. The diagonal of H's inverse weighs the closed walks from each
 * vertex, which gives the error estimate. */
#include "kernels/count/methods/bethe/cycles.h"

#include "kernels/core/memory.h"
#include "kernels/core/structure.h"
#include "kernels/dense/dense.h"

#include <math.h>
#include <string.h>

enum { ROWS_AT_ONCE = 128 };
/* A step of the dense routines, in steps of the loops here. */
static const double DENSE_STEP = 0.1;
/* Without a mode near the threshold, undoing a damping gains about what a second one loses. */
static const double MOST_GAIN_PER_LOSS = 1.7, HARMLESS_GAIN = 0.25;

typedef struct {
    const bis_phase *phase;
    uint8_t kept_side;
    size_t size;      /* of that side */
    uint32_t *row;    /* of each of its vertices */
    double *diagonal; /* of H, less 1 */
    double *factor;   /* size x size */
    double *inverse;  /* of the factor, transposed */
    double *scratch;  /* size */
    bis_context *context;
} system_of_cycles;

static double off_diagonal(const bis_phase *phase, uint64_t slot, double damping) {
    const double c = damping * bis_phase_correlation(phase, slot);
    return c / (1 - c * c);
}

/* Takes y out of the matrix. Its neighbours' rows increase, as they do. */
static void eliminate(const system_of_cycles *s, uint32_t y, double damping) {
    const bis_graph *graph = s->phase->graph;
    const uint32_t *neighbors = bis_neighbors(graph, y);
    for (uint32_t i = 0; i < bis_degree(graph, y); i++) {
        s->scratch[i] = off_diagonal(s->phase, graph->offsets[y] + i, damping);
        const double multiple = s->scratch[i] / (1 + s->diagonal[y]);
        double *row = s->factor + s->row[neighbors[i]] * s->size;
        for (uint32_t j = 0; j <= i; j++) {
            row[s->row[neighbors[j]]] -= multiple * s->scratch[j];
        }
    }
}

/* The term with every correlation multiplied by `damping`; INFINITY if H is not positive definite.
 * It leaves the factor. */
static double damped_term(const system_of_cycles *s, double damping) {
    const bis_phase *phase = s->phase;
    const bis_graph *graph = phase->graph;
    memset(s->factor, 0, s->size * s->size * sizeof *s->factor);
    double term = 0;
    for (uint32_t v = 0; v < graph->vertex_count && !bis_stopped(s->context); v++) {
        double of_edges = 0;
        s->diagonal[v] = 0;
        for (uint64_t slot = graph->offsets[v]; slot < graph->offsets[v + 1]; slot++) {
            const double square = pow(damping * bis_phase_correlation(phase, slot), 2);
            s->diagonal[v] += square / (1 - square);
            of_edges -= log1p(-square);
        }
        if (phase->sides[v] == s->kept_side) {
            s->factor[s->row[v] * (s->size + 1)] += 1 + s->diagonal[v];
        } else {
            eliminate(s, v, damping);
            term += (of_edges - log1p(s->diagonal[v])) / 2;
        }
    }
    if (bis_stopped(s->context) ||
        !bis_dense_cholesky((bis_matrix){s->factor, s->size, s->size, s->size, false})) {
        return INFINITY;
    }
    for (size_t i = 0; i < s->size; i++) {
        term -= log(s->factor[i * (s->size + 1)]);
    }
    return isfinite(term) ? term : INFINITY;
}

/* Row i of the result is 0 before column i, which saves two thirds of the work. */
static void invert_factor(const system_of_cycles *s) {
    const size_t size = s->size;
    memset(s->inverse, 0, size * size * sizeof *s->inverse);
    for (size_t i = 0; i < size; i++) {
        s->inverse[i * (size + 1)] = 1;
    }
    for (size_t first = 0; first < size && !bis_stopped(s->context); first += ROWS_AT_ONCE) {
        const size_t rest = size - first;
        const size_t corner = first * (size + 1);
        const size_t rows = rest < ROWS_AT_ONCE ? rest : ROWS_AT_ONCE;
        bis_dense_solve_transposed((bis_matrix){s->inverse + corner, rows, rest, size, false},
                                   (bis_matrix){s->factor + corner, rest, rest, size, false});
    }
}

static double square_norm(const double *entries, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += entries[i] * entries[i];
    }
    return sum;
}

/* The diagonal entry of H's inverse, less 1. */
static double returns_to(const system_of_cycles *s, uint32_t v, double damping) {
    const bis_graph *graph = s->phase->graph;
    if (s->phase->sides[v] == s->kept_side) {
        return square_norm(s->inverse + s->row[v] * s->size, s->size) - 1;
    }
    memset(s->scratch, 0, s->size * sizeof *s->scratch);
    for (uint64_t slot = graph->offsets[v]; slot < graph->offsets[v + 1]; slot++) {
        const double entry = off_diagonal(s->phase, slot, damping);
        const size_t row = s->row[graph->neighbors[slot]];
        for (size_t i = row; i < s->size; i++) {
            s->scratch[i] += entry * s->inverse[row * s->size + i];
        }
    }
    const double pivot = 1 + s->diagonal[v];
    return (square_norm(s->scratch, s->size) / pivot - s->diagonal[v]) / pivot;
}

/* From the latest factor. */
static double crossing_error(const system_of_cycles *s, double damping) {
    invert_factor(s);
    double error = 0;
    for (uint32_t v = 0; v < s->phase->graph->vertex_count && !bis_stopped(s->context); v++) {
        error += bis_crossing_error(returns_to(s, v, damping), s->phase->chances[v]);
    }
    return error;
}

/* At the threshold H is singular, and the term infinite. So it may exceed its damped value by only
 * so much; where that cap holds it back, the error comes from the damped matrix. */
static void solve(bis_cycles *cycles, const system_of_cycles *s) {
    const double whole = damped_term(s, 1);
    *cycles = (bis_cycles){fmax(0, whole), isinf(whole) ? INFINITY : crossing_error(s, 1)};
    if (whole <= HARMLESS_GAIN) {
        return;
    }
    const double damping = 1 - bis_phase_least_gap(s->phase);
    const double twice_damped = damped_term(s, damping * damping);
    const double damped = damped_term(s, damping);
    const double allowance = fmax(HARMLESS_GAIN, MOST_GAIN_PER_LOSS * (damped - twice_damped));
    if (isinf(damped)) {
        bis_fail(s->context, BIS_UNSUPPORTED, "the cycles' determinant is not positive");
    } else if (whole > damped + allowance) {
        *cycles = (bis_cycles){damped + allowance, crossing_error(s, damping) + allowance};
    }
}

bis_status bis_cycles_by_determinant(bis_cycles *cycles, const bis_phase *phase, double steps,
                                     bis_context *context) {
    const bis_graph *graph = phase->graph;
    size_t x_count = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        x_count += phase->sides[v] == BIS_SIDE_X;
    }
    const bool keeps_x = 2 * x_count <= graph->vertex_count;
    const size_t size = keeps_x ? x_count : graph->vertex_count - x_count;
    if (DENSE_STEP * pow((double)size, 3) + (double)size * (double)graph->edge_count > steps) {
        return bis_fail(context, BIS_UNSUPPORTED, "the cycles' determinant is too large");
    }
    bis_pool pool = bis_pool_of(context);
    const system_of_cycles s = {.phase = phase,
                                .kept_side = keeps_x ? BIS_SIDE_X : BIS_SIDE_Y,
                                .size = size,
                                .row = bis_pool_alloc(&pool, graph->vertex_count, sizeof(uint32_t)),
                                .diagonal =
                                    bis_pool_alloc(&pool, graph->vertex_count, sizeof(double)),
                                .factor = bis_pool_alloc(&pool, size * size, sizeof(double)),
                                .inverse = bis_pool_alloc(&pool, size * size, sizeof(double)),
                                .scratch = bis_pool_alloc(&pool, size, sizeof(double)),
                                .context = context};
    if (!pool.failed && bis_dense_prepare(context) == BIS_OK) {
        for (uint32_t v = 0, rows = 0; v < graph->vertex_count; v++) {
            s.row[v] = phase->sides[v] == s.kept_side ? rows++ : 0;
        }
        solve(cycles, &s);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
