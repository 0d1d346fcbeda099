/* Z(lambda) by the certificates of the paper's section 2, on any regular graph.
 *
 * With N vertices in all, an independent set of at least T = ceil(N ln d / d) vertices has a
 * certificate, which fixes T of them and a container that holds the rest. Each container is
 * counted by exact.h, so the result is exact. */
#ifndef BIS_COUNT_METHODS_WARMUP_CERTIFICATES_H
#define BIS_COUNT_METHODS_WARMUP_CERTIFICATES_H

#include "kernels/core/flint.h"
#include "kernels/core/graph.h"

BIS_BEGIN_DECLS

typedef struct {
    fmpq_t z;
    uint32_t threshold; /* T; 0 if d <= 1 */
    fmpz_t certificates;
    uint32_t largest_container; /* in vertices, the T chosen ones left out; 0 if there is none */
} bis_warmup;

void bis_warmup_init(bis_warmup *result);
void bis_warmup_clear(bis_warmup *result);

/* `variant` is the one that counts the containers, as in exact.h. A graph that is not regular is
 * refused with BIS_INVALID. */
bis_status bis_warmup_count(bis_warmup *result, const bis_graph *graph, const fmpq_t lambda,
                            const char *variant, bis_context *context);

BIS_END_DECLS

#endif
