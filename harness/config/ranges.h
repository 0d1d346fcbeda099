/* A sweep's lists, with their ranges written out in exact arithmetic. */
#ifndef BIS_CONFIG_RANGES_H
#define BIS_CONFIG_RANGES_H

#include "harness/support/texts.h"

/* Besides plain items: `1..4`, `0.1..0.5 step 0.2` and `1/4..4 times 2`. */
text_list read_list(arena *memory, const char *text, bis_context *context);

#endif
