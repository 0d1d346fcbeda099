#include "harness/report/figures/assembly.h"

#include "harness/report/figures/cells.h"
#include "harness/report/figures/intervals.h"
#include "harness/report/figures/layout.h"
#include "harness/report/figures/scales.h"
#include "harness/report/labels.h"

#include <math.h>

/* The marks at one place of one line, which differ only in their seed. */
typedef struct {
    size_t panel, line;
    mark_list marks;
} mark_group;

/* A point of a line that gave no result, by a timeout or otherwise. */
typedef struct {
    const char *panel;
    size_t line;
    double x;
} absence;

typedef struct {
    arena *memory;
    const dataset *set;
    const plot_request *request;
    layout plan;
    figure result;
    text_index categories, panel_titles, line_labels, group_keys;
    LIST_OF(mark_group) groups; /* in the order of their keys */
    LIST_OF(absence) absences;
    text_index lettered;
    bool took_medians, drew_intervals;
} builder;

static void name_value(arena *memory, plot_axis *axis, double value, const char *text) {
    FOR_EACH(name, axis->names) {
        if (name->value == value) {
            name->text = text;
            return;
        }
    }
    APPEND(memory, axis->names, (axis_tic){value, text});
}

/* A parameter's own spelling, such as 1/2, serves as its tic. */
static void note_spelling(arena *memory, plot_axis *axis, const data_point *point, double value) {
    const char *expression = axis->expression;
    if (parameter_named(point, expression) != NULL ||
        is_among(expression, WORDS("n", "d", "vertices"))) {
        const bool is_round = value >= 1e5 && value == pow(10, rint(log10(value)));
        name_value(memory, axis, value,
                   is_round ? number_text(memory, value, 1)
                            : value_text(memory, point_value(point, expression), expression));
    }
}

static plot_mark mark_at(builder *state, const data_point *point, const char *place, double y) {
    plot_mark mark = {
        .y = y, .low = y, .high = y, .point = point, .lacked_threads = lacked_threads(point)};
    if (state->result.x.categorical) {
        mark.x = (double)index_once(state->memory, &state->categories, place);
        name_value(state->memory, &state->result.x, mark.x, place);
    } else {
        mark.x = point_number(point, state->plan.x);
        note_spelling(state->memory, &state->result.x, point, mark.x);
    }
    return mark;
}

static void add_mark(builder *state, const char *panel, const char *line, const char *place,
                     plot_mark mark) {
    arena *memory = state->memory;
    const mark_group fresh = {.panel = index_once(memory, &state->panel_titles, panel),
                              .line = index_once(memory, &state->line_labels, line)};
    const size_t group =
        index_once(memory, &state->group_keys,
                   formatted(memory, "%zu %zu %s", fresh.panel, fresh.line, place));
    if (group == state->groups.count) {
        APPEND(memory, state->groups, fresh);
    }
    APPEND(memory, state->groups.items[group].marks, mark);
}

static void add_interval(builder *state, plot_mark *mark, const char *expression) {
    const bounded_value *value = bounded_value_named(expression);
    const double low = value != NULL ? point_number(mark->point, value->lower_key) : NAN;
    const double high = value != NULL ? point_number(mark->point, value->upper_key) : NAN;
    if (low <= high) {
        mark->low = low;
        mark->high = high;
        state->drew_intervals = true;
    }
}

static void add_to_lines(builder *state, const data_point *point, const char *place) {
    arena *memory = state->memory;
    labelled_expression only = first_y(state->request);
    const expression_list ys =
        state->request->y.count > 0 ? state->request->y : (expression_list){&only, 1};
    const bool is_named =
        ys.count > 1 || (state->plan.lines.count == 0 && state->request->curves.count > 0);
    const char *panel = point_label(memory, point, state->plan.panels);
    FOR_EACH(shown, ys) {
        const bool is_time = same_text(shown->expression, "seconds");
        const double y = is_measured(point)                ? point_number(point, shown->expression)
                         : has_timed_out(point) && is_time ? point->time_limit
                                                           : NAN;
        const char *line = joined(memory, is_named ? expression_label(*shown) : "", ", ",
                                  point_label(memory, point, state->plan.lines));
        /* Even a line with no marks keeps its place, so that each looks the same in every figure.
         */
        const size_t line_index = index_once(memory, &state->line_labels, line);
        if (!is_measured(point) && !state->result.x.categorical) {
            APPEND(memory, state->absences,
                   (absence){panel, line_index, point_number(point, state->plan.x)});
        }
        if (!isfinite(y)) {
            continue;
        }
        plot_mark mark = mark_at(state, point, place, y);
        mark.is_timeout = has_timed_out(point);
        if (is_time && !mark.is_timeout) {
            mark.low = point->seconds.low;
            mark.high = point->seconds.high;
        }
        add_interval(state, &mark, shown->expression);
        add_mark(state, panel, line, place, mark);
    }
}

