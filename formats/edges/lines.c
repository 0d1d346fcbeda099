/* The lines of an edge list: two labels and perhaps data, or one label for an isolated vertex. The
 * first may give the size of the graph, so it is held back until the rest shows what it is. */
#include "formats/edges/doubts.h"

#include <inttypes.h>
#include <string.h>

static bool is_arrow(bis_span field, char quote) {
    return quote == 0 && field.length > 0 && (field.start[0] < '0' || field.start[0] > '9') &&
           field.length <= 3 &&
           bis_span_among(field, "- -- -> <-> --> ~ & \u2013 \u2014 \u2192 \u2194");
}

static bis_span weight_in(bis_span dictionary) {
    static const char KEY[] = "'weight': ";
    const char *key = memmem(dictionary.start, dictionary.length, KEY, strlen(KEY));
    bis_span value = {"", 0};
    if (key != NULL) {
        const size_t before = (size_t)(key - dictionary.start) + strlen(KEY);
        bis_split(&value, 1, bis_words_of(bis_span_after(dictionary, before)));
    }
    return bis_span_trim(value, "}");
}

static void split_record(bis_record *line, bis_span text) {
    bis_fields cells = bis_cells_of(text);
    line->count = 0;
    line->dictionary = false;
    for (bis_span field; !line->dictionary && bis_next_field(&cells, &field);) {
        if (line->count >= 2 && field.length > 0 && field.start[0] == '%') {
            break;
        }
        line->dictionary = line->count >= 2 && field.length > 0 && field.start[0] == '{';
        if (line->dictionary) {
            line->weight = weight_in(field);
        } else if (line->count != 1 || !is_arrow(field, cells.quote)) {
            if (line->count < BIS_EDGE_COLUMNS) {
                line->fields[line->count] = field;
                line->quotes[line->count] = cells.quote;
            }
            line->count++;
        }
    }
}

/* One line of up to three numbers, or two lines of one number each. */
typedef struct {
    char lines[2][128];
    uint64_t second_line; /* 0 if there is none */
    size_t count;
    int64_t numbers[3];
} opening;

static bool hold_back(opening *held, const bis_record *line, const bis_text *text) {
    if (text->options.header == BIS_HEADER_NO || text->line.length >= sizeof held->lines[0] ||
        line->dictionary || held->count + line->count > 3) {
        return false;
    }
    for (size_t i = 0; i < line->count; i++) {
        if (bis_field_number(&held->numbers[held->count + i], line->fields[i]) !=
            BIS_WHOLE_NUMBER) {
            return false;
        }
    }
    held->second_line = held->count > 0 ? text->line_number : 0;
    memcpy(held->lines[held->count > 0], text->line.start, text->line.length);
    held->count += line->count;
    return true;
}

/* Graphs.jl saves a line `14,21,u,graph,2,Int64,simplegraph` above the edges. */
static bool heed_julia_header(const bis_record *line, bis_text *text) {
    int64_t vertices = -1;
    int64_t edges = -1;
    if (line->count != 7 || !bis_span_among(line->fields[2], "u d") ||
        !bis_span_is(line->fields[6], "simplegraph")) {
        return false;
    }
    bis_field_number(&vertices, line->fields[0]);
    bis_field_number(&edges, line->fields[1]);
    text->sizes = (bis_sizes){text->line_number, (uint64_t)vertices, 0, (uint64_t)edges, true};
    return true;
}

typedef enum { IS_DATA, MAY_BE_COUNTS, IS_COUNTS } verdict;

static bool labels_fit(int64_t vertices, const bis_edge_list *list) {
    return list->edges.count > 0 && list->labels.texts.size == 0 &&
           list->labels.small_end <= vertices + !list->uses_zero;
}

/* Rows, columns and entries, as above a sparse matrix. */
static verdict classify_three(const int64_t *numbers, const bis_edge_list *list) {
    if (numbers[0] < 1 || numbers[1] < 1 || !labels_fit(numbers[0] + numbers[1], list)) {
        return IS_DATA;
    }
    const bool counted = numbers[2] == (int64_t)list->edges.count;
    if (list->width == 2 && list->ragged_line == 0) {
        return numbers[2] >= (int64_t)list->edges.count && numbers[2] > 2 ? IS_COUNTS : IS_DATA;
    }
    bool largest = counted && numbers[2] > 2;
    for (size_t i = 0; largest && i < list->edges.count; i++) {
        largest = list->edges.items[i].from <= numbers[0] && list->edges.items[i].to <= numbers[1];
    }
    return !largest ? IS_DATA : numbers[0] == numbers[1] ? IS_COUNTS : MAY_BE_COUNTS;
}

static verdict classify_opening(const opening *held, const bis_edge_list *list) {
    const int64_t vertices = held->numbers[0];
    const int64_t edges = held->numbers[1];
    const int64_t lines = (int64_t)list->edges.count;
    const bool fits = labels_fit(vertices, list);
    const bool tight = fits && list->labels.small_end >= vertices;
    if (held->count == 3) {
        return classify_three(held->numbers, list);
    }
    if (held->count == 1 || (held->second_line != 0 && list->lone.count > 0)) {
        return lines > 0 && list->lone.count == 0 && (tight || vertices == lines) ? MAY_BE_COUNTS
                                                                                  : IS_DATA;
    }
    /* As an edge, it would be a loop or lead to a vertex beyond all others. */
    const bool implausible = edges >= vertices && vertices > 2;
    if (fits && implausible && (edges == lines || 2 * edges == lines)) {
        return IS_COUNTS;
    }
    const bool miscounted = tight && vertices > 3 && edges > vertices + 1;
    return fits && (edges == lines || miscounted) ? MAY_BE_COUNTS : IS_DATA;
}

