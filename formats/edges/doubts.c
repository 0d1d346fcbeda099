#include "formats/edges/doubts.h"

#include "kernels/core/memory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SAMPLED = 1 << 14, FEWEST_ROWS = 3 };
enum { MOST_PLAUSIBLE_FIELDS = 4 }; /* two ends, a weight and a time */

void bis_sample_record(bis_edge_list *list, const bis_record *record, bis_text *text) {
    if (list->sampled == MOST_SAMPLED || record->count < 2) {
        return;
    }
    bis_sampled_row *rows = bis_reserve(text->context, list->sample, &list->sample_capacity,
                                        list->sampled + 1, sizeof *rows);
    if (rows == NULL) {
        return;
    }
    list->sample = rows;
    bis_sampled_row *row = &rows[list->sampled++];
    *row = (bis_sampled_row){.count = FLINT_MIN(record->count, BIS_SAMPLED_COLUMNS)};
    for (size_t i = 0; i < row->count; i++) {
        const bis_span field = record->fields[i];
        const bis_number_kind kind = bis_field_number(&row->cells[i], field);
        if (kind != BIS_WHOLE_NUMBER || row->cells[i] < 0) {
            row->cells[i] = -1 - (int64_t)(bis_span_hash(field) >> 1);
            row->fractions |= i >= 2 && kind != BIS_NOT_A_NUMBER;
        }
    }
}

/* The values in some of the sample's columns. */
typedef struct {
    size_t count, distinct;
    bool even; /* each occurs equally often, and more than once */
} tally;

static int compare_cells(const void *left, const void *right) {
    const int64_t a = *(const int64_t *)left;
    const int64_t b = *(const int64_t *)right;
    return (a > b) - (a < b);
}

static tally tally_of(const bis_edge_list *list, size_t first, size_t end, bis_text *text) {
    int64_t *cells = bis_alloc(text->context, list->sampled * (end - first), sizeof *cells);
    tally found = {.even = true};
    if (cells == NULL) {
        return found;
    }
    for (const bis_sampled_row *row = list->sample; row < list->sample + list->sampled; row++) {
        for (size_t i = first; i < end && i < row->count; i++) {
            cells[found.count++] = row->cells[i];
        }
    }
    qsort(cells, found.count, sizeof *cells, compare_cells);
    for (size_t i = 1, start = 0, usual = 0; i <= found.count; i++) {
        if (i == found.count || cells[i] != cells[start]) {
            usual = found.distinct++ == 0 ? i : usual;
            found.even &= i - start == usual && usual > 1;
            start = i;
        }
    }
    bis_free(cells);
    return found;
}

typedef struct {
    tally column[BIS_SAMPLED_COLUMNS];
    tally all, after_first, ends, ignored;
    size_t width, varying[2], varying_count;
    bool fractions, repeats_in_row, head_in_row, increasing, running[3];
    bool ignored_are_labels; /* at least half of their values are those of ends too */
} profile;

static profile profile_of(const bis_edge_list *list, bis_text *text) {
    profile seen = {.increasing = true, .running = {true, true, true}};
    for (size_t r = 0; r < list->sampled; r++) {
        const bis_sampled_row *row = &list->sample[r];
        seen.width = FLINT_MAX(seen.width, row->count);
        seen.fractions |= row->fractions;
        for (size_t i = 1; i < row->count; i++) {
            seen.head_in_row |= row->cells[i] == row->cells[0];
            seen.increasing &= i < 2 || row->cells[i] > row->cells[i - 1];
            for (size_t k = 1; k < i; k++) {
                seen.repeats_in_row |= row->cells[k] == row->cells[i];
            }
        }
        for (size_t i = 0; i < 3 && r > 0 && r + (i > 0) < list->sampled;
             i++) { /* a cycle closes */
            seen.running[i] &= row->cells[i] - 1 == row[-1].cells[i] && row->cells[i] > 0;
        }
    }
    for (size_t i = 0; i < seen.width; i++) {
        seen.column[i] = tally_of(list, i, i + 1, text);
        if (seen.column[i].distinct > 1 && seen.varying_count++ < 2) {
            seen.varying[seen.varying_count - 1] = i + 1;
        }
    }
    seen.all = tally_of(list, 0, BIS_SAMPLED_COLUMNS, text);
    seen.after_first = tally_of(list, 1, BIS_SAMPLED_COLUMNS, text);
    seen.ends = tally_of(list, 0, 2, text);
    seen.ignored = tally_of(list, 2, BIS_SAMPLED_COLUMNS, text);
    seen.ignored_are_labels = !seen.fractions && seen.ignored.distinct > 1 &&
                              2 * (seen.all.distinct - seen.ends.distinct) <= seen.ignored.distinct;
    return seen;
}

