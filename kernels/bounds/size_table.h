/* Upper bounds on the weight of the sets of each size, from a graph's expansion facts.
 *
 * They are held in Arb's mag_t, whose operations round upwards. So no value may be subtracted or
 * divided by, unless it is exact or freely chosen. */
#ifndef BIS_BOUNDS_SIZE_TABLE_H
#define BIS_BOUNDS_SIZE_TABLE_H

#include "kernels/core/flint.h"
#include "kernels/core/memory.h"
#include "kernels/expansion/expansion.h"
#include "kernels/polymers/census.h"

/* Arrays are indexed by a size k, from 1 to `length` - 1, and end in a 0. */
typedef struct {
    const bis_expansion *facts;
    mag_t lambda, q, p; /* q = 1/(1 + lambda), p = lambda q */
    uint32_t length;
    mag_struct *polymers;     /* the weight of the 2-linked sets of size k */
    mag_struct *incompatible; /* of those that are incompatible with any one vertex; for small k */
    /* The weight, over (1 + lambda)^n, of the independent sets with k or more vertices in X and no
     * fewer in Y. */
    mag_struct *beyond;
} bis_size_table;

/* The sizes that a table always reaches, unless it is asked to stop sooner or n is less. */
enum { BIS_SMALL_SIZES = 9 };

/* `beyond` holds only if `most_size` is n. The memory is the pool's. */
void bis_size_table_init(bis_size_table *table, const bis_expansion *facts, const fmpq_t lambda,
                         uint32_t most_size, bis_pool *pool);

/* Replaces the weights of the polymers up to `size` by those that the census gives. */
void bis_size_table_use_census(bis_size_table *table, const bis_census *census, uint32_t size);

/* At least as many as there are 2-linked sets of `size` <= n vertices. */
void bis_count_linked_sets(mag_t count, uint32_t n, uint32_t d, ulong size);

void bis_mag_mul_power(mag_t product, const mag_t base, ulong exponent);

#endif
