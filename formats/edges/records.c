/* Adding labels, edges and whole records to an edge list. */
#include "formats/edges/edge_list.h"
#include "kernels/core/memory.h"

#include <inttypes.h>
#include <string.h>

/* A piece of some other notation, which cutting the line into fields has left over. */
static bool is_debris(bis_span field) {
    return bis_open_brackets(field) != 0 || bis_span_has(field, "->") ||
           bis_span_has(field, "=>") || bis_span_among(field, ": = := -- .. ... \u2026 \u22ee") ||
           field.start[field.length - 1] == ':' ||
           (field.start[0] == '{' && bis_span_has(field, ": "));
}

bool bis_add_label(uint32_t *code, bis_edge_list *list, bis_span field, char quote, size_t end,
                   bis_text *text) {
    if (!bis_labels_add(code, &list->labels, field, quote, text)) {
        return false;
    }
    list->uses_zero |= *code == 0;
    int64_t whole;
    if (*code < list->labels.small_end || bis_field_number(&whole, field) == BIS_WHOLE_NUMBER) {
        list->numbers[end]++;
        return true;
    }
    if (list->names[end]++ == 0) {
        list->first_name_line[end] = text->line_number;
    }
    return quote != 0 || text->options.names || !is_debris(field) ||
           bis_refuse(text,
                      "'%.*s' is no label, and the line fits no form that is read; write each "
                      "edge as two labels on a line, in quotes if they hold such signs",
                      BIS_SHOW(field));
}

bool bis_add_vertex(bis_edge_list *list, bis_span label, bis_text *text) {
    uint32_t code;
    return bis_labels_add(&code, &list->labels, label, 0, text) &&
           bis_pairs_add(&list->lone, code, code, text);
}

bool bis_add_edge(bis_edge_list *list, uint32_t from, uint32_t to, bis_text *text) {
    if (from == to && (list->loop_line == 0 || text->line_number < list->loop_line)) {
        list->loop_line = text->line_number;
    }
    return bis_pairs_add(&list->edges, from, to, text);
}

static bool check_width(bis_edge_list *list, const bis_record *record, bis_text *text) {
    if (record->count <= FLINT_MAX(bis_end_column(list, 0), bis_end_column(list, 1))) {
        return bis_refuse(text, "the line is cut short before both ends of its edge");
    }
    if (record->dictionary && record->count > 2 && !list->ends_named && !list->printed) {
        return bis_refuse(text, "%zu words come before the data; quote labels that have spaces",
                          record->count);
    }
    if (list->width == 0) {
        list->width = record->count;
        list->width_line = text->line_number;
    } else if (record->count != list->width && list->ragged_line == 0) {
        list->ragged_line = text->line_number;
        list->ragged_width = record->count;
    }
    list->has_data |= record->count > 2;
    list->last_line = FLINT_MAX(list->last_line, text->line_number);
    return true;
}

/* The column that --columns names, or else the one after the ends. */
static bis_span weight_of(const bis_edge_list *list, const bis_record *record) {
    const size_t column = list->weighted
                              ? list->columns[2]
                              : 1 + FLINT_MAX(bis_end_column(list, 0), bis_end_column(list, 1));
    return column < FLINT_MIN(record->count, BIS_EDGE_COLUMNS) ? record->fields[column]
           : record->dictionary                                ? record->weight
                                                               : (bis_span){"", 0};
}

