#include "harness/cli/result.h"

#include "kernels/core/bitset.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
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

typedef struct {
    char text[32];
} number_buffer;

/* Points into the value or the buffer. A double gets the fewest digits that read back as itself. */
static const char *scalar_text(const json_t *value, number_buffer *buffer) {
    if (json_is_string(value)) {
        return json_string_value(value);
    }
    if (json_is_integer(value)) {
        snprintf(buffer->text, sizeof buffer->text, "%" JSON_INTEGER_FORMAT,
                 json_integer_value(value));
        return buffer->text;
    }
    if (!json_is_real(value)) {
        return json_is_true(value) ? "yes" : json_is_false(value) ? "no" : "none";
    }
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(buffer->text, sizeof buffer->text, "%.*g", digits, json_real_value(value));
        if (strtod(buffer->text, NULL) == json_real_value(value)) {
            break;
        }
    }
    return buffer->text;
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
    } else {
        number_buffer buffer;
        fputs(scalar_text(value, &buffer), stdout);
    }
}

static bool is_table(const json_t *value) {
    const json_t *first = json_array_get(value, 0);
    return json_is_array(first) || json_is_object(first) ||
           (json_is_string(first) && strchr(json_string_value(first), ' ') != NULL);
}

size_t character_count(const char *text) {
    size_t width = 0;
    for (; *text != '\0'; text++) {
        width += ((unsigned char)*text & 0xc0) != 0x80;
    }
    return width;
}

/* The headings come before the key, so that the key's own line holds the first row. */
static void print_headed_table(const char *key, int key_width, const json_t *rows,
                               const json_t *headings) {
    enum { MOST_COLUMNS = 8 };
    size_t widths[MOST_COLUMNS] = {0};
    const size_t columns = json_array_size(json_array_get(rows, 0));
    number_buffer buffer;
    for (size_t line = 0; line <= json_array_size(rows); line++) {
        const json_t *cells = line == 0 ? headings : json_array_get(rows, line - 1);
        for (size_t i = 0; i < columns && i < MOST_COLUMNS; i++) {
            const size_t width = character_count(scalar_text(json_array_get(cells, i), &buffer));
            widths[i] = width > widths[i] ? width : widths[i];
        }
    }
    for (size_t line = 0; line <= json_array_size(rows); line++) {
        const json_t *cells = line == 0 ? headings : json_array_get(rows, line - 1);
        printf("%-*s", key_width, line == 0 ? "#" : line == 1 ? key : "");
        for (size_t i = 0; i < columns; i++) {
            const char *text = scalar_text(json_array_get(cells, i), &buffer);
            printf("  %*s%s", i < MOST_COLUMNS ? (int)(widths[i] - character_count(text)) : 0, "",
                   text);
        }
        putchar('\n');
    }
}

void print_with_headings(const json_t *result, const json_t *headings) {
    const char *key = NULL;
    json_t *value = NULL;
    int width = 0;
    json_object_foreach((json_t *)result, key, value) {
        width = (int)strlen(key) > width ? (int)strlen(key) : width;
    }
    json_object_foreach((json_t *)result, key, value) {
        if (is_table(value) && json_object_get(headings, key) != NULL) {
            print_headed_table(key, width, value, json_object_get(headings, key));
            continue;
        }
        const size_t rows = is_table(value) ? json_array_size(value) : 1;
        for (size_t row = 0; row < rows; row++) {
            printf("%-*s  ", width, row == 0 ? key : "");
            print_inline(is_table(value) ? json_array_get(value, row) : value);
            putchar('\n');
        }
    }
}

void print_for_people(const json_t *result) {
    print_with_headings(result, NULL);
}