/* In a map, `by` names what the letters show. */
static bool has_letters(const plot_request *request) {
    return request->by.count > 0 && !is_listed(request->by, "none");
}

static const char *lettered_name(builder *state, const data_point *point) {
    const char *name = "";
    for (size_t i = 0; is_measured(point) && i < state->request->by.count; i++) {
        const char *key = state->request->by.items[i];
        name = joined(state->memory, name, ", ",
                      value_text(state->memory, point_value(point, key), key));
    }
    if (name[0] == '\0') {
        return NULL;
    }
    index_once(state->memory, &state->lettered, name);
    return name;
}

static void add_to_map(builder *state, const data_point *point, const char *place) {
    arena *memory = state->memory;
    const double y = point_number(point, state->result.y.expression);
    FOR_EACH(shown, state->request->map) {
        const report_value value = point_value(point, shown->expression);
        if (!isfinite(y) || (is_measured(point) && value.kind == VALUE_NONE)) {
            continue;
        }
        note_spelling(memory, &state->result.y, point, y);
        plot_mark mark = mark_at(state, point, place, y);
        mark.lettered = lettered_name(state, point);
        const bool key_explains_it =
            has_letters(state->request) ||
            (state->plan.panels.count > 0 && same_text(expression_label(*shown), "guarantee"));
        const bool is_named = state->request->map.count > 1 || !key_explains_it;
        add_mark(state,
                 joined(memory, is_named ? expression_label(*shown) : "", ", ",
                        point_label(memory, point, state->plan.panels)),
                 is_measured(point) ? value_text(memory, value, shown->expression)
                                    : absence_text(memory, point),
                 formatted(memory, "%s %a %s", place, y, or_empty(mark.lettered)), mark);
    }
}

/* A group becomes its median, with a bar over its range. One timeout stands for all of it. */
static plot_mark median_mark(builder *state, mark_list marks) {
    FOR_EACH(mark, marks) {
        if (marks.count == 1 || mark->is_timeout || state->result.is_map) {
            return *mark;
        }
    }
    state->took_medians = true;
    plot_mark median = marks.items[0];
    double *xs = arena_allocate(state->memory, marks.count, sizeof *xs);
    double *ys = arena_allocate(state->memory, marks.count, sizeof *ys);
    for (size_t i = 0; i < marks.count; i++) {
        xs[i] = marks.items[i].x;
        ys[i] = marks.items[i].y;
        median.lacked_threads = median.lacked_threads || marks.items[i].lacked_threads;
    }
    sort_samples(xs, marks.count);
    sort_samples(ys, marks.count);
    median.x = median_estimate(xs, marks.count).value;
    median.y = median_estimate(ys, marks.count).value;
    median.low = ys[0];
    median.high = ys[marks.count - 1];
    return median;
}

/* In order of x, unless the line follows other axes. */
static void insert_mark(const builder *state, mark_list *marks, plot_mark mark) {
    size_t place = marks->count;
    APPEND(state->memory, *marks, mark);
    for (; place > 0 && state->plan.along.count == 0 && marks->items[place - 1].x > mark.x;
         place--) {
        marks->items[place] = marks->items[place - 1];
    }
    marks->items[place] = mark;
}

/* A line drawn past a point that gave no result would suggest one. */
static void break_line(plot_line *line, double x) {
    plot_mark *marks = line->marks.items;
    for (size_t i = 1; i < line->marks.count; i++) {
        marks[i].after_gap = marks[i].after_gap || (marks[i - 1].x < x && x < marks[i].x);
    }
}

static plot_panel panel_from(builder *state, size_t index) {
    const size_t line_count = state->result.legend.count;
    plot_panel panel = {.title = state->panel_titles.texts.items[index],
                        .lines = arena_allocate(state->memory, line_count, sizeof(plot_line))};
    size_t last_line = 0;
    FOR_EACH(group, state->groups) {
        if (group->panel != index) {
            continue;
        }
        const plot_mark mark = median_mark(state, group->marks);
        plot_line *line = &panel.lines[group->line];
        insert_mark(state, mark.is_timeout ? &line->timeouts : &line->marks, mark);
        if (group->line >= last_line) {
            last_line = group->line;
            panel.point = mark.point;
        }
    }
    FOR_EACH(absent, state->absences) {
        if (same_text(absent->panel, panel.title)) {
            break_line(&panel.lines[absent->line], absent->x);
        }
    }
    return panel;
}

