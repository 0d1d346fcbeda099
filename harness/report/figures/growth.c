#include "harness/report/figures/growth.h"

#include <math.h>

void growth_add(growth *fit, double x, double log_y) {
    if (x > 0 && isfinite(log_y)) {
        line_fit_add(&fit->power, log(x), log_y);
        line_fit_add(&fit->exponential, x, log_y);
    }
}

growth growth_of(mark_list marks) {
    growth fit = {0};
    FOR_EACH(mark, marks) {
        growth_add(&fit, mark->x, log(mark->y));
    }
    return fit;
}

bool is_growth_axis(const char *axis) {
    return !is_among(axis, WORDS("", "threads", "lambda", "alpha", "graph.alpha", "eps", "delta"));
}

typedef mark_list (*mark_source)(const plot_panel *panel, size_t index);

static mark_list line_marks(const plot_panel *panel, size_t index) {
    return panel->lines[index].marks;
}

static mark_list curve_marks(const plot_panel *panel, size_t index) {
    return index < panel->curves.count ? panel->curves.items[index].marks : (mark_list){0};
}

/* The law that is straight on the figure's scales, as its range over the panels. */
static const char *slope_text(arena *memory, const figure *drawn, mark_source marks_of,
                              size_t index) {
    double least = INFINITY;
    double most = -INFINITY;
    bool log_x = false;
    FOR_EACH(panel, drawn->panels) {
        const growth fit = growth_of(marks_of(panel, index));
        log_x = panel->x.log;
        if (fit.power.count >= FEWEST_FITTED) {
            const double slope = line_fit_slope(log_x ? &fit.power : &fit.exponential);
            least = fmin(least, slope);
            most = fmax(most, slope);
        }
    }
    if (least > most) {
        return "";
    }
    const char *text = formatted(memory, log_x ? "power %.2f" : "rate %.2g", least);
    const bool is_range = most - least > 0.02 * fabs(most);
    return is_range ? formatted(memory, log_x ? "%s to %.2f" : "%s to %.2g", text, most) : text;
}

void add_slopes(arena *memory, figure *drawn) {
    for (size_t i = 0; i < drawn->legend.count; i++) {
        drawn->legend.items[i].slope = slope_text(memory, drawn, line_marks, i);
    }
    FOR_EACH(panel, drawn->panels) {
        for (size_t i = 0; i < panel->curves.count; i++) {
            panel->curves.items[i].slope = slope_text(memory, drawn, curve_marks, i);
        }
    }
}
