/* Fits a sweep onto what its folder already holds. */
#ifndef BIS_STORE_RESUME_H
#define BIS_STORE_RESUME_H

#include "harness/store/folder.h"

/* What to do with rows from another build or machine, or that the sweep no longer asks for. */
typedef enum { CHANGE_STOP, CHANGE_RESTART, CHANGE_KEEP } change_policy;

typedef struct {
    experiment_list loaded;   /* every experiment of the sweeps */
    experiment_list selected; /* those to run */
    provenance here;
    change_policy policy;
    bool retry; /* set aside the rows that are not ok */
} resumption;

/* Enters the selected experiments in the folder's manifest, and says what has changed. */
bis_status resume_in(run_folder *folder, const resumption *wanted, bis_context *context);

#endif
