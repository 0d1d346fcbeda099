#include "harness/report/data/reading.h"

#include "harness/config/sweep.h"
#include "harness/runner/worker.h"

#include <math.h>

struct stored_point {
    const json_t *parameters, *outcome, *first_row;
};

static const char *optional_text(const json_t *object, const char *key) {
    return has_key(object, key) ? text_at(object, key) : NULL;
}

static int64_t optional_count(const json_t *object, const char *key) {
    return has_key(object, key) ? whole_at(object, key) : NOT_RECORDED;
}

static text_list read_texts(pool *memory, const json_t *object, const char *key) {
    text_list texts = {0};
    FOR_EACH_ITEM(item, json_object_get(object, key)) {
        APPEND(memory, texts, text_of(item));
    }
    return texts;
}

static keyed_text_list read_keyed_texts(pool *memory, const json_t *object) {
    keyed_text_list list = {0};
    FOR_EACH_KEY(key, object) {
        APPEND(memory, list, (keyed_text){key, text_at(object, key), number_at(object, key)});
    }
    return list;
}

static expression_list read_expressions(pool *memory, const json_t *object, const char *key) {
    expression_list list = {0};
    FOR_EACH_ITEM(item, json_object_get(object, key)) {
        APPEND(memory, list,
               (labelled_expression){text_at(item, "expression"), optional_text(item, "label")});
    }
    return list;
}

static scale_request read_scale(const json_t *plot, char axis) {
    const char *logarithmic = optional_text(plot, "log");
    return logarithmic == NULL                 ? SCALE_TO_SUIT
           : strchr(logarithmic, axis) != NULL ? SCALE_LOG
                                               : SCALE_LINEAR;
}

static plot_request read_plot(pool *memory, const char *name, const json_t *plot) {
    const expression_list x = read_expressions(memory, plot, "x");
    return (plot_request){.name = name,
                          .title = optional_text(plot, "title"),
                          .notes = optional_text(plot, "notes"),
                          .x_label = optional_text(plot, "xlabel"),
                          .y_label = optional_text(plot, "ylabel"),
                          .x = x.count > 0 ? x.items[0] : (labelled_expression){"", NULL},
                          .y = read_expressions(memory, plot, "y"),
                          .map = read_expressions(memory, plot, "map"),
                          .curves = read_expressions(memory, plot, "curve"),
                          .has_by = has_key(plot, "by"),
                          .by = read_texts(memory, plot, "by"),
                          .panels = read_texts(memory, plot, "panels"),
                          .along = read_texts(memory, plot, "along"),
                          .x_scale = read_scale(plot, 'x'),
                          .y_scale = read_scale(plot, 'y')};
}

static table_request read_table(pool *memory, const char *name, const json_t *table) {
    return (table_request){.name = name,
                           .title = text_at(table, "title"),
                           .notes = text_at(table, "notes"),
                           .columns = read_expressions(memory, table, "columns"),
                           .has_by = has_key(table, "by"),
                           .by = read_texts(memory, table, "by")};
}

static measurement read_measurement(const json_t *row) {
    return (measurement){.wall_seconds = number_at(row, "wall_seconds"),
                         .cpu_seconds = number_at(row, "cpu_seconds"),
                         .peak_bytes = number_at(row, "peak_bytes"),
                         .work = number_at(row, "work"),
                         .task_seconds = number_at(row, "task_seconds"),
                         .span_seconds = number_at(row, "span_seconds"),
                         .loop_seconds = number_at(row, "loop_seconds"),
                         .answer = json_object_get(row, "answer")};
}

static void keep_least(int64_t *least, int64_t count) {
    if (count != NOT_RECORDED && (*least == NOT_RECORDED || count < *least)) {
        *least = count;
    }
}

/* The rows of another program do not say how many threads it was asked for, but its point may. */
static thread_counts read_threads(const data_point *point, const json_t *rows,
                                  const json_t *described) {
    thread_counts threads = {optional_count(described, "threads"), NOT_RECORDED, NOT_RECORDED};
    const keyed_text *given = find_keyed(point->parameters, "threads");
    if (threads.asked == NOT_RECORDED && given != NULL && given->number >= 1 &&
        given->number <= INT32_MAX && given->number == rint(given->number)) {
        threads.asked = (int64_t)given->number;
    }
    FOR_EACH_KEY(id, rows) {
        keep_least(&threads.obtained, optional_count(json_object_get(rows, id), "threads_used"));
        keep_least(&threads.cpus, optional_count(json_object_get(rows, id), "cpus"));
    }
    return threads;
}

point_status status_of_outcome(const json_t *outcome) {
    point_status status = POINT_OK;
    while (status < POINT_MISSING && !text_is(outcome, "status", point_status_names[status])) {
        status++;
    }
    return status;
}

