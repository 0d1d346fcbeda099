/* A signature in the first lines decides the format, and failing that the extension. */
#include "formats/detection/detection.h"

#include "formats/known.h"

enum { LINES_INSPECTED = 4, LONG_WORD = 64 };

static bool starts_like_graph6(bis_span line) {
    return (line.start[0] >= '?' && line.start[0] <= '~') || line.start[0] == ':';
}

static const bis_format *markup_format(bis_span line, const bis_span *words, size_t count) {
    if (bis_span_starts(line, "<?xml") || bis_span_starts(line, "<graphml") ||
        bis_span_starts(line, "<!--")) {
        return &bis_format_graphml;
    }
    if (bis_span_among(words[0], "*vertices *network")) {
        return &bis_format_pajek;
    }
    const bool graph = bis_span_is(words[0], "graph") && words[0].start[0] == 'g' &&
                       (count == 1 || bis_span_starts(words[1], "["));
    return graph || (bis_span_starts(line, "graph[") && line.start[0] == 'g') ||
                   bis_span_starts(line, "Creator \"")
               ? &bis_format_gml
               : NULL;
}

/* A format that is not read, and would otherwise pass for an edge list of names. */
static const char *foreign_format(bis_span line, const bis_span *words, size_t count) {
    if (bis_span_starts(line, "<!doctype") || bis_span_starts(line, "<html") ||
        bis_span_starts(line, "<gexf")) {
        return "XML or HTML";
    }
    if (bis_span_among(words[0], "graph digraph strict") && bis_span_has(line, " {")) {
        return "DOT";
    }
    if (bis_span_is(words[0], "dl") && bis_span_starts(words[1], "n=")) {
        return "UCINET's DL";
    }
    if (bis_span_starts(line, "LEDA.GRAPH")) {
        return "LEDA's format";
    }
    if (bis_span_starts(line, "EDGE_DATA_FORMAT") || bis_span_is(line, "TYPE : HCP")) {
        return "TSPLIB's format";
    }
    if (bis_span_starts(line, "version https:")) {
        return "a Git LFS pointer";
    }
    return count == 1 && line.start[0] == '&' ? "digraph6" : NULL;
}

static const bis_format *signed_format(bis_span line, const bis_span *words, size_t count) {
    if (bis_is_matrix_market_banner(line)) {
        return &bis_format_matrix_market;
    }
    if (bis_span_starts(line, ">>graph6<<") || bis_span_starts(line, ">>sparse6<<")) {
        return &bis_format_graph6;
    }
    const bool problem_line = bis_span_is(words[0], "p") && count >= 4 &&
                              !bis_is_number(words[1]) && bis_is_number(words[2]);
    return problem_line ? &bis_format_dimacs : NULL;
}

typedef struct {
    const bis_format *signature;
    size_t lines;
    bool starts_with_number;
    size_t lone_words;   /* lines that might be graph6 */
    size_t graph6_lines; /* lines that are */
    size_t edge_lines;   /* as in DIMACS */
} evidence;

static void inspect_line(evidence *found, bis_text *text) {
    bis_span words[4];
    const size_t count = bis_split(words, 4, bis_words_of(text->line));
    const char *foreign = foreign_format(text->line, words, count);
    if (found->lines == 0 && (found->signature = markup_format(text->line, words, count)) != NULL) {
        return;
    }
    if (foreign != NULL && (found->lines == 0 || bis_span_starts(text->line, "TYPE :"))) {
        bis_refuse(text, "this is %s, which is not read; save the graph as an edge list", foreign);
    }
    if (bis_span_is(words[0], "c")) {
        return;
    }
    const bis_span bare = bis_span_trim(text->line, "\",; \t");
    found->signature = signed_format(text->line, words, count);
    found->starts_with_number |= found->lines++ == 0 && bis_is_number(words[0]);
    found->lone_words += count == 1 && starts_like_graph6(bare) && !bis_span_starts(bare, "[[");
    found->graph6_lines += bis_is_graph6(bare);
    found->edge_lines +=
        bis_span_is(words[0], "e") && bis_is_number(words[1]) && bis_is_number(words[2]);
}

/* The line of a big graph is not loaded before its reader has checked the size it announces. */
static bool is_long_graph6(bis_span start) {
    size_t length = start.start[0] == ':';
    while (length < start.length && start.start[length] >= '?' && start.start[length] <= '~') {
        length++;
    }
    return length >= LONG_WORD && (start.start[0] == '~' || start.start[0] == ':');
}

const bis_format *bis_detect_format(bis_text *text) {
    bis_span start;
    if (!bis_peek_data_line(&start, text)) {
        return NULL;
    }
    if (text->says_edge_list) {
        return &bis_format_edges;
    }
    if (is_long_graph6(start) || bis_span_starts(start, ">>graph6<<")) {
        return &bis_format_graph6;
    }
    evidence found = {0};
    const bis_text_place beginning = bis_text_keep(text);
    while (found.signature == NULL && found.lines < LINES_INSPECTED && bis_next_data_line(text)) {
        inspect_line(&found, text);
    }
    if (!bis_text_ok(text)) {
        return NULL;
    }
    bis_text_rewind(text, beginning);
    bis_text_release(text);
    /* People give the extensions of the formats that are only read to all sorts of lists. */
    const bis_format *named = bis_format_of_text(text);
    named = named != NULL && named->read != NULL && named->write == NULL && named != &bis_format_tgf
                ? NULL
                : named;
    if (found.signature != NULL || found.lines == 0) {
        return found.signature != NULL ? found.signature : named;
    }
    if (found.graph6_lines == found.lines) {
        return &bis_format_graph6;
    }
    const bis_format *by_look = named == NULL || named == &bis_format_edges ||
                                        named == &bis_format_matrix ||
                                        (named == &bis_format_metis && !found.starts_with_number)
                                    ? bis_format_by_look(text)
                                    : NULL;
    if (by_look != NULL || named != NULL) {
        return by_look != NULL ? by_look : named;
    }
    const bool titled = found.graph6_lines > 0 && found.graph6_lines + 1 == found.lines;
    return found.lone_words == found.lines || titled ? &bis_format_graph6
           : found.edge_lines == found.lines         ? &bis_format_dimacs
                                                     : NULL;
}
