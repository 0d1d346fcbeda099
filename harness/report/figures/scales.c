/* Chooses a figure's scales from its marks, and samples its reference curves across them. */
#include "harness/config/expression.h"
#include "harness/report/figures/figure.h"
#include "harness/report/figures/tics.h"
#include "harness/report/labels.h"

#include <math.h>
#include <string.h>

enum { CURVE_STEPS = 80, ROOM_ALONE = 56, ROOM_IN_GRID = 34 };

/* Every mark of one panel, or with NULL, of all. */
static json_t *marks_in(const json_t *figure, const json_t *only) {
    json_t *marks = json_array();
    FOR_EACH_ITEM(panel, json_object_get(figure, "panels")) {
        for (const char *const *kind = WORDS("lines", "timeouts"); *kind != NULL; kind++) {
            FOR_EACH_ITEM(line,
                          only == NULL || only == panel ? json_object_get(panel, *kind) : NULL) {
                json_array_extend(marks, line);
            }
        }
    }
    return marks;
}

/* The sum of the squared gaps between the values, as shares of the axis: least if they are even. */
static double crowding(const json_t *names, extent span) {
    double *places = flint_malloc(json_object_size(names) * sizeof *places);
    size_t count = 0;
    FOR_EACH_KEY(name, names) {
        places[count++] =
            extent_measure(&span, number_of(json_array_get(json_object_get(names, name), 0)));
    }
    sort_samples(places, count);
    double sum = 0;
    for (size_t i = 1; i < count; i++) {
        sum += pow((places[i] - places[i - 1]) / (span.high - span.low), 2);
    }
    flint_free(places);
    return sum;
}

/* A parameter goes on a log scale if that spreads its values better; a result, if it is wide. */
static bool suits_log(const json_t *axis, const json_t *marks, const char *key) {
    if (is_among(text_at(axis, "expression"), WORDS("seconds", "cpu_seconds", "peak_bytes"))) {
        return true;
    }
    double low = INFINITY;
    double high = 0;
    double least = INFINITY;
    FOR_EACH_ITEM(mark, marks) {
        const double value = number_at(mark, key);
        least = fmin(least, value);
        low = value > 0 ? fmin(low, value) : low;
        high = fmax(high, value);
    }
    const json_t *names = json_object_get(axis, "names");
    if (names == NULL) {
        return least >= 0 && high / low >= 50;
    }
    return least > 0 && high / low >= 4 &&
           crowding(names, (extent){true, log10(low), log10(high)}) <=
               crowding(names, (extent){false, low, high}) + 1e-9;
}

static extent extent_of(const json_t *marks, bool log, const char *const *keys) {
    extent span = extent_empty(log);
    FOR_EACH_ITEM(mark, marks) {
        for (const char *const *key = keys; *key != NULL; key++) {
            extent_include(&span, number_at(mark, *key));
        }
    }
    return span;
}

typedef struct {
    const data_point *point; /* gives the other names their values */
    const char *x_name;
    double x;
} curve_scope;

static double curve_lookup(const void *user, const char *name) {
    const curve_scope *scope = user;
    const bool is_x =
        strcmp(name, "x") == 0 || strcmp(symbol_for(name), symbol_for(scope->x_name)) == 0;
    return is_x ? scope->x : point_lookup(scope->point, name);
}

static void add_curve_mark(json_t *marks, double x, long double y) {
    if (isfinite((double)y)) {
        json_array_append_new(marks, json_pack("{s:f, s:f}", "x", x, "y", (double)y));
    }
}

static json_t *sampled_curve(const json_t *term, curve_scope scope, const extent *across) {
    json_t *marks = json_array();
    for (int step = 0; step <= CURVE_STEPS; step++) {
        scope.x =
            extent_value(across, across->low + (across->high - across->low) * step / CURVE_STEPS);
        add_curve_mark(marks, scope.x,
                       expression_value(text_at(term, "expression"), curve_lookup, &scope));
    }
    return json_pack("{s:s, s:o}", "label", term_label(term), "marks", marks);
}

/* A bound holds up to a constant, so it is drawn through the first mark of the longest line. It is
 * taken at that line's own points, where the axes tied to x have their values too. */
