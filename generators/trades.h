/* Random 0/1 matrices with given margins: rows of d different columns, each row increasing. */
#ifndef BIS_GENERATORS_TRADES_H
#define BIS_GENERATORS_TRADES_H

#include "kernels/core/context.h"
#include "kernels/core/random.h"

/* Column y is used uses[y] times. No column is used more than `count` times, and the uses add up
 * to count * d. */
bis_status bis_random_rows(uint32_t *rows, uint32_t count, uint32_t d, const uint32_t *uses,
                           uint32_t columns, bis_random *random, bis_context *context);

/* n rows, with each of n columns used d times. */
bis_status bis_random_regular_rows(uint32_t *rows, uint32_t n, uint32_t d, bis_random *random,
                                   bis_context *context);

#endif
