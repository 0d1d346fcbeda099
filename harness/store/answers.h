/* A kernel's result as a row stores it, and what it means for two of them to agree. */
#ifndef BIS_STORE_ANSWERS_H
#define BIS_STORE_ANSWERS_H

#include "harness/cli/command.h"

/* A copy in which long strings and bulky arrays are {digest, length}. */
json_t *answer_trimmed(const json_t *result, const command *chosen);

/* Follows a path such as `terms.2`, where items count from 1. NULL if it leads nowhere. */
const json_t *answer_at(const json_t *answer, const char *path);

/* Reals agree within the relative tolerance; all else must be equal. */
bool values_agree(const json_t *first, const json_t *second, double tolerance);

/* `expected` is the text of an expect.KEY. */
bool value_is_expected(const json_t *value, const char *expected, double tolerance);

#endif
