#include "harness/report/figures/intervals.h"

#include <string.h>

const bounded_value bounded_values[] = {
    {"log_z", "result.log_z", "log_lower", "log_upper", "ln Z"},
    {"occupancy", "result.occupancy", "occupancy_lower", "occupancy_upper", "occupancy"},
    {NULL, NULL, NULL, NULL, NULL}};

const bounded_value *bounded_value_named(const char *expression) {
    const bounded_value *value = bounded_values;
    while (value->key != NULL && strcmp(value->key, expression) != 0 &&
           strcmp(value->expression, expression) != 0) {
        value++;
    }
    return value->key != NULL ? value : NULL;
}
