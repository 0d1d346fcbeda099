/* Tables of how time changes with the threads and with the size. */
#include "harness/config/expression.h"
#include "harness/report/figures/choice.h"
#include "harness/report/figures/growth.h"
#include "harness/report/labels.h"
#include "harness/report/tables/cases.h"
#include "harness/report/tables/tables.h"
#include "harness/stats/ranks.h"

#include <math.h>

static size_t start_row(text_table *table, const dataset *set, bool named) {
    const size_t row = table_add_row(table);
    if (named) {
        table_set(table, row, "experiment", printable(table->memory, set->name));
    }
    return row;
}

static double threads_of(const data_point *point) {
    return point_number(point, "threads");
}

static bool is_measured_on_threads(const data_point *point) {
    return is_measured(point) && isfinite(threads_of(point));
}

static const char *threads_cell(arena *memory, const data_point *point, const data_point *fewest) {
    if (lacked_threads(point) || lacked_threads(fewest)) {
        return "not measured" SHORTAGE_SIGN;
    }
    return point == fewest
               ? quantity_text(memory, point->seconds.value, "seconds", 3)
               : ratio_text(memory, ratio_estimate(fewest->samples, fewest->repetitions.count,
                                                   point->samples, point->repetitions.count));
}

static void fill_threads_row(text_table *table, size_t row, const point_case *members) {
    arena *memory = table->memory;
    const data_point *fewest = members->points.items[0];
    const data_point *most = fewest;
    for (size_t i = 0; i < members->points.count; i++) {
        const data_point *point = members->points.items[i];
        fewest = threads_of(point) < threads_of(fewest) ? point : fewest;
        most = threads_of(point) > threads_of(most) ? point : most;
    }
    for (size_t i = 0; i < members->points.count; i++) {
        const data_point *point = members->points.items[i];
        const double threads = threads_of(point);
        table_set(table, row, formatted(memory, "%.0f thread%s", threads, threads == 1 ? "" : "s"),
                  threads_cell(memory, point, fewest));
    }
    const char *sign = lacked_threads(most) ? SHORTAGE_SIGN : "";
    const char *slack = number_text(memory, point_number(most, "slack"), 3);
    const char *projection = number_text(memory, point_number(most, "projected_speedup"), 2);
    table_set(table, row, "slack", slack[0] != '\0' ? joined(memory, slack, "", sign) : "");
    table_set(table, row, formatted(memory, "%d cores (projection)", PROJECTED_CORES),
              projection[0] != '\0' ? formatted(memory, "%s×%s", projection, sign) : "");
}

void add_threads_rows(text_table *table, const dataset *set, bool named) {
    const case_list cases = cases_across(table->memory, set, "threads", is_measured_on_threads);
    FOR_EACH(members, cases) {
        const size_t row = start_row(table, set, named);
        table_set(table, row, "case", members->label);
        fill_threads_row(table, row, members);
    }
    table_note(table, "The median time on the fewest threads, then the measured speed-up with its "
                      "interval. Slack is the work of the parallel loops over their longest tasks. "
                      "The last column is projected from those and the serial part, not measured, "
                      "and ignores memory bandwidth.");
    table_note(table, shortage_sentence(table->memory, set, SHORTAGE_SIGN));
}

static const char *fit_text(arena *memory, const char *law, const line_fit *fit) {
    const double share = line_fit_r_squared(fit);
    return isfinite(share) ? joined(memory, law, " ", formatted(memory, "(R² %.3f)", share)) : law;
}

/* The sweep's bound as whichever law fits it better over the same points. */
static const char *bound_text(arena *memory, const char *expression, mark_list marks) {
    growth bound = {0};
    FOR_EACH(mark, marks) {
        growth_add(&bound, mark->x,
                   (double)logl(expression_value(expression, point_lookup, mark->point)));
    }
    if (!(bound.power.yy > 1e-18)) {
        return bound.power.count > 0 ? "constant" : "";
    }
    if (line_fit_r_squared(&bound.exponential) <= line_fit_r_squared(&bound.power)) {
        return formatted(memory, "power %.2f", line_fit_slope(&bound.power));
    }
    return formatted(memory, "rate %s", number_text(memory, line_fit_slope(&bound.exponential), 3));
}

static void add_fit_row(text_table *table, const dataset *set, bool named, const char *x,
                        const char *label, mark_list marks) {
    arena *memory = table->memory;
    const growth time = growth_of(marks);
    if (time.power.count < FEWEST_FITTED) {
        return;
    }
    if (any_lacked_threads(marks)) {
        label = joined(memory, label, "", SHORTAGE_SIGN);
        table_note(table, shortage_sentence(memory, set, SHORTAGE_SIGN));
    }
    const size_t row = start_row(table, set, named);
    table_set(table, row, "line", label);
    table_set(table, row, "over",
              formatted(memory, "%s = %.7g to %.7g", x, marks.items[0].x,
                        marks.items[marks.count - 1].x));
    const char *power = formatted(memory, "%.2f ± %.2f", line_fit_slope(&time.power),
                                  line_fit_slope_error(&time.power));
    table_set(table, row, "power", fit_text(memory, power, &time.power));
    table_set(table, row, "exponential rate",
              fit_text(memory, number_text(memory, line_fit_slope(&time.exponential), 3),
                       &time.exponential));
    if (set->bounds.count > 0) {
        table_set(table, row, "slope guide",
                  bound_text(memory, set->bounds.items[0].expression, marks));
    }
}

void add_fit_rows(text_table *table, const dataset *set, bool named) {
    table_note(table, "Least-squares fits to the logarithm of the median time, as a power of the "
                      "size (± its standard error) and as exp(rate × size). Timeouts are left "
                      "out. A slope guide is fitted over the same points.");
    const figure_list figures = time_figures(table->memory, set);
    FOR_EACH(drawn, figures) {
        FOR_EACH(panel, drawn->panels) {
            for (size_t i = 0; is_growth_axis(drawn->name) && i < drawn->legend.count; i++) {
                add_fit_row(table, set, named, symbol_for(drawn->name),
                            joined(table->memory, drawn->legend.items[i].label, ", ", panel->title),
                            panel->lines[i].marks);
            }
        }
    }
}
