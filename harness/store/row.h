/* One repetition of one point: a line of runs.jsonl, which docs/results.md describes. What was not
 * recorded is NULL, NaN or NOT_RECORDED. */
#ifndef BIS_STORE_ROW_H
#define BIS_STORE_ROW_H

#include "harness/support/json_struct.h"

/* Raised only by a change that would make an older reader misread. Every older one stays read. */
enum { RESULTS_SCHEMA = 1 };

/* From the best to the gravest. No row is ROW_MISSING: that is a point without rows. */
typedef enum {
    ROW_MISSING,
    ROW_OK,
    ROW_UNSUPPORTED,
    ROW_TIMEOUT,
    ROW_MEMORY,
    ROW_CRASHED,
    ROW_WRONG
} row_status;
enum { ROW_STATUS_COUNT = ROW_WRONG + 1 };

/* Indexed by row_status, ending in NULL. */
extern const char *const row_status_names[];

/* What a worker knows once it has built its graph. */
typedef struct {
    int64_t n, d; /* only if the sides are equal; only if the graph is regular */
    int64_t vertices, edges;
    const char *graph_digest;
    int64_t threads, threads_used; /* asked for, and given; neither for an external program */
    int64_t cpus;
} worker_facts;

/* Times and work are for one call, as the mean of `calls`. */
typedef struct {
    row_status status;
    const char *message;
    bool skipped;   /* the status is that of an earlier repetition, or of a smaller point */
    json_t *answer; /* the command's result, whose keys are its own affair */
    double wall_seconds, cpu_seconds;
    int64_t calls, peak_bytes, work;
    double task_seconds, span_seconds, loop_seconds;
    worker_facts facts;
} measurement;

typedef struct {
    const char *experiment, *point, *command;
    int64_t repetition;
    text_pairs parameters;
    bool untimed;
    measurement measured;
    const char *check;           /* what confirmed the answer */
    const char *machine, *build; /* ids of their records; never NULL */
    json_t *unknown_keys;        /* that a later release or a user has added */
} result_row;
typedef LIST_OF(result_row *) row_list;

/* With nothing else recorded. The message may be NULL. */
measurement measurement_of(row_status status, const char *message);

/* As members_take() and members_put(). An unknown status reads as ROW_MISSING. */
measurement measurement_take(json_t *object, arena *memory);
json_t *measurement_put(json_t *object, const measurement *measured);

/* Each returns what is wrong with the value, or NULL. The first takes keys out of the object. */
const char *row_from_json(result_row *row, json_t *object, arena *memory);
const char *schema_fault(const json_t *object);
const char *point_fault(const char *id, text_pairs parameters);

json_t *row_to_json(const result_row *row);

typedef struct {
    char text[48];
} row_id;

row_id row_id_of(const result_row *row);

#endif