bool bis_add_record(bis_edge_list *list, const bis_record *record, bis_text *text) {
    uint32_t ends[2];
    if (record->count == 1) {
        list->lone_line = text->line_number;
        return bis_add_label(ends, list, record->fields[0], record->quotes[0], 0, text) &&
               bis_pairs_add(&list->lone, ends[0], ends[0], text);
    }
    if (!check_width(list, record, text)) {
        return false;
    }
    for (size_t end = 0; end < 2; end++) {
        const size_t column = bis_end_column(list, end);
        if (!bis_add_label(&ends[end], list, record->fields[column], record->quotes[column], end,
                           text)) {
            return false;
        }
    }
    const bis_span weight = weight_of(list, record);
    int64_t whole = 1;
    const bool known = weight.length > 0 && (bis_field_number(&whole, weight) != BIS_NOT_A_NUMBER ||
                                             bis_span_among(weight, "true false"));
    const bool zero = known && (whole == 0 || bis_span_is(weight, "false"));
    if (list->weighted && !known) {
        return bis_refuse(text, "the weight in column %zu is '%.*s', not a number",
                          list->columns[2] + 1, BIS_SHOW(weight));
    }
    if (list->weighted && zero) {
        return bis_pairs_add(&list->apart, ends[0], ends[1], text);
    }
    list->other_weights += known && !zero;
    list->zero_weights += zero;
    if (zero && (list->zero_line == 0 || text->line_number < list->zero_line)) {
        list->zero_line = text->line_number;
    }
    return bis_add_edge(list, ends[0], ends[1], text);
}

/* A stray line of words among numbers would add an edge of its own. */
bool bis_check_label_kinds(const bis_edge_list *list, bis_text *text) {
    bool mixed = false;
    for (size_t end = 0; end < 2 && !text->options.names; end++) {
        if (list->names[end] == 0 || list->numbers[end] == 0) {
            continue;
        }
        mixed = true;
        if (3 * list->names[end] <= list->numbers[end] || list->names[end] == 1) {
            const bool first = list->first_name_line[end] == list->first_line && !list->had_heading;
            return bis_refuse_at(text, list->first_name_line[end],
                                 "a label here is not a whole number, as most are; %s, or put "
                                 "it right; only if it names a vertex, labels need --names",
                                 first ? "give --header yes if the line is a header"
                                       : "delete the line if it is no part of the graph");
        }
    }
    if (mixed) {
        bis_warn(text, "a column mixes numbers and names, and all are read as vertices; if some "
                       "lines are not edges, delete them");
    }
    return bis_text_ok(text);
}

bool bis_choose_columns(bis_edge_list *list, const bis_record *heading, bis_text *text) {
    const bis_span given = {text->options.columns, strlen(text->options.columns)};
    bis_span items[3];
    const size_t count = bis_split(items, 3, bis_cells_of(given));
    size_t chosen[3] = {0, 0, SIZE_MAX};
    for (size_t i = 0; i < count && i < 3; i++) {
        int64_t number = 0;
        const bool numbered = bis_field_number(&number, items[i]) != BIS_NOT_A_NUMBER;
        for (size_t k = heading != NULL ? FLINT_MIN(heading->count, BIS_EDGE_COLUMNS) : 0;
             !numbered && k > 0; k--) {
            const bis_span name = heading->fields[k - 1];
            const bool same = name.length == items[i].length &&
                              strncasecmp(name.start, items[i].start, name.length) == 0;
            number = same ? (int64_t)k : number;
        }
        if (!numbered && number == 0) {
            return false;
        }
        chosen[i] = number >= 1 && number <= BIS_EDGE_COLUMNS ? (size_t)number - 1 : SIZE_MAX - 1;
    }
    if (count < 2 || count > 3 || FLINT_MAX(chosen[0], chosen[1]) >= BIS_EDGE_COLUMNS ||
        chosen[2] == SIZE_MAX - 1 || chosen[0] == chosen[1] || chosen[0] == chosen[2] ||
        chosen[1] == chosen[2]) {
        return bis_refuse_at(text, 0,
                             "--columns takes two or three different columns, by name or by "
                             "number from 1 to %d, as in 2,3; not '%.*s'",
                             BIS_EDGE_COLUMNS, BIS_SHOW(given));
    }
    memcpy(list->columns, chosen, sizeof chosen);
    list->weighted = count == 3;
    list->ends_named = true;
    return true;
}

void bis_edge_list_clear(bis_edge_list *list) {
    bis_labels_clear(&list->labels);
    bis_pairs_clear(&list->edges);
    bis_pairs_clear(&list->lone);
    bis_pairs_clear(&list->apart);
    bis_graph_clear(&list->labelled);
    bis_free(list->sample);
    *list = (bis_edge_list){0};
}
