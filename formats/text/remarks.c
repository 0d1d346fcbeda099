/* What stands around a graph's data: comments that settle how it is read or give its size, and the
 * prompts of a pasted session. */
#include "formats/text/remarks.h"

#include <string.h>

enum { WORDS_INSPECTED = 24, LONGEST_REMARK = 400, NUMBERS_IN_TYPED_DATA = 8 };

static bool is_count(uint64_t *count, bis_span word) {
    int64_t whole = -1;
    const bool fits = bis_field_number(&whole, word) == BIS_WHOLE_NUMBER && whole >= 0;
    *count = fits ? (uint64_t)whole : 0;
    return fits;
}

/* As in `Nodes: 14`, or else as in `14 nodes`. */
static bool find_count(uint64_t *count, const bis_span *words, const char *names, bool after) {
    for (size_t i = !after; i + 1 < WORDS_INSPECTED; i++) {
        if (bis_span_among(bis_span_trim(words[i], ":.()"), names) &&
            is_count(count, bis_span_trim(words[after ? i + 1 : i - 1], ".()"))) {
            return true;
        }
    }
    return false;
}

void bis_heed_sizes(bis_text *text, bis_span says) {
    bis_span words[WORDS_INSPECTED];
    bis_sizes sizes = {.line_number = text->line_number};
    if (says.length > LONGEST_REMARK || text->sizes.line_number != 0 ||
        bis_span_has(says, " per ") || bis_span_has(says, " each")) {
        return;
    }
    const size_t count = bis_split(words, WORDS_INSPECTED, bis_words_of(says));
    if (text->konect_line != 0 && text->konect_line + 1 == text->line_number) {
        sizes.binding = count == 3 && is_count(&sizes.edges, words[0]) &&
                        is_count(&sizes.vertices, words[1]) && is_count(&sizes.columns, words[2]);
        sizes.columns = text->options.layout == BIS_LAYOUT_BIADJACENCY ? sizes.columns : 0;
        text->sizes = sizes.binding ? sizes : text->sizes;
        return;
    }
    const bool after = memchr(says.start, ':', says.length) != NULL &&
                       find_count(&sizes.vertices, words, "nodes vertices", true) &&
                       find_count(&sizes.edges, words, "edges", true);
    if (after || (find_count(&sizes.vertices, words, "nodes vertices", false) &&
                  find_count(&sizes.edges, words, "edges", false))) {
        sizes.binding = after && bis_span_is(words[0], "nodes:"); /* SNAP's */
        text->sizes = sizes;
    }
}

/* The KONECT collection opens its files with `% bip unweighted` or the like. */
static bool is_konect_banner(bis_span *kind, bis_span says) {
    return bis_split(kind, 1, bis_words_of(says)) == 2 && bis_span_among(*kind, "bip sym asym");
}

void bis_heed_comment(bis_text *text) {
    const bis_span says = bis_span_trim(text->line, "#% \t,;");
    bis_read_options *options = &text->options;
    bis_layout layout = BIS_LAYOUT_ADJACENCY;
    bis_span kind;
    if (bis_span_is(says, BIS_SAYS_EDGES) || bis_span_is(says, BIS_SAYS_NAMES)) {
        text->says_edge_list = true;
        options->names |= bis_span_is(says, BIS_SAYS_NAMES);
        options->header = options->header == BIS_HEADER_AUTO ? BIS_HEADER_NO : options->header;
    } else if (is_konect_banner(&kind, says)) {
        text->konect_line = text->line_number;
        layout = bis_span_is(kind, "bip") ? BIS_LAYOUT_BIADJACENCY : options->layout;
    } else if (bis_span_is(says, BIS_SAYS_BIADJACENCY)) {
        layout = BIS_LAYOUT_BIADJACENCY;
    } else if (!bis_span_is(says, BIS_SAYS_ADJACENCY)) {
        text->says_networkx |= text->line_number == 2 && bis_span_starts(says, "GMT ");
        bis_heed_sizes(text, says);
        return;
    }
    options->layout = text->given_layout == BIS_LAYOUT_AUTO ? layout : text->given_layout;
}

static size_t word_length(bis_span line, const char *words) {
    bis_span word = {line.start, 0};
    while (word.length < line.length && word.length < 8 && line.start[word.length] != ' ') {
        word.length++;
    }
    return bis_span_among(word, words) ? word.length : 0;
}

/* Of `In[1]:=`, `In [1]:`, `Out[1]=` or `Out[1]//MatrixForm=`. */
static size_t numbered_prompt_length(bis_span line, const char *opening) {
    size_t length = strlen(opening);
    if (!bis_span_starts(line, opening)) {
        return 0;
    }
    while (length < line.length && strchr("0123456789-", line.start[length]) != NULL) {
        length++;
    }
    const bis_span rest = {line.start + length, line.length - length};
    const char *equals = memchr(rest.start, '=', rest.length);
    return bis_span_starts(rest, "]:=") || bis_span_starts(rest, "]=") ||
                   (bis_span_starts(rest, "]//") && equals != NULL)
               ? (size_t)(equals + 1 - line.start)
           : bis_span_starts(rest, "]:") ? length + 2
                                         : 0;
}

static size_t command_prompt_length(bis_span line) {
    return word_length(line, ">>> >> > $ sage: gap> julia>") + numbered_prompt_length(line, "In[") +
           numbered_prompt_length(line, "In [");
}

bool bis_has_prompt(bis_span line) {
    return line.length > 0 && line.start[0] != '\0' && strchr(">$sgjIO", line.start[0]) != NULL &&
           command_prompt_length(line) + numbered_prompt_length(line, "Out[") > 0;
}

/* Whether a command spells out a graph, and does not just ask for one. */
static bool holds_typed_data(bis_span command) {
    size_t numbers = 0;
    int64_t depth = 0;
    for (size_t i = 0; i < command.length; i++) {
        const char byte = command.start[i];
        depth += (strchr("([{", byte) != NULL) - (strchr(")]}", byte) != NULL);
        numbers += depth > 0 && i > 0 && byte >= '0' && byte <= '9' &&
                   (command.start[i - 1] < '0' || command.start[i - 1] > '9');
    }
    return numbers >= NUMBERS_IN_TYPED_DATA || depth > 0;
}

bool bis_strip_prompt(bis_text *text) {
    const bis_span line = text->line;
    /* A command after typed data may change the graph, so it stays for the reader to refuse. */
    const bool after_data = text->typed_line != 0 && text->line_number > text->typed_line;
    if (text->options.names || (!after_data && !bis_has_prompt(line))) {
        return true;
    }
    const size_t command = command_prompt_length(line);
    const size_t length = command + numbered_prompt_length(line, "Out[") +
                          (after_data ? word_length(line, "....: ...: ...") : 0);
    text->line = bis_span_trim((bis_span){line.start + length, line.length - length}, " \t");
    if (command > 0 && !after_data) {
        if (!holds_typed_data(text->line)) {
            return false;
        }
        text->typed_line = text->line_number;
    }
    return text->line.length > 0;
}
