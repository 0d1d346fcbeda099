/* Tables with a row for each case of one experiment. */
#include "harness/config/experiment.h"
#include "harness/report/labels.h"
#include "harness/report/tables/tables.h"

#include <math.h>

/* Spreads the `across` axes over the columns, and the others down the rows. */
typedef struct {
    const dataset *set;
    text_table table;
    text_list down, across;
    text_index row_labels;
} pivot;

static pivot pivot_start(arena *memory, const dataset *set, const char *name, text_list across) {
    pivot state = {.set = set,
                   .table = empty_table(memory, name),
                   .down = list_without(memory, set->axes, across),
                   .across = across};
    state.table.caption = formatted(memory, "%s.", fixed_label(memory, set));
    return state;
}

static text_table pivot_finish(pivot *state) {
    table_note(&state->table, shortage_sentence(state->table.memory, state->set, SHORTAGE_SIGN));
    return state->table;
}

/* Families have different keys, so where the graph varies, its keys share one column. */
static size_t pivot_row(pivot *state, const data_point *point) {
    arena *memory = state->table.memory;
    const size_t row =
        index_once(memory, &state->row_labels, point_label(memory, point, state->down));
    if (row < state->table.rows.count) {
        return row;
    }
    table_add_row(&state->table);
    text_list of_graph = {0};
    FOR_EACH_TEXT(key, state->down) {
        if (is_listed(state->down, "graph") && (is_family_key(key) || same_text(key, "graph"))) {
            APPEND(memory, of_graph, key);
        }
    }
    FOR_EACH_TEXT(key, state->down) {
        if (same_text(key, "graph")) {
            table_set(&state->table, row, key, point_label(memory, point, of_graph));
        } else if (!is_listed(of_graph, key)) {
            table_set(&state->table, row, symbol_for(key), parameter_text(point, key));
        }
    }
    return row;
}

/* `what` heads the column, alone or before the point's place across. */
static void pivot_set(pivot *state, const data_point *point, const char *what, const char *text) {
    arena *memory = state->table.memory;
    const size_t row = pivot_row(state, point);
    table_set(
        &state->table, row, joined(memory, what, ", ", point_label(memory, point, state->across)),
        joined(memory, text, "", lacked_threads(point) && text[0] != '\0' ? SHORTAGE_SIGN : ""));
}

/* If the baseline timed out, a lower bound. NaN if there is nothing to compare with, or if either
 * side lacked the threads that its label claims. */
static double speedup_of(const data_point *point) {
    const data_point *baseline = point->baseline;
    if (baseline == NULL || baseline == point || lacked_threads(baseline) ||
        lacked_threads(point)) {
        return NAN;
    }
    return (has_timed_out(baseline) ? baseline->time_limit : baseline->seconds.value) /
           point->seconds.value;
}

static const char *speedup_text(arena *memory, const data_point *point) {
    return formatted(memory, "%s%s×", is_measured(point->baseline) ? "" : "> ",
                     number_text(memory, speedup_of(point), 3));
}

const char *largest_speedup(arena *memory, const dataset *set) {
    const data_point *best = NULL;
    FOR_EACH_POINT(point, set) {
        if (speedup_of(point) > (best != NULL ? speedup_of(best) : 0)) {
            best = point;
        }
    }
    if (best == NULL) {
        return "";
    }
    return formatted(memory, "%s: %s %s", point_label(memory, best, set->rivals),
                     speedup_text(memory, best), point_label(memory, best->baseline, set->rivals));
}

text_table tabulate_times(arena *memory, const dataset *set) {
    pivot state = pivot_start(memory, set, "times", set->rivals);
    const data_point *baseline = NULL;
    bool any_unchecked = false;
    FOR_EACH_POINT(point, set) {
        const char *text =
            is_measured(point) ? seconds_text(memory, point->seconds) : absence_text(memory, point);
        if (is_measured(point) && point->check == NULL) {
            text = joined(memory, text, "", "†");
            any_unchecked = true;
        }
        if (isfinite(speedup_of(point))) {
            text = joined(memory, text, " · ", speedup_text(memory, point));
            baseline = point->baseline;
        }
        pivot_set(&state, point, set->rivals.count > 0 ? "" : "time", text);
    }
    table_note(&state.table, interval_sentence(memory, set));
    if (baseline != NULL) {
        table_note(&state.table, formatted(memory, "× is the speed-up over %s.",
                                           point_label(memory, baseline, set->rivals)));
    }
    table_note(&state.table, any_unchecked ? "† had no other answer to be checked against." : "");
    return pivot_finish(&state);
}

