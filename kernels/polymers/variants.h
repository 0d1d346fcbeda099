/* The variants of the polymer census. Each adds counts under the key (|A|, |N(A)|) to a table. */
#ifndef BIS_POLYMERS_VARIANTS_H
#define BIS_POLYMERS_VARIANTS_H

#include "kernels/polymers/polymers.h"

typedef bis_status bis_polymers_variant(bis_table *counts, const bis_model *model,
                                        bis_context *context);

/* The reference comes first. The default is the last that applies. */
#define BIS_POLYMERS_VARIANTS(ROW)                                                                 \
    ROW(bis_polymers_census_walk, "walk")                                                          \
    ROW(bis_polymers_census_bulk, "bulk")

#define BIS_DECLARE(function, name) bis_polymers_variant function;
BIS_POLYMERS_VARIANTS(BIS_DECLARE)
#undef BIS_DECLARE

#endif
