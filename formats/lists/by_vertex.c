/* Adjacency lists that start with their vertex: `0 1 5` (networkx), `1: 2 6` (House of Graphs),
 * `0 : 1 5;` (nauty), GENREG's listing, and networkx's lists with a neighbour a line. */
#include "formats/known.h"
#include "formats/lists/lists.h"
#include "formats/text/remarks.h"

#include <inttypes.h>
#include <string.h>

enum { NARROW_LINES_TRIED = 4096 };

typedef struct {
    bis_edge_list list;
    bis_table heads;
    uint32_t head;
    bool colons;
    bool wide;       /* some vertex has two neighbours */
    bool terminated; /* the last line ended in a semicolon */
    bool any_terminated;
    bool another_follows;    /* with no title between */
    uint64_t continued_line; /* the first that has no vertex of its own */
} reader;

static void add_neighbors(reader *read, bis_span neighbors, bool plain_head, bis_text *text) {
    bis_fields fields = bis_words_of(neighbors);
    size_t count = 0;
    for (bis_span field; bis_text_ok(text) && bis_next_field(&fields, &field); count++) {
        int64_t whole = 0;
        uint32_t code;
        const bis_number_kind kind = bis_field_number(&whole, field);
        const bool odd = kind == BIS_OTHER_NUMBER || bis_span_is(field, "{}") ||
                         (plain_head && kind == BIS_NOT_A_NUMBER &&
                          (bis_span_has(field, "(") || bis_span_has(field, "[") ||
                           (read->colons && bis_span_has(field, ":"))));
        if (odd && fields.quote == 0 && !text->options.names) {
            bis_refuse(text, "'%.*s' is no neighbour; adjacency lists are read without weights",
                       BIS_SHOW(field));
        } else if (whole == -1 && plain_head && fields.next == fields.end && read->colons) {
            bis_refuse(text, "the list ends in -1; delete such marks, which are no neighbours");
        } else if (bis_add_label(&code, &read->list, field, fields.quote, 1, text)) {
            bis_add_edge(&read->list, read->head, code, text);
        }
    }
    read->wide |= count > 1;
}

/* False if the vertex has had a list already. */
static bool start_list(reader *read, const bis_list_line *line, bis_text *text) {
    const uint32_t known = read->heads.size;
    return bis_add_label(&read->head, &read->list, line->head, line->quote, 0, text) &&
           bis_table_insert(&read->heads, &read->head, 1, text->context) == known &&
           bis_pairs_add(&read->list.lone, read->head, read->head, text);
}

/* nauty's `Graph 1, order 14.` and `n=14 $=0 g`, or the size alone. */
static void heed_title(reader *read, bis_text *text) {
    bis_span words[4];
    const size_t count = bis_split(words, 4, bis_words_of(text->line));
    const bis_span order = bis_span_is(words[2], "order")    ? bis_span_trim(words[3], ".")
                           : bis_span_starts(words[0], "n=") ? bis_span_after(words[0], 2)
                           : count <= 2                      ? words[0]
                                                             : (bis_span){"", 0};
    int64_t whole = 0;
    if (bis_field_number(&whole, order) == BIS_WHOLE_NUMBER && whole > 0) {
        read->list.declared_vertices = (uint64_t)whole;
    } else if (bis_is_number(words[0])) {
        bis_refuse(text, "a colon is missing after the vertex");
    } else if (!bis_span_among(words[0], "graph !graph")) {
        bis_note(text, "line %" PRIu64 " is skipped as a title", text->line_number);
    }
    bis_heed_sizes(text, text->line);
}

/* GENREG goes on with the girth and the automorphisms, whose lines have colons too. */
static void skip_to_next_graph(bis_text *text) {
    while (bis_next_data_line(text)) {
        if (bis_span_starts(text->line, "Graph ")) {
            bis_unread_line(text);
            return;
        }
    }
}

/* False where the next graph starts. */
static bool read_colon_line(reader *read, bis_text *text) {
    const bis_list_line line = bis_split_list(text->line);
    const bis_pairs *heads = &read->list.lone;
    if (line.mark == BIS_LIST_COLON && bis_span_among(line.head, "taillenweite girth")) {
        skip_to_next_graph(text);
        return false;
    }
    if (bis_span_is(text->line, "$$")) { /* dreadnaut's */
        return true;
    }
    if (line.mark != BIS_LIST_COLON && heads->count == 0) {
        heed_title(read, text);
        return true;
    }
    if (line.mark == BIS_LIST_COLON && start_list(read, &line, text)) {
        add_neighbors(read, line.neighbors, !bis_span_has(line.head, "("), text);
    } else if (line.mark != BIS_LIST_COLON && !read->terminated && bis_is_number(line.head)) {
        read->continued_line = read->continued_line != 0 ? read->continued_line : text->line_number;
        add_neighbors(read, bis_span_trim(text->line, ";."), true, text);
    } else if (line.mark == BIS_LIST_COLON
                   ? heads->count > 1 && read->head == heads->items[0].from && read->wide
                   : bis_span_among(line.head, "graph !graph") ||
                         (bis_is_number(line.head) && line.neighbors.length == 0)) {
        bis_unread_line(text);
        read->another_follows = line.mark == BIS_LIST_COLON;
        return false;
    } else {
        return bis_refuse(text,
                          line.mark == BIS_LIST_COLON
                              ? "'%.*s' starts a second list for one vertex"
                              : "expected a vertex, a colon and its neighbours, found '%.*s'",
                          BIS_SHOW(text->line));
    }
    read->terminated = strchr(";.", text->line.start[text->line.length - 1]) != NULL;
    read->any_terminated |= read->terminated;
    return true;
}