static const char *absence_sentences(arena *memory, const dataset *set) {
    size_t counts[ROW_STATUS_COUNT] = {0};
    FOR_EACH_POINT(point, set) {
        counts[point->status] += !is_measured(point);
    }
    const char *text = "";
    FOR_EACH_POINT(point, set) {
        if (counts[point->status] > 0) {
            text = joined(memory, text, " ",
                          formatted(memory, "Points marked %s: %zu.",
                                    row_status_names[point->status], counts[point->status]));
            counts[point->status] = 0;
        }
    }
    return text;
}

static const char *caption_from(const builder *state) {
    arena *memory = state->memory;
    const bool is_time = same_text(state->result.y.expression, "seconds");
    const char *caption = state->took_medians     ? "Medians over the seeds, with their range."
                          : is_time               ? interval_sentence(memory, state->set)
                          : state->drew_intervals ? "Bars span the proven intervals."
                                                  : "";
    FOR_EACH_TEXT(axis, state->plan.tied) {
        if (!state->result.is_map && !same_text(symbol_for(axis), symbol_for(state->plan.x))) {
            caption = joined(memory, caption, " ",
                             formatted(memory, "%s changes along a line too.", symbol_for(axis)));
        }
    }
    caption = joined(memory, caption, " ", absence_sentences(memory, state->set));
    return joined(memory, caption, " ", shortage_sentence(memory, state->set, "Ringed points"));
}

static plot_axis axis_for(labelled_expression shown, const char *given_label, bool shows_several) {
    const char *label = shows_several ? "value"
                        : same_text(shown.expression, "n") && shown.label == NULL
                            ? "n (vertices a side)"
                            : expression_label(shown);
    return (plot_axis){.expression = shown.expression,
                       .label = given_label != NULL ? given_label : label};
}

static figure empty_figure(arena *memory, const dataset *set, const plot_request *request) {
    return (figure){.name = request->name,
                    .title = request->title != NULL ? request->title
                             : set->title != NULL   ? set->title
                                                    : set->name,
                    .subtitle = fixed_label(memory, set),
                    .notes = request->notes != NULL ? request->notes : "",
                    .is_map = request->map.count > 0,
                    .x = axis_for(request->x, request->x_label, false),
                    .y = axis_for(first_y(request), request->y_label, request->y.count > 1)};
}

static const char *heading_for(const char *expression) {
    const char *key = after_prefix(expression, "result.");
    return symbol_for(key != NULL ? key : expression);
}

static void finish_map(builder *state) {
    figure *drawn = &state->result;
    const plot_request *request = state->request;
    const labelled_expression shown = request->map.items[0];
    drawn->has_cells = drawn->x.names.count > 0 && drawn->y.names.count > 0;
    drawn->letters = letters_for(state->memory, state->lettered.texts);
    drawn->legend_heading = request->map.count > 1 ? NULL
                            : shown.label != NULL  ? shown.label
                                                   : heading_for(shown.expression);
    drawn->letters_heading = "";
    FOR_EACH_TEXT(key, request->by) {
        if (drawn->letters.count == 0 && has_letters(request)) {
            fprintf(stderr, "bisbench: warning: [%s] no point has a value for '%s'\n",
                    state->set->name, key);
        }
        drawn->letters_heading =
            joined(state->memory, drawn->letters_heading, ", ", heading_for(key));
    }
}

figure assemble_figure(arena *memory, const dataset *set, const plot_request *request) {
    builder state = {.memory = memory,
                     .set = set,
                     .request = request,
                     .plan = layout_for(memory, set, request),
                     .result = empty_figure(memory, set, request)};
    state.result.x.categorical = state.plan.categories.count > 0;
    for (size_t i = 0; state.result.is_map && i < USUAL_VERDICTS; i++) {
        index_once(memory, &state.line_labels, usual_verdicts[i]);
    }
    FOR_EACH_POINT(point, set) {
        const char *place = place_on_line(memory, &state.plan, point);
        if (place != NULL) {
            (state.result.is_map ? add_to_map : add_to_lines)(&state, point, place);
        }
    }
    FOR_EACH_TEXT(label, state.line_labels.texts) {
        APPEND(memory, state.result.legend, (legend_entry){label, ""});
    }
    for (size_t i = 0; i < state.panel_titles.texts.count; i++) {
        APPEND(memory, state.result.panels, panel_from(&state, i));
    }
    state.result.caption = caption_from(&state);
    if (state.result.is_map) {
        finish_map(&state);
    }
    if (state.result.panels.count > 0) {
        scale_figure(memory, &state.result, set, request);
    }
    return state.result;
}
