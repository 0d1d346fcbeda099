/* Checks each answer against its known values and against the other rows. The verdicts depend on
 * the rows alone, so they are reached again after a resume or a merge.
 *
 * Of two answers that differ, the less accurate is wrong (inexact_counts.h), or else the later. */
#ifndef BIS_STORE_AUDIT_H
#define BIS_STORE_AUDIT_H

#include "harness/store/saved_run.h"
#include "harness/support/text_map.h"

typedef struct {
    const sweep_experiment *experiment;
    const sweep_point *point;
    row_list rows;       /* one for each repetition: the first, unless a later one is wrong */
    row_status status;   /* the gravest of its rows' */
    const char *message; /* of a row with that status; may be NULL */
    bool skipped;        /* likewise */
    const char *check;   /* what confirmed the answer; NULL if nothing did */
} point_outcome;

/* It points into its run, whose manifest must not change meanwhile. */
typedef struct {
    arena *memory;
    text_map outcomes;  /* by point id */
    text_map witnesses; /* for each question, the sound rows that a new answer must agree with */
} audit;

void audit_init(audit *checks, const saved_run *run);
void audit_clear(audit *checks);

/* Takes in one more row of the run, and sets its `check`, or its status and message. */
void audit_row(audit *checks, result_row *row);

/* Every point of the run has one. */
point_outcome *audit_outcome(const audit *checks, const char *point_id);

/* NULL if that repetition has not been run. */
result_row *outcome_row(const point_outcome *outcome, int64_t repetition);

#endif
