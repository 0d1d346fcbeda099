/* Which routes a method takes, and in what order. */
#ifndef BIS_OBSERVABLES_CHOICE_H
#define BIS_OBSERVABLES_CHOICE_H

#include "kernels/observables/survey.h"

/* Starts the survey's chances from nothing, takes the routes, and finishes it. */
bis_status bis_survey_run(bis_survey *survey, bis_context *context);

#endif