static json_t *scaled_bound(const json_t *term, const json_t *panel, const dataset *set) {
    const json_t *longest = NULL;
    FOR_EACH_ITEM(line, json_object_get(panel, "lines")) {
        longest = json_array_size(line) > json_array_size(longest) ? line : longest;
    }
    json_t *marks = json_array();
    long double first = NAN;
    bool varies = false;
    FOR_EACH_ITEM(mark, longest) {
        const long double bound = expression_value(text_at(term, "expression"), point_lookup,
                                                   &set->points[whole_at(mark, "point")]);
        first = mark_place == 0 ? bound : first;
        varies = varies || bound != first;
        add_curve_mark(marks, number_at(mark, "x"),
                       bound / first * number_at(json_array_get(longest, 0), "y"));
    }
    if (!varies) {
        json_array_clear(marks);
    }
    return json_pack("{s:o, s:o, s:b}", "label", json_sprintf("bound ∝ %s", term_label(term)),
                     "marks", marks, "is_bound", true);
}

/* A curve that runs far past the data must not flatten them, and one that misses them must show. */
static void make_room_for(extent *span, const extent *data, const json_t *curve) {
    const extent own = extent_of(json_object_get(curve, "marks"), span->log, WORDS("y"));
    const bool misses = own.low > data->high || own.high < data->low;
    const double reach =
        misses ? INFINITY : (flag_at(curve, "is_bound") ? 0.5 : 2) * (data->high - data->low);
    span->low = fmin(span->low, fmax(own.low, data->low - reach));
    span->high = fmax(span->high, fmin(own.high, data->high + reach));
}

static void scale_panel(json_t *panel, const json_t *figure, const dataset *set, const json_t *view,
                        bool log_x) {
    json_t *marks = marks_in(figure, panel);
    const extent across = extent_of(marks, log_x, WORDS("x"));
    json_decref(marks);
    json_t *axis = json_copy(json_object_get(figure, "x"));
    axis_settle(axis, across,
                json_array_size(json_object_get(figure, "panels")) > 1 ? ROOM_IN_GRID : ROOM_ALONE);
    json_object_set_new(panel, "x", axis);
    json_t *curves = member_at(panel, "curves", json_array);
    const curve_scope scope = {&set->points[whole_at(panel, "point")], text_at(axis, "expression"),
                               0};
    FOR_EACH_ITEM(term, across.low <= across.high ? json_object_get(view, "curve") : NULL) {
        json_array_append_new(curves, sampled_curve(term, scope, &across));
    }
    FOR_EACH_ITEM(term, flag_at(view, "bound") ? json_object_get(set->experiment, "bound") : NULL) {
        json_array_append_new(curves, scaled_bound(term, panel, set));
    }
}

void figure_scale(json_t *figure, const dataset *set, const json_t *view) {
    json_t *x = json_object_get(figure, "x");
    json_t *y = json_object_get(figure, "y");
    json_t *marks = marks_in(figure, NULL);
    const char *asked = json_string_value(json_object_get(view, "log"));
    const bool categorical = flag_at(x, "categorical");
    const bool log_x =
        !categorical && (asked != NULL ? strchr(asked, 'x') != NULL : suits_log(x, marks, "x"));
    const bool log_y = asked != NULL ? strchr(asked, 'y') != NULL : suits_log(y, marks, "y");
    const extent data = extent_of(marks, log_y, WORDS("low", "high", "y"));
    extent span = data;
    FOR_EACH_ITEM(panel, json_object_get(figure, "panels")) {
        scale_panel(panel, figure, set, view, log_x);
        FOR_EACH_ITEM(curve, json_object_get(panel, "curves")) {
            if (json_array_size(json_object_get(curve, "marks")) > 0) {
                make_room_for(&span, &data, curve);
            }
        }
    }
    axis_settle(y, span, categorical ? ROOM_ALONE : 0);
    size_t hidden = 0;
    FOR_EACH_ITEM(mark, marks) {
        hidden += (log_y && number_at(mark, "y") <= 0) || (log_x && number_at(mark, "x") <= 0);
    }
    if (hidden > 0) {
        extend_text(json_object_get(figure, "caption"), " ",
                    "Values of 0 or less, which a log scale cannot show: %zu.", hidden);
    }
    json_decref(marks);
}
