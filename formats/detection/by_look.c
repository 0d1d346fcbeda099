/* Printed values and adjacency lists, told from tables by the look of the first lines. Labels may
 * have brackets, dashes and colons too, so it is what most lines look like that decides. */
#include "formats/detection/detection.h"
#include "formats/known.h"
#include "formats/lists/lists.h"
#include "formats/printed/captions.h"
#include "formats/printed/tokens.h"

#include <string.h>

enum { LINES_INSPECTED = 40, MOST_TITLES = 4, LONGEST_INSPECTED = 4096, ITEMS_KEPT = 200 };

typedef struct {
    size_t lines, titles;
    bool surely_printed, repeated_head;
    size_t printed, entries; /* lines of brackets or links, and those like `(0, 1) 1` */
    size_t
        tuple_rows; /* lines like `(0, 0) (0, 1) (1, 0)`: edges, or a vertex and its neighbours */
    size_t two_dashed;      /* lines like `0-1 1-2`, which may be one edge between two labels */
    size_t colons, grouped; /* lines of adjacency lists */
    size_t wide;            /* lines that start with a number, and have two more fields */
    size_t word_heads, word_items, item_count;
    uint64_t heads[LINES_INSPECTED], items[ITEMS_KEPT];
} look;

/* The pieces of a line outside brackets, and the tokens that start the first three. */
typedef struct {
    size_t count;
    bis_token starts[3];
    bool signs, trailing, brackets;
} outline;

static outline outline_of(bis_span line) {
    outline found = {0};
    bis_tokens tokens = {.rest = line};
    int64_t depth = 0;
    for (const char *end = NULL;; end = tokens.rest.start) {
        const bis_token token = bis_next_token(&tokens);
        if (token.kind == BIS_TOKEN_END) {
            return found;
        }
        const bool parted = end == NULL || found.trailing || *end == ' ' || *end == '\t';
        found.trailing = token.kind == BIS_TOKEN_COMMA || token.kind == BIS_TOKEN_SEMICOLON;
        if (depth == 0 && parted && !found.trailing && found.count++ < 3) {
            found.starts[found.count - 1] = token;
        }
        found.signs |=
            depth == 0 && (token.kind == BIS_TOKEN_KEY || (token.kind == BIS_TOKEN_LINK && parted));
        found.brackets |= token.kind == BIS_TOKEN_OPEN;
        depth += (token.kind == BIS_TOKEN_OPEN) - (token.kind == BIS_TOKEN_CLOSE);
    }
}

static bool has_printed_links(look *seen, bis_span line) {
    bis_span words[2];
    const size_t links = bis_count_links(line);
    const size_t count = bis_split(words, 2, bis_words_of(line));
    const bool trailing = strchr(",;", line.start[line.length - 1]) != NULL;
    seen->two_dashed += links == 2 && count == 2 && !trailing && !bis_span_has(line, ">") &&
                        !bis_span_has(line, "--");
    /* The table reader takes `1 -- 2` itself. */
    return links > 0 &&
           (count != 3 || links > 1 || trailing || !bis_span_among(words[1], "- -- -> <-> -->"));
}

static void look_for_printed(look *seen, bis_span line) {
    const outline shape = outline_of(line);
    const bis_token *starts = shape.starts;
    const bool opens = starts[0].kind == BIS_TOKEN_OPEN;
    const bool assigned = shape.signs && shape.brackets && starts[0].kind == BIS_TOKEN_ATOM &&
                          (bis_span_has(line, "=") || bis_span_has(line, "->")) &&
                          starts[1].kind != BIS_TOKEN_ATOM;
    const bool dots = bis_span_has(line, "\u22c5") || bis_span_has(line, ". . ");
    /* Two labels in brackets, and perhaps data. */
    const bool like_table = shape.count >= 2 && !shape.signs && !shape.trailing &&
                            (shape.count == 2 || starts[2].kind != BIS_TOKEN_OPEN ||
                             (starts[2].mark == '{' && starts[1].mark != '{') ||
                             bis_span_has(line, "{}") || bis_span_has(line, "{'"));
    seen->surely_printed |= bis_is_block_heading(line) ||
                            (seen->lines == 0 && bis_span_starts(line, "LCF") && shape.brackets) ||
                            (seen->lines == 0 && (opens || assigned) &&
                             (bis_open_brackets(line) != 0 || (shape.trailing && opens) ||
                              line.length == LONGEST_INSPECTED));
    seen->tuple_rows += opens && starts[0].mark == '(' && shape.count >= 3 &&
                        starts[2].kind == BIS_TOKEN_OPEN && starts[2].mark == '(' && !shape.signs &&
                        !shape.trailing;
    seen->entries += opens && starts[0].text.length == 0 && shape.count == 2 &&
                     starts[1].kind == BIS_TOKEN_ATOM &&
                     (bis_is_number(starts[1].text) || bis_span_is(starts[1].text, "true"));
    seen->printed += (opens && !like_table) || assigned || dots || bis_row_index_length(line) > 0 ||
                     has_printed_links(seen, line);
}