typedef struct {
    char says[BIS_MESSAGE_SIZE / 2];
    bool grave; /* too much so for a warning */
} doubt;

static bool doubt_constant(doubt *found, const profile *seen) {
    const size_t constant = seen->column[0].distinct == 1 ? 0 : 1;
    if (seen->column[constant].distinct != 1 || seen->varying_count < 2) {
        return false;
    }
    /* A star with weights is the one graph that looks so, and it lists each leaf once. */
    found->grave = seen->column[1 - constant].distinct < seen->column[1 - constant].count;
    const bool tagged = seen->width == 4 && seen->column[2].distinct == 1;
    if (seen->varying_count == 2 || seen->fractions) {
        snprintf(found->says, sizeof found->says,
                 "column %zu is constant, so it is hardly an end of the edges; give --columns "
                 "%zu,%zu if those are the ends%s",
                 constant + 1, seen->varying[0], seen->varying[1],
                 tagged ? ", with --read-as biadjacency if they number two kinds of vertex" : "");
    } else {
        snprintf(found->says, sizeof found->says,
                 "column %zu is constant, so it is hardly an end of the edges; delete it, or name "
                 "the two ends with --columns",
                 constant + 1);
    }
    const bool few_kinds = !seen->ignored_are_labels && seen->column[2].distinct > 1 &&
                           2 * seen->column[2].distinct <= seen->column[2].count;
    return found->grave || (!seen->fractions && !few_kinds);
}

static bool doubt_running(doubt *found, const profile *seen, size_t rows) {
    const size_t apart = seen->ends.distinct - seen->column[1].distinct;
    const bool numbers_rows = (seen->running[0] && !seen->running[1]) || apart == rows;
    /* Columns 2 and 3 of an edge list draw on few labels; a tree's weights need not. */
    const bool like_ends = seen->column[2].distinct > 1 && (seen->width > 3 || !seen->fractions) &&
                           seen->column[1].distinct < rows;
    /* Unless they go along a path or round a cycle. */
    const bool chain = seen->width == 3 && !seen->fractions &&
                       seen->after_first.distinct <= rows + 1 && seen->column[2].distinct == rows &&
                       (apart == rows || (seen->running[0] && seen->running[2]));
    if (!chain && (!numbers_rows || !like_ends)) {
        return false;
    }
    snprintf(found->says, sizeof found->says,
             "column 1 runs through a new value on each line, like a row number; give --columns "
             "2,3 if those are the ends%s",
             chain || (seen->width == 3 && seen->after_first.distinct < rows)
                 ? ""
                 : ", or --format adjlist if each line is a vertex and its neighbours");
    return true;
}

static bool doubt_neighbors(doubt *found, const profile *seen, const bis_edge_list *list) {
    const bool own_heads = seen->column[0].distinct == list->sampled;
    const bool whole = list->sampled < MOST_SAMPLED;
    if (seen->fractions || seen->repeats_in_row || seen->ignored.distinct < 2) {
        return false;
    }
    const char *advice = NULL;
    if (own_heads && seen->width > 3 &&
        (seen->after_first.even ||
         (seen->increasing && 3 * seen->after_first.distinct < 2 * seen->after_first.count) ||
         seen->ignored_are_labels) &&
        (!seen->all.even || seen->running[0])) {
        advice = !seen->all.even || seen->head_in_row
                     ? "give --format adjlist if each line is a vertex and its neighbours"
                     : "give --format blocks if each line lists the points of a block, or --format "
                       "adjlist if it is a vertex and its neighbours";
    } else if (whole && seen->all.even && seen->ignored_are_labels && list->sampled > FEWEST_ROWS) {
        advice = "give --format blocks if each line lists the points of a block, or the "
                 "neighbours of a vertex of one side";
    } else if (seen->increasing && seen->ignored_are_labels && list->sampled > FEWEST_ROWS + 1 &&
               !(own_heads && (seen->running[0] ||
                               seen->all.distinct == seen->after_first.distinct + list->sampled))) {
        advice = "they may be adjacency lists or blocks that are cut short, or that need --format";
    } else {
        return false;
    }
    snprintf(found->says, sizeof found->says,
             "the columns after the second look like more neighbours, not like data; %s", advice);
    return true;
}

