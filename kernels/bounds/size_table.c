/* The sets of each size are counted from above, and each is given the least neighbourhood that the
 * facts allow. */
#include "kernels/bounds/size_table.h"

enum { HOPELESS_BITS = 1000 };

uint64_t bis_linked_degree(const bis_expansion *facts) {
    const uint64_t paths = (uint64_t)facts->d * (facts->d - 1);
    return paths < facts->n ? paths : facts->n - 1;
}

/* The 2-linked sets of size k through one vertex are no more than the subtrees of that size at the
 * root of a regular tree. */
static void count_linked_sets(mag_t count, const bis_expansion *facts, ulong k) {
    const ulong degree = bis_linked_degree(facts) < 2 ? 2 : bis_linked_degree(facts);
    mag_t subsets;
    mag_init(subsets);
    mag_bin_uiui(count, (degree - 1) * k, k - 1);
    mag_mul_ui(count, count, degree);
    mag_div_ui(count, count, (degree - 2) * k + 2);
    mag_bin_uiui(subsets, facts->n - 1, k - 1);
    mag_min(count, count, subsets);
    mag_mul_ui(count, count, facts->n);
    mag_div_ui(count, count, k);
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
static void tabulate(bis_size_table *table, uint32_t least_size, bis_context *context) {
    const uint32_t n = table->facts->n;
    mag_t weight;
    mag_init(weight);
    uint64_t polls = 0;
    for (uint32_t k = 1; k <= n && !bis_poll(context, &polls); k++) {
        const uint32_t covered = bis_neighborhood_floor(table->facts, k);
        if (n - covered < k && k > least_size) {
            break;
        }
        table->length = k + 1;
        mag_pow_ui(weight, table->lambda, k);
        bis_mag_mul_power(weight, table->q, covered);
        count_linked_sets(table->polymers + k, table->facts, k);
        mag_mul(table->polymers + k, table->polymers + k, weight);
        if (n - covered >= k) {
            mag_bin_uiui(table->beyond + k, n, k);
            mag_mul(table->beyond + k, table->beyond + k, weight);
            multiply_by_tail(table->beyond + k, table, n - covered, k);
        }
        if (k > least_size && mag_cmp_2exp_si(table->beyond + k, HOPELESS_BITS) > 0 &&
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
                         uint32_t least_size, bis_pool *pool) {
    /* Zeroed memory is a mag_t of 0, and no exponent here is large enough to need memory. */
    const size_t room = (size_t)facts->n / 2 + least_size + 2;
    *table = (bis_size_table){.facts = facts,
                              .length = 1,
                              .polymers = bis_pool_alloc(pool, room, sizeof(mag_struct)),
                              .beyond = bis_pool_alloc(pool, room, sizeof(mag_struct))};
    if (!pool->failed) {
        set_fugacity(table, lambda);
        tabulate(table, least_size, pool->context);
    }
}
