/* Checks each answer against its known values and against the rows before it. The verdicts depend
 * on the rows alone, so they are reached again after a resume or a merge. */
#ifndef BIS_STORE_AUDIT_H
#define BIS_STORE_AUDIT_H

#include "harness/store/rows.h"

typedef struct {
    json_t *outcomes;  /* {point: outcome} */
    json_t *witnesses; /* {question: [the first sound row of each point that answers it]} */
} audit;

/* An outcome is {definition, tolerance, rows: {id: row}, status}. Its status is the gravest of its
 * rows', or "missing"; `message` explains it, and `check` says what confirmed the answer. */
void audit_init(audit *checks, const saved_run *run);
void audit_clear(audit *checks);

/* Takes in one more row of the run, and sets its `check`, or its `status` and `message`. */
void audit_row(audit *checks, json_t *row);

/* For a point or a row. */
json_t *audit_outcome(const audit *checks, const json_t *point);

/* Whether two sound rows answer one question in two ways, at the outcome's tolerance. */
bool rows_disagree(const json_t *first, const json_t *second, const json_t *outcome);

/* The same for results that answer "what is Z for this graph and lambda?". */
fingerprint graph_and_lambda(const json_t *row);

#endif
