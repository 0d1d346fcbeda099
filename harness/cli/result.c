#include "harness/cli/result.h"

#include "kernels/core/bitset.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

json_t *json_whole(uint64_t value) {
    return value <= INT64_MAX ? json_integer((json_int_t)value) : json_sprintf("%" PRIu64, value);
}

json_t *json_estimate(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

static json_t *from_flint_text(char *text) {
    json_t *string = json_string(text);
    flint_free(text);
    return string;
}

json_t *json_integer_string(const fmpz_t value) {
    return from_flint_text(fmpz_get_str(NULL, 10, value));
}

json_t *json_rational_string(const fmpq_t value) {
    return from_flint_text(fmpq_get_str(NULL, 10, value));
}

json_t *json_digest(uint64_t digest) {
    return json_sprintf("%016" PRIx64, digest);
}

json_t *json_label(const bis_graph *graph, uint32_t vertex) {
    if (graph->names != NULL) {
        return json_string(graph->names + graph->name_offsets[vertex]);
    }
    return json_integer(graph->numbers != NULL ? graph->numbers[vertex]
                                               : graph->first_label + vertex);
}

json_t *json_labels(const bis_graph *graph, const uint32_t *side_vertex, const uint32_t *members,
                    uint32_t count) {
    uint32_t *vertices = flint_malloc(((size_t)count + 1) * sizeof *vertices);
    for (uint32_t i = 0; i < count; i++) {
        vertices[i] = side_vertex != NULL ? side_vertex[members[i]] : members[i];
    }
    bis_sort_vertices(vertices, count);
    json_t *labels = json_array();
    for (uint32_t i = 0; i < count; i++) {
        json_array_append_new(labels, json_label(graph, vertices[i]));
    }
    flint_free(vertices);
    return labels;
}

void print_json_line(const json_t *result) {
    json_dumpf(result, stdout, 0);
    putchar('\n');
}

/* The fewest digits that read back as the same double, so that bounds stay bounds. */
static void print_real(double value) {
    char text[32];
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if (strtod(text, NULL) == value) {
            break;
        }
    }
    fputs(text, stdout);
}

static void print_inline(const json_t *value) {
    const char *key = NULL;
    json_t *item = NULL;
    size_t index = 0;
    if (json_is_array(value)) {
        fputs(json_array_size(value) == 0 ? "none" : "", stdout);
        json_array_foreach(value, index, item) {
            fputs(index == 0 ? "" : json_is_array(item) ? "; " : " ", stdout);
            print_inline(item);
        }
    } else if (json_is_object(value)) {
        json_object_foreach((json_t *)value, key, item) {
            printf("%s%s ", index++ == 0 ? "" : ", ", key);
            print_inline(item);
        }
    } else if (json_is_string(value)) {
        fputs(json_string_value(value), stdout);
    } else if (json_is_integer(value)) {
        printf("%" JSON_INTEGER_FORMAT, json_integer_value(value));
    } else if (json_is_real(value)) {
        print_real(json_real_value(value));
    } else {
        fputs(json_is_null(value) ? "none" : json_is_true(value) ? "yes" : "no", stdout);
    }
}

static bool is_table(const json_t *value) {
    const json_t *first = json_array_get(value, 0);
    return json_is_array(first) || json_is_object(first) ||
           (json_is_string(first) && strchr(json_string_value(first), ' ') != NULL);
}

void print_for_people(const json_t *result) {
    const char *key = NULL;
    json_t *value = NULL;
    int width = 0;
    json_object_foreach((json_t *)result, key, value) {
        width = (int)strlen(key) > width ? (int)strlen(key) : width;
    }
    json_object_foreach((json_t *)result, key, value) {
        const size_t rows = is_table(value) ? json_array_size(value) : 1;
        for (size_t row = 0; row < rows; row++) {
            printf("%-*s  ", width, row == 0 ? key : "");
            print_inline(is_table(value) ? json_array_get(value, row) : value);
            putchar('\n');
        }
    }
}
