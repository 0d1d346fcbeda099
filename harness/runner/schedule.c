#include "harness/runner/schedule.h"

/* Of two answers that differ the later is called wrong, so checks and references go first. */
static size_t distrust(const json_t *point, const command *chosen) {
    if (flag_at(point, "untimed")) {
        return 0;
    }
    const json_t *parameters = json_object_get(point, "parameters");
    if (chosen->variant_name != NULL && text_is(parameters, "variant", chosen->variant_name(0))) {
        return 1;
    }
    return has_key(json_object_get(point, "plan"), "external") ? 3 : 2;
}

static json_t *rivals_of(const json_t *experiment) {
    bis_context unused = {0};
    const command *chosen = command_find(text_at(experiment, "command"), &unused);
    json_t *rivals = json_object();
    FOR_EACH_ITEM(point, json_object_get(experiment, "points")) {
        json_t *group =
            member_at(rivals, text_at(json_object_get(point, "plan"), "group"), json_array);
        size_t place = json_array_size(group);
        while (place > 0 &&
               distrust(json_array_get(group, place - 1), chosen) > distrust(point, chosen)) {
            place--;
        }
        json_array_insert(group, place, point);
    }
    return rivals;
}

json_t *schedule_groups(const json_t *experiments, shard part) {
    json_t *groups = json_array();
    size_t number = 0;
    FOR_EACH_ITEM(experiment, experiments) {
        json_t *rivals = rivals_of(experiment);
        FOR_EACH_KEY(key, rivals) {
            json_t *points = NULL;
            const bool taken = number++ % part.count == part.index;
            FOR_EACH_ITEM(point, taken ? json_object_get(rivals, key) : NULL) {
                if (point_place % LARGEST_GROUP == 0) { /* each holds a graph in memory */
                    points = json_array();
                    json_array_append_new(groups, json_pack("{s:O, s:o}", "experiment", experiment,
                                                            "points", points));
                }
                json_array_append(points, point);
            }
        }
        json_decref(rivals);
    }
    return groups;
}

bool is_no_smaller(const json_t *point, const json_t *other) {
    const json_t *plan = json_object_get(point, "plan");
    const json_t *other_plan = json_object_get(other, "plan");
    const json_t *sizes = json_object_get(plan, "sizes");
    const json_t *other_sizes = json_object_get(other_plan, "sizes");
    bool no_smaller = text_is(plan, "ladder", text_at(other_plan, "ladder")) &&
                      json_object_size(sizes) == json_object_size(other_sizes);
    FOR_EACH_KEY(key, no_smaller ? sizes : NULL) {
        no_smaller = no_smaller && number_at(sizes, key) >= number_at(other_sizes, key);
    }
    return no_smaller;
}
