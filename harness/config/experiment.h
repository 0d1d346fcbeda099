/* A section of a sweep, checked and multiplied out into points. All but a point's plan is stored
 * with a run (docs/results.md). Text that was not given is NULL. */
#ifndef BIS_CONFIG_EXPERIMENT_H
#define BIS_CONFIG_EXPERIMENT_H

#include "harness/cli/option_spec.h"
#include "harness/config/requests.h"
#include "harness/support/digest.h"

enum { MAX_POINTS = 20000, MAX_REPEATS = 1000 };

/* The keys that say how to measure and check. */
extern const option_spec sweep_repeats_option, min_time_option, tolerance_option,
    approx_factor_option;
extern const option_spec *const measurement_options[];

typedef struct {
    const char *key;
    double value;
} point_size;

/* How to run a point. It is zeroed in a point that was read from a results folder. */
typedef struct {
    const char *source;      /* the GRAPH operand */
    const char *file_digest; /* NULL for a spec */
    int64_t graph_index;     /* which of a file's graphs; negative if the sweep does not say */
    const char *external;    /* the program to time, or NULL */
    const char *sweep_folder;
    fingerprint rivals; /* the same for points whose repetitions are interleaved */
    fingerprint ladder; /* the same for points that differ only in their sizes */
    LIST_OF(point_size) sizes;
} point_plan;

typedef struct {
    const char *id;
    text_pairs parameters;
    int64_t repeats;
    bool untimed; /* it runs once, as a check */
    text_pairs expect;
    point_plan plan;
    json_t *unknown_keys; /* that a later release has stored */
} sweep_point;

typedef struct {
    const char *name, *command;
    const char *sweep; /* its file's name; NULL if only a run's rows know of the experiment */
    const char *title, *notes, *baseline;
    double tolerance, approx_factor; /* NaN for the default */
    expression_list bounds;
    time_figure_request times;
    plot_list plots;
    table_request_list tables;
    LIST_OF(sweep_point) points;
    text_list warnings; /* about the sweep's text; not stored */
    json_t *unknown_keys;
} sweep_experiment;
typedef LIST_OF(sweep_experiment) experiment_list;

/* NULL if there is none. */
sweep_experiment *experiment_named(experiment_list experiments, const char *name);

/* The section's value, or else the default. */
double experiment_tolerance(const sweep_experiment *experiment);
double experiment_approx_factor(const sweep_experiment *experiment);

/* The same on every machine and in every release. The point's parameters and plan must be set. */
fingerprint point_id_in(const sweep_experiment *experiment, const sweep_point *point);

/* Of the parameters but for the keys listed, whatever their order and the spelling of numbers. */
fingerprint parameters_fingerprint(text_pairs parameters, const char *const *without);

/* n, d and graph.NAME. */
bool is_family_key(const char *key);

/* In seconds: for one call of the kernel, and for building the graph. */
double point_time_limit(text_pairs parameters);
double setup_time_limit(text_pairs parameters);
/* The first as the sweep spells it. */
const char *point_time_limit_text(text_pairs parameters);

#endif
