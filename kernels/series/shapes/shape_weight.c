#include "kernels/series/shapes/shape_weight.h"

#include "kernels/core/bitset.h"

/* In the place of an excess: the subset has a component that is not a polymer. */
static const uint32_t NO_CONFIGURATION = UINT32_MAX;

static void fill_excesses(uint32_t *excess, const bis_shape *shape, uint32_t max_size) {
    for (uint32_t i = 0; i < shape->dropped_count; i++) {
        excess[shape->dropped[i]] = NO_CONFIGURATION;
    }
    for (uint32_t subset = 1; subset < 1U << shape->size; subset++) {
        const uint32_t first = bis_shape_component(shape, subset);
        const bool valid = bis_popcount(first) <= max_size && excess[first] != NO_CONFIGURATION &&
                           excess[subset & ~first] != NO_CONFIGURATION;
        excess[subset] = valid ? bis_shape_excess(shape, subset) : NO_CONFIGURATION;
    }
}

/* When |S| is the order, no vertex is used twice and W is the joint cumulant of the subsets'
 * weights. Its coefficients are below 2 * 14! / ln(2)^14, well inside 64 bits. */
static void add_cumulant(fmpz_poly_t sum, const bis_shape *shape, const uint32_t *excess,
                         bis_pool *pool) {
    const uint32_t whole = (1U << shape->size) - 1;
    const size_t width = (size_t)bis_shape_excess(shape, whole) + 1;
    /* Row r is the cumulant of the subset 2r + 1: only those with vertex 0 are needed. */
    int64_t *rows = bis_pool_alloc(pool, (whole / 2 + 1) * width, sizeof *rows);
    if (rows == NULL) {
        return;
    }
    for (uint32_t subset = 1; subset <= whole; subset += 2) {
        int64_t *row = rows + subset / 2 * width;
        if (excess[subset] != NO_CONFIGURATION) {
            row[excess[subset]] = 1;
        }
        for (uint32_t rest = subset - 1; rest != 0; rest = (rest - 1) & (subset - 1)) {
            const int64_t *part = rows + (subset & ~rest) / 2 * width;
            for (size_t power = excess[rest]; power < width; power++) {
                row[power] -= part[power - excess[rest]];
            }
        }
    }
    for (size_t power = width; power-- > 0;) {
        fmpz_poly_set_coeff_si(sum, (slong)power, rows[whole / 2 * width + power] * shape->size);
    }
}

/* log[k - 1] = k [z^k] ln Xi_T, by Newton's identities; xi[j - 1] is [z^j] Xi_T. */
static void log_of_subset(fmpz_poly_struct *log, fmpz_poly_struct *xi, fmpz_poly_t product,
                          uint32_t subset, const uint32_t *excess, uint32_t order) {
    for (uint32_t j = 0; j < order; j++) {
        fmpz_poly_zero(&xi[j]);
    }
    for (uint32_t part = subset; part != 0; part = (part - 1) & subset) {
        if (excess[part] != NO_CONFIGURATION) {
            fmpz_poly_struct *term = &xi[bis_popcount(part) - 1];
            fmpz_poly_set_coeff_ui(term, excess[part],
                                   fmpz_poly_get_coeff_ui(term, excess[part]) + 1);
        }
    }
    for (uint32_t k = 1; k <= order; k++) {
        fmpz_poly_scalar_mul_ui(&log[k - 1], &xi[k - 1], k);
        for (uint32_t j = 1; j < k; j++) {
            fmpz_poly_mul(product, &xi[j - 1], &log[k - j - 1]);
            fmpz_poly_sub(&log[k - 1], &log[k - 1], product);
        }
    }
}

static void add_by_inversion(fmpz_poly_struct *sums, const bis_shape *shape, const uint32_t *excess,
                             uint32_t order, bis_context *context) {
    fmpz_poly_struct xi[BIS_MAX_ORDER];
    fmpz_poly_struct log[BIS_MAX_ORDER];
    fmpz_poly_t product;
    fmpz_poly_init(product);
    for (uint32_t i = 0; i < order; i++) {
        fmpz_poly_init(&xi[i]);
        fmpz_poly_init(&log[i]);
    }
    for (uint32_t subset = 1; subset < 1U << shape->size && !bis_stopped(context); subset++) {
        log_of_subset(log, xi, product, subset, excess, order);
        const bool negative = (shape->size - bis_popcount(subset)) % 2 != 0;
        for (uint32_t k = shape->size; k <= order; k++) {
            (negative ? fmpz_poly_sub : fmpz_poly_add)(&sums[k - 1], &sums[k - 1], &log[k - 1]);
        }
    }
    for (uint32_t i = 0; i < order; i++) {
        fmpz_poly_clear(&xi[i]);
        fmpz_poly_clear(&log[i]);
    }
    fmpz_poly_clear(product);
}

void bis_shape_add_weight(fmpz_poly_struct *excess_polynomials, const bis_shape *shape,
                          uint64_t count, const bis_series_request *request, bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    uint32_t *excess = bis_pool_alloc(&pool, (size_t)1 << shape->size, sizeof *excess);
    if (excess == NULL) {
        return;
    }
    const uint32_t order = request->order;
    fmpz_poly_struct weight[BIS_MAX_ORDER];
    for (uint32_t i = 0; i < order; i++) {
        fmpz_poly_init(&weight[i]);
    }
    fill_excesses(excess, shape, request->model.max_size);
    if (shape->size == order) {
        add_cumulant(&weight[order - 1], shape, excess, &pool);
    } else {
        add_by_inversion(weight, shape, excess, order, context);
    }
    for (uint32_t i = 0; i < order; i++) {
        fmpz_poly_scalar_mul_ui(&weight[i], &weight[i], count);
        fmpz_poly_add(&excess_polynomials[i], &excess_polynomials[i], &weight[i]);
        fmpz_poly_clear(&weight[i]);
    }
    bis_pool_clear(&pool);
}
