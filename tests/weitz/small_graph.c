#include "tests/weitz/small_graph.h"

#include "kernels/core/number.h"
#include "kernels/core/random.h"

#include <criterion/criterion.h>
#include <stdio.h>

/* Enough to tell 1 from the chance that a vertex is occupied at lambda = 1e1000. */
enum { TRUTH_BITS = 4096, MODERATE_COUNT = 7 };
static const char *const LAMBDAS[] = {"1",     "1/3",    "1/10",    "7/3",    "20",    "1e-4",
                                      "1e-30", "0",      "1e9",     "1e140",  "1e151", "1e-160",
                                      "1e400", "1e1000", "1e-1000", "3e-310", "1e60"};

/* Row v counts by size the independent sets that hold v, and the last row counts them all. */
static void count_sets(ulong counts[][SMALL_VERTICES + 1], const uint32_t *adjacent, uint32_t n) {
    for (uint32_t set = 0; set < UINT32_C(1) << n; set++) {
        bool independent = true;
        for (uint32_t v = 0; v < n && independent; v++) {
            independent = (set >> v & 1) == 0 || (adjacent[v] & set) == 0;
        }
        for (uint32_t v = 0; v <= n && independent; v++) {
            counts[v][__builtin_popcount(set)] += v == n || (set >> v & 1) != 0;
        }
    }
}

static void weigh(arb_t weight, const ulong *counts, const fmpq_t lambda) {
    arb_t fugacity;
    arb_init(fugacity);
    arb_set_fmpq(fugacity, lambda, TRUTH_BITS);
    for (int size = SMALL_VERTICES; size >= 0; size--) {
        arb_mul(weight, weight, fugacity, TRUTH_BITS);
        arb_add_ui(weight, weight, counts[size], TRUTH_BITS);
    }
    arb_clear(fugacity);
}

void small_graph_init(small_graph *small, uint64_t seed, uint32_t largest, bool moderate) {
    bis_random random = bis_random_stream(seed, 0);
    const uint32_t n = 1 + (uint32_t)bis_random_below(&random, largest);
    const double density = (0.8 + 4 * bis_random_unit(&random)) / n;
    const uint64_t side = seed % 3 == 0 ? bis_random_word(&random) : 0;
    bis_edge edges[SMALL_VERTICES * SMALL_VERTICES];
    uint32_t adjacent[SMALL_VERTICES] = {0};
    uint32_t edge_count = 0;
    for (uint32_t v = 0; v < n; v++) {
        for (uint32_t u = 0; u < v; u++) {
            const bool crosses = ((side >> u ^ side >> v) & 1) != 0;
            const double chance = side == 0 ? density : 2 * density * crosses;
            if (bis_random_unit(&random) < chance) {
                edges[edge_count++] = (bis_edge){u, v};
                adjacent[v] |= UINT32_C(1) << u;
            }
        }
    }
    const char *lambda =
        LAMBDAS[seed % (moderate ? MODERATE_COUNT : sizeof LAMBDAS / sizeof *LAMBDAS)];
    *small = (small_graph){0};
    bis_context *context = &small->made.context;
    bis_context_init(context);
    context->threads = 1;
    snprintf(small->made.source, sizeof small->made.source, "seed %u, lambda %s", (unsigned)seed,
             lambda);
    fmpq_init(small->lambda);
    ASSERT_OK(small->made, bis_rational_parse(small->lambda, lambda, "lambda", context));
    ASSERT_OK(small->made, bis_graph_init(&small->made.graph, n, edges, edge_count, context));

    ulong counts[SMALL_VERTICES + 1][SMALL_VERTICES + 1] = {{0}};
    count_sets(counts, adjacent, n);
    arb_init(small->log_z);
    weigh(small->log_z, counts[n], small->lambda);
    for (uint32_t v = 0; v < n; v++) {
        arb_init(small->marginals[v]);
        weigh(small->marginals[v], counts[v], small->lambda);
        arb_div(small->marginals[v], small->marginals[v], small->log_z, TRUTH_BITS);
    }
    arb_log(small->log_z, small->log_z, TRUTH_BITS);
}

void small_graph_clear(small_graph *small) {
    for (uint32_t v = 0; v < small->made.graph.vertex_count; v++) {
        arb_clear(small->marginals[v]);
    }
    arb_clear(small->log_z);
    fmpq_clear(small->lambda);
    fixture_clear(&small->made);
}

bool interval_holds(double lower, double upper, const arb_t value) {
    arb_t end;
    arb_init(end);
    arb_set_d(end, lower);
    bool holds = arb_le(end, value);
    arb_set_d(end, upper);
    holds &= arb_le(value, end) != 0;
    arb_clear(end);
    return holds;
}
