#include "harness/report/tables/cases.h"

#include "harness/report/labels.h"

case_list cases_across(arena *memory, const dataset *set, const char *axis,
                       bool (*is_wanted)(const data_point *)) {
    const text_list others = list_without_one(memory, set->axes, axis);
    text_index labels = {0};
    case_list cases = {0};
    FOR_EACH_POINT(point, set) {
        if (is_wanted != NULL && !is_wanted(point)) {
            continue;
        }
        const char *label =
            others.count > 0 ? point_label(memory, point, others) : fixed_label(memory, set);
        const size_t place = index_once(memory, &labels, label);
        if (place >= cases.count) {
            APPEND(memory, cases, (point_case){.label = label});
        }
        APPEND(memory, cases.items[place].points, point);
    }
    return cases;
}
