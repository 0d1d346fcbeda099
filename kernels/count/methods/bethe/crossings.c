/* Where the cycles' term goes wrong. The forms follow the next terms of the loop expansion: three
 * paths between two vertices, and two cycles through one. The constants were fitted to exact
 * counts, and tests/bethe measures how often they cover the error. */
#include "kernels/count/methods/bethe/cycles.h"

#include <math.h>

static const double GAP_SCALE = 0.4, WIDEST_GAP = 0.2;
static const double THREE_PATHS = 0.04, TWO_CYCLES = 0.1;
/* Keeps rounding from being blown up at a vertex whose state is all but certain. */
static const double LEAST_VARIANCE = 1e-9;

double bis_phase_least_gap(const bis_phase *phase) {
    double variance = LEAST_VARIANCE;
    for (uint32_t v = 0; v < phase->graph->vertex_count; v++) {
        variance += phase->chances[v] * (1 - phase->chances[v]);
    }
    return fmin(WIDEST_GAP, GAP_SCALE / sqrt(variance));
}

double bis_crossing_error(double returns, double chance) {
    const double weight = fabs(returns);
    return weight * (THREE_PATHS * sqrt(weight) + TWO_CYCLES * weight) /
           (chance * (1 - chance) + LEAST_VARIANCE);
}
