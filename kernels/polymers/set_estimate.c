/* In the d-regular tree, the 2-linked sets through a vertex have the generating function
 * t (1 + T)^(d (d - 1)), where T = t (1 + T)^((d - 1)^2). Lagrange inversion gives its terms. */
#include "kernels/polymers/set_estimate.h"

#include <math.h>

static const double OUT_OF_REACH = 1e30;

static double binomial(double top, double bottom) {
    double value = 1;
    for (uint32_t i = 0; i < fmin(bottom, top - bottom) && value < OUT_OF_REACH; i++) {
        value *= (top - i) / (i + 1);
    }
    return value;
}

double bis_estimate_linked_sets(const bis_bigraph *graph, uint32_t max_size) {
    const double n = graph->n;
    const double linked = graph->d * (graph->d - 1.0);
    const double onward = (graph->d - 1.0) * (graph->d - 1.0);
    const uint32_t largest = graph->d == 1 && max_size > 1 ? 1 : max_size;
    double total = largest > 0 ? n : 0;
    for (uint32_t size = 2; size <= largest && size <= graph->n && total < OUT_OF_REACH; size++) {
        const double places = linked + (size - 1) * onward;
        const double in_tree = n / size * linked / places * binomial(places, size - 1);
        total += fmin(in_tree, binomial(n, size));
    }
    return total;
}
