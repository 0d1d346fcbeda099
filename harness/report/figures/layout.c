#include "harness/report/figures/layout.h"

#include "generators/generators.h"
#include "harness/config/experiment.h"
#include "harness/report/labels.h"

#include <math.h>

const char *place_on_line(arena *memory, const layout *plan, const data_point *point) {
    if (plan->categories.count > 0) {
        return point_label(memory, point, plan->categories);
    }
    const double x = point_number(point, plan->x);
    if (!isfinite(x)) {
        return NULL;
    }
    return plan->along.count > 0 ? point_label(memory, point, plan->along)
                                 : formatted(memory, "%a", x);
}

/* What a reader can see of a point: its line, its panel, its place on the line, and a map's y. */
typedef struct {
    bool line, panel, place;
    const char *y; /* or NULL */
} visible_parts;

/* Whether points that look alike have one value on the axis. */
static bool determines(visible_parts visible, const char *axis, const layout *plan,
                       const dataset *set) {
    arena memory = {0};
    text_index looks = {0};
    text_list values = {0}; /* one for each look */
    bool determined = true;
    FOR_EACH_POINT(point, set) {
        const char *place = place_on_line(&memory, plan, point);
        if (place == NULL) {
            continue;
        }
        const report_value y = visible.y != NULL ? point_value(point, visible.y) : real_value(0);
        const size_t look =
            index_once(&memory, &looks,
                       formatted(&memory, "%s\n%s\n%s\n%a %s", visible.place ? place : "",
                                 visible.line ? point_label(&memory, point, plan->lines) : "",
                                 visible.panel ? point_label(&memory, point, plan->panels) : "",
                                 y.number, y.text));
        if (look < values.count) {
            determined = determined && same_text(values.items[look], parameter_text(point, axis));
        } else {
            APPEND(&memory, values, parameter_text(point, axis));
        }
    }
    arena_clear(&memory);
    return determined;
}

/* An axis that is constant within each panel, or each line, belongs in its label. */
static void name_constant_axes(arena *memory, layout *plan, const dataset *set) {
    text_list changing = {0};
    FOR_EACH_TEXT(axis, plan->tied) {
        if (!determines((visible_parts){.line = true, .panel = true}, axis, plan, set)) {
            list_once(memory, &changing, axis);
        } else if (determines((visible_parts){.panel = true}, axis, plan, set)) {
            list_once(memory, &plan->panels, axis);
        } else if (determines((visible_parts){.line = true}, axis, plan, set)) {
            list_once(memory, &plan->lines, axis);
        }
    }
    plan->tied = changing;
}

static bool mixes_families(const dataset *set) {
    FOR_EACH_POINT(point, set) {
        if (bis_family_find(parameter_text(point, "graph")) != NULL) {
            return is_listed(set->axes, "graph");
        }
    }
    return false;
}

static text_list categories_for(arena *memory, const dataset *set, const plot_request *request) {
    const char *x = request->x.expression;
    text_list categories = {0};
    FOR_EACH_TEXT(axis, request->categories) {
        list_once(memory, &categories, axis);
    }
    FOR_EACH_POINT(point, set) {
        const keyed_text *parameter = parameter_named(point, x);
        if (parameter != NULL && isnan(parameter->number)) {
            list_once(memory, &categories, parameter->key);
        }
    }
    FOR_EACH_TEXT(axis, set->axes) {
        if (same_text(x, "graph") && is_family_key(axis) && !same_text(axis, "graph.seed")) {
            list_once(memory, &categories, axis);
        }
    }
    return categories;
}

layout layout_for(arena *memory, const dataset *set, const plot_request *request) {
    const bool is_map = request->map.count > 0;
    const bool chooses_lines = !request->has_by && !is_map;
    layout plan = {.x = request->x.expression,
                   .categories = categories_for(memory, set, request),
                   .along = list_without_one(memory, request->along, "none"),
                   .lines = is_map ? (text_list){0} : list_without_one(memory, request->by, "none"),
                   .panels = list_without_one(memory, request->panels, "none")};
    FOR_EACH_TEXT(rival, set->rivals) {
        if (chooses_lines && !is_listed(plan.panels, rival) && !is_listed(plan.categories, rival)) {
            APPEND(memory, plan.lines, rival);
        }
    }
    const size_t named_panels = plan.panels.count;
    const visible_parts all = {true, true, true, is_map ? first_y(request).expression : NULL};
    FOR_EACH_TEXT(axis, set->axes) {
        if (is_listed(plan.lines, axis) || is_listed(plan.panels, axis) ||
            is_listed(plan.categories, axis) || is_listed(plan.along, axis) ||
            is_among(axis, WORDS("seed", "graph.seed"))) {
            continue;
        }
        const bool separates_families = same_text(axis, "graph") && !is_map && mixes_families(set);
        list_once(memory,
                  separates_families || !determines(all, axis, &plan, set) ? &plan.panels
                                                                           : &plan.tied,
                  axis);
    }
    /* Lines are easier to compare than panels, so a figure with none takes the last spare axis. */
    if (chooses_lines && plan.lines.count == 0 && plan.panels.count > named_panels &&
        request->y.count <= 1) {
        plan.panels.count--;
        APPEND(memory, plan.lines, plan.panels.items[plan.panels.count]);
    }
    name_constant_axes(memory, &plan, set);
    return plan;
}
