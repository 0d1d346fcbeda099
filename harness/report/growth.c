#include "harness/report/growth.h"

#include <math.h>

void growth_add(growth *fit, double x, double log_y) {
    if (x > 0 && isfinite(log_y)) {
        line_fit_add(&fit->power, log(x), log_y);
        line_fit_add(&fit->exponential, x, log_y);
    }
}

growth growth_of(const json_t *marks) {
    growth fit = {0};
    FOR_EACH_ITEM(mark, marks) {
        growth_add(&fit, number_at(mark, "x"), log(number_at(mark, "y")));
    }
    return fit;
}

bool is_growth_axis(const char *axis) {
    return !is_among(axis, WORDS("", "threads", "lambda", "alpha", "graph.alpha", "eps", "delta"));
}

/* The law that is straight on the figure's scales, as its range over the panels. */
static json_t *slope_text(const json_t *figure, const char *kind, size_t index) {
    double least = INFINITY;
    double most = -INFINITY;
    bool log_x = false;
    FOR_EACH_ITEM(panel, json_object_get(figure, "panels")) {
        const json_t *item = json_array_get(json_object_get(panel, kind), index);
        const growth fit = growth_of(json_is_array(item) ? item : json_object_get(item, "marks"));
        log_x = flag_at(json_object_get(panel, "x"), "log");
        if (fit.power.count >= FEWEST_FITTED) {
            const double slope = line_fit_slope(log_x ? &fit.power : &fit.exponential);
            least = fmin(least, slope);
            most = fmax(most, slope);
        }
    }
    if (least > most) {
        return json_string("");
    }
    json_t *text = json_sprintf(log_x ? "power %.2f" : "rate %.2g", least);
    if (most - least > 0.02 * fabs(most)) {
        extend_text(text, " to ", log_x ? "%.2f" : "%.2g", most);
    }
    return text;
}

void add_slopes(json_t *figure) {
    json_t *slopes = member_at(figure, "slopes", json_array);
    for (size_t line = 0; line < json_array_size(json_object_get(figure, "legend")); line++) {
        json_array_append_new(slopes, slope_text(figure, "lines", line));
    }
    FOR_EACH_ITEM(panel, json_object_get(figure, "panels")) {
        FOR_EACH_ITEM(curve, json_object_get(panel, "curves")) {
            json_object_set_new(curve, "slope", slope_text(figure, "curves", curve_place));
        }
    }
}
