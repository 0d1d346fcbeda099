#include "harness/report/figures/figure.h"

#include "harness/report/figures/layout.h"
#include "harness/report/labels.h"
#include "harness/runner/worker.h"
#include "harness/support/files.h"

#include <math.h>
#include <string.h>

typedef struct {
    const dataset *set;
    const json_t *view;
    layout plan;
    json_t *figure;
    json_t *categories;
    json_t *pools;  /* {panel: {line: {place: [mark]}}} */
    json_t *absent; /* {why: points} */
    bool pooled;
} builder;

static json_t *mark_at(const builder *state, const data_point *point, double x, double y) {
    return json_pack("{s:f, s:f, s:f, s:f, s:I}", "x", x, "y", y, "low", y, "high", y, "point",
                     (json_int_t)(point - state->set->points));
}

/* A parameter's own spelling, such as 1/2, serves as its tic. */
static void note_name(json_t *axis, const data_point *point, double value, json_t *text) {
    const char *expression = text_at(axis, "expression");
    if (text == NULL && (parameter_named(point, expression) != NULL ||
                         is_among(expression, WORDS("n", "d", "vertices")))) {
        json_t *given = point_value(point, expression);
        const bool is_round = value >= 1e5 && value == pow(10, rint(log10(value)));
        text = is_round ? number_text(value, 1) : value_text(given, expression);
        json_decref(given);
    }
    if (text != NULL) {
        json_object_set_new(member_at(axis, "names", json_object), path_of("%a", value).text,
                            json_pack("[f, o]", value, text));
    }
}

static double x_of(builder *state, const data_point *point, const json_t *place) {
    json_t *axis = json_object_get(state->figure, "x");
    const bool categorical = flag_at(axis, "categorical");
    if (categorical) {
        add_text(state->categories, text_of(place));
    }
    const double x = categorical ? (double)place_of_text(state->categories, text_of(place))
                                 : point_number(point, state->plan.x);
    note_name(axis, point, x, categorical ? json_copy((json_t *)place) : NULL);
    return x;
}

static void pool(builder *state, json_t *panel, json_t *line, const char *place, json_t *mark) {
    add_text(json_object_get(state->figure, "legend"), text_of(line));
    json_t *lines = member_at(state->pools, text_of(panel), json_object);
    json_array_append_new(
        member_at(member_at(lines, text_of(line), json_object), place, json_array), mark);
    json_decref(panel);
    json_decref(line);
}

static json_t *label_with(const char *first, json_t *rest) {
    json_t *label = json_string(first);
    if (json_string_length(rest) > 0) {
        extend_text(label, ", ", "%s", text_of(rest));
    }
    json_decref(rest);
    return label;
}

static void add_to_lines(builder *state, const data_point *point, const json_t *place) {
    const json_t *terms = json_object_get(state->view, "y");
    const bool is_named = json_array_size(terms) > 1 || (json_array_size(state->plan.lines) == 0 &&
                                                         has_key(state->view, "curve"));
    const bool timed_out =
        text_is(point->outcome, "status", "timeout") && !flag_at(point->outcome, "skipped");
    FOR_EACH_ITEM(term, terms) {
        const bool is_time = text_is(term, "expression", "seconds");
        const double y = is_measured(point)     ? point_number(point, text_at(term, "expression"))
                         : timed_out && is_time ? point_time_limit(point->parameters)
                                                : NAN;
        json_t *line =
            label_with(is_named ? term_label(term) : "", point_label(point, state->plan.lines));
        if (!isfinite(
                y)) { /* it keeps its place, so that each line looks the same in every figure */
            add_text(json_object_get(state->figure, "legend"), text_of(line));
            json_decref(line);
            continue;
        }
        json_t *mark = mark_at(state, point, x_of(state, point, place), y);
        json_object_set_new(mark, "timeout", json_boolean(timed_out));
        if (is_time && !timed_out) {
            json_object_set_new(mark, "low", json_real(point->seconds.low));
            json_object_set_new(mark, "high", json_real(point->seconds.high));
        }
        pool(state, point_label(point, state->plan.panels), line, text_of(place), mark);
    }
}

static void add_to_map(builder *state, const data_point *point, const json_t *place) {
    const json_t *terms = json_object_get(state->view, "map");
    const double y = point_number(point, text_at(first_term(state->view, "y"), "expression"));
    FOR_EACH_ITEM(term, isfinite(y) ? terms : NULL) {
        const char *expression = text_at(term, "expression");
        json_t *value = is_measured(point) ? point_value(point, expression) : absence_text(point);
        if (value == NULL) {
            continue;
        }
        note_name(json_object_get(state->figure, "y"), point, y, NULL);
        json_t *mark = mark_at(state, point, x_of(state, point, place), y);
        pool(state, label_with(term_label(term), point_label(point, state->plan.panels)),
             value_text(value, expression), path_of("%s %a", text_of(place), y).text, mark);
        json_decref(value);
    }
}

/* Marks that differ only in their seed become their median, with a bar over their range. */
static json_t *pooled_mark(builder *state, const json_t *marks) {
    const size_t count = json_array_size(marks);
    FOR_EACH_ITEM(mark, marks) {
        if (count == 1 || flag_at(mark, "timeout")) {
            return json_incref(mark);
        }
    }
    state->pooled = true;
    json_t *pooled = json_copy(json_array_get(marks, 0));
    double *values = flint_malloc(count * sizeof *values);
    for (const char *const *key = WORDS("x", "y"); *key != NULL; key++) {
        FOR_EACH_ITEM(mark, marks) {
            values[mark_place] = number_at(mark, *key);
        }
        sort_samples(values, count);
        json_object_set_new(pooled, *key, json_real(median_estimate(values, count).value));
    }
    json_object_set_new(pooled, "low", json_real(values[0]));
    json_object_set_new(pooled, "high", json_real(values[count - 1]));
    flint_free(values);
    return pooled;
}

