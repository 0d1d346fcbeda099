/* What would let a command finish within a limit that it hit. */
#ifndef BIS_ANSWERS_ADVICE_H
#define BIS_ANSWERS_ADVICE_H

#include "harness/cli/watchdog.h"

/* Names only what bears on the method and the options in use. */
limit_advice advice_for(const command *chosen, const options *set);

#endif
