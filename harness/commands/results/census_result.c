#include "harness/commands/results/census_result.h"

#include "harness/cli/result.h"

json_t *json_census(const bis_census *census) {
    json_t *rows = json_array();
    for (size_t i = 0; i < census->length; i++) {
        json_t *row = json_array();
        for (uint32_t column = 0; column < census->key_length; column++) {
            json_array_append_new(row, json_integer(census->rows[i].key[column]));
        }
        json_array_append_new(row, json_whole(census->rows[i].count));
        json_array_append_new(rows, row);
    }
    return rows;
}
