/* Tables with a row for each case of one experiment. */
#include "harness/config/sweep.h"
#include "harness/report/labels.h"
#include "harness/report/tables/tables.h"
#include "harness/runner/worker.h"

#include <math.h>
#include <string.h>

/* Spreads the `across` axes over the columns, and the others down the rows. */
typedef struct {
    const dataset *set;
    json_t *table, *down;
    const json_t *across;
    json_t *rows; /* {label: row} */
} pivot;

static pivot pivot_start(const dataset *set, const char *name, const json_t *across) {
    pivot state = {set, table_new(name), axes_without(set->axes, across), across, json_object()};
    json_object_set_new(state.table, "caption", fixed_label(set));
    extend_text(json_object_get(state.table, "caption"), "", ".");
    return state;
}

static void pivot_note(pivot *state, const char *sentence) {
    if (sentence[0] != '\0') {
        extend_text(json_object_get(state->table, "caption"), " ", "%s", sentence);
    }
}

static json_t *pivot_finish(pivot *state) {
    json_decref(state->down);
    json_decref(state->rows);
    return state->table;
}

/* Families have different keys, so where the graph varies, its keys share one column. */
static json_t *pivot_row(pivot *state, const data_point *point) {
    json_t *label = point_label(point, state->down);
    json_t *row = json_object_get(state->rows, text_of(label));
    if (row == NULL) {
        row = table_add_row(state->table);
        json_object_set(state->rows, text_of(label), row);
        json_t *of_graph = json_array();
        FOR_EACH_ITEM(axis, has_text(state->down, "graph") ? state->down : NULL) {
            if (is_family_key(text_of(axis)) || strcmp(text_of(axis), "graph") == 0) {
                json_array_append(of_graph, axis);
            }
        }
        FOR_EACH_ITEM(axis, state->down) {
            const char *key = text_of(axis);
            if (strcmp(key, "graph") == 0) {
                table_set(state->table, row, key, point_label(point, of_graph));
            } else if (!has_text(of_graph, key)) {
                table_set(state->table, row, symbol_for(key),
                          json_string(text_at(point->parameters, key)));
            }
        }
        json_decref(of_graph);
    }
    json_decref(label);
    return row;
}

/* `what` heads the column, alone or before the point's place across. */
static void pivot_set(pivot *state, const data_point *point, const char *what, json_t *text) {
    json_t *row = pivot_row(state, point);
    json_t *heading = json_string(what);
    json_t *place = point_label(point, state->across);
    if (json_string_length(place) > 0) {
        extend_text(heading, ", ", "%s", text_of(place));
    }
    table_set(state->table, row, text_of(heading), text);
    json_decref(place);
    json_decref(heading);
}

/* If the baseline timed out, a lower bound; NaN if there is nothing to compare with. */
static double speedup_of(const data_point *point) {
    const data_point *baseline = point->baseline;
    if (baseline == NULL || baseline == point) {
        return NAN;
    }
    const bool timed_out =
        text_is(baseline->outcome, "status", "timeout") && !flag_at(baseline->outcome, "skipped");
    return (timed_out ? point_time_limit(baseline->parameters) : baseline->seconds.value) /
           point->seconds.value;
}

static json_t *speedup_text(const data_point *point) {
    json_t *number = number_text(speedup_of(point), 3);
    json_t *text = json_sprintf("%s%s×", is_measured(point->baseline) ? "" : "> ", text_of(number));
    json_decref(number);
    return text;
}

json_t *best_speedup(const dataset *set) {
    const data_point *best = NULL;
    FOR_EACH_POINT(point, set) {
        if (speedup_of(point) > (best != NULL ? speedup_of(best) : 0)) {
            best = point;
        }
    }
    if (best == NULL) {
        return json_string("");
    }
    json_t *text = speedup_text(best);
    json_t *winner = point_label(best, set->rivals);
    json_t *loser = point_label(best->baseline, set->rivals);
    json_t *whole = json_sprintf("%s: %s %s", text_of(winner), text_of(text), text_of(loser));
    json_decref(text);
    json_decref(winner);
    json_decref(loser);
    return whole;
}

