/* A results folder, open for writing. One process holds it at a time, and at every moment its
 * files are whole, but for a last line that the next reader drops. */
#ifndef BIS_STORE_FOLDER_H
#define BIS_STORE_FOLDER_H

#include "harness/store/rows.h"

typedef struct {
    const char *path;
    int rows_file; /* carries the lock */
    saved_run run;
} run_folder;

/* Makes the folder if need be, locks it and reads it. Close it after a failure too. */
bis_status run_folder_open(run_folder *folder, const char *path, bis_context *context);
void run_folder_close(run_folder *folder);

/* A copy of the experiment as the manifest stores it. */
json_t *without_plans(const json_t *experiment);
bis_status run_folder_save_manifest(run_folder *folder, bis_context *context);

/* Adds the row to the run and to its file, whole or not at all. */
bis_status run_folder_append(run_folder *folder, json_t *row, bis_context *context);

/* Waits until the rows are on the disk. */
bis_status run_folder_sync(run_folder *folder, bis_context *context);

/* Makes these the folder's rows, in one step. */
bis_status run_folder_replace_rows(run_folder *folder, json_t *rows, bis_context *context);

/* Appends the rows to set-aside.jsonl, which nothing reads. */
bis_status run_folder_set_aside(run_folder *folder, const json_t *rows, bis_context *context);

#endif
