/* A saved run: runs.jsonl, a line for each repetition, and run.json, its manifest. */
#ifndef BIS_STORE_SAVED_RUN_H
#define BIS_STORE_SAVED_RUN_H

#include "harness/store/manifest.h"
#include "harness/store/row.h"

#define ROWS_FILE "runs.jsonl"
#define MANIFEST_FILE "run.json"

/* Start one as {.memory = &an_arena}; it lasts as long as that. */
typedef struct {
    arena *memory;
    run_manifest manifest; /* it lists every row's point */
    row_list rows;
    size_t sound_size; /* of runs.jsonl, without a last line that was cut short */
    bool torn;
} saved_run;

/* Reads both files of a folder into an empty run. The rows are enough by themselves. */
bis_status saved_run_read(saved_run *run, const char *folder, bis_context *context);

/* Enters in the manifest the points that only the rows know of. */
void saved_run_adopt_points(saved_run *run);

/* The different ids that the rows have. */
text_list machine_ids(arena *memory, row_list rows);
text_list build_ids(arena *memory, row_list rows);

#endif
