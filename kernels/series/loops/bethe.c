#include "kernels/series/loops/bethe.h"

#include "kernels/core/bitset.h"

enum { SIDE = BIS_SHAPE_MAX_SIZE + 1 };

typedef struct {
    slong length, precision;
    /* The chance that i given vertices of X are occupied and j are empty, if independent. */
    arb_poly_struct vertices[SIDE][SIDE];
    /* What a y next to i occupied and j empty vertices multiplies that by; 1 if i + j = 1. */
    arb_poly_struct link[SIDE][SIDE];
} local_laws;

static void one_plus(arb_poly_t sum, const arb_poly_t series, slong precision) {
    arb_poly_add_si(sum, series, 1, precision);
}

/* table[i][j] = table[0][0] first^i second^j, for i + j up to `size`. */
static void fill_powers(arb_poly_struct (*table)[SIDE], const arb_poly_t first,
                        const arb_poly_t second, uint32_t size, const local_laws *laws) {
    for (uint32_t i = 0; i <= size; i++) {
        for (uint32_t j = i == 0; i + j <= size; j++) {
            arb_poly_mullow(&table[i][j], j > 0 ? &table[i][j - 1] : &table[i - 1][0],
                            j > 0 ? second : first, laws->length, laws->precision);
        }
    }
}

static void fill_laws(local_laws *laws, const bis_messages *messages, uint32_t size) {
    const slong length = laws->length = messages->length;
    const slong precision = laws->precision = messages->precision;
    enum { A1, B1, TOTAL, FIRST, SECOND, COUNT };
    arb_poly_t part[COUNT];
    for (size_t i = 0; i < COUNT; i++) {
        arb_poly_init(part[i]);
    }
    one_plus(part[A1], messages->a, precision);
    one_plus(part[B1], messages->b, precision);
    arb_poly_add(part[TOTAL], part[A1], messages->b, precision);

    arb_poly_one(&laws->vertices[0][0]);
    arb_poly_div_series(part[FIRST], messages->a, part[TOTAL], length, precision);
    arb_poly_div_series(part[SECOND], part[B1], part[TOTAL], length, precision);
    fill_powers(laws->vertices, part[FIRST], part[SECOND], size, laws);

    /* With y empty, an edge's law over its ends' laws is FIRST or SECOND as x is occupied or not.
     */
    arb_poly_div_series(&laws->link[0][0], part[A1], part[TOTAL], length, precision);
    arb_poly_div_series(part[FIRST], part[TOTAL], part[A1], length, precision);
    arb_poly_div_series(part[SECOND], part[FIRST], part[B1], length, precision);
    fill_powers(laws->link, part[FIRST], part[SECOND], size, laws);
    /* y can be occupied only when all its neighbours are empty. */
    arb_poly_div_series(part[FIRST], messages->b, part[TOTAL], length, precision);
    arb_poly_div_series(part[SECOND], part[TOTAL], part[B1], length, precision);
    for (uint32_t j = 0; j <= size; j++) {
        arb_poly_add(&laws->link[0][j], &laws->link[0][j], part[FIRST], precision);
        arb_poly_mullow(part[FIRST], part[FIRST], part[SECOND], length, precision);
    }
    for (size_t i = 0; i < COUNT; i++) {
        arb_poly_clear(part[i]);
    }
}

/* The logarithm of the sum over all loops within the shape. */
static void log_loop_sum(arb_poly_t log, const bis_shape *shape, const local_laws *laws) {
    arb_poly_t product;
    arb_poly_init(product);
    for (uint32_t occupied = 0; occupied < 1U << shape->size; occupied++) {
        const uint32_t count = bis_popcount(occupied);
        arb_poly_set(product, &laws->vertices[count][shape->size - count]);
        for (uint32_t i = 0; i < shape->link_count; i++) {
            const uint32_t link = shape->links[i];
            arb_poly_mullow(
                product, product,
                &laws->link[bis_popcount(link & occupied)][bis_popcount(link & ~occupied)],
                laws->length, laws->precision);
        }
        arb_poly_add(log, log, product, laws->precision);
    }
    arb_poly_log_series(log, log, laws->length, laws->precision);
    arb_poly_clear(product);
}

/* The logarithms worked out so far, by the shape of a core. */
typedef struct {
    local_laws laws;
    bis_table cores;
    arb_poly_struct *logs;
    size_t count, capacity;
    uint32_t *key;
} log_cache;

