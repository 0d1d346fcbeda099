/* Which routes a method takes, and in what order. */
#ifndef BIS_OBSERVABLES_CHOICE_H
#define BIS_OBSERVABLES_CHOICE_H

#include "kernels/observables/findings.h"

/* Starts the findings' chances from nothing, takes the routes, and finishes them. */
bis_status bis_findings_run(bis_findings *findings, bis_context *context);

#endif
