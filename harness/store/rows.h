/* A saved run: runs.jsonl, a line for each repetition, and run.json, which says what was asked
 * for, and on which machines and builds. docs/results.md describes both. */
#ifndef BIS_STORE_ROWS_H
#define BIS_STORE_ROWS_H

#include "harness/support/fields.h"
#include "kernels/core/context.h"

#define ROWS_FILE "runs.jsonl"
#define MANIFEST_FILE "run.json"

/* Raised only by a change that would make an older reader misread. Every older one stays read. */
enum { RESULTS_SCHEMA = 1 };

/* From the best to the gravest; ends in NULL. */
extern const char *const row_statuses[];

typedef struct {
    json_t *machines, *builds; /* {id: record} */
    json_t *experiments;       /* {name: experiment}; every row's point is in one */
    json_t *rows;
    size_t sound_size; /* of runs.jsonl, without a last line that was cut short */
    bool torn;
} saved_run;

void saved_run_init(saved_run *run);
void saved_run_clear(saved_run *run);

/* Each adds to an initialised run, the manifest first. `name` is for messages. */
bis_status manifest_parse(saved_run *run, const char *text, size_t size, const char *name,
                          bis_context *context);
bis_status rows_parse(saved_run *run, const char *text, size_t size, const char *name,
                      bis_context *context);

/* Both files of a folder. The rows are enough by themselves. */
bis_status saved_run_read(saved_run *run, const char *folder, bis_context *context);

/* Lists the points that only the rows know of. */
void saved_run_adopt_points(saved_run *run);

typedef struct {
    char text[48];
} row_id;

row_id row_id_of(const json_t *point, json_int_t repetition);

/* "graph=random n=250 d=8". */
json_t *describe_parameters(const json_t *point);

#endif
