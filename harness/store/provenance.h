/* What a measurement is made on and with. */
#ifndef BIS_STORE_PROVENANCE_H
#define BIS_STORE_PROVENANCE_H

#include "harness/store/saved_run.h"

/* Ids of records. Alike machines share one, and so do identical binaries. */
typedef struct {
    const char *machine, *build;
} provenance;

/* Enters this machine and this build in the run's manifest. */
provenance record_provenance(saved_run *run, bis_context *context);

#endif
