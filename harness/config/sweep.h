/* Sweep files, checked and expanded into experiments, which live in the arena given. */
#ifndef BIS_CONFIG_SWEEP_H
#define BIS_CONFIG_SWEEP_H

#include "harness/config/experiment.h"

typedef struct {
    const char *name;     /* for messages */
    const char *folder;   /* where its graph files are; with NULL, no file is opened */
    text_pairs overrides; /* in place of the sweep's own keys */
} sweep_origin;

typedef struct {
    text_list includes; /* patterns, as in the shell */
    experiment_list experiments;
} sweep_file;

/* Empty after a failure. */
sweep_file sweep_parse(arena *memory, const char *text, size_t size, const sweep_origin *origin,
                       bis_context *context);

#endif