static const char *cell_for(arena *memory, const data_point *point, const char *expression) {
    return is_measured(point) ? value_text(memory, point_value(point, expression), expression)
                              : absence_text(memory, point);
}

text_table tabulate_memory(arena *memory, const dataset *set) {
    pivot state = pivot_start(memory, set, "memory", set->rivals);
    FOR_EACH_POINT(point, set) {
        pivot_set(&state, point, set->rivals.count > 0 ? "" : "peak memory",
                  cell_for(memory, point, "peak_bytes"));
    }
    table_note(&state.table, "Peak resident memory of the process, the graph included.");
    return pivot_finish(&state);
}

static text_table requested_table(arena *memory, const dataset *set, const table_request *request) {
    pivot state =
        pivot_start(memory, set, request->name[0] != '\0' ? request->name : "results", request->by);
    const bool needs_label = request->columns.count > 1 || !request->has_by;
    FOR_EACH(column, request->columns) {
        bool has_values = false;
        bool has_results = false;
        FOR_EACH_POINT(point, set) {
            const char *text = cell_for(memory, point, column->expression);
            has_results = has_results || is_measured(point);
            has_values = has_values || (is_measured(point) && text[0] != '\0');
            pivot_set(&state, point, needs_label ? expression_label(*column) : "", text);
        }
        if (!needs_label) {
            table_note(&state.table,
                       formatted(memory, "Each cell is %s.", expression_label(*column)));
        }
        if (has_results && !has_values) {
            fprintf(stderr, "bisbench: warning: [%s] no point has a value for '%s'\n", set->name,
                    column->expression);
        }
    }
    state.table.caption = joined(memory, state.table.caption, " ", or_empty(request->notes));
    state.table.title = or_empty(request->title);
    return pivot_finish(&state);
}

text_table tabulate_results(arena *memory, const dataset *set, const char *name) {
    FOR_EACH(request, set->tables) {
        if (same_text(request->name, name)) {
            return requested_table(memory, set, request);
        }
    }
    return empty_table(memory, name);
}

static void set_unrounded(text_table *table, size_t row, const char *column, report_value value) {
    if (value.kind == VALUE_REAL || (strchr(value.text, '/') != NULL && isfinite(value.number))) {
        table_set(table, row, column, formatted(table->memory, "%.15g", value.number));
    } else if (value.kind != VALUE_NONE && value.kind != VALUE_COMPOUND) {
        table_set(table, row, column, value_text(table->memory, value, ""));
    }
}

text_table tabulate_points(arena *memory, const dataset *set) {
    text_table table = empty_table(memory, "points");
    FOR_EACH_POINT(point, set) {
        const size_t row = table_add_row(&table);
        FOR_EACH(parameter, point->parameters) {
            set_unrounded(&table, row, parameter->key, keyed_value(parameter));
        }
        table_set(&table, row, "status", row_status_names[point->status]);
        table_set(&table, row, "check", point->check != NULL ? point->check : "");
        table_set(&table, row, "repetitions", formatted(memory, "%zu", point->repetitions.count));
        for (const char *const *name = WORDS("n", "d", "threads", "seconds", "cpu_seconds",
                                             "peak_bytes", "work", "slack", "projected_speedup");
             *name != NULL; name++) {
            set_unrounded(&table, row, *name, point_value(point, *name));
        }
        set_unrounded(&table, row, "seconds_low", real_value(point->seconds.low));
        set_unrounded(&table, row, "seconds_high", real_value(point->seconds.high));
        set_unrounded(&table, row, "confidence", real_value(point->seconds.confidence));
        if (lacked_threads(point)) {
            table_set(&table, row, "shortage", shortage_text(memory, point));
        }
        const text_list keys = answer_keys(memory, point);
        FOR_EACH_TEXT(key, keys) {
            const char *name = formatted(memory, "result.%s", key);
            set_unrounded(&table, row, name, point_value(point, name));
        }
    }
    return table;
}
