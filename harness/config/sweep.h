/* A sweep file, checked and expanded into experiments.
 *
 * An experiment is {name, sweep, command, tolerance, points, plots, tables}, and may have title,
 * notes, baseline, bound and times. A point is {point, parameters, repeats}, and may have expect
 * and untimed. All that is stored with a run (docs/results.md). A point's `plan` is not:
 *   source, index  the GRAPH operand, and which of a file's graphs
 *   external       the program to time, and `folder`, where its sweep is
 *   group          the same for points whose repetitions are interleaved
 *   ladder, sizes  points on one ladder differ only in their sizes */
#ifndef BIS_CONFIG_SWEEP_H
#define BIS_CONFIG_SWEEP_H

#include "harness/cli/command.h"
#include "harness/support/fields.h"

enum { MAX_POINTS = 20000, MAX_REPEATS = 1000 };

/* The keys that say how to measure: repeats, min-time, tolerance. */
extern const option_spec sweep_repeats_option, min_time_option, tolerance_option;
extern const option_spec *const measurement_options[];

typedef struct {
    const char *name;        /* for messages */
    const char *folder;      /* where its graph files are; with NULL, no file is opened */
    const json_t *overrides; /* {KEY: value} in place of the sweep's own; may be NULL */
} sweep_origin;

/* Returns {include: [PATTERN], experiments: [...]}, or NULL. */
json_t *sweep_parse(const char *text, size_t size, const sweep_origin *origin,
                    bis_context *context);

/* The experiments of these files or standard sweeps, and of all that they include; or NULL. */
json_t *sweeps_load(char *const *names, size_t count, const json_t *overrides,
                    bis_context *context);

/* The parameters without the keys listed, and with one spelling for each number. */
json_t *canonical_parameters(const json_t *parameters, const char *const *without);

/* n, d and graph.NAME. */
bool is_family_key(const char *key);

#endif
