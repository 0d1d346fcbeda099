/* How each command prints its result for people: a headline that says what was found, and then the
 * `key value` lines. So that no script takes it for one of those, a line of a headline never starts
 * with a small letter. None is blank either, since a blank line parts two results. */
#ifndef BIS_ANSWERS_ANSWERS_H
#define BIS_ANSWERS_ANSWERS_H

#include "harness/cli/command.h"

/* These two take a NULL job as well, for a sum of shards. */
void print_count_answer(const json_t *result, const job *run);
void print_series_answer(const json_t *result, const job *run);

/* In sets.c. */
void print_closure_answer(const json_t *result, const job *run);
void print_containers_answer(const json_t *result, const job *run);
void print_cover_answer(const json_t *result, const job *run);
void print_fingerprints_answer(const json_t *result, const job *run);
void print_polymers_answer(const json_t *result, const job *run);
void print_sample_answer(const json_t *result, const job *run);

/* In conditions.c. */
void print_container_bound_answer(const json_t *result, const job *run);
void print_info_answer(const json_t *result, const job *run);
void print_kp_answer(const json_t *result, const job *run);
void print_lemmas_answer(const json_t *result, const job *run);

#endif
