#include "harness/report/figures/scales.h"

#include "harness/config/expression.h"
#include "harness/report/figures/cells.h"
#include "harness/report/figures/tics.h"
#include "harness/report/labels.h"

#include <math.h>

enum { CURVE_STEPS = 80, IDEAL_STEPS = 16, ROOM_ALONE = 56, ROOM_IN_GRID = 34 };

typedef double (*coordinate)(const plot_mark *mark);

static double x_of(const plot_mark *mark) {
    return mark->x;
}

static double y_of(const plot_mark *mark) {
    return mark->y;
}

static void gather_marks(arena *memory, mark_list *all, const figure *drawn,
                         const plot_panel *panel) {
    for (size_t i = 0; i < drawn->legend.count; i++) {
        FOR_EACH(mark, panel->lines[i].marks) {
            APPEND(memory, *all, *mark);
        }
        FOR_EACH(mark, panel->lines[i].timeouts) {
            APPEND(memory, *all, *mark);
        }
    }
}

/* The sum of the squared gaps between the values, as shares of the axis: least if they are even. */
static double crowding(tic_list names, extent span) {
    double *places = flint_malloc(names.count * sizeof *places);
    for (size_t i = 0; i < names.count; i++) {
        places[i] = extent_measure(&span, names.items[i].value);
    }
    sort_samples(places, names.count);
    double sum = 0;
    for (size_t i = 1; i < names.count; i++) {
        sum += pow((places[i] - places[i - 1]) / (span.high - span.low), 2);
    }
    flint_free(places);
    return sum;
}

/* A parameter goes on a log scale if that spreads its values better; a result, if it is wide. */
static bool takes_log_scale(const plot_axis *axis, scale_request asked, mark_list marks,
                            coordinate read) {
    if (asked != SCALE_TO_SUIT) {
        return asked == SCALE_LOG;
    }
    if (is_among(axis->expression, WORDS("seconds", "cpu_seconds", "peak_bytes"))) {
        return true;
    }
    double low = INFINITY;
    double high = 0;
    double least = INFINITY;
    FOR_EACH(mark, marks) {
        const double value = read(mark);
        least = fmin(least, value);
        low = value > 0 ? fmin(low, value) : low;
        high = fmax(high, value);
    }
    if (axis->names.count == 0) {
        return least >= 0 && high / low >= 50;
    }
    return least > 0 && high / low >= 4 &&
           crowding(axis->names, (extent){true, log10(low), log10(high)}) <=
               crowding(axis->names, (extent){false, low, high}) + 1e-9;
}

static extent x_extent(mark_list marks, bool log) {
    extent span = extent_empty(log);
    FOR_EACH(mark, marks) {
        extent_include(&span, mark->x);
    }
    return span;
}

