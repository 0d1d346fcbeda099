/* The lines of an edge list: two labels and perhaps data, or one label for an isolated vertex. */
#include "formats/edges/edge_list.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    uint64_t width_line;           /* of the first edge */
    uint64_t numbers[2], names[2]; /* labels of each kind in each column */
    uint64_t first_name_line[2];
    bool uses_zero;
} survey;

typedef struct {
    bis_span fields[BIS_EDGE_COLUMNS + 1];
    char quotes[BIS_EDGE_COLUMNS + 1];
    size_t count; /* before any dictionary */
    bool dictionary;
} record;

static bool is_arrow(bis_span field, char quote) {
    return quote == 0 && field.length > 0 && (field.start[0] == '-' || field.start[0] == '<') &&
           bis_span_among(field, "- -- -> <-> -->");
}

static void split_record(record *line, bis_span text) {
    bis_fields cells = bis_cells_of(text);
    line->count = 0;
    line->dictionary = false;
    for (bis_span field; !line->dictionary && bis_next_field(&cells, &field);) {
        if (line->count >= 2 && field.length > 0 && field.start[0] == '%') {
            break;
        }
        line->dictionary = line->count >= 2 && field.length > 0 && field.start[0] == '{';
        if (line->dictionary || (line->count == 1 && is_arrow(field, cells.quote))) {
            continue;
        }
        if (line->count <= BIS_EDGE_COLUMNS) {
            line->fields[line->count] = field;
            line->quotes[line->count] = cells.quote;
        }
        line->count++;
    }
}

static bool add_label(uint32_t *code, bis_edge_list *list, survey *seen, const record *line,
                      size_t end, bis_text *text) {
    const size_t column = line->count == 1 ? 0 : list->columns[end];
    const bis_span field = line->fields[column];
    if (!bis_labels_add(code, &list->labels, field, line->quotes[column], text)) {
        return false;
    }
    seen->uses_zero |= *code == 0;
    int64_t whole;
    if (*code < list->labels.small_end || bis_field_number(&whole, field) == BIS_WHOLE_NUMBER) {
        seen->numbers[end]++;
    } else if (seen->names[end]++ == 0) {
        seen->first_name_line[end] = text->line_number;
    }
    return end == 1 || text->options.names || field.start[field.length - 1] != ':' ||
           bis_refuse(text,
                      "'%.*s' starts an adjacency list, which is not read; give --names if "
                      "it is a label",
                      BIS_SHOW(field));
}

static bool check_width(bis_edge_list *list, survey *seen, const record *line, bis_text *text) {
    if (line->count <= FLINT_MAX(list->columns[0], list->columns[1])) {
        return bis_refuse(text, "the line is cut short before both ends of its edge");
    }
    if (line->dictionary && line->count > 2) {
        return bis_refuse(text, "%zu words come before the data; quote labels that have spaces",
                          line->count);
    }
    if (list->width == 0) {
        list->width = line->count;
        seen->width_line = text->line_number;
    }
    list->has_data |= line->count > 2;
    return line->count == list->width || text->options.format != NULL ||
           bis_refuse(text,
                      "%zu fields, where line %" PRIu64 " has %zu. If each line starts with the "
                      "two ends of an edge, give --format edges; else name the file's format",
                      line->count, seen->width_line, list->width);
}

static bool add_record(bis_edge_list *list, survey *seen, const record *line, bis_text *text) {
    uint32_t from;
    uint32_t to;
    if (line->count == 1) {
        list->lone_line = text->line_number;
        return add_label(&from, list, seen, line, 0, text) &&
               bis_pairs_add(&list->lone, from, from, text);
    }
    if (!check_width(list, seen, line, text) || !add_label(&from, list, seen, line, 0, text) ||
        !add_label(&to, list, seen, line, 1, text)) {
        return false;
    }
    if (from == to && (list->loop_line == 0 || text->line_number < list->loop_line)) {
        list->loop_line = text->line_number;
    }
    return bis_pairs_add(&list->edges, from, to, text);
}

/* A stray line of words among numbers would add an edge of its own. */
static bool check_label_kinds(const bis_edge_list *list, const survey *seen, bis_text *text) {
    for (size_t end = 0; end < 2 && !text->options.names; end++) {
        if (seen->names[end] == 0 || seen->numbers[0] + seen->numbers[1] == 0) {
            continue;
        }
        const bool few = 3 * seen->names[end] <= seen->numbers[end] || seen->names[end] == 1;
        if (few && seen->numbers[end] > 0) {
            return bis_refuse_at(text, seen->first_name_line[end],
                                 "a label here is not a whole number, as most are; give %s--names "
                                 "if it is a vertex",
                                 seen->first_name_line[end] == list->first_line &&
                                         !list->had_heading
                                     ? "--header yes if the line is a header, or "
                                     : "");
        }
    }
    if (!text->options.names && ((seen->names[0] > 0 && seen->numbers[0] > 0) ||
                                 (seen->names[1] > 0 && seen->numbers[1] > 0))) {
        bis_note(text, "the labels mix numbers and names, and are all read as names");
    }
    return true;
}

