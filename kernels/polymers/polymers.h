/* Censuses of a model's polymers. Memory grows with the graph and the number of rows, never with
 * the number of sets. Work is counted in sets. */
#ifndef BIS_POLYMERS_POLYMERS_H
#define BIS_POLYMERS_POLYMERS_H

#include "kernels/polymers/census.h"
#include "kernels/polymers/rule.h"

BIS_BEGIN_DECLS

/* Keys are (|A|, |N(A)|). A NULL variant is the fastest that applies; `used`, unless NULL,
 * receives the name. */
bis_status bis_polymers_census(bis_census *census, const char **used, const bis_model *model,
                               const char *variant, bis_context *context);

/* Keys are (v, |[A]|, |N(A)|), for each v in A. Under rule `expanding` and with no size cap, the
 * counts are the paper's |G(v, a, w)|. */
bis_status bis_polymers_by_vertex(bis_census *census, const bis_model *model, bis_context *context);

/* The reference comes first; NULL past the end. */
const char *bis_polymers_variant_name(size_t index);

BIS_END_DECLS

#endif
