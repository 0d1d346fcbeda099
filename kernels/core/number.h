/* Exact numbers from text, and doubles from balls. */
#ifndef BIS_CORE_NUMBER_H
#define BIS_CORE_NUMBER_H

#include "kernels/core/context.h"
#include "kernels/core/flint.h"

BIS_BEGIN_DECLS

enum { BIS_MAX_NUMBER_LENGTH = 1000, BIS_MAX_EXPONENT = 1000 };

/* Reads `3`, `-0.5`, `1/2` or `5e-1`. `name` says in a message whose number it was. */
bis_status bis_rational_parse(fmpq_t value, const char *text, const char *name,
                              bis_context *context);

/* The same syntax (so `1e6` works), for a whole number from `least` to `most`. */
bis_status bis_whole_parse(uint64_t *value, const char *text, const char *name, uint64_t least,
                           uint64_t most, bis_context *context);

/* The nearest double; infinite or 0 outside their range. */
double bis_rational_to_double(const fmpq_t value);
double bis_ball_midpoint(const arb_t ball);

/* A double outside the ball, by enough that it still is when printed to 17 digits. */
double bis_ball_lower(const arb_t ball);
double bis_ball_upper(const arb_t ball);

BIS_END_DECLS

#endif