static void read_bare_lines(reader *read, bis_text *text) {
    while (bis_next_data_line(text)) {
        const bis_list_line line = bis_split_list(text->line);
        const bool fresh = start_list(read, &line, text);
        if (text->on_trial && (!fresh || (!read->wide && read->heads.size > NARROW_LINES_TRIED))) {
            bis_refuse(text, "this is an edge list");
        } else if (!fresh) {
            bis_refuse(text, "vertex %.*s has a second list", BIS_SHOW(line.head));
        }
        add_neighbors(read, line.neighbors, !bis_span_has(line.head, "("), text);
    }
}

/* A vertex and its number of neighbours, and then each of those with its data. */
static void read_multiline(reader *read, bis_text *text) {
    while (bis_next_data_line(text)) {
        bis_list_line line = bis_split_list(text->line);
        bis_fields rest = bis_words_of(line.neighbors);
        uint64_t degree;
        start_list(read, &line, text);
        bis_expect_whole(&degree, &rest, 0, BIS_MAX_VERTICES, "number of neighbours", text);
        for (; degree > 0 && bis_next_data_line(text); degree--) {
            line = bis_split_list(text->line);
            uint32_t code;
            if (bis_add_label(&code, &read->list, line.head, line.quote, 1, text)) {
                bis_add_edge(&read->list, read->head, code, text);
            }
        }
        if (degree > 0) {
            bis_refuse(text, "the file is cut short inside a list of neighbours");
        }
    }
}

typedef enum { BARE, COLONS, MULTILINE } style;

static style style_of(bis_text *text) {
    enum { LINES_INSPECTED = 12 };
    style found = BARE;
    const bis_text_place beginning = bis_text_keep(text);
    for (int i = 0; i < LINES_INSPECTED && found == BARE && bis_next_data_line(text); i++) {
        bis_span words[2];
        const bool data = bis_split(words, 2, bis_words_of(text->line)) == 2 && i > 0 &&
                          (bis_span_is(words[1], "{}") || bis_span_starts(words[1], "{'")) &&
                          (bis_span_has(words[1], ":") || words[1].length == 2);
        const bool titled =
            bis_span_starts(text->line, "Graph ") && bis_is_number(bis_span_trim(words[1], ":."));
        found = titled || bis_split_list(text->line).mark == BIS_LIST_COLON ? COLONS
                : data                                                      ? MULTILINE
                                                                            : BARE;
    }
    bis_text_rewind(text, beginning);
    bis_text_release(text);
    return found;
}

static bool finish(bis_graph *graph, reader *read, bis_text *text) {
    bis_edge_list *list = &read->list;
    bis_table_clear(&read->heads);
    if (read->any_terminated && !read->terminated) {
        bis_refuse(text, "the last list does not end as the others do: the file is cut short");
    } else if (list->lone.count == 0 ||
               (!read->colons && list->edges.count == 0 && !text->says_networkx)) {
        bis_refuse(text, "no adjacency list follows");
    } else if (list->declared_vertices > list->lone.count) {
        bis_refuse_at(text, 0,
                      "%" PRIu64 " vertices are announced but %zu lists follow: the "
                      "file is cut short",
                      list->declared_vertices, list->lone.count);
    }
    const bis_lists_fit fit = bis_fit_lists(list, text);
    if (text->on_trial && bis_text_ok(text)) {
        const bool counted =
            list->declared_vertices == 0 || list->declared_vertices == list->lone.count;
        if (read->wide && counted && fit.all_listed && (fit.symmetric || fit.forward)) {
            bis_text_end_trial(text);
            bis_note(text, "read as adjacency lists, which it fits exactly");
        } else {
            bis_refuse(text, "these are not adjacency lists");
        }
    }
    if (read->continued_line != 0 && !read->terminated && !fit.symmetric) {
        bis_refuse_at(text, read->continued_line, "a colon is missing after the vertex");
    }
    if (read->another_follows && !fit.all_listed) {
        bis_refuse_at(text, text->line_number + 1, "the first vertex has a second list");
    }
    if (fit.none_listed && list->declared_vertices == list->lone.count) {
        list->declared_vertices = 0; /* it counts one side */
    }
    bis_check_lists(list, &fit, false, text);
    return bis_finish_edge_list(graph, list, text);
}

static bool read_adjlist(bis_graph *graph, bis_text *text) {
    reader read = {0};
    const style kind = text->on_trial ? BARE : style_of(text);
    read.colons = kind == COLONS;
    if (kind == BARE && text->options.header == BIS_HEADER_YES) {
        bis_next_data_line(text);
    }
    if (kind == COLONS) {
        while (bis_next_data_line(text) && read_colon_line(&read, text)) {
        }
    } else if (kind == MULTILINE) {
        read_multiline(&read, text);
    } else {
        if (!text->on_trial && text->options.header == BIS_HEADER_AUTO) {
            bis_skip_list_heading(text);
        }
        read_bare_lines(&read, text);
    }
    return finish(graph, &read, text);
}

bool bis_read_sized_lists(bis_graph *graph, bis_text *text) {
    reader read = {0};
    bis_span words[2];
    int64_t vertices = 0;
    if (!bis_next_data_line(text) || bis_split(words, 2, bis_words_of(text->line)) > 2 ||
        bis_field_number(&vertices, words[0]) != BIS_WHOLE_NUMBER || vertices < 1 ||
        text->options.header == BIS_HEADER_NO) {
        return bis_refuse(text, "the size is missing");
    }
    read.list.declared_vertices = (uint64_t)vertices;
    bis_note(text, "line %" PRIu64 " is read as the size of the graph", text->line_number);
    read_bare_lines(&read, text);
    return finish(graph, &read, text);
}

const bis_format bis_format_adjlist = {
    "adjlist", "a vertex and its neighbours on each line", "", true, read_adjlist, NULL};