static void insert_mark(const builder *state, json_t *line, json_t *mark) {
    size_t place = json_array_size(line);
    while (place > 0 && json_array_size(state->plan.along) == 0 &&
           number_at(json_array_get(line, place - 1), "x") > number_at(mark, "x")) {
        place--;
    }
    json_array_insert_new(line, place, mark);
}

/* A line drawn past a timeout would suggest a time for it. */
static void break_at_timeouts(json_t *line, const json_t *timeouts) {
    FOR_EACH_ITEM(mark, line) {
        FOR_EACH_ITEM(timeout, timeouts) {
            if (number_at(json_array_get(line, mark_place - 1), "x") < number_at(timeout, "x") &&
                number_at(timeout, "x") < number_at(mark, "x")) {
                json_object_set_new(mark, "after_gap", json_true());
            }
        }
    }
}

static json_t *panel_from(builder *state, const char *title, const json_t *pools) {
    json_t *panel = json_pack("{s:s, s:[], s:[]}", "title", title, "lines", "timeouts");
    FOR_EACH_ITEM(label, json_object_get(state->figure, "legend")) {
        json_t *line = json_array();
        json_t *timeouts = json_array();
        const json_t *places = json_object_get(pools, text_of(label));
        FOR_EACH_KEY(place, places) {
            json_t *mark = pooled_mark(state, json_object_get(places, place));
            json_object_set(panel, "point", json_object_get(mark, "point"));
            insert_mark(state, flag_at(mark, "timeout") ? timeouts : line, mark);
        }
        break_at_timeouts(line, timeouts);
        json_array_append_new(json_object_get(panel, "lines"), line);
        json_array_append_new(json_object_get(panel, "timeouts"), timeouts);
    }
    return panel;
}

static json_t *caption_from(const builder *state) {
    const bool is_time = text_is(first_term(state->view, "y"), "expression", "seconds");
    json_t *caption = state->pooled ? json_string("Medians over the seeds, with their range.")
                      : is_time     ? interval_sentence(state->set)
                                    : json_string("");
    FOR_EACH_ITEM(axis, has_key(state->view, "map") ? NULL : state->plan.tied) {
        if (strcmp(symbol_for(text_of(axis)), symbol_for(state->plan.x)) != 0) {
            extend_text(caption, " ", "%s changes along a line too.", symbol_for(text_of(axis)));
        }
    }
    FOR_EACH_KEY(why, state->absent) {
        extend_text(caption, " ", "Points marked %s: %lld.", why, whole_at(state->absent, why));
    }
    return caption;
}

static json_t *axis_from(const json_t *view, const char *field) {
    const json_t *term = first_term(view, field);
    const char *given = text_at(view, field[0] == 'x' ? "xlabel" : "ylabel");
    const char *label = json_array_size(json_object_get(view, field)) > 1 ? "value"
                        : text_is(term, "expression", "n") && !has_key(term, "label")
                            ? "n (vertices a side)"
                            : term_label(term);
    return json_pack("{s:s, s:s}", "expression", text_at(term, "expression"), "label",
                     has_key(view, field[0] == 'x' ? "xlabel" : "ylabel") ? given : label);
}

static json_t *empty_figure(const dataset *set, const json_t *view) {
    const char *title = has_key(view, "title")              ? text_at(view, "title")
                        : has_key(set->experiment, "title") ? text_at(set->experiment, "title")
                                                            : set->name;
    return json_pack("{s:s, s:o, s:s, s:b, s:o, s:o, s:[], s:[]}", "title", title, "subtitle",
                     fixed_label(set), "notes", text_at(view, "notes"), "is_map",
                     has_key(view, "map"), "x", axis_from(view, "x"), "y", axis_from(view, "y"),
                     "legend", "panels");
}

json_t *figure_from(const dataset *set, const json_t *asked) {
    json_t *view = json_pack("{s:[{s:s}]}", "y", "expression", "seconds");
    json_object_update(view, (json_t *)asked);
    builder state = {.set = set,
                     .view = view,
                     .figure = empty_figure(set, view),
                     .categories = json_array(),
                     .pools = json_object(),
                     .absent = json_object()};
    layout_init(&state.plan, set, view);
    json_object_set_new(json_object_get(state.figure, "x"), "categorical",
                        json_boolean(json_array_size(state.plan.categories) > 0));
    FOR_EACH_POINT(point, set) {
        json_t *place = place_on_line(&state.plan, point);
        if (place != NULL) {
            (has_key(view, "map") ? add_to_map : add_to_lines)(&state, point, place);
        }
        json_decref(place);
        if (!is_measured(point)) {
            const char *why = text_at(point->outcome, "status");
            json_object_set_new(state.absent, why, json_integer(whole_at(state.absent, why) + 1));
        }
    }
    FOR_EACH_KEY(title, state.pools) {
        json_array_append_new(json_object_get(state.figure, "panels"),
                              panel_from(&state, title, json_object_get(state.pools, title)));
    }
    json_object_set_new(state.figure, "caption", caption_from(&state));
    if (json_object_size(state.pools) > 0) {
        figure_scale(state.figure, set, view);
    } else {
        json_decref(state.figure);
        state.figure = NULL;
    }
    layout_clear(&state.plan);
    json_decref(state.categories);
    json_decref(state.pools);
    json_decref(state.absent);
    json_decref(view);
    return state.figure;
}
