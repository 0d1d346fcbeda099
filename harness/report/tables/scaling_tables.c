/* Tables of how time changes with the threads and with the size. */
#include "harness/config/expression.h"
#include "harness/report/figures/figure.h"
#include "harness/report/growth.h"
#include "harness/report/labels.h"
#include "harness/report/tables/tables.h"
#include "harness/stats/ranks.h"

#include <math.h>
#include <string.h>

static json_t *start_row(json_t *table, const dataset *set, bool named) {
    json_t *row = table_add_row(table);
    if (named) {
        table_set(table, row, "experiment", json_printable(set->name));
    }
    return row;
}

static json_t *threads_heading(const data_point *point) {
    const double threads = point_number(point, "threads");
    return json_sprintf("%.0f thread%s", threads, threads == 1 ? "" : "s");
}

/* `members` are the indices of one case's points. */
static void add_threads_row(json_t *table, json_t *row, const dataset *set, const json_t *members) {
    const data_point *fewest = &set->points[json_integer_value(json_array_get(members, 0))];
    const data_point *most = fewest;
    FOR_EACH_ITEM(member, members) {
        const data_point *point = &set->points[json_integer_value(member)];
        fewest = point_number(point, "threads") < point_number(fewest, "threads") ? point : fewest;
        most = point_number(point, "threads") > point_number(most, "threads") ? point : most;
    }
    FOR_EACH_ITEM(member, members) {
        const data_point *point = &set->points[json_integer_value(member)];
        json_t *heading = threads_heading(point);
        table_set(table, row, text_of(heading),
                  point == fewest
                      ? quantity_text(point->seconds.value, "seconds", 3)
                      : ratio_text(ratio_estimate(fewest->samples, json_array_size(fewest->rows),
                                                  point->samples, json_array_size(point->rows))));
        json_decref(heading);
    }
    table_set(table, row, "slack", number_text(point_number(most, "slack"), 3));
    json_t *projection = number_text(point_number(most, "projected_speedup"), 2);
    extend_text(projection, "", "%s", json_string_length(projection) > 0 ? "×" : "");
    json_t *heading = json_sprintf("%d cores (projection)", PROJECTED_CORES);
    table_set(table, row, text_of(heading), projection);
    json_decref(heading);
}

void add_threads_rows(json_t *table, const dataset *set, bool named) {
    json_t *threads = json_pack("[s]", "threads");
    json_t *others = axes_without(set->axes, threads);
    json_t *cases = json_object();
    FOR_EACH_POINT(point, set) {
        if (is_measured(point) && isfinite(point_number(point, "threads"))) {
            json_t *label = point_label(point, others);
            json_array_append_new(member_at(cases, text_of(label), json_array),
                                  json_integer(point - set->points));
            json_decref(label);
        }
    }
    FOR_EACH_KEY(label, cases) {
        json_t *row = start_row(table, set, named);
        table_set(table, row, "case", label[0] != '\0' ? json_string(label) : fixed_label(set));
        add_threads_row(table, row, set, json_object_get(cases, label));
    }
    json_object_set_new(table, "caption",
                        json_string("The median time on the fewest threads, then the measured "
                                    "speed-up with its interval. Slack is the work of the parallel "
                                    "loops over their longest tasks. The last column is projected "
                                    "from those and the serial part, not measured, and ignores "
                                    "memory bandwidth."));
    json_decref(cases);
    json_decref(others);
    json_decref(threads);
}

static json_t *fit_text(json_t *law, const line_fit *fit) {
    const double share = line_fit_r_squared(fit);
    if (isfinite(share)) {
        extend_text(law, " ", "(R² %.3f)", share);
    }
    return law;
}

/* The bound as whichever law fits it better over the same points. */
static json_t *bound_text(const growth *bound) {
    if (!(bound->power.yy > 1e-18)) {
        return json_string(bound->power.count > 0 ? "constant" : "");
    }
    if (line_fit_r_squared(&bound->exponential) <= line_fit_r_squared(&bound->power)) {
        return json_sprintf("power %.2f", line_fit_slope(&bound->power));
    }
    json_t *rate = number_text(line_fit_slope(&bound->exponential), 3);
    json_t *text = json_sprintf("rate %s", text_of(rate));
    json_decref(rate);
    return text;
}

static void add_fit_row(json_t *table, const dataset *set, bool named, const char *x, json_t *label,
                        const json_t *marks) {

    const json_t *term = json_array_get(json_object_get(set->experiment, "bound"), 0);
    const growth time = growth_of(marks);
    growth bound = {0};
    FOR_EACH_ITEM(mark, marks) {
        growth_add(&bound, number_at(mark, "x"),
                   (double)logl(expression_value(text_at(term, "expression"), point_lookup,
                                                 &set->points[whole_at(mark, "point")])));
    }
    if (time.power.count < FEWEST_FITTED) {
        json_decref(label);
        return;
    }
    json_t *row = start_row(table, set, named);
    table_set(table, row, "line", label);
    table_set(table, row, "over",
              json_sprintf("%s = %.7g to %.7g", x, number_at(json_array_get(marks, 0), "x"),
                           number_at(json_array_get(marks, json_array_size(marks) - 1), "x")));
    table_set(table, row, "power",
              fit_text(json_sprintf("%.2f ± %.2f", line_fit_slope(&time.power),
                                    line_fit_slope_error(&time.power)),
                       &time.power));
    table_set(table, row, "exponential rate",
              fit_text(number_text(line_fit_slope(&time.exponential), 3), &time.exponential));
    if (term != NULL) {
        table_set(table, row, "bound", bound_text(&bound));
    }
}

void add_fit_rows(json_t *table, const dataset *set, bool named) {
    json_t *figures = time_figures(set);
    FOR_EACH_KEY(axis, figures) {
        const json_t *figure = json_object_get(figures, axis);
        FOR_EACH_ITEM(panel, is_growth_axis(axis) ? json_object_get(figure, "panels") : NULL) {
            FOR_EACH_ITEM(marks, json_object_get(panel, "lines")) {
                json_t *label =
                    json_copy(json_array_get(json_object_get(figure, "legend"), marks_place));
                if (!text_is(panel, "title", "")) {
                    extend_text(label, ", ", "%s", text_at(panel, "title"));
                }
                add_fit_row(table, set, named, symbol_for(axis), label, marks);
            }
        }
    }
    json_object_set_new(
        table, "caption",
        json_string("Least-squares fits to the logarithm of the median time, as a power of the "
                    "size (± its standard error) and as exp(rate × size). Timeouts are left "
                    "out. A bound is fitted over the same points."));
    json_decref(figures);
}
