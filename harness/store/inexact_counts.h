/* The counts of external programs that are not exact. Such an answer allows a range of values for
 * Z, and is right if the true value is in it. */
#ifndef BIS_STORE_INEXACT_COUNTS_H
#define BIS_STORE_INEXACT_COUNTS_H

#include <jansson.h>
#include <stdbool.h>

/* From the most trusted. The last two are an answer's `accuracy`. */
typedef enum {
    COUNT_FIRM,       /* any answer of our own, and an exact one of another program */
    COUNT_ROUNDED,    /* right in every digit that it gives */
    COUNT_APPROXIMATE /* right within the sweep's approx-factor */
} count_accuracy;

/* Indexed by count_accuracy. */
extern const char *const count_accuracy_names[];

count_accuracy accuracy_of(const json_t *answer);

/* Whether one value of Z suits both answers. */
bool counts_can_agree(const json_t *first, const json_t *second, double approx_factor);

/* For expect.value and expect.log_z, and the bounds on log_z, of an answer that is not firm. */
bool is_key_of_count(const char *key);
bool count_can_be_expected(const json_t *answer, const char *key, const char *expected,
                           double approx_factor, double tolerance);

#endif
