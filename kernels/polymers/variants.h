/* The variants of the polymer census. Each adds counts under the key (|A|, |N(A)|) to a table. */
#ifndef BIS_POLYMERS_VARIANTS_H
#define BIS_POLYMERS_VARIANTS_H

#include "kernels/polymers/polymers.h"

typedef bis_status bis_polymers_variant(bis_table *counts, const bis_model *model,
                                        bis_context *context);

bis_polymers_variant bis_polymers_census_walk, bis_polymers_census_bulk;

#endif
