/* The proven distance of the polymer dynamics from the hard-core measure. */
#ifndef BIS_SAMPLE_METHODS_POLYMER_DISTANCE_H
#define BIS_SAMPLE_METHODS_POLYMER_DISTANCE_H

#include "kernels/sample/mixture/mixture.h"

/* The coins in floating point that one sample can take, counting a jump by the vertices passed. */
static inline double bis_polymer_coins(uint64_t sweeps, uint32_t n) {
    return ((double)sweeps + 1) * n;
}

/* Both need every single vertex to be a polymer, and lambda to be positive. */

/* Whether proving that the graph has this sigma could bring the claim's sweeps within eps. */
bool bis_polymer_proof_could_succeed(const bis_sample_claim *claim, const bis_mixture *mixture,
                                     double sigma, const bis_sample_request *request,
                                     bis_context *context);

/* Proves expansion, guided by `sigma`, and sets the claim's distance. `auto` may take fewer sweeps
 * to bring that within eps. */
bis_status bis_polymer_prove_distance(bis_sample_claim *claim, const bis_mixture *mixture,
                                      double sigma, const bis_sample_request *request,
                                      bis_context *context);

#endif
