#include "harness/runner/schedule.h"

#include "harness/cli/command.h"
#include "harness/support/text_map.h"

/* Of two answers that differ the later is called wrong, so rivals run in this order. */
typedef enum { CHECK, REFERENCE, OTHER_VARIANT, EXTERNAL } trust_order;

typedef LIST_OF(const sweep_point *) rivals;
typedef LIST_OF(rivals *) rival_sets;

static trust_order trust_in(const sweep_point *point, const command *chosen) {
    const char *variant = pairs_get(point->parameters, "variant");
    if (point->untimed) {
        return CHECK;
    }
    if (chosen->variant_name != NULL && same_text(variant, chosen->variant_name(0))) {
        return REFERENCE;
    }
    return point->plan.external != NULL ? EXTERNAL : OTHER_VARIANT;
}

static rival_sets rivals_in(arena *memory, const sweep_experiment *experiment) {
    rival_sets sets = {0};
    text_map by_key = {0};
    FOR_EACH(point, experiment->points) {
        rivals *set = text_map_get(&by_key, point->plan.rivals.text);
        if (set == NULL) {
            set = arena_allocate(memory, 1, sizeof *set);
            text_map_set(&by_key, point->plan.rivals.text, set);
            APPEND(memory, sets, set);
        }
        APPEND(memory, *set, point);
    }
    text_map_clear(&by_key);
    return sets;
}

static void add_groups(arena *memory, group_list *groups, const sweep_experiment *experiment,
                       const rivals *set) {
    bis_context unused = {0};
    const command *chosen = command_find(experiment->command, &unused);
    size_t placed = 0;
    for (trust_order trust = CHECK; trust <= EXTERNAL; trust++) {
        FOR_EACH(point, *set) {
            if (trust_in(*point, chosen) != trust) {
                continue;
            }
            if (placed++ % LARGEST_GROUP == 0) {
                APPEND(memory, *groups, (point_group){.experiment = experiment});
            }
            point_group *group = &groups->items[groups->count - 1];
            group->points[group->count++] = *point;
        }
    }
}

group_list schedule_groups(arena *memory, experiment_list experiments, shard part) {
    group_list groups = {0};
    size_t number = 0;
    FOR_EACH(experiment, experiments) {
        const rival_sets sets = rivals_in(memory, experiment);
        FOR_EACH(set, sets) {
            if (number++ % part.count == part.index) {
                add_groups(memory, &groups, experiment, *set);
            }
        }
    }
    return groups;
}

static bool reaches(const point_plan *plan, const point_size *other) {
    FOR_EACH(size, plan->sizes) {
        if (same_text(size->key, other->key)) {
            return size->value >= other->value;
        }
    }
    return false;
}

bool is_no_smaller(const sweep_point *point, const sweep_point *other) {
    if (!same_text(point->plan.ladder.text, other->plan.ladder.text)) {
        return false;
    }
    FOR_EACH(size, other->plan.sizes) {
        if (!reaches(&point->plan, size)) {
            return false;
        }
    }
    return point->plan.sizes.count == other->plan.sizes.count;
}