/* A first line of one or two numbers is held back, since it may count the vertices and edges. */
typedef struct {
    char line[64];
    size_t count;
    int64_t vertices, edges;
} opening;

static bool hold_back(opening *held, const record *line, const bis_text *text) {
    const bool counts =
        text->options.header != BIS_HEADER_NO && text->line.length < sizeof held->line &&
        line->count <= 2 && !line->dictionary &&
        bis_field_number(&held->vertices, line->fields[0]) == BIS_WHOLE_NUMBER &&
        (line->count == 1 || bis_field_number(&held->edges, line->fields[1]) == BIS_WHOLE_NUMBER);
    if (counts) {
        memcpy(held->line, text->line.start, text->line.length);
        held->count = line->count;
    }
    return counts;
}

typedef enum { IS_DATA, MAY_BE_COUNTS, IS_COUNTS } verdict;

static bool labels_fit(const opening *held, const bis_edge_list *list, const survey *seen) {
    return list->edges.count > 0 && list->labels.texts.size == 0 &&
           list->labels.small_end <= held->vertices + !seen->uses_zero;
}

static verdict judge(const opening *held, const bis_edge_list *list, const survey *seen) {
    const int64_t lines = (int64_t)list->edges.count;
    const bool fits = labels_fit(held, list, seen);
    const bool tight = fits && list->labels.small_end >= held->vertices;
    if (held->count == 1) {
        return lines > 0 && list->lone.count == 0 && (tight || held->vertices == lines)
                   ? MAY_BE_COUNTS
                   : IS_DATA;
    }
    /* As an edge, it would be a loop or lead to a vertex beyond all others. */
    const bool implausible = held->edges >= held->vertices && held->vertices > 2;
    if (fits && implausible && (held->edges == lines || 2 * held->edges == lines)) {
        return IS_COUNTS;
    }
    const bool miscounted = tight && held->vertices > 3 && held->edges > held->vertices + 1;
    return fits && (held->edges == lines || miscounted) ? MAY_BE_COUNTS : IS_DATA;
}

static bool settle_opening(bis_edge_list *list, survey *seen, const opening *held, bis_text *text) {
    const bool told = text->options.header == BIS_HEADER_YES && !list->had_heading;
    const verdict outcome = told ? IS_COUNTS : judge(held, list, seen);
    text->line_number = list->first_line;
    if (outcome == MAY_BE_COUNTS) {
        return bis_refuse(text,
                          "'%s' may give the size of the graph or be part of it; give --header yes "
                          "or --header no",
                          held->line);
    }
    if (outcome == IS_DATA) {
        record line;
        split_record(&line, (bis_span){held->line, strlen(held->line)});
        return add_record(list, seen, &line, text);
    }
    if (!told) {
        list->announced_edges = (uint64_t)held->edges;
        bis_note(text, "line %" PRIu64 " ('%s') is read as the numbers of vertices and edges",
                 list->first_line, held->line);
    }
    if (held->count == 2 && labels_fit(held, list, seen)) {
        if (held->vertices >= BIS_MAX_VERTICES) {
            return bis_refuse(text, "the number of vertices is past the limit of 2^26");
        }
        list->labels.small_end = (uint32_t)held->vertices + !seen->uses_zero;
        for (uint32_t v = !seen->uses_zero; v < list->labels.small_end && bis_text_ok(text); v++) {
            bis_pairs_add(&list->lone, v, v, text);
        }
        list->lone_line = 0;
    }
    return bis_text_ok(text);
}

bool bis_read_edge_lines(bis_edge_list *list, bis_text *text) {
    survey seen = {0};
    opening held = {0};
    record line;
    while (bis_next_data_line(text)) {
        split_record(&line, text->line);
        const bool first = list->first_line == 0;
        list->first_line = first ? text->line_number : list->first_line;
        if (line.count > 0 && !(first && hold_back(&held, &line, text))) {
            add_record(list, &seen, &line, text);
        }
    }
    return bis_text_ok(text) && (held.count == 0 || settle_opening(list, &seen, &held, text)) &&
           check_label_kinds(list, &seen, text);
}
