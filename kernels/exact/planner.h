/* The default's choice of a variant for each component. */
#ifndef BIS_EXACT_PLANNER_H
#define BIS_EXACT_PLANNER_H

#include "kernels/exact/variants.h"

extern const bis_exact_variant *const bis_exact_default;

#endif
