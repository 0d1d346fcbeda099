/* The Trivial Graph Format: a line for each vertex, a line `#`, and a line for each edge. Whatever
 * follows the identifiers is a caption. */
#include "formats/edges/edge_list.h"
#include "formats/known.h"

static bool read_vertices(bis_edge_list *list, bis_text *text) {
    int64_t last = -1;
    while (bis_next_line(text) && !(bis_span_is(text->line, "#") && list->lone.count > 0)) {
        bis_span words[2];
        if (bis_is_comment(text->line) || bis_split(words, 2, bis_words_of(text->line)) == 0) {
            continue;
        }
        int64_t number = -1;
        int64_t caption = -1;
        bis_field_number(&number, words[0]);
        const bool edge =
            bis_field_number(&caption, words[1]) != BIS_NOT_A_NUMBER && caption != number;
        if (text->on_trial && (number < 0 || (last >= 0 && number != last + 1) || edge)) {
            return bis_refuse(text, "this is an edge list");
        }
        last = number;
        bis_add_vertex(list, words[0], text);
    }
    list->declared_vertices = list->lone.count;
    return bis_text_ok(text);
}

static bool read_tgf(bis_graph *graph, bis_text *text) {
    bis_edge_list list = {.one_set = true};
    read_vertices(&list, text);
    while (bis_next_data_line(text)) {
        bis_record record = {.count = 2};
        if (bis_split(record.fields, 2, bis_words_of(text->line)) < 2) {
            bis_refuse(text, "the line is cut short before both ends of its edge");
        } else if (text->on_trial && !bis_is_number(record.fields[1])) {
            bis_refuse(text, "this is an edge list");
        } else {
            bis_add_record(&list, &record, text);
        }
    }
    if (list.edges.count == 0) {
        bis_refuse_at(text, 0, "no line `#` with edges after it follows the vertices");
    }
    if (bis_text_ok(text)) {
        bis_text_end_trial(text);
    }
    return bis_finish_edge_list(graph, &list, text);
}

const bis_format bis_format_tgf = {"tgf", "the Trivial Graph Format", "", false, read_tgf, NULL};
