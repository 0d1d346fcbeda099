/* The series by cavity. It computes rule `all`.
 *
 * Give X the activity z lambda and Y the activity lambda. The odds that a vertex is occupied are
 * its activity over the product of (1 + odds) of its neighbours, each taken with the vertex and the
 * earlier neighbours deleted. A step through X costs a power of z, so the recursion ends at depth
 * twice the order, and no set is ever listed.
 *
 * The recursion is written once (recursion.h, shortcuts.h, roots.h) over a `number`, and compiled
 * for doubles (real.c) and for residues (modular.c). */
#ifndef BIS_SERIES_CAVITY_CAVITY_H
#define BIS_SERIES_CAVITY_CAVITY_H

#include "kernels/series/cavity/graph.h"
#include "kernels/series/variants.h"

/* All that does not depend on the kind of number. */
typedef struct {
    const bis_series_request *request;
    bool tuned;
    bis_squares squares; /* if tuned */
    /* Without symmetry, ln Xi is the sum of ln(1 + R_x) with the vertices below x deleted. With it,
     * k L_k is the sum of [z^k] R_x / (1 + R_x), which is the same all over an orbit. */
    uint32_t root_count;
    uint32_t *roots;
    uint32_t *orbit_sizes; /* NULL without symmetry */
    bis_cavity_graph **workers;
} bis_cavity_plan;

bis_status bis_cavity_plan_init(bis_cavity_plan *plan, const bis_series_job *job, bool tuned,
                                bis_pool *pool);

/* Whether the job goes from one root in each orbit: if it asks to, or else if that is faster. */
bool bis_cavity_uses_orbits(const bis_series_job *job);

double bis_cavity_tuned_forecast(bis_series_job *job, double to_beat, bis_context *context);

bis_series_by_values bis_cavity_values, bis_cavity_tuned_values;
bis_series_by_estimate bis_cavity_estimate, bis_cavity_tuned_estimate;

#endif
