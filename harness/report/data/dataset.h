/* One experiment's timed points, summarised for figures and tables. Texts and answers are borrowed
 * from the saved run, which must outlive the dataset. */
#ifndef BIS_REPORT_DATA_DATASET_H
#define BIS_REPORT_DATA_DATASET_H

#include "harness/cli/command.h"
#include "harness/report/text_lists.h"
#include "harness/stats/median.h"
#include "harness/store/audit.h"

/* A parameter, or an expected value. */
typedef struct {
    const char *key, *text;
    double number; /* NaN if the text is not one */
} keyed_text;

typedef LIST_OF(keyed_text) keyed_text_list;

typedef struct {
    int64_t n, d, vertices, edges; /* or NOT_RECORDED */
    const char *digest;
} graph_description;

/* Each may be NOT_RECORDED. The last two are the least over the repetitions. */
typedef struct {
    int64_t asked, obtained, cpus;
} thread_counts;

typedef struct data_point {
    const command *chosen; /* NULL if this build has no such command */
    keyed_text_list parameters, expected;
    double time_limit;
    row_status status;
    bool skipped;      /* its status was taken over from a smaller point */
    const char *check; /* what confirmed the answer; NULL if nothing did */
    graph_description graph;
    thread_counts threads;
    const json_t *exact_answer; /* for the same graph and lambda; may be NULL */
    /* Empty unless every repetition was ok: the survivors of a timeout would be the lucky ones. */
    LIST_OF(measurement) repetitions;
    double *samples; /* their wall seconds, sorted */
    interval_estimate seconds;
    const struct data_point *baseline; /* may be the point itself, or NULL */
    const point_outcome *outcome;
} data_point;

typedef struct {
    const char *name, *command_name, *notes;
    const char *title;         /* NULL if it has none */
    const char *baseline_name; /* "" if the first rival is the baseline */
    expression_list bounds;
    time_figure_request times;
    plot_list plots;
    table_request_list tables;
    LIST_OF(data_point) points;
    text_list axes;   /* the parameters that vary */
    text_list rivals; /* those of them that choose an implementation */
} dataset;

#define FOR_EACH_POINT(point, set) FOR_EACH(point, (set)->points)

static inline bool is_measured(const data_point *point) {
    return point->repetitions.count > 0;
}

/* Whether it really ran until its time limit. */
static inline bool has_timed_out(const data_point *point) {
    return point->status == ROW_TIMEOUT && !point->skipped;
}

/* NULL if there is none. */
const keyed_text *find_keyed(keyed_text_list list, const char *key);
/* "" if there is none. */
const char *parameter_text(const data_point *point, const char *key);

/* Whether a repetition had fewer threads, or fewer CPUs, than the point asked for. */
bool lacked_threads(const data_point *point);

/* From the points, sets `axes`, `rivals` and each point's `baseline`. */
void dataset_relate_points(arena *memory, dataset *set);

#endif
