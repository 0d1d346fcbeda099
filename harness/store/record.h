/* What a measurement was made on and with. No record names a host, a user or a path. */
#ifndef BIS_STORE_RECORD_H
#define BIS_STORE_RECORD_H

#include "harness/store/rows.h"

/* Alike machines share an id, and so do identical binaries. */
typedef struct {
    char machine[9], build[9];
} provenance;

/* Enters this machine and this build in the run, marked `current`. */
provenance record_provenance(saved_run *run, bis_context *context);

/* The different values that the rows have for `machine` or `build`. */
json_t *provenance_ids(const json_t *rows, const char *key);

/* The text after "KEY:" or "KEY=" on the first such line of a system file; "" if there is none. */
json_t *system_fact(const char *path, const char *key);

#endif
