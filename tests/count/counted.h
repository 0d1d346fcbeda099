/* Runs bis_count() on fixtures, and knows their exact values. */
#ifndef BIS_TESTS_COUNT_COUNTED_H
#define BIS_TESTS_COUNT_COUNTED_H

#include "kernels/count/count.h"
#include "tests/support/fixture.h"

/* A graph, its independence polynomial, and a request that points into it: it must not be moved. */
typedef struct {
    fixture made;
    fmpz_poly_t polynomial;
    fmpq_t lambda;
    arb_t log_z;
    bis_count_request request;
    bis_count_result result;
} counted;

/* For a `made` that is ready. */
void counted_init(counted *c);
void counted_clear(counted *c);

/* Sets lambda and the true log_z, and resets the request. */
void counted_set_lambda(counted *c, const char *text);

/* Runs the request with that method and order. If it succeeds, asserts all that the result claims
 * to have proven. */
bis_status counted_run(counted *c, bis_count_method method, uint32_t order);

/* |log_z - ln Z| of the last run. */
double counted_error(const counted *c);

#endif
