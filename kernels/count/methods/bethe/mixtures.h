/* A search for states in which one part of a graph is in one phase, and the rest in the other. */
#ifndef BIS_COUNT_METHODS_BETHE_MIXTURES_H
#define BIS_COUNT_METHODS_BETHE_MIXTURES_H

#include "kernels/core/flint.h"
#include "kernels/count/methods/bethe/beliefs.h"

/* The largest Bethe value found at a fixed point other than the two `phases`, which are given by
 * their chances; -INFINITY if there is none. It can miss one. The graph is connected, and the
 * beliefs are overwritten. */
bis_status bis_best_mixture(double *log_bethe, bis_beliefs *beliefs, double *const phases[2],
                            const fmpq_t lambda, uint32_t sweeps, bis_context *context);

/* The most by which a vertex's two chances differ. */
double bis_chances_distance(const double *a, const double *b, uint32_t count);

#endif
