#include "harness/report/data/dataset.h"

const keyed_text *find_keyed(keyed_text_list list, const char *key) {
    FOR_EACH(item, list) {
        if (same_text(item->key, key)) {
            return item;
        }
    }
    return NULL;
}

const char *parameter_text(const data_point *point, const char *key) {
    const keyed_text *found = find_keyed(point->parameters, key);
    return found != NULL ? found->text : "";
}

bool lacked_threads(const data_point *point) {
    const thread_counts *threads = &point->threads;
    return (threads->obtained != NOT_RECORDED && threads->obtained < threads->asked) ||
           (threads->cpus != NOT_RECORDED && threads->cpus < threads->asked);
}

static bool varies(const dataset *set, const keyed_text *parameter) {
    FOR_EACH_POINT(point, set) {
        if (!same_text(parameter_text(point, parameter->key), parameter->text)) {
            return true;
        }
    }
    return false;
}

static void find_axes(arena *memory, dataset *set) {
    text_list seen = {0};
    FOR_EACH_POINT(point, set) {
        FOR_EACH(parameter, point->parameters) {
            if (!is_listed(seen, parameter->key) && varies(set, parameter)) {
                APPEND(memory, set->axes, parameter->key);
            }
            list_once(memory, &seen, parameter->key);
        }
    }
    for (const char *const *key = WORDS("method", "variant", "vector"); *key != NULL; key++) {
        if (is_listed(set->axes, *key)) {
            APPEND(memory, set->rivals, *key);
        }
    }
}

static const data_point *first_baseline(const dataset *set) {
    FOR_EACH_POINT(point, set) {
        FOR_EACH_TEXT(key, set->rivals) {
            if (set->baseline_name[0] != '\0' &&
                same_text(parameter_text(point, key), set->baseline_name)) {
                return point;
            }
        }
    }
    return set->points.items;
}

/* The baseline may lack parameters, as an exact count lacks an order. */
static bool is_baseline_of(const data_point *candidate, const data_point *point,
                           const dataset *set) {
    FOR_EACH(parameter, candidate->parameters) {
        if (!is_listed(set->rivals, parameter->key) &&
            !same_text(parameter_text(point, parameter->key), parameter->text)) {
            return false;
        }
    }
    return true;
}

static void find_baselines(dataset *set) {
    const data_point *first = first_baseline(set);
    FOR_EACH_POINT(candidate, set) {
        bool is_baseline = set->rivals.count > 0;
        FOR_EACH_TEXT(key, set->rivals) {
            is_baseline = is_baseline &&
                          same_text(parameter_text(candidate, key), parameter_text(first, key));
        }
        for (size_t i = 0; is_baseline && i < set->points.count; i++) {
            data_point *point = &set->points.items[i];
            if (is_baseline_of(candidate, point, set) &&
                (point->baseline == NULL ||
                 candidate->parameters.count > point->baseline->parameters.count)) {
                point->baseline = candidate;
            }
        }
    }
}

void dataset_relate_points(arena *memory, dataset *set) {
    find_axes(memory, set);
    find_baselines(set);
}
