/* A census as JSON. */
#ifndef BIS_COMMANDS_RESULTS_CENSUS_RESULT_H
#define BIS_COMMANDS_RESULTS_CENSUS_RESULT_H

#include "kernels/polymers/census.h"

#include <jansson.h>

/* Rows of the key and then the count. */
json_t *json_census(const bis_census *census);

#endif
