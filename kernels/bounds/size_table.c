/* The sets of each size are counted from above, and each is given the least neighbourhood that the
 * facts allow. */
#include "kernels/bounds/size_table.h"

enum { HOPELESS_BITS = 1000 };

/* The most vertices that one vertex can share a neighbour with. */
static uint64_t linked_degree(uint32_t n, uint32_t d) {
    const uint64_t paths = (uint64_t)d * (d - 1);
    return paths < n ? paths : n - 1;
}

/* mag_bin_uiui() is several times too high for a small k, where it matters most. */
static void bound_binomial(mag_t bound, ulong n, ulong k) {
    if (k > BIS_SMALL_SIZES) {
        mag_bin_uiui(bound, n, k);
        return;
    }
    fmpz_t exact;
    fmpz_init(exact);
    fmpz_bin_uiui(exact, n, k);
    mag_set_fmpz(bound, exact);
    fmpz_clear(exact);
}

/* The 2-linked sets of size k through one vertex are no more than the subtrees of that size at the
 * root of a regular tree. */
void bis_count_linked_sets(mag_t count, uint32_t n, uint32_t d, ulong size) {
    const ulong degree = FLINT_MAX(2, linked_degree(n, d));
    mag_t subsets;
    mag_init(subsets);
    bound_binomial(count, (degree - 1) * size, size - 1);
    mag_mul_ui(count, count, degree);
    mag_div_ui(count, count, (degree - 2) * size + 2);
    bound_binomial(subsets, n - 1, size - 1);
    mag_min(count, count, subsets);
    mag_mul_ui(count, count, n);
    mag_div_ui(count, count, size);
    mag_clear(subsets);
}

void bis_mag_mul_power(mag_t product, const mag_t base, ulong exponent) {
    mag_t power;
    mag_init(power);
    mag_pow_ui(power, base, exponent);
    mag_mul(product, product, power);
    mag_clear(power);
}

/* Multiplies by the chance that k or more of `room` free vertices are occupied, which is at most
 * (q + p t)^room / t^k for any t >= 1 (Chernoff). */
static void multiply_by_tail(mag_t weight, const bis_size_table *table, ulong room, ulong k) {
    mag_t t;
    mag_t tail;
    mag_init(t);
    mag_init(tail);
    mag_set_ui(t, k);
    mag_div_ui(t, t, room - k + 1);
    mag_div(t, t, table->lambda);
    if (mag_cmp_2exp_si(t, 0) > 0) {
        mag_set(tail, table->q);
        mag_addmul(tail, table->p, t);
        mag_pow_ui(tail, tail, room);
        mag_inv(t, t);
        bis_mag_mul_power(tail, t, k);
        mag_mul(tail, tail, weight);
        mag_min(weight, weight, tail);
    }
    mag_clear(tail);
    mag_clear(t);
}

/* The smaller side of an independent set has k vertices only if n - |N(A)| >= k, so the table ends
 * there, or at the first size that leaves nothing to prove. */
static void tabulate(bis_size_table *table, uint32_t most_size, bis_context *context) {
    const uint32_t n = table->facts->n;
    mag_t weight;
    mag_init(weight);
    uint64_t polls = 0;
    for (uint32_t k = 1; k <= n && k <= most_size && !bis_poll(context, &polls); k++) {
        const uint32_t covered = bis_neighborhood_floor(table->facts, k);
        if (n - covered < k && k > BIS_SMALL_SIZES) {
            break;
        }
        table->length = k + 1;
        mag_pow_ui(weight, table->lambda, k);
        bis_mag_mul_power(weight, table->q, covered);
        bis_count_linked_sets(table->polymers + k, n, table->facts->d, k);
        mag_mul(table->polymers + k, table->polymers + k, weight);
        if (n - covered >= k) {
            mag_bin_uiui(table->beyond + k, n, k);
            mag_mul(table->beyond + k, table->beyond + k, weight);
            multiply_by_tail(table->beyond + k, table, n - covered, k);
        }
        if (k > BIS_SMALL_SIZES && mag_cmp_2exp_si(table->beyond + k, HOPELESS_BITS) > 0 &&
            mag_cmp_2exp_si(table->polymers + k, HOPELESS_BITS) > 0) {
            mag_inf(table->beyond + k);
            mag_inf(table->polymers + k);
            break;
        }
    }
    for (uint32_t k = table->length - 1; k > 1; k--) {
        mag_add(table->beyond + k - 1, table->beyond + k - 1, table->beyond + k);
    }
    mag_clear(weight);
}

/* Such a polymer holds the vertex or one linked to it, and the count of the 2-linked sets allows
 * every vertex the same share of them. */
static void tabulate_incompatible(bis_size_table *table) {
    const bis_expansion *facts = table->facts;
    for (uint32_t k = 1; k <= BIS_SMALL_SIZES; k++) {
        mag_struct *weight = table->incompatible + k;
        mag_mul_ui(weight, table->polymers + k, k * (linked_degree(facts->n, facts->d) + 1));
        mag_div_ui(weight, weight, facts->n);
        mag_min(weight, weight, table->polymers + k);
    }
}

static void set_fugacity(bis_size_table *table, const fmpq_t lambda) {
    arb_t value;
    arb_t total;
    arb_init(value);
    arb_init(total);
    arb_set_fmpq(value, lambda, BIS_PRECISION);
    arb_get_mag(table->lambda, value);
    arb_add_ui(total, value, 1, BIS_PRECISION);
    arb_inv(value, total, BIS_PRECISION);
    arb_get_mag(table->q, value);
    mag_mul(table->p, table->lambda, table->q);
    arb_clear(total);
    arb_clear(value);
}

void bis_size_table_init(bis_size_table *table, const bis_expansion *facts, const fmpq_t lambda,
                         uint32_t most_size, bis_pool *pool) {
    /* Zeroed memory is a mag_t of 0, and no exponent here is large enough to need memory. */
    const size_t room = (size_t)FLINT_MIN(facts->n / 2, most_size) + BIS_SMALL_SIZES + 2;
    *table = (bis_size_table){.facts = facts,
                              .length = 1,
                              .polymers = bis_pool_alloc(pool, room, sizeof(mag_struct)),
                              .incompatible =
                                  bis_pool_alloc(pool, BIS_SMALL_SIZES + 1, sizeof(mag_struct)),
                              .beyond = bis_pool_alloc(pool, room, sizeof(mag_struct))};
    if (!pool->failed) {
        set_fugacity(table, lambda);
        tabulate(table, most_size, pool->context);
        tabulate_incompatible(table);
    }
}

void bis_size_table_use_census(bis_size_table *table, const bis_census *census, uint32_t size) {
    mag_t term;
    mag_init(term);
    for (uint32_t k = 1; k <= size && k <= BIS_SMALL_SIZES; k++) {
        mag_struct *weight = table->polymers + k;
        mag_zero(weight);
        for (size_t i = 0; i < census->length; i++) {
            mag_set_ui(term, census->rows[i].key[0] == k ? census->rows[i].count : 0);
            bis_mag_mul_power(term, table->q, census->rows[i].key[1]);
            mag_add(weight, weight, term);
        }
        bis_mag_mul_power(weight, table->lambda, k);
        mag_min(table->incompatible + k, table->incompatible + k, weight);
    }
    mag_clear(term);
}