static extent y_extent(mark_list marks, bool log) {
    extent span = extent_empty(log);
    FOR_EACH(mark, marks) {
        extent_include(&span, mark->low);
        extent_include(&span, mark->high);
        extent_include(&span, mark->y);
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
        same_text(name, "x") || same_text(symbol_for(name), symbol_for(scope->x_name));
    return is_x ? scope->x : point_lookup(scope->point, name);
}

static void extend_curve(arena *memory, plot_curve *curve, double x, long double y) {
    if (isfinite((double)y)) {
        APPEND(memory, curve->marks, (plot_mark){.x = x, .y = (double)y, .low = NAN, .high = NAN});
    }
}

static plot_curve sampled_curve(arena *memory, labelled_expression formula, const plot_panel *panel,
                                const extent *across) {
    plot_curve curve = {.label = expression_label(formula), .slope = ""};
    curve_scope scope = {panel->point, panel->x.expression, 0};
    for (int step = 0; step <= CURVE_STEPS; step++) {
        scope.x =
            extent_value(across, across->low + (across->high - across->low) * step / CURVE_STEPS);
        extend_curve(memory, &curve, scope.x,
                     expression_value(formula.expression, curve_lookup, &scope));
    }
    return curve;
}

/* A sweep's bound has no constant, so it gives a slope and no height. It is drawn through the first
 * mark of the longest line, and taken at that line's own points, where the axes tied to x have
 * their values too. */
static plot_curve slope_guide(arena *memory, labelled_expression formula, const figure *drawn,
                              const plot_panel *panel) {
    mark_list longest = {0};
    for (size_t i = 0; i < drawn->legend.count; i++) {
        longest = panel->lines[i].marks.count > longest.count ? panel->lines[i].marks : longest;
    }
    plot_curve curve = {.label = formatted(memory, "slope guide ∝ %s", expression_label(formula)),
                        .slope = "",
                        .kind = CURVE_GUIDE};
    long double first = NAN;
    bool varies = false;
    FOR_EACH(mark, longest) {
        const long double bound = expression_value(formula.expression, point_lookup, mark->point);
        first = mark == longest.items ? bound : first;
        varies = varies || bound != first;
        extend_curve(memory, &curve, mark->x, bound / first * longest.items[0].y);
    }
    curve.marks.count = varies ? curve.marks.count : 0;
    return curve;
}

static bool is_thread_plot(const figure *drawn, const plot_request *request) {
    return same_text(drawn->x.expression, "threads") && same_text(drawn->y.expression, "seconds") &&
           request->y.count <= 1 && !drawn->is_map && !drawn->x.categorical;
}

/* One piece for each line, from its time on the fewest threads. */
static plot_curve ideal_lines(arena *memory, const figure *drawn, const plot_panel *panel,
                              const extent *across) {
    plot_curve curve = {.label = "ideal speed-up", .slope = "", .kind = CURVE_IDEAL};
    for (size_t i = 0; i < drawn->legend.count; i++) {
        const mark_list marks = panel->lines[i].marks;
        const size_t start = curve.marks.count;
        const double from = marks.count > 0 ? extent_measure(across, marks.items[0].x) : NAN;
        for (int step = 0; from < across->high && step <= IDEAL_STEPS; step++) {
            const double x =
                extent_value(across, from + (across->high - from) * step / IDEAL_STEPS);
            extend_curve(memory, &curve, x, marks.items[0].y * marks.items[0].x / x);
        }
        if (start < curve.marks.count) {
            curve.marks.items[start].after_gap = true;
        }
    }
    return curve;
}

/* A curve that runs far past the data must not flatten them, and one that misses them must show.
 * The ideal line always shows whole. */
static void make_room_for(extent *span, const extent *data, const plot_curve *curve) {
    const extent own = y_extent(curve->marks, span->log);
    const bool misses = own.low > data->high || own.high < data->low;
    const double reach = misses || curve->kind == CURVE_IDEAL
                             ? INFINITY
                             : (curve->kind == CURVE_GUIDE ? 0.5 : 2) * (data->high - data->low);
    span->low = fmin(span->low, fmax(own.low, data->low - reach));
    span->high = fmax(span->high, fmin(own.high, data->high + reach));
}

static void scale_panel(arena *memory, plot_panel *panel, const figure *drawn, const dataset *set,
                        const plot_request *request, bool log_x) {
    mark_list marks = {0};
    gather_marks(memory, &marks, drawn, panel);
    const extent across = x_extent(marks, log_x);
    panel->x = drawn->x;
    axis_settle(memory, &panel->x, across, drawn->panels.count > 1 ? ROOM_IN_GRID : ROOM_ALONE);
    for (size_t i = 0; across.low <= across.high && i < request->curves.count; i++) {
        APPEND(memory, panel->curves,
               sampled_curve(memory, request->curves.items[i], panel, &across));
    }
    if (is_thread_plot(drawn, request)) {
        APPEND(memory, panel->curves, ideal_lines(memory, drawn, panel, &across));
    }
    for (size_t i = 0; request->shows_bounds && i < set->bounds.count; i++) {
        APPEND(memory, panel->curves, slope_guide(memory, set->bounds.items[i], drawn, panel));
    }
}

/* The cells reach beyond the outer marks, and the curves go with them. */
static void extend_over_cells(arena *memory, figure *drawn, const plot_request *request) {
    lay_cells(memory, drawn);
    FOR_EACH(panel, drawn->panels) {
        extent across = extent_empty(panel->x.log);
        extent_include(&across, panel->x.low);
        extent_include(&across, panel->x.high);
        for (size_t i = 0; i < request->curves.count && i < panel->curves.count; i++) {
            panel->curves.items[i] =
                sampled_curve(memory, request->curves.items[i], panel, &across);
        }
    }
}

void scale_figure(arena *memory, figure *drawn, const dataset *set, const plot_request *request) {
    mark_list marks = {0};
    FOR_EACH(panel, drawn->panels) {
        gather_marks(memory, &marks, drawn, panel);
    }
    const scale_request x_scale = /* on which the ideal line is straight */
        request->x_scale == SCALE_TO_SUIT && is_thread_plot(drawn, request) ? SCALE_LOG
                                                                            : request->x_scale;
    const bool log_x = !drawn->x.categorical && takes_log_scale(&drawn->x, x_scale, marks, x_of);
    const bool log_y = takes_log_scale(&drawn->y, request->y_scale, marks, y_of);
    const extent data = y_extent(marks, log_y);
    extent span = data;
    bool has_guide = false;
    FOR_EACH(panel, drawn->panels) {
        scale_panel(memory, panel, drawn, set, request, log_x);
        FOR_EACH(curve, panel->curves) {
            if (curve->marks.count > 0 && !drawn->has_cells) {
                has_guide = has_guide || curve->kind == CURVE_GUIDE;
                make_room_for(&span, &data, curve);
            }
        }
    }
    axis_settle(memory, &drawn->y, span, drawn->x.categorical ? ROOM_ALONE : 0);
    if (drawn->has_cells) {
        extend_over_cells(memory, drawn, request);
    }
    drawn->caption =
        joined(memory, drawn->caption, " ",
               has_guide ? "A slope guide shows a rate of growth; its height is arbitrary." : "");
    size_t hidden = 0;
    FOR_EACH(mark, marks) {
        hidden += (log_y && mark->y <= 0) || (log_x && mark->x <= 0);
    }
    if (hidden > 0) {
        drawn->caption = joined(
            memory, drawn->caption, " ",
            formatted(memory, "Values of 0 or less, which a log scale cannot show: %zu.", hidden));
    }
}
