/* Cutting a line into a vertex and its neighbours. */
#include "formats/lists/lists.h"

#include <inttypes.h>
#include <string.h>

static bis_span inside_brackets(bis_span span, const char *openings) {
    bis_span first;
    const bool enclosed = span.length >= 2 && strchr(openings, span.start[0]) != NULL &&
                          strchr(")]}\"", span.start[span.length - 1]) != NULL &&
                          bis_split(&first, 1, bis_words_of(span)) == 1;
    return enclosed ? (bis_span){span.start + 1, span.length - 2} : span;
}

/* The place of a colon that ends the first field; 0 for none. */
static size_t colon_in(bis_span line) {
    const char *colon = memchr(line.start, ':', line.length);
    const bis_span head = {line.start, colon != NULL ? (size_t)(colon - line.start) : 0};
    bis_span first;
    if (colon == NULL || bis_split(&first, 1, bis_words_of(head)) != 1 ||
        bis_open_brackets(head) != 0 ||
        bis_span_has(head, "\"") != (first.start > head.start && head.start[0] == '"')) {
        return 0;
    }
    const bis_span rest = bis_span_after(line, head.length + 1);
    const bool spaced = rest.length == 0 || strchr(" \t[{", rest.start[0]) != NULL;
    return spaced || (bis_is_number(first) && !bis_span_has(rest, ":")) ? head.length : 0;
}

bis_list_line bis_split_list(bis_span line) {
    bis_span words[2];
    if (line.length > 0 && strchr("vVnN", line.start[0]) != NULL &&
        bis_split(words, 2, bis_words_of(line)) > 1 && bis_span_among(words[0], "vertex node") &&
        bis_is_number(bis_span_trim(words[1], ":")) && colon_in(line) == 0 &&
        colon_in(bis_span_after(line, words[0].length)) != 0) {
        line = bis_span_after(line, words[0].length);
    }
    const size_t colon = colon_in(line);
    bis_fields fields = bis_words_of((bis_span){line.start, colon != 0 ? colon : line.length});
    bis_list_line list = {.mark = colon != 0 ? BIS_LIST_COLON : BIS_LIST_BARE, .head = {"", 0}};
    bis_next_field(&fields, &list.head);
    list.quote = fields.quote;
    bis_span rest =
        bis_span_after(line, colon != 0 ? colon + 1 : (size_t)(fields.next - line.start));
    rest = bis_span_trim(rest, colon != 0 ? " \t,;." : " \t,;");
    bis_split(words, 1, bis_words_of(rest));
    const bool arrow = words[0].start == rest.start && bis_span_among(words[0], "-> => = | \u2192");
    rest = bis_span_trim(bis_span_after(rest, arrow ? words[0].length : 0), " \t");
    /* Brackets after a vertex that has the same ones are another vertex. */
    const bool vertex =
        list.head.length > 0 && rest.length > 0 && list.head.start[0] == rest.start[0];
    list.neighbors = inside_brackets(rest, vertex ? "" : colon != 0 ? "([{" : "([{\"");
    if (list.neighbors.start != rest.start && rest.start[0] == '"') {
        list.neighbors = inside_brackets(list.neighbors, "([{");
    }
    if (colon == 0 && bis_split(words, 1, bis_words_of(list.neighbors)) > 1 &&
        (arrow || bis_split(words, 1, bis_cells_of(line)) == 2)) {
        list.mark = BIS_LIST_GROUPED;
    }
    return list;
}

void bis_skip_list_heading(bis_text *text) {
    bis_span first;
    const bis_text_place beginning = bis_text_keep(text);
    bool heading = bis_next_data_line(text) && !text->says_networkx &&
                   bis_split(&first, 1, bis_words_of(text->line)) > 0 && !bis_is_number(first);
    const uint64_t line_number = text->line_number;
    for (int i = 0; i < 2 && heading; i++) {
        heading = bis_next_data_line(text) && bis_is_number(bis_split_list(text->line).head);
    }
    bis_text_rewind(text, beginning);
    bis_text_release(text);
    if (heading && bis_next_data_line(text)) {
        bis_note(text, "line %" PRIu64 " is skipped as a header", line_number);
    }
}
