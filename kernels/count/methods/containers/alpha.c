/* Chooses alpha. The higher it is, the more of Z lies in containers and the less in the series. */
#include "kernels/core/number.h"
#include "kernels/count/methods/containers/collections.h"

#include <math.h>

enum { FEW_CONTAINERS = 512 };

/* Whether X can lose the neighbours of any j vertices of Y and still not expand, for a j that
 * offers too many choices. It saves a search that is all but sure to give up. */
static bool is_likely_too_high(double alpha, const bis_bigraph *graph) {
    const double n = graph->n;
    double choices = 1;
    for (uint32_t j = 1; n - (double)j * graph->d > (1 - alpha / 2) * (n - j) && j < n; j++) {
        choices *= (n - j + 1) / j;
        if (choices > FEW_CONTAINERS) {
            return true;
        }
    }
    return false;
}

/* Descends 1, 3/4, 1/2, 3/8... to the first alpha with few containers. It ends where only whole
 * components are left. */
bis_status bis_collections_init_few(bis_collections *all, fmpq *alpha, const bis_bigraph *graph,
                                    bis_context *context) {
    for (uint32_t rung = 0;; rung++) {
        fmpq_set_ui(alpha, rung % 2 == 0 ? 4 : 3, UINT64_C(4) << rung / 2);
        const double slack = bis_rational_to_double(alpha) * graph->n / 2;
        if (slack > 1 && is_likely_too_high(bis_rational_to_double(alpha), graph)) {
            continue;
        }
        bis_context attempt;
        bis_context_init_child(&attempt, context, INFINITY);
        const bis_status status = bis_collections_init(all, graph, alpha, FEW_CONTAINERS, &attempt);
        const bool settled = status != BIS_UNSUPPORTED || slack <= 1;
        if (settled) {
            bis_adopt_failure(context, &attempt);
        }
        bis_context_clear(&attempt);
        if (settled) {
            return bis_status_of(context);
        }
        bis_collections_clear(all);
    }
}
