/* A results folder, open for writing. One process holds it at a time, and at every moment its
 * files are whole, but for a last line that the next reader drops. */
#ifndef BIS_STORE_FOLDER_H
#define BIS_STORE_FOLDER_H

#include "harness/store/provenance.h"

typedef struct {
    const char *path;
    int rows_file; /* carries the lock */
    saved_run run;
} run_folder;

/* Makes the folder if need be, locks it and reads it. Close it after a failure too. */
bis_status run_folder_open(run_folder *folder, const char *path, arena *memory,
                           bis_context *context);
void run_folder_close(run_folder *folder);

/* Keeps the records that the rows use, and those of `here`, which may be zeroed. */
bis_status run_folder_save_manifest(run_folder *folder, provenance here, bis_context *context);

/* Adds the row, which is in the run's arena, to the run and to its file, whole or not at all. */
bis_status run_folder_append(run_folder *folder, result_row *row, bis_context *context);

/* Waits until the rows are on the disk. */
bis_status run_folder_sync(run_folder *folder, bis_context *context);

/* Makes these the folder's rows, in one step. */
bis_status run_folder_replace_rows(run_folder *folder, row_list rows, bis_context *context);

/* Appends the rows to set-aside.jsonl, which nothing reads. */
bis_status run_folder_set_aside(run_folder *folder, row_list rows, bis_context *context);

#endif