static data_point read_point(pool *memory, const json_t *outcome, const json_t *exact_answers) {
    const json_t *definition = json_object_get(outcome, "definition");
    const json_t *rows = json_object_get(outcome, "rows");
    struct stored_point *stored = pool_allocate(memory, 1, sizeof *stored);
    *stored = (struct stored_point){json_object_get(definition, "parameters"), outcome,
                                    json_object_iter_value(json_object_iter((json_t *)rows))};
    data_point point = {.parameters = read_keyed_texts(memory, stored->parameters),
                        .expected = read_keyed_texts(memory, json_object_get(definition, "expect")),
                        .time_limit = point_time_limit(stored->parameters),
                        .status = status_of_outcome(outcome),
                        .skipped = flag_at(outcome, "skipped"),
                        .check = optional_text(outcome, "check"),
                        .samples = pool_allocate(memory, json_object_size(rows), sizeof(double)),
                        .seconds = {NAN, NAN, NAN, 0},
                        .stored = stored};
    const json_t *described = NULL; /* a row whose worker got as far as the graph */
    FOR_EACH_KEY(id, rows) {
        const json_t *row = json_object_get(rows, id);
        described = has_key(row, "graph_digest") ? row : described;
        if (point.status == POINT_OK) {
            point.samples[point.repetitions.count] = number_at(row, "wall_seconds");
            APPEND(memory, point.repetitions, read_measurement(row));
        }
    }
    point.graph =
        (graph_description){optional_count(described, "n"), optional_count(described, "d"),
                            optional_count(described, "vertices"),
                            optional_count(described, "edges"), text_at(described, "graph_digest")};
    point.threads = read_threads(&point, rows, described);
    if (is_measured(&point)) {
        sort_samples(point.samples, point.repetitions.count);
        point.seconds = median_estimate(point.samples, point.repetitions.count);
        point.exact_answer = json_object_get(exact_answers, graph_and_lambda(described).text);
    }
    return point;
}

static dataset read_dataset(pool *memory, const json_t *experiment, const audit *checks,
                            const json_t *exact_answers) {
    dataset set = {.name = text_at(experiment, "name"),
                   .command_name = text_at(experiment, "command"),
                   .notes = text_at(experiment, "notes"),
                   .title = optional_text(experiment, "title"),
                   .baseline_name = text_at(experiment, "baseline"),
                   .bounds = read_expressions(memory, experiment, "bound"),
                   .times = !has_key(experiment, "times")  ? TIMES_UNLESS_PLOTS
                            : flag_at(experiment, "times") ? TIMES_ALWAYS
                                                           : TIMES_NEVER};
    const json_t *plots = json_object_get(experiment, "plots");
    const json_t *tables = json_object_get(experiment, "tables");
    FOR_EACH_KEY(name, plots) {
        APPEND(memory, set.plots, read_plot(memory, name, json_object_get(plots, name)));
    }
    FOR_EACH_KEY(name, tables) {
        APPEND(memory, set.tables, read_table(memory, name, json_object_get(tables, name)));
    }
    bis_context unused = {0};
    const command *chosen = command_find(set.command_name, &unused);
    FOR_EACH_ITEM(definition, json_object_get(experiment, "points")) {
        if (!flag_at(definition, "untimed")) {
            data_point point = read_point(memory, audit_outcome(checks, definition), exact_answers);
            point.chosen = chosen;
            APPEND(memory, set.points, point);
        }
    }
    dataset_relate_points(memory, &set);
    return set;
}

json_t *gather_exact_answers(const saved_run *run) {
    json_t *answers = json_object();
    FOR_EACH_ITEM(row, run->rows) {
        json_t *answer = json_object_get(row, "answer");
        if (text_is(row, "status", "ok") && text_is(answer, "guarantee", "exact")) {
            json_object_update_missing(member_at(answers, graph_and_lambda(row).text, json_object),
                                       answer);
        }
    }
    return answers;
}

dataset_list read_datasets(pool *memory, const saved_run *run, const audit *checks,
                           const json_t *exact_answers) {
    dataset_list sets = {0};
    FOR_EACH_KEY(name, run->experiments) {
        APPEND(
            memory, sets,
            read_dataset(memory, json_object_get(run->experiments, name), checks, exact_answers));
    }
    return sets;
}

bool points_disagree(const data_point *first, const data_point *second) {
    return rows_disagree(first->stored->first_row, second->stored->first_row,
                         first->stored->outcome);
}

fingerprint parameters_fingerprint(const data_point *point, const char *const *ignored_keys) {
    return fingerprint_of_new(canonical_parameters(point->stored->parameters, ignored_keys));
}
