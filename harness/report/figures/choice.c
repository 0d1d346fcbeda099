#include "harness/report/figures/choice.h"

#include "harness/report/figures/assembly.h"
#include "harness/report/figures/growth.h"
#include "harness/report/figures/intervals.h"
#include "harness/report/labels.h"

#include <math.h>

static bool has_a_line(const figure *drawn) {
    FOR_EACH(panel, drawn->panels) {
        for (size_t i = 0; i < drawn->legend.count; i++) {
            if (panel->lines[i].marks.count + panel->lines[i].timeouts.count > 1) {
                return true;
            }
        }
    }
    return false;
}

static bool is_numeric_axis(const dataset *set, const char *axis) {
    bool numeric = !is_among(axis, WORDS("seed", "graph.seed", "graph.index"));
    FOR_EACH_POINT(point, set) {
        const keyed_text *given = find_keyed(point->parameters, axis);
        numeric = numeric && (given == NULL || !isnan(given->number));
    }
    return numeric;
}

static bool is_graph_axis(const char *axis) {
    return after_prefix(axis, "graph") != NULL || is_among(axis, WORDS("n", "d"));
}

/* Graphs of several families, with one or two of each, make no curves. */
static bool is_assortment(arena *memory, const dataset *set) {
    enum { SHORTEST_CURVE = 3 };
    text_list graph_axes = {0};
    FOR_EACH_TEXT(axis, set->axes) {
        if (is_graph_axis(axis)) {
            APPEND(memory, graph_axes, axis);
        }
    }
    text_index families = {0};
    text_index *members = arena_allocate(memory, set->points.count, sizeof *members);
    FOR_EACH_POINT(point, set) {
        const size_t family = index_once(memory, &families, parameter_text(point, "graph"));
        index_once(memory, &members[family], point_label(memory, point, graph_axes));
    }
    bool any_short = false;
    for (size_t family = 0; family < families.texts.count; family++) {
        any_short = any_short || members[family].texts.count < SHORTEST_CURVE;
    }
    return any_short && families.texts.count > 1;
}

static figure case_by_case(arena *memory, const dataset *set) {
    text_list cases = list_without(memory, set->axes, set->rivals);
    if (set->axes.count == 0) {
        APPEND(memory, cases, "graph");
    }
    const plot_request request = {.name = "",
                                  .x = {"", NULL},
                                  .x_label = "",
                                  .categories = cases.count > 0 ? cases : set->rivals};
    return assemble_figure(memory, set, &request);
}

figure_list time_figures(arena *memory, const dataset *set) {
    figure_list figures = {0};
    const bool assorted = is_assortment(memory, set);
    FOR_EACH_TEXT(axis, set->axes) {
        if (!is_numeric_axis(set, axis) || (assorted && is_graph_axis(axis))) {
            continue;
        }
        const plot_request request = {.name = axis, .x = {axis, NULL}, .shows_bounds = true};
        figure drawn = assemble_figure(memory, set, &request);
        if (has_a_line(&drawn)) {
            if (is_growth_axis(axis)) {
                add_slopes(memory, &drawn);
            }
            APPEND(memory, figures, drawn);
        }
    }
    if (figures.count == 0) {
        const figure drawn = case_by_case(memory, set);
        if (drawn.panels.count > 0) {
            APPEND(memory, figures, drawn);
        }
    }
    return figures;
}

/* A count over lambda is run for its answers as much as for its times. */
static void add_answer_figures(arena *memory, figure_list *figures, const dataset *set) {
    if (!same_text(set->command_name, "count") || !is_listed(set->axes, "lambda")) {
        return;
    }
    for (const bounded_value *value = bounded_values; value->key != NULL; value++) {
        labelled_expression y = {value->expression, value->label};
        const plot_request request = {
            .name = value->key, .x = {"lambda", NULL}, .y = {&y, 1}, .y_scale = SCALE_LINEAR};
        const figure drawn = assemble_figure(memory, set, &request);
        if (drawn.panels.count > 0) {
            APPEND(memory, *figures, drawn);
        }
    }
}

figure_list choose_figures(arena *memory, const dataset *set) {
    figure_list figures = {0};
    bool has_results = false;
    FOR_EACH_POINT(point, set) {
        has_results = has_results || is_measured(point);
    }
    for (size_t i = 0; has_results && i < set->plots.count; i++) {
        const figure drawn = assemble_figure(memory, set, &set->plots.items[i]);
        if (drawn.panels.count > 0) {
            APPEND(memory, figures, drawn);
        } else {
            fprintf(stderr,
                    "bisbench: warning: [%s] plot%s%s is empty: no point has both its x and y\n",
                    set->name, drawn.name[0] != '\0' ? "." : "", drawn.name);
        }
    }
    const bool has_plots = set->plots.count > 0;
    if (!has_plots || set->times == TIMES_ALWAYS) {
        add_answer_figures(memory, &figures, set);
    }
    if (set->times == TIMES_ALWAYS || (set->times == TIMES_UNLESS_PLOTS && !has_plots)) {
        const figure_list times = time_figures(memory, set);
        FOR_EACH(drawn, times) {
            drawn->name = joined(memory, has_plots ? "time" : "", " ", drawn->name);
            APPEND(memory, figures, *drawn);
        }
    }
    return figures;
}