static const arb_poly_struct *cached_log(log_cache *cache, const bis_shape *shape, uint32_t core,
                                         bis_context *context) {
    const uint32_t length = bis_shape_normalize(cache->key, shape, core);
    const uint32_t entry = bis_table_insert(&cache->cores, cache->key, length, context);
    arb_poly_struct *logs =
        bis_reserve(context, cache->logs, &cache->capacity, cache->count + 1, sizeof *logs);
    cache->logs = logs != NULL ? logs : cache->logs;
    if (entry == BIS_NO_ENTRY || logs == NULL) {
        return NULL;
    }
    if (entry == cache->count) {
        const bis_shape normalized = bis_shape_of_key(cache->key, length);
        arb_poly_init(&logs[cache->count++]);
        log_loop_sum(&logs[entry], &normalized, &cache->laws);
    }
    return &logs[entry];
}

static void add_shape(arb_poly_t sum, const bis_shape *shape, const fmpq_t sets, log_cache *cache,
                      bis_context *context) {
    const slong precision = cache->laws.precision;
    arb_poly_t weight;
    arb_t factor;
    arb_poly_init(weight);
    arb_init(factor);
    for (uint32_t subset = 1; subset < 1U << shape->size; subset++) {
        const uint32_t core = bis_shape_core(shape, subset);
        const arb_poly_struct *log =
            core == 0 || bis_stopped(context) ? NULL : cached_log(cache, shape, core, context);
        if (log != NULL) {
            const bool negative = (shape->size - bis_popcount(subset)) % 2 != 0;
            (negative ? arb_poly_sub : arb_poly_add)(weight, weight, log, precision);
        }
    }
    arb_set_fmpq(factor, sets, precision);
    arb_poly_scalar_mul(weight, weight, factor, precision);
    arb_poly_add(sum, sum, weight, precision);
    arb_clear(factor);
    arb_poly_clear(weight);
}

static void for_each_law(local_laws *laws, void (*apply)(arb_poly_t law)) {
    for (size_t i = 0; i < (size_t)SIDE * SIDE; i++) {
        apply(&laws->vertices[i / SIDE][i % SIDE]);
        apply(&laws->link[i / SIDE][i % SIDE]);
    }
}

bis_status bis_loops_add_weights(arb_poly_struct *sums, const bis_loop_census *census,
                                 const bis_messages *messages, uint32_t d, bis_context *context) {
    if (census->shapes.size == 0) {
        return BIS_OK;
    }
    const uint32_t largest = bis_shape_at(&census->shapes, 0).size;
    log_cache cache = {.key = bis_alloc(context, bis_shape_key_room(largest, d), sizeof(uint32_t))};
    for_each_law(&cache.laws, arb_poly_init);
    fill_laws(&cache.laws, messages, largest);
    for (uint32_t i = 0; i < census->shapes.size && !bis_stopped(context); i++) {
        const bis_shape shape = bis_shape_at(&census->shapes, i);
        add_shape(&sums[shape.size - 1], &shape, &census->sets[i], &cache, context);
    }
    for (size_t i = 0; i < cache.count; i++) {
        arb_poly_clear(&cache.logs[i]);
    }
    for_each_law(&cache.laws, arb_poly_clear);
    bis_table_clear(&cache.cores);
    bis_free(cache.logs);
    bis_free(cache.key);
    return bis_status_of(context);
}

/* term += times * ln(constant + (1 + series)^power) */
static void add_log(arb_poly_t term, slong times, const arb_poly_t constant,
                    const arb_poly_t series, uint32_t power, const bis_messages *messages) {
    arb_poly_t part;
    arb_t factor;
    arb_poly_init(part);
    arb_init(factor);
    one_plus(part, series, messages->precision);
    arb_poly_pow_ui_trunc_binexp(part, part, power, messages->length, messages->precision);
    arb_poly_add(part, part, constant, messages->precision);
    arb_poly_log_series(part, part, messages->length, messages->precision);
    arb_set_si(factor, times);
    arb_poly_scalar_mul(part, part, factor, messages->precision);
    arb_poly_add(term, term, part, messages->precision);
    arb_clear(factor);
    arb_poly_clear(part);
}

void bis_loops_tree_term(arb_poly_t term, const bis_messages *messages, const arb_poly_t activity,
                         const arb_t lambda, uint32_t d) {
    arb_poly_t y_activity;
    arb_poly_init(y_activity);
    arb_poly_set_arb(y_activity, lambda);
    arb_poly_zero(term);
    add_log(term, 1, activity, messages->b, d, messages);
    add_log(term, 1, y_activity, messages->a, d, messages);
    add_log(term, -(slong)d, messages->a, messages->b, 1, messages);
    add_log(term, -1, y_activity, y_activity, 0, messages); /* Xi leaves out (1 + lambda)^n */
    arb_poly_clear(y_activity);
}
