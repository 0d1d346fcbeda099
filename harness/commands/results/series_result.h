/* The keys `terms`, `log_xi` and `arithmetic` of a series. A term beyond the range of a double
 * fails the context unless it is given exactly. */
#ifndef BIS_COMMANDS_RESULTS_SERIES_RESULT_H
#define BIS_COMMANDS_RESULTS_SERIES_RESULT_H

#include "kernels/series/series.h"

#include <jansson.h>

void set_estimated_terms(json_t *result, const double *terms, uint32_t order, bis_context *context);
void set_rational_terms(json_t *result, const fmpq *terms, uint32_t order, bool exact,
                        bis_context *context);

#endif
