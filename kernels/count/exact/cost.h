/* Guesses at the seconds that each variant needs for a connected piece, on one thread of a recent
 * processor. They steer choices only: no answer depends on them. */
#ifndef BIS_COUNT_EXACT_COST_H
#define BIS_COUNT_EXACT_COST_H

#include "kernels/count/exact/tree.h"

double bis_branching_seconds(const bis_tree *tree, bis_context *context);

#endif
