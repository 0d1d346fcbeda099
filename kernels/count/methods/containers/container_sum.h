/* Theorem 3: Z(lambda) as a sum over the compatible collections of containers,
 *
 *     Z = (1 + lambda)^n  sum  Xi(X minus N(N(A_1 + ... + A_l)))  prod D(A_i) q^|N(A_i)|,
 *
 * where Xi is the partition function of the expanding polymers. The identity holds for every alpha
 * and lambda. The error comes from sampling D and from truncating the series for ln Xi. */
#ifndef BIS_COUNT_METHODS_CONTAINERS_CONTAINER_SUM_H
#define BIS_COUNT_METHODS_CONTAINERS_CONTAINER_SUM_H

#include "kernels/core/bigraph.h"
#include "kernels/core/flint.h"

BIS_BEGIN_DECLS

#define BIS_CHOOSE_ORDER UINT32_MAX

enum { BIS_DEFAULT_EXACT_SIZE = 20, BIS_MAX_EXACT_SIZE = 30 };

typedef struct {
    const bis_bigraph *graph;
    const fmpq *lambda; /* above 0 */
    const fmpq *alpha;  /* NULL to choose the largest that leaves few containers */
    double eps, delta;
    uint64_t seed;
    uint32_t order;      /* of the series, or BIS_CHOOSE_ORDER */
    uint32_t exact_size; /* D and Xi are summed whole on up to this many vertices */
    bool shortcut;       /* take 1 for every Xi, as the paper does when d > sqrt(n) */
} bis_container_sum_request;

/* The program's defaults. It borrows the graph and lambda. */
bis_container_sum_request bis_container_sum_defaults(const bis_bigraph *graph, const fmpq_t lambda);

typedef enum {
    BIS_SUM_EXACT,
    BIS_SUM_CERTIFIED,     /* every D is exact, and the Xi are proven within eps */
    BIS_SUM_PROBABILISTIC, /* likewise, but some D is sampled */
    BIS_SUM_ESTIMATE
} bis_container_sum_guarantee;

typedef struct {
    bis_container_sum_guarantee guarantee;
    const char *reason; /* why it is an estimate; otherwise NULL */
    fmpq_t value;       /* Z, when exact */
    double log_z;
    double log_lower, log_upper; /* proven outright, and often wide */
    double error_estimate;       /* of ln Z; a bound unless the guarantee is `estimate` */
    double shortcut_cost;        /* an estimate of what the shortcut takes from ln Z */

    fmpq_t alpha;
    uint32_t order; /* 0 if no series was needed */
    uint32_t containers, sampled_containers;
    uint32_t remainders; /* distinct subgraphs that the collections leave */
    double collections;
    uint64_t samples;
} bis_container_sum;

/* BIS_UNSUPPORTED, promptly, if there are too many containers or remainders. The caller clears
 * `sum`, after a failure too. */
bis_status bis_container_sum_init(bis_container_sum *sum, const bis_container_sum_request *request,
                                  bis_context *context);
void bis_container_sum_clear(bis_container_sum *sum);

BIS_END_DECLS

#endif
