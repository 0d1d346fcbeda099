/* A section on its way to becoming an experiment. sweep.c takes it through these steps:
 *
 *   section_keys.h    sorts its keys into axes and settings
 *   section_points.h  multiplies the axes out
 *   section_views.h   checks the figures and tables against the points
 *   idle_axes.h       warns of axes that change nothing
 *
 * Each reports a fault by failing the section's context. */
#ifndef BIS_CONFIG_SECTION_SECTION_H
#define BIS_CONFIG_SECTION_SECTION_H

#include "harness/cli/command.h"
#include "harness/config/experiment.h"
#include "harness/config/ini_text.h"

typedef struct {
    const char *key;
    text_list values;
} sweep_axis;

typedef struct {
    const char *item; /* as `graph` lists it */
    const char *path, *digest;
    const char *name; /* as its points' parameters give it */
} graph_file;

typedef LIST_OF(text_list) axis_groups;

typedef struct {
    const char *folder; /* where its graph files are; with NULL, no file is opened */
    const command *chosen;
    ini_keys keys;
    LIST_OF(sweep_axis) axes;
    text_pairs checks;    /* the options that differ in the untimed run */
    text_pairs externals; /* each program's name, and its words */
    axis_groups zips;
    text_list sizes; /* empty for the usual ones */
    LIST_OF(graph_file) files;
    text_list dropped_keys; /* inherited options that the command does not take */
    int64_t repeats;
    sweep_experiment experiment;
    size_t line; /* where a failure is reported */
    arena *memory;
    bis_context *context;
} section;

/* Makes this key's line the place of any failure, and returns its value; NULL if not given. */
const char *section_visit(section *state, const char *key);

bool section_inherits(const section *state, const char *key);

/* Empty if the key is not an axis. */
text_list section_axis(const section *state, const char *key);
void section_add_axis(section *state, const char *key, text_list values);

#endif