json_t *times_table(const dataset *set) {
    pivot state = pivot_start(set, "times", set->rivals);
    const data_point *baseline = NULL;
    bool any_unchecked = false;
    FOR_EACH_POINT(point, set) {
        json_t *text = is_measured(point) ? seconds_text(point->seconds) : absence_text(point);
        if (is_measured(point) && !has_key(point->outcome, "check")) {
            extend_text(text, "", "†");
            any_unchecked = true;
        }
        if (isfinite(speedup_of(point))) {
            json_t *speedup = speedup_text(point);
            extend_text(text, " · ", "%s", text_of(speedup));
            json_decref(speedup);
            baseline = point->baseline;
        }
        pivot_set(&state, point, json_array_size(set->rivals) > 0 ? "" : "time", text);
    }
    json_t *sentences = interval_sentence(set);
    if (baseline != NULL) {
        json_t *name = point_label(baseline, set->rivals);
        extend_text(sentences, " ", "× is the speed-up over %s.", text_of(name));
        json_decref(name);
    }
    pivot_note(&state, text_of(sentences));
    pivot_note(&state, any_unchecked ? "† had no other answer to be checked against." : "");
    json_decref(sentences);
    return pivot_finish(&state);
}

static json_t *cell_for(const data_point *point, const char *expression) {
    json_t *value = is_measured(point) ? point_value(point, expression) : absence_text(point);
    json_t *text = value_text(value, expression);
    json_decref(value);
    return text;
}

json_t *memory_table(const dataset *set) {
    pivot state = pivot_start(set, "memory", set->rivals);
    FOR_EACH_POINT(point, set) {
        pivot_set(&state, point, json_array_size(set->rivals) > 0 ? "" : "peak memory",
                  cell_for(point, "peak_bytes"));
    }
    pivot_note(&state, "Peak resident memory of the process, the graph included.");
    return pivot_finish(&state);
}

json_t *results_table(const dataset *set, const char *name) {
    const json_t *view = json_object_get(json_object_get(set->experiment, "tables"), name);
    const json_t *columns = json_object_get(view, "columns");
    const json_t *across = json_object_get(view, "by");
    pivot state = pivot_start(set, name[0] != '\0' ? name : "results", across);
    FOR_EACH_ITEM(term, columns) {
        const char *expression = text_at(term, "expression");
        const bool needs_label = json_array_size(columns) > 1 || across == NULL;
        bool has_values = false;
        bool has_results = false;
        FOR_EACH_POINT(point, set) {
            json_t *text = cell_for(point, expression);
            has_results = has_results || is_measured(point);
            has_values = has_values || (is_measured(point) && json_string_length(text) > 0);
            pivot_set(&state, point, needs_label ? term_label(term) : "", text);
        }
        if (!needs_label) {
            extend_text(json_object_get(state.table, "caption"), " ", "Each cell is %s.",
                        term_label(term));
        }
        if (has_results && !has_values) {
            fprintf(stderr, "bisbench: warning: [%s] no point has a value for '%s'\n", set->name,
                    expression);
        }
    }
    pivot_note(&state, text_at(view, "notes"));
    json_object_set_new(state.table, "title", json_string(text_at(view, "title")));
    return pivot_finish(&state);
}

static json_t *unrounded(const json_t *value) {
    const double number = number_of(value);
    if (json_is_real(value) || (strchr(text_of(value), '/') != NULL && isfinite(number))) {
        return json_sprintf("%.15g", number);
    }
    return json_is_array(value) || json_is_object(value) ? json_string("") : value_text(value, "");
}

static void set_unrounded(json_t *table, json_t *row, const char *column, json_t *value) {
    if (value != NULL && !json_is_array(value) && !json_is_object(value)) {
        table_set(table, row, column, unrounded(value));
    }
    json_decref(value);
}

json_t *points_table(const dataset *set) {
    json_t *table = table_new("points");
    FOR_EACH_POINT(point, set) {
        json_t *row = table_add_row(table);
        FOR_EACH_KEY(key, point->parameters) {
            set_unrounded(table, row, key, json_incref(json_object_get(point->parameters, key)));
        }
        table_set(table, row, "status", json_string(text_at(point->outcome, "status")));
        table_set(table, row, "check", json_string(text_at(point->outcome, "check")));
        table_set(table, row, "repetitions", json_sprintf("%zu", json_array_size(point->rows)));
        for (const char *const *name = WORDS("n", "d", "threads", "seconds", "cpu_seconds",
                                             "peak_bytes", "work", "slack", "projected_speedup");
             *name != NULL; name++) {
            set_unrounded(table, row, *name, point_value(point, *name));
        }
        set_unrounded(table, row, "seconds_low", json_real(point->seconds.low));
        set_unrounded(table, row, "seconds_high", json_real(point->seconds.high));
        set_unrounded(table, row, "confidence", json_real(point->seconds.confidence));
        FOR_EACH_KEY(key, json_object_get(json_array_get(point->rows, 0), "answer")) {
            json_t *name = json_sprintf("result.%s", key);
            set_unrounded(table, row, text_of(name), point_value(point, text_of(name)));
            json_decref(name);
        }
    }
    return table;
}
