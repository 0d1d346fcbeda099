/* What a run amounts to: its wrong answers, its gaps, and its mixed sources. */
#ifndef BIS_STORE_VERDICT_H
#define BIS_STORE_VERDICT_H

#include "harness/store/audit.h"

#include <stdio.h>

/* Names each wrong or crashed point on stderr, and then fails the context with status 1. */
bis_status fail_on_bad_points(const saved_run *run, const audit *checks, bis_context *context);

/* How many points lack a repetition. If `stream` is not NULL, it names each. */
size_t count_gaps(FILE *stream, const saved_run *run, const audit *checks);

/* Says on stderr if the rows come from several builds or machines. */
void warn_of_mixture(const saved_run *run);

#endif
