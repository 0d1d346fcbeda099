/* Titles and a row of column names above an edge list, found from its first few lines. */
#include "formats/edges/edge_list.h"

#include <inttypes.h>

enum { LINES_INSPECTED = 40, MOST_HEADING_LINES = 8 };

/* Names of the two ends' columns that are not plausible as a pair of labels. */
static const char *const END_NAMES[][2] = {
    {"source src from fromnodeid from_node from_id source_id sourceid start tail origin",
     "target dst dest destination to tonodeid to_node to_id target_id targetid end head"},
    {"node1 node_1 node_a vertex1 vertex_1 id1 id_1",
     "node2 node_2 node_b vertex2 vertex_2 id2 id_2"},
    {"left row", "right col column"}};

typedef struct {
    uint64_t number;
    size_t count;
    bool words;        /* its first two fields could not be an edge between numbers */
    bool numbers;      /* they are both numbers, or there is just one and it is */
    bool blank_corner; /* its first field is empty */
    bool names_ends;
    size_t columns[2];
    int64_t first; /* field, if it is a whole number */
} line_summary;

static void find_end_names(line_summary *line, const bis_span *fields) {
    for (size_t k = 0; k < sizeof END_NAMES / sizeof *END_NAMES && !line->names_ends; k++) {
        size_t found[] = {BIS_EDGE_COLUMNS, BIS_EDGE_COLUMNS};
        for (size_t i = BIS_EDGE_COLUMNS; i-- > 0;) {
            found[0] = bis_span_among(fields[i], END_NAMES[k][0]) ? i : found[0];
            found[1] = bis_span_among(fields[i], END_NAMES[k][1]) ? i : found[1];
        }
        if (found[0] < BIS_EDGE_COLUMNS && found[1] < BIS_EDGE_COLUMNS) {
            line->names_ends = true;
            line->columns[0] = found[0];
            line->columns[1] = found[1];
        }
    }
}

static line_summary summarize(const bis_text *text) {
    bis_span fields[BIS_EDGE_COLUMNS];
    line_summary line = {.number = text->line_number, .columns = {0, 1}, .first = -1};
    line.count = bis_split(fields, BIS_EDGE_COLUMNS, bis_cells_of(text->line));
    const bool first = bis_field_number(&line.first, fields[0]) != BIS_NOT_A_NUMBER;
    const bool second = bis_is_number(fields[1]);
    line.blank_corner = fields[0].length == 0;
    line.numbers = first && (second || line.count == 1);
    line.words = !first && (!second || line.count > 2 || line.blank_corner);
    find_end_names(&line, fields);
    return line;
}

/* The lines down to a row that names the ends; or else lines of words above nothing but numbers. */
static size_t heading_length(const line_summary *lines, size_t count, const bis_text *text) {
    if (text->options.header == BIS_HEADER_NO) {
        return 0;
    }
    for (size_t i = 0; i < count && i < MOST_HEADING_LINES; i++) {
        const line_summary *next = &lines[i + 1 < count ? i + 1 : 0];
        if (lines[i].names_ends &&
            (i == 0 || lines[0].count != next->count || next->numbers != lines[0].numbers)) {
            return i + 1;
        }
    }
    size_t length = 0;
    for (size_t i = 0; i < count && i < MOST_HEADING_LINES && !lines[i].numbers; i++) {
        length = lines[i].words ? i + 1 : length;
    }
    bool numbers_follow = length < count && !text->options.names;
    for (size_t i = length; i < count; i++) {
        numbers_follow &= lines[i].numbers;
    }
    if (numbers_follow && length > 0) {
        return length;
    }
    return count > 1 && lines[0].blank_corner;
}

/* As pandas and R write it: a first column with no name, that counts the rows. */
static bool has_index_column(const line_summary *heading, const line_summary *rows, size_t count) {
    bool counts_up = count > 0 && (rows[0].first == 0 || rows[0].first == 1);
    for (size_t i = 0; i < count; i++) {
        counts_up &= rows[i].count > 2 && rows[i].first == rows[0].first + (int64_t)i;
    }
    return counts_up && heading->names_ends && rows[0].count == heading->count + 1;
}

bool bis_skip_edge_heading(bis_edge_list *list, bis_text *text) {
    line_summary lines[LINES_INSPECTED];
    size_t count = 0;
    const bis_text_place beginning = bis_text_keep(text);
    while (count < LINES_INSPECTED && bis_next_data_line(text)) {
        lines[count++] = summarize(text);
    }
    bis_text_rewind(text, beginning);
    bis_text_release(text);
    size_t length = heading_length(lines, count, text);
    const bool found = length > 0;
    length += !found && count > 0 && !lines[0].numbers && text->options.header == BIS_HEADER_YES;
    list->columns[1] = 1;
    list->had_heading = length > 0;
    if (length == 0) {
        return bis_text_ok(text);
    }
    const line_summary *last = &lines[length - 1];
    const size_t shift = (last->blank_corner && !last->names_ends) ||
                         has_index_column(last, lines + length, count - length);
    list->ends_named = last->names_ends;
    list->columns[0] = last->columns[0] + shift;
    list->columns[1] = last->columns[1] + shift;
    while (text->line_number < last->number && bis_next_line(text)) {
    }
    if (text->options.header == BIS_HEADER_AUTO) {
        bis_note(text, "line %" PRIu64 " ('%.*s')%s is skipped as a header", last->number,
                 BIS_SHOW(text->line), length > 1 ? ", with those above it," : "");
    }
    return bis_text_ok(text);
}
