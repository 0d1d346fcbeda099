#include "harness/report/figures/layout.h"

#include "generators/generators.h"
#include "harness/config/sweep.h"
#include "harness/report/labels.h"

#include <math.h>
#include <string.h>

const json_t *first_term(const json_t *view, const char *field) {
    return json_array_get(json_object_get(view, field), 0);
}

json_t *place_on_line(const layout *plan, const data_point *point) {
    if (json_array_size(plan->categories) > 0) {
        return point_label(point, plan->categories);
    }
    const double x = point_number(point, plan->x);
    if (!isfinite(x)) {
        return NULL;
    }
    return json_array_size(plan->along) > 0 ? point_label(point, plan->along)
                                            : json_sprintf("%a", x);
}

/* What may be known of a point: its line, its panel, its place on the line, and a map's y. */
typedef struct {
    const json_t *lines, *panels;
    bool place;
    const char *y;
} knowledge;

static bool settles(knowledge known, const char *axis, const layout *plan, const dataset *set) {
    json_t *seen = json_object();
    bool settled = true;
    FOR_EACH_POINT(point, set) {
        json_t *place = place_on_line(plan, point);
        if (place != NULL) {
            const fingerprint where = fingerprint_of_new(
                json_pack("[O?, o, o, o?]", known.place ? place : NULL,
                          point_label(point, known.lines), point_label(point, known.panels),
                          known.y != NULL ? point_value(point, known.y) : NULL));
            const char *value = text_at(point->parameters, axis);
            settled = settled && (!has_key(seen, where.text) || text_is(seen, where.text, value));
            json_object_set_new(seen, where.text, json_string(value));
        }
        json_decref(place);
    }
    json_decref(seen);
    return settled;
}

/* An axis that is constant within each panel, or each line, belongs in its label. */
static void name_constant_axes(layout *plan, const dataset *set) {
    json_t *changing = json_array();
    FOR_EACH_ITEM(item, plan->tied) {
        const char *axis = text_of(item);
        if (!settles((knowledge){.lines = plan->lines, .panels = plan->panels}, axis, plan, set)) {
            add_text(changing, axis);
        } else if (settles((knowledge){.panels = plan->panels}, axis, plan, set)) {
            add_text(plan->panels, axis);
        } else if (settles((knowledge){.lines = plan->lines}, axis, plan, set)) {
            add_text(plan->lines, axis);
        }
    }
    json_decref(plan->tied);
    plan->tied = changing;
}

static bool mixes_families(const dataset *set) {
    FOR_EACH_POINT(point, set) {
        if (bis_family_find(text_at(point->parameters, "graph")) != NULL) {
            return has_text(set->axes, "graph");
        }
    }
    return false;
}

static json_t *categories_for(const dataset *set, const json_t *view, const char *x) {
    json_t *categories = json_array();
    json_array_extend(categories, json_object_get(view, "categories"));
    FOR_EACH_POINT(point, set) {
        const char *key = parameter_named(point, x);
        if (key != NULL && isnan(number_at(point->parameters, key))) {
            add_text(categories, key);
        }
    }
    FOR_EACH_ITEM(axis, strcmp(x, "graph") == 0 ? set->axes : NULL) {
        if (is_family_key(text_of(axis)) && strcmp(text_of(axis), "graph.seed") != 0) {
            add_text(categories, text_of(axis));
        }
    }
    return categories;
}

static json_t *axes_at(const json_t *view, const char *field) {
    json_t *none = json_pack("[s]", "none");
    json_t *axes = axes_without(json_object_get(view, field), none);
    json_decref(none);
    return axes;
}

void layout_init(layout *plan, const dataset *set, const json_t *view) {
    const char *x = text_at(first_term(view, "x"), "expression");
    const bool is_map = has_key(view, "map");
    *plan = (layout){.x = x,
                     .categories = categories_for(set, view, x),
                     .along = axes_at(view, "along"),
                     .lines = axes_at(view, "by"),
                     .panels = axes_at(view, "panels"),
                     .tied = json_array()};
    FOR_EACH_ITEM(rival, has_key(view, "by") || is_map ? NULL : set->rivals) {
        if (!has_text(plan->panels, text_of(rival)) &&
            !has_text(plan->categories, text_of(rival))) {
            json_array_append(plan->lines, rival);
        }
    }
    const size_t named_panels = json_array_size(plan->panels);
    const knowledge all = {plan->lines, plan->panels, true,
                           is_map ? text_at(first_term(view, "y"), "expression") : NULL};
    FOR_EACH_ITEM(item, set->axes) {
        const char *axis = text_of(item);
        if (has_text(plan->lines, axis) || has_text(plan->panels, axis) ||
            has_text(plan->categories, axis) || has_text(plan->along, axis) ||
            is_among(axis, WORDS("seed", "graph.seed"))) {
            continue;
        }
        const bool parts_families = strcmp(axis, "graph") == 0 && !is_map && mixes_families(set);
        add_text(parts_families || !settles(all, axis, plan, set) ? plan->panels : plan->tied,
                 axis);
    }
    /* Lines are easier to compare than panels, so a figure with none takes the last spare axis. */
    const size_t panels = json_array_size(plan->panels);
    if (json_array_size(plan->lines) == 0 && panels > named_panels && !is_map &&
        !has_key(view, "by") && json_array_size(json_object_get(view, "y")) <= 1) {
        json_array_append(plan->lines, json_array_get(plan->panels, panels - 1));
        json_array_remove(plan->panels, panels - 1);
    }
    name_constant_axes(plan, set);
}

void layout_clear(layout *plan) {
    json_decref(plan->categories);
    json_decref(plan->along);
    json_decref(plan->lines);
    json_decref(plan->panels);
    json_decref(plan->tied);
}
