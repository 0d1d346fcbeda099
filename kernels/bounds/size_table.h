/* Upper bounds on the weight of the sets of each size, from a graph's expansion facts.
 *
 * They are held in Arb's mag_t, whose operations round upwards. So no value may be subtracted or
 * divided by, unless it is exact or freely chosen. */
#ifndef BIS_BOUNDS_SIZE_TABLE_H
#define BIS_BOUNDS_SIZE_TABLE_H

#include "kernels/core/flint.h"
#include "kernels/core/memory.h"
#include "kernels/expansion/expansion.h"

/* Arrays are indexed by a size k, from 1 to `length` - 1, and end in a 0. */
typedef struct {
    const bis_expansion *facts;
    mag_t lambda, q, p; /* q = 1/(1 + lambda), p = lambda q */
    uint32_t length;
    mag_struct *polymers; /* the weight of the 2-linked sets of size k */
    /* The weight, over (1 + lambda)^n, of the independent sets with k or more vertices in X and no
     * fewer in Y. */
    mag_struct *beyond;
} bis_size_table;

/* The table reaches `least_size` or n, at least. Its memory is the pool's. */
void bis_size_table_init(bis_size_table *table, const bis_expansion *facts, const fmpq_t lambda,
                         uint32_t least_size, bis_pool *pool);

/* The most vertices that one vertex can share a neighbour with. */
uint64_t bis_linked_degree(const bis_expansion *facts);

void bis_mag_mul_power(mag_t product, const mag_t base, ulong exponent);

#endif
