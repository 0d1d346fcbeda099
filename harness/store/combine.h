/* Several folders as one run. */
#ifndef BIS_STORE_COMBINE_H
#define BIS_STORE_COMBINE_H

#include "harness/store/audit.h"

/* Adds the folders to a run. Unless `mixed`, it refuses results of different builds,
 * or of an experiment in two forms. An id may then have several rows. */
bis_status combine_folders(saved_run *run, char *const *folders, size_t count, bool mixed,
                           bis_context *context);

/* One row for each id: the first, unless a later one is wrong. */
row_list distinct_rows(const saved_run *run, const audit *checks);

#endif