static void add_held_lines(bis_edge_list *list, const opening *held, bis_text *text) {
    list->opens_with_edge = !list->had_heading && held->count > 1 && held->second_line == 0;
    list->first_edge = list->edges.count;
    for (size_t i = 0; i <= (held->second_line != 0); i++) {
        bis_record line;
        split_record(&line, (bis_span){held->lines[i], strlen(held->lines[i])});
        text->line_number = i == 0 ? list->first_line : held->second_line;
        bis_add_record(list, &line, text);
    }
    list->opens_with_edge &= list->edges.count > list->first_edge;
}

static void take_shape(bis_edge_list *list, const int64_t *numbers, bis_text *text) {
    const bool places = labels_fit(FLINT_MAX(numbers[0], numbers[1]), list);
    text->sizes = (bis_sizes){list->first_line, (uint64_t)(numbers[0] + (places ? 0 : numbers[1])),
                              places ? (uint64_t)numbers[1] : 0, (uint64_t)numbers[2], true};
    list->maybe_sides = places;
    if (places && numbers[0] != numbers[1] && text->options.layout == BIS_LAYOUT_AUTO) {
        text->options.layout = BIS_LAYOUT_BIADJACENCY;
    }
    bis_note(text, "line %" PRIu64 " is read as the numbers of rows, columns and edges",
             list->first_line);
}

static void take_counts(bis_edge_list *list, const opening *held, bool told, bis_text *text) {
    const int64_t vertices = held->numbers[0];
    if (!told) {
        list->announced_edges = (uint64_t)held->numbers[1];
        bis_note(text, "line %" PRIu64 " ('%s%s%s') is read as the numbers of vertices and edges",
                 list->first_line, held->lines[0], held->second_line != 0 ? "', then '" : "",
                 held->lines[1]);
    }
    if (!labels_fit(vertices, list)) {
        return;
    }
    const bool counts_edges = held->count == 1 && vertices == (int64_t)list->edges.count;
    if (vertices >= BIS_MAX_VERTICES) {
        bis_refuse(text, "the number of vertices is past the limit of 2^26");
    } else if (!counts_edges) {
        list->labels.small_end = (uint32_t)vertices + !list->uses_zero;
        for (uint32_t v = !list->uses_zero; v < list->labels.small_end && bis_text_ok(text); v++) {
            bis_pairs_add(&list->lone, v, v, text);
        }
        list->lone_line = 0;
    }
}

static void settle_opening(bis_edge_list *list, const opening *held, bis_text *text) {
    const bool told = text->options.header == BIS_HEADER_YES && !list->had_heading;
    const verdict outcome = classify_opening(held, list);
    text->line_number = list->first_line;
    if (outcome == IS_DATA && !told) {
        add_held_lines(list, held, text);
        return;
    }
    if (held->count > 1 && held->second_line == 0 && list->sampled > 0) {
        memmove(list->sample, list->sample + 1, --list->sampled * sizeof *list->sample);
    }
    if (outcome == MAY_BE_COUNTS && held->count == 2 &&
        held->numbers[1] > (int64_t)list->edges.count) {
        bis_refuse(text,
                   "if '%s' starts the size of the graph, %" PRId64 " edges are announced but %zu "
                   "follow, and the file is cut short; if it is part of the graph, move it down",
                   held->lines[0], held->numbers[1], list->edges.count);
    } else if (outcome == MAY_BE_COUNTS && !told) {
        bis_refuse(text,
                   "'%s' may give the size of the graph or be part of it; give --header yes or "
                   "--header no",
                   held->lines[0]);
    } else if (held->count < 3) {
        take_counts(list, held, told, text);
    } else if (outcome != IS_DATA) {
        take_shape(list, held->numbers, text);
    }
}

bool bis_read_edge_lines(bis_edge_list *list, bis_text *text) {
    opening held = {0};
    bis_record line;
    for (uint64_t seen = 0; bis_next_data_line(text); seen++) {
        split_record(&line, text->line);
        list->first_line = seen == 0 ? text->line_number : list->first_line;
        if (line.count == 0 || (seen == 0 && heed_julia_header(&line, text))) {
            continue;
        }
        const bool may_count = seen == 0 || (seen == 1 && held.count == 1 && line.count == 1);
        if (may_count && hold_back(&held, &line, text)) {
            bis_sample_record(list, &line, text);
        } else if (seen > 0 || list->had_heading || text->options.header != BIS_HEADER_YES) {
            bis_sample_record(list, &line, text);
            bis_add_record(list, &line, text);
            list->opens_with_edge |= seen == 0 && !list->had_heading && list->edges.count == 1;
        }
    }
    if (bis_text_ok(text) && held.count > 0) {
        settle_opening(list, &held, text);
    }
    return bis_text_ok(text);
}
