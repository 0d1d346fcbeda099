/* Titles and a row of column names above an edge list, found from its first few lines. */
#include "formats/edges/edge_list.h"
#include "formats/text/remarks.h"

#include <inttypes.h>
#include <string.h>

enum { LINES_INSPECTED = 40, MOST_HEADING_LINES = 8 };

/* Names of the two ends' columns that are not plausible as a pair of labels. */
static const char *const END_NAMES[][2] = {
    {"source src from fromnodeid from_node from_id source_id sourceid start tail origin",
     "target dst dest destination to tonodeid to_node to_id target_id targetid end head"},
    {"node1 node_1 node_a vertex1 vertex_1 id1 id_1 var1 endnodes_1",
     "node2 node_2 node_b vertex2 vertex_2 id2 id_2 var2 endnodes_2"},
    {"left row", "right col column"}};

typedef struct {
    uint64_t number;
    size_t count;
    bool words;        /* its first two fields could not be an edge between numbers */
    bool numbers;      /* they are both numbers, or there is just one and it is */
    bool blank_corner; /* its first field is empty */
    bool names_ends;
    bool names_a_pair;     /* as `site1` and `site2` do, if the line is a heading at all */
    bool has_given_names;  /* those of --columns */
    bool quoted;           /* its first field is */
    uint64_t weight_names; /* a bit for each column that is called a weight or the like */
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

/* Two names, and no third, that differ only in their last character. */
static void find_name_pair(line_summary *line, const bis_span *fields) {
    const size_t count = FLINT_MIN(line->count, BIS_EDGE_COLUMNS);
    for (size_t i = 0; i + 1 < count && !line->names_ends && !line->names_a_pair; i++) {
        const size_t stem = fields[i].length - 1;
        size_t alike = 0;
        for (size_t k = 0; k < count && fields[i].length > 1; k++) {
            alike +=
                fields[k].length == stem + 1 && !memcmp(fields[k].start, fields[i].start, stem);
        }
        if (alike == 2 && fields[i + 1].length == stem + 1 &&
            memcmp(fields[i + 1].start, fields[i].start, stem) == 0 &&
            strchr("01aAiu", fields[i].start[stem]) != NULL &&
            fields[i + 1].start[stem] == fields[i].start[stem] + 1 &&
            (i == 0 || (i == 1 && (fields[0].length == 0 || stem > 1)))) {
            line->names_a_pair = true;
            line->columns[0] = i;
            line->columns[1] = i + 1;
        }
    }
}

/* `list` has the columns that --columns gives by number, and takes those that it gives by name. */
static line_summary summarize(bis_edge_list *list, bis_text *text) {
    bis_record record;
    const bis_span *fields = record.fields;
    line_summary line = {.number = text->line_number, .columns = {0, 1}, .first = -1};
    line.count = record.count =
        bis_split(record.fields, BIS_EDGE_COLUMNS, bis_cells_of(text->line));
    bis_field_number(&line.first, fields[0]);
    const bool first = bis_is_number(fields[line.count == 1 ? 0 : bis_end_column(list, 0)]);
    const bool second = bis_is_number(fields[bis_end_column(list, 1)]);
    line.blank_corner = fields[0].length == 0;
    line.quoted = text->line.start[0] == '"';
    line.numbers = first && (second || line.count == 1);
    line.words = !first && (!second || line.count > 2 || line.blank_corner);
    for (size_t i = 0; i < BIS_EDGE_COLUMNS; i++) {
        const bool other = bis_span_among(fields[i], "id key index time timestamp label color "
                                                     "colour type class year layer direction");
        line.weight_names |= (uint64_t)!other << i;
    }
    find_end_names(&line, fields);
    find_name_pair(&line, fields);
    line.has_given_names = text->options.columns != NULL && !list->ends_named &&
                           bis_choose_columns(list, &record, text);
    return line;
}

/* As pandas and R write it: a first column with no name, that counts the rows. */
static bool has_index_column(const line_summary *heading, const line_summary *rows, size_t count) {
    bool counts_up = count > 0 && (rows[0].first == 0 || rows[0].first == 1);
    for (size_t i = 0; i < count; i++) {
        counts_up &= rows[i].count > 2 && rows[i].first == rows[0].first + (int64_t)i;
    }
    return counts_up && !heading->numbers &&
           (heading->names_ends || heading->names_a_pair || heading->has_given_names ||
            rows[0].quoted) &&
           rows[0].count == heading->count + 1;
}

/* The lines down to a row that names the ends; or else lines of words above nothing but numbers. */
static size_t heading_length(const line_summary *lines, size_t count, const bis_text *text) {
    for (size_t i = 0; i < count; i++) {
        if (lines[i].has_given_names) {
            return i + 1;
        }
    }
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
    return count > 1 && (lines[0].blank_corner || has_index_column(lines, lines + 1, count - 1));
}

static void take_columns(bis_edge_list *list, const line_summary *heading, bool indexed) {
    if (list->ends_named) {
        for (size_t i = 0; i < 2U + list->weighted && heading->has_given_names && indexed; i++) {
            list->columns[i] = FLINT_MIN(list->columns[i] + 1, BIS_EDGE_COLUMNS - 1);
        }
        return;
    }
    const bool named = heading->names_ends || heading->names_a_pair;
    const size_t shift = (heading->blank_corner && !named) || indexed;
    list->ends_named = heading->names_ends || (named && heading->count <= 4) ||
                       (shift == 1 && heading->count <= 3);
    list->columns[0] = FLINT_MIN(heading->columns[0] + shift, BIS_EDGE_COLUMNS - 1);
    list->columns[1] = FLINT_MIN(heading->columns[1] + shift, BIS_EDGE_COLUMNS - 1);
    const size_t spare = 1 + FLINT_MAX(heading->columns[0], heading->columns[1]);
    list->no_weights = spare < BIS_EDGE_COLUMNS && (heading->weight_names >> spare & 1) == 0;
}

bool bis_skip_edge_heading(bis_edge_list *list, bis_text *text) {
    line_summary lines[LINES_INSPECTED];
    size_t count = 0;
    if (text->options.columns != NULL && !bis_choose_columns(list, NULL, text) &&
        !bis_text_ok(text)) {
        return false;
    }
    const bis_text_place beginning = bis_text_keep(text);
    while (count < LINES_INSPECTED && bis_next_data_line(text)) {
        lines[count++] = summarize(list, text);
    }
    bis_text_rewind(text, beginning);
    bis_text_release(text);
    if (text->options.columns != NULL && !list->ends_named) {
        return bis_refuse_at(text, 0, "no header has the columns '%.60s' that --columns names",
                             text->options.columns);
    }
    size_t length = heading_length(lines, count, text);
    const bool found = length > 0;
    length += !found && count > 0 && !lines[0].numbers && text->options.header == BIS_HEADER_YES;
    list->had_heading = length > 0;
    if (length == 0) {
        return bis_text_ok(text);
    }
    const line_summary *last = &lines[length - 1];
    take_columns(list, last, has_index_column(last, lines + length, count - length));
    while (text->line_number < last->number && bis_next_data_line(text)) {
        bis_heed_sizes(text, text->line);
    }
    if (text->options.header == BIS_HEADER_AUTO) {
        bis_note(text, "line %" PRIu64 " ('%.*s')%s is skipped as a header", last->number,
                 BIS_SHOW(text->line), length > 1 ? ", with those above it," : "");
    }
    return bis_text_ok(text);
}
