/* From a round's roots to ln Z. */
#ifndef BIS_WEITZ_SUM_H
#define BIS_WEITZ_SUM_H

#include "kernels/weitz/rounds.h"

/* After a whole round over all the roots, deleted in turn. */
bis_weitz_result bis_weitz_add_up(const bis_weitz_rounds *rounds, const fmpq_t exact_lambda);

#endif
