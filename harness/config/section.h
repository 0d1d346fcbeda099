/* A section on its way to becoming an experiment. */
#ifndef BIS_CONFIG_SECTION_H
#define BIS_CONFIG_SECTION_H

#include "harness/config/sweep.h"

typedef struct {
    const sweep_origin *origin;
    const command *chosen;
    json_t *keys;      /* {KEY: {value, line}}; the file's defaults are marked `inherited` */
    json_t *axes;      /* {KEY: [value]} */
    json_t *checks;    /* {OPTION: value} for the untimed run */
    json_t *externals; /* {NAME: words} */
    json_t *zips;      /* [[KEY]] */
    json_t *sizes;     /* [KEY], or NULL for the usual ones */
    json_t *files;     /* {item of `graph`: {source, name, digest}} */
    json_t *experiment;
    uint64_t repeats;
    size_t line; /* where a failure is reported */
    bis_context *context;
} section;

/* Makes this key's line the place of any failure, and returns its value; NULL if not given. */
const char *section_visit(section *state, const char *key);

/* Each fails the section's context. */
void section_read_keys(section *state);
void section_read_view(section *state, const char *key, const char *value); /* plot.*, table.* */
void section_check_views(section *state);
void section_read_graphs(section *state, const char *value);
void section_expand(section *state);

/* Turns the `graph`, `n`, `d` and `graph.*` chosen for a point into its parameters and plan. */
void section_place_graph(section *state, json_t *point, const json_t *chosen);

/* `EXPRESSION as LABEL, ...` as [{expression, label}]. */
json_t *read_terms(const char *text, bis_context *context);

#endif