static bool doubt_zeros(doubt *found, const bis_edge_list *list) {
    const size_t ends[] = {bis_end_column(list, 0) + 1, bis_end_column(list, 1) + 1};
    if (list->zero_weights == 0 || list->other_weights == 0 || list->no_weights) {
        return false;
    }
    snprintf(found->says, sizeof found->says,
             "%" PRIu64 " of the weights are 0, first on line %" PRIu64 "; give --columns "
             "%zu,%zu,%zu if a zero weight means no edge",
             list->zero_weights, list->zero_line, ends[0], ends[1],
             FLINT_MAX(ends[0], ends[1]) + 1);
    return true;
}

static bool refuse_ragged(const bis_edge_list *list, const profile *seen, bis_text *text) {
    const bool cut = list->ragged_line == list->last_line && list->ragged_width < list->width;
    return bis_refuse_at(
        text, list->ragged_line, "%zu fields, where line %" PRIu64 " has %zu: %s",
        list->ragged_width, list->width_line, list->width,
        cut && !seen->ignored_are_labels ? "the last line is cut short, or lacks its data"
        : seen->fractions || (seen->ignored.distinct < 2 && seen->ignored.count > FEWEST_ROWS)
            ? "give --columns 1,2 if each line starts with the two ends of an edge"
            : "this may be adjacency lists or METIS, cut short or misnumbered, or another table; "
              "name the file's format with --format, or the two ends with --columns");
}

bool bis_check_columns(const bis_edge_list *list, bis_text *text) {
    if (text->options.columns != NULL || (!list->has_data && list->zero_weights == 0)) {
        return true;
    }
    const profile seen = profile_of(list, text);
    const bool told = text->options.format != NULL && !list->printed;
    const bool last_is_short = list->ragged_line == list->last_line && !list->printed;
    if (list->ragged_line != 0 && !told && (!list->ends_named || last_is_short)) {
        return refuse_ragged(list, &seen, text);
    }
    doubt found = {0};
    const bool doubted = (!list->ends_named && list->has_data && list->sampled >= FEWEST_ROWS &&
                          (doubt_constant(&found, &seen) || doubt_neighbors(&found, &seen, list) ||
                           doubt_running(&found, &seen, list->sampled))) ||
                         doubt_zeros(&found, list);
    const bool like_lists =
        seen.column[0].distinct == list->sampled && seen.ends.distinct == list->sampled;
    const bool wide =
        !told && !list->ends_named && list->width > (like_lists ? 3 : MOST_PLAUSIBLE_FIELDS);
    const bool loop =
        list->loop_line != 0 && text->options.layout != BIS_LAYOUT_BIADJACENCY && !list->ends_named;
    if (wide &&
        (!doubted || list->width == list->sampled || list->zero_weights > list->sampled / 2)) {
        return bis_refuse_at(text, list->first_line,
                             "with %zu fields a line, this may be a weighted matrix, adjacency "
                             "lists or another table; if two columns are the ends of an edge, name "
                             "them with --columns",
                             list->width);
    }
    if (doubted && (found.grave || wide || loop)) {
        return bis_refuse_at(text, list->first_line, "%s", found.says);
    }
    if (doubted) {
        bis_warn(text, "each line is read as an edge between columns %zu and %zu, but %s",
                 bis_end_column(list, 0) + 1, bis_end_column(list, 1) + 1, found.says);
    } else if (list->has_data) {
        bis_note(text, "columns %zu and %zu are the ends of the edges, and the rest is ignored",
                 bis_end_column(list, 0) + 1, bis_end_column(list, 1) + 1);
    }
    return bis_text_ok(text);
}