static void look_for_lists(look *seen, bis_span line) {
    const bis_list_line list = bis_split_list(line);
    const uint64_t head = bis_span_hash(list.head);
    for (size_t i = 0; i < seen->lines; i++) {
        seen->repeated_head |= seen->heads[i] == head;
    }
    seen->heads[seen->lines] = head;
    /* A word and a colon may also introduce a whole graph. */
    seen->surely_printed |=
        list.mark == BIS_LIST_COLON && !bis_is_number(list.head) && !bis_span_has(list.head, "(") &&
        list.neighbors.length > 0 &&
        (strchr("([", list.neighbors.start[0]) != NULL ||
         (bis_count_links(list.neighbors) > 1 && !bis_span_has(list.head, "-")));
    seen->colons += list.mark == BIS_LIST_COLON;
    bis_span first;
    seen->wide += list.mark == BIS_LIST_BARE && bis_is_number(list.head) &&
                  bis_split(&first, 1, bis_words_of(list.neighbors)) > 1;
    seen->grouped += list.mark == BIS_LIST_GROUPED;
    seen->word_heads += !bis_is_number(bis_span_trim(list.head, ";"));
    bis_fields fields = bis_words_of(list.neighbors);
    for (bis_span item; seen->item_count < ITEMS_KEPT && bis_next_field(&fields, &item);) {
        int64_t whole;
        seen->items[seen->item_count++] = bis_span_hash(item);
        seen->word_items += bis_field_number(&whole, item) != BIS_WHOLE_NUMBER;
    }
}

static size_t count_items_that_are_heads(const look *seen) {
    size_t known = 0;
    for (size_t i = 0; i < seen->item_count * seen->lines; i++) {
        known += seen->items[i / seen->lines] == seen->heads[i % seen->lines];
    }
    return known;
}

/* An edge is printed once, so tuples that come again at the head of a line are vertices. */
static bool are_lists_of_tuples(const look *seen) {
    return seen->tuple_rows > 0 && !seen->repeated_head && count_items_that_are_heads(seen) > 1;
}

/* Names with spaces or commas in them are lists only if their parts are vertices. */
static bool are_grouped_lists(const look *seen) {
    const size_t known = count_items_that_are_heads(seen);
    return !seen->repeated_head && seen->grouped > seen->wide &&
           (seen->grouped > 1 || seen->word_items == 0) && seen->lines > 1 &&
           (4 * seen->word_items < seen->item_count ||
            (seen->word_heads == seen->lines && 2 * known > seen->item_count));
}

const bis_format *bis_format_by_look(bis_text *text) {
    look seen = {0};
    const bis_text_place beginning = bis_text_keep(text);
    while (seen.lines < LINES_INSPECTED && !seen.surely_printed && bis_next_data_line(text)) {
        const bis_span line = {text->line.start, FLINT_MIN(text->line.length, LONGEST_INSPECTED)};
        const bool title = seen.lines == 0 && seen.titles < MOST_TITLES && bis_is_title(line) &&
                           bis_split_list(line).mark == BIS_LIST_BARE;
        if (title || bis_read_caption(&(bis_shape){0}, line)) {
            seen.titles += title;
            continue;
        }
        look_for_printed(&seen, line);
        look_for_lists(&seen, line);
        seen.lines++;
    }
    bis_text_rewind(text, beginning);
    bis_text_release(text);
    const bool entries = 2 * seen.entries > seen.lines && !seen.repeated_head;
    const bool tables_only = text->options.columns != NULL;
    if (!tables_only && !seen.surely_printed &&
        (text->says_networkx || are_lists_of_tuples(&seen) || 2 * seen.colons > seen.lines ||
         (seen.colons > 1 && seen.word_heads <= 1))) {
        return &bis_format_adjlist;
    }
    if (seen.surely_printed || entries ||
        (2 * seen.printed > seen.lines && seen.two_dashed < seen.lines && !text->options.names)) {
        return &bis_format_printed;
    }
    const bool named = bis_format_of_text(text) == &bis_format_adjlist && !seen.repeated_head;
    return !tables_only && (named || are_grouped_lists(&seen)) ? &bis_format_adjlist : NULL;
}
