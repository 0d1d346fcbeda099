/* Z lies between its values on unions of cliques and of complete bipartite graphs with the same
 * degrees (Sah, Sawhney, Stoner and Zhao; for regular bipartite graphs, Kahn, and Galvin and
 * Tetali). Everything goes through log1p and expm1, so a tiny lambda keeps its digits. */
#include "kernels/bounds/degrees.h"

#include "kernels/core/memory.h"
#include "kernels/core/number.h"
#include "kernels/core/table.h"

#include <math.h>

/* ln((1 + lambda)^a + (1 + lambda)^b - 1), which is ln Z of K_{a,b}. */
static void log_biclique(arb_t result, ulong a, ulong b, const fmpq_t lambda) {
    arb_t other;
    arb_init(other);
    bis_log_one_plus(result, 1, lambda);
    arb_mul_ui(other, result, b, BIS_PRECISION);
    arb_mul_ui(result, result, a, BIS_PRECISION);
    arb_expm1(other, other, BIS_PRECISION);
    arb_expm1(result, result, BIS_PRECISION);
    arb_add(result, result, other, BIS_PRECISION);
    arb_log1p(result, result, BIS_PRECISION);
    arb_clear(other);
}

bis_interval bis_bounds_regular(uint32_t n, uint32_t d, const fmpq_t lambda) {
    arb_t bound;
    arb_init(bound);
    log_biclique(bound, n, n, lambda);
    const double lower = bis_ball_lower(bound);
    log_biclique(bound, d, d, lambda);
    arb_mul_ui(bound, bound, n, BIS_PRECISION);
    arb_div_ui(bound, bound, d, BIS_PRECISION);
    const double upper = bis_ball_upper(bound);
    arb_clear(bound);
    return (bis_interval){lower, upper};
}

/* Counts vertices under the key (degree), and edges under the degrees of their ends. Returns the
 * size of an independent set chosen greedily. */
static uint32_t tally_degrees(bis_table *tally, const bis_graph *graph, bis_context *context) {
    uint8_t *blocked = bis_alloc(context, graph->vertex_count, sizeof *blocked);
    uint32_t independent = 0;
    uint64_t polls = 0;
    for (uint32_t v = 0; v < graph->vertex_count && !bis_poll(context, &polls); v++) {
        uint32_t degrees[2] = {bis_degree(graph, v), 0};
        bis_table_add(tally, degrees, 1, 1, context);
        independent += !blocked[v];
        for (uint32_t i = 0; i < degrees[0]; i++) {
            const uint32_t u = bis_neighbors(graph, v)[i];
            if (u > v) {
                blocked[u] |= !blocked[v];
                degrees[1] = bis_degree(graph, u);
                bis_table_add(tally, degrees, 2, 1, context);
            }
        }
    }
    bis_free(blocked);
    return independent;
}

bis_status bis_bounds_by_degrees(bis_interval *bounds, const bis_graph *graph, const fmpq_t lambda,
                                 bis_context *context) {
    bis_table tally = {0};
    const uint32_t independent = tally_degrees(&tally, graph, context);
    arb_t lower;
    arb_t upper;
    arb_t share;
    arb_init(lower);
    arb_init(upper);
    arb_init(share);
    uint64_t polls = 0;
    for (uint32_t entry = 0; entry < tally.size && !bis_poll(context, &polls); entry++) {
        const uint32_t *degrees = bis_table_key(&tally, entry);
        const ulong count = tally.entries[entry].count;
        if (tally.entries[entry].length == 2) {
            log_biclique(share, degrees[0], degrees[1], lambda);
            arb_div_ui(share, share, (ulong)degrees[0] * degrees[1], BIS_PRECISION);
            arb_addmul_ui(upper, share, count, BIS_PRECISION);
        } else {
            bis_log_one_plus(share, degrees[0] + 1, lambda);
            arb_div_ui(share, share, degrees[0] + 1, BIS_PRECISION);
            arb_addmul_ui(lower, share, count, BIS_PRECISION);
            arb_addmul_ui(upper, share, degrees[0] == 0 ? count : 0, BIS_PRECISION);
        }
    }
    bis_log_one_plus(share, 1, lambda);
    arb_mul_ui(share, share, independent, BIS_PRECISION);
    *bounds =
        (bis_interval){fmax(bis_ball_lower(lower), bis_ball_lower(share)), bis_ball_upper(upper)};
    arb_clear(share);
    arb_clear(upper);
    arb_clear(lower);
    bis_table_clear(&tally);
    return bis_status_of(context);
}
