/* The time of a search of `sides`, by Chen's stratified sampling as in tree_sample.c: one node,
 * drawn at random, stands for all that have sides of about its sizes. */
#include "kernels/exact/sides/sides.h"

#include "kernels/core/bitset.h"

enum { STRATA = 4 * BIS_SIDE_SIZE + 1, MOST_SAMPLES = 32 };
static const double SECONDS_PER_SAMPLE = 5e-3; /* keeps sampling to a small share of the search */

/* The smaller side matters more. A child's stratum is below its parent's. */
static uint32_t stratum_of(bis_sides_node node) {
    const uint32_t x = bis_popcount(node.vertices[0]);
    const uint32_t y = bis_popcount(node.vertices[1]);
    return x + y + 2 * (x < y ? x : y);
}

static double sample_seconds(const bis_sides_kernel *kernel, const bis_sides_graph *graph,
                             bis_sides_node root, bis_random *random) {
    const double subset_seconds = graph->unit ? kernel->count_seconds : kernel->tally_seconds;
    bis_sides_node delegates[STRATA];
    double population[STRATA] = {0};
    delegates[stratum_of(root)] = root;
    population[stratum_of(root)] = 1;
    double seconds = 0;
    for (uint32_t top = stratum_of(root) + 1; top-- > 0;) {
        const double alike = population[top];
        if (alike == 0) {
            continue;
        }
        bis_sides_preview seen;
        kernel->preview(&seen, graph, delegates[top]);
        seconds += alike * (kernel->node_seconds * seen.attempts + subset_seconds * seen.subsets);
        for (uint32_t i = 0; i < seen.child_count; i++) {
            const uint32_t stratum = stratum_of(seen.children[i]);
            population[stratum] += alike;
            if (bis_random_unit(random) * population[stratum] < alike) {
                delegates[stratum] = seen.children[i];
            }
        }
    }
    return seconds;
}

double bis_sides_search_seconds(const bis_sides_kernel *kernel, const bis_sides_graph *graph,
                                bis_sides_node node) {
    bis_random random = bis_random_stream(0, 0);
    double sum = sample_seconds(kernel, graph, node, &random);
    uint32_t samples = 1;
    for (; samples < MOST_SAMPLES && sum / samples > SECONDS_PER_SAMPLE * samples; samples++) {
        sum += sample_seconds(kernel, graph, node, &random);
    }
    return sum / samples;
}
