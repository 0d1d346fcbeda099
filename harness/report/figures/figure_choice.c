/* Which figures an experiment gets. */
#include "harness/report/figures/figure.h"
#include "harness/report/growth.h"
#include "harness/report/labels.h"

#include <math.h>

static bool has_a_line(const json_t *figure) {
    FOR_EACH_ITEM(panel, json_object_get(figure, "panels")) {
        FOR_EACH_ITEM(line, json_object_get(panel, "lines")) {
            const json_t *timeouts = json_array_get(json_object_get(panel, "timeouts"), line_place);
            if (json_array_size(line) + json_array_size(timeouts) > 1) {
                return true;
            }
        }
    }
    return false;
}

static bool is_numeric_axis(const dataset *set, const char *axis) {
    bool numeric = !is_among(axis, WORDS("seed", "graph.seed", "graph.index"));
    FOR_EACH_POINT(point, set) {
        numeric = numeric &&
                  (!has_key(point->parameters, axis) || !isnan(number_at(point->parameters, axis)));
    }
    return numeric;
}

/* Graphs of several families, with one or two of each, make no curves. */
static bool is_assortment(const dataset *set) {
    enum { SHORTEST_CURVE = 3 };
    json_t *graph_axes = json_array();
    FOR_EACH_ITEM(axis, set->axes) {
        if (after_prefix(text_of(axis), "graph") != NULL ||
            is_among(text_of(axis), WORDS("n", "d"))) {
            json_array_append(graph_axes, axis);
        }
    }
    json_t *families = json_object();
    FOR_EACH_POINT(point, set) {
        json_t *label = point_label(point, graph_axes);
        add_text(member_at(families, text_at(point->parameters, "graph"), json_array),
                 text_of(label));
        json_decref(label);
    }
    bool assorted = false;
    FOR_EACH_KEY(family, json_object_size(families) > 1 ? families : NULL) {
        assorted = assorted || json_array_size(json_object_get(families, family)) < SHORTEST_CURVE;
    }
    json_decref(families);
    json_decref(graph_axes);
    return assorted;
}

static json_t *case_by_case(const dataset *set) {
    json_t *cases = axes_without(set->axes, set->rivals);
    if (json_array_size(cases) == 0) {
        json_array_extend(cases, set->rivals);
    }
    if (json_array_size(cases) == 0) {
        add_text(cases, "graph");
    }
    json_t *view = json_pack("{s:[{s:s}], s:s, s:o}", "x", "expression", "", "xlabel", "",
                             "categories", cases);
    json_t *figure = figure_from(set, view);
    json_decref(view);
    return figure;
}

json_t *time_figures(const dataset *set) {
    json_t *figures = json_object();
    const bool assorted = is_assortment(set);
    FOR_EACH_ITEM(item, set->axes) {
        const char *axis = text_of(item);
        const bool of_graph =
            after_prefix(axis, "graph") != NULL || is_among(axis, WORDS("n", "d"));
        if (!is_numeric_axis(set, axis) || (assorted && of_graph)) {
            continue;
        }
        json_t *view = json_pack("{s:[{s:s}], s:b}", "x", "expression", axis, "bound", true);
        json_t *figure = figure_from(set, view);
        if (has_a_line(figure)) {
            if (is_growth_axis(axis)) {
                add_slopes(figure);
            }
            json_object_set(figures, axis, figure);
        }
        json_decref(figure);
        json_decref(view);
    }
    if (json_object_size(figures) == 0) {
        json_object_set_new(figures, "", case_by_case(set));
    }
    return figures;
}

json_t *figures_of(const dataset *set) {
    const json_t *plots = json_object_get(set->experiment, "plots");
    const bool wants_times =
        has_key(set->experiment, "times") ? flag_at(set->experiment, "times") : plots == NULL;
    json_t *figures = json_object();
    json_t *times = wants_times ? time_figures(set) : NULL;
    bool has_results = false;
    FOR_EACH_POINT(point, set) {
        has_results = has_results || is_measured(point);
    }
    FOR_EACH_KEY(name, has_results ? plots : NULL) {
        if (json_object_set_new(figures, name, figure_from(set, json_object_get(plots, name))) !=
            0) {
            fprintf(stderr,
                    "bisbench: warning: [%s] plot%s%s is empty: no point has both its x and y\n",
                    set->name, name[0] != '\0' ? "." : "", name);
        }
    }
    FOR_EACH_KEY(axis, times) {
        json_t *name = json_sprintf("%s%s", plots != NULL ? "time " : "", axis);
        json_object_set(figures, text_of(name), json_object_get(times, axis));
        json_decref(name);
    }
    json_decref(times);
    return figures;
}
