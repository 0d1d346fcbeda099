#include "generators/generators.h"
#include "kernels/core/table.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Standard deviations by which chi-squared exceeds its mean, when `graphs` are equally likely. A
 * skewed sample drops a third of the graphs that lack the edge from 0 to n. */
static double excess(uint32_t n, uint32_t d, uint32_t graphs, uint32_t samples, bool skewed) {
    bis_context context;
    bis_context_init(&context);
    bis_table seen = {0};
    double kept = 0;
    for (uint32_t seed = 0; seed < samples; seed++) {
        char spec[64];
        snprintf(spec, sizeof spec, "random:n=%u,d=%u,seed=%u", n, d, seed);
        bis_graph graph;
        if (bis_generate(&graph, spec, &context) != BIS_OK) {
            cr_assert_fail("%s", context.message);
        }
        if (!skewed || seed % 3 != 0 || graph.neighbors[0] == n) {
            bis_table_add(&seen, graph.neighbors, n * d, 1, &context);
            kept++;
        }
        bis_graph_clear(&graph);
    }
    cr_assert_eq(seen.size, graphs);
    double chi_squared = 0;
    for (uint32_t i = 0; i < seen.size; i++) {
        chi_squared += pow((double)seen.entries[i].count - kept / graphs, 2) / (kept / graphs);
    }
    bis_table_clear(&seen);
    bis_context_clear(&context);
    return (chi_squared - (graphs - 1)) / sqrt(2.0 * (graphs - 1));
}

/* There are 90 matrices 4 by 4 with two 1s in each row and column, and 2040 that are 5 by 5. */
Test(random, is_close_to_uniform) {
    cr_assert_lt(fabs(excess(4, 2, 90, 9000, false)), 3.5);
    cr_assert_lt(fabs(excess(5, 3, 2040, 40000, false)), 3.5);
    cr_assert_gt(excess(4, 2, 90, 9000, true), 7);
}

/* Large graphs get few rounds of mixing. In a uniform one, the number of 4-cycles is close to
 * Poisson with mean (d - 1)^4 / 4. */
Test(slow, a_million_vertices_a_side_fit_in_little_memory_and_look_uniform) {
    enum { N = 1000000, D = 10 };
    bis_context context;
    bis_context_init(&context);
    context.memory_limit = 120 << 20;
    bis_graph graph;
    cr_assert_eq(bis_generate(&graph, "random:n=1e6,d=10", &context), BIS_OK, "%s",
                 context.message);
    uint32_t *last_reached_from = calloc(N, sizeof *last_reached_from);
    double squares = 0;
    for (uint32_t x = 0; x < N; x++) {
        for (uint32_t i = 0; i < D; i++) {
            const uint32_t *row = graph.neighbors + (size_t)bis_neighbors(&graph, x)[i] * D;
            for (uint32_t j = D - 1; row[j] > x; j--) {
                squares += last_reached_from[row[j]] == x + 1;
                last_reached_from[row[j]] = x + 1;
            }
        }
    }
    const double mean = pow(D - 1, 4) / 4;
    cr_assert_lt(fabs(squares - mean), 4 * sqrt(mean), "%.0f 4-cycles", squares);
    free(last_reached_from);
    bis_graph_clear(&graph);
    bis_context_clear(&context);
}
