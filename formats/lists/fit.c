/* Whether adjacency lists agree with each other. */
#include "formats/edges/doubts.h"
#include "formats/lists/lists.h"
#include "kernels/core/memory.h"

bis_lists_fit bis_fit_lists(bis_edge_list *list, bis_text *text) {
    bis_lists_fit fit = {.all_listed = true, .none_listed = true, .forward = true};
    list->lists = true;
    if (!bis_assign_labels(list, text)) {
        return fit;
    }
    size_t *places = bis_alloc(text->context, list->labelled.vertex_count, sizeof *places);
    for (size_t i = 0; places != NULL && i < list->lone.count; i++) {
        fit.repeated_head |= places[list->lone.items[i].from] != 0;
        places[list->lone.items[i].from] = i + 1;
    }
    for (size_t i = 0; places != NULL && i < list->edges.count; i++) {
        const bis_edge edge = list->edges.items[i];
        fit.unlisted = fit.all_listed ? edge.to : fit.unlisted;
        fit.all_listed &= places[edge.to] != 0;
        fit.none_listed &= places[edge.to] == 0;
        fit.forward &= places[edge.to] > places[edge.from];
    }
    bis_free(places);
    bis_graph graph = {0};
    if (list->loop_line == 0 &&
        bis_pairs_graph(&graph, list->labelled.vertex_count, &list->edges, text)) {
        fit.symmetric = bis_pairs_symmetric(&fit.missing, &list->edges, &graph, text->context);
        fit.one_way = graph.edge_count == list->edges.count;
        fit.regular = bis_is_regular_without(&graph, NULL);
    }
    bis_graph_clear(&graph);
    return fit;
}

bool bis_check_lists(const bis_edge_list *list, const bis_lists_fit *fit, bool closed,
                     bis_text *text) {
    if (!bis_text_ok(text) || fit->symmetric || list->loop_line != 0 ||
        text->options.layout == BIS_LAYOUT_BIADJACENCY) {
        return bis_text_ok(text);
    }
    bis_label_buffer buffers[3];
    const char *lacking = bis_graph_label(&list->labelled, fit->missing.from, &buffers[0]);
    const char *listing = bis_graph_label(&list->labelled, fit->missing.to, &buffers[1]);
    const char *unlisted = bis_graph_label(&list->labelled, fit->unlisted, &buffers[2]);
    if (!fit->all_listed && text->says_networkx) {
        return bis_refuse_at(text, 0, "vertex %.40s has no line of its own: the file is cut short",
                             unlisted);
    }
    if (text->options.layout == BIS_LAYOUT_AUTO && !fit->none_listed &&
        bis_pairs_biregular(&list->edges, list->labelled.vertex_count, text->context)) {
        return bis_text_ok(text); /* the two sides may share labels, which is asked about later */
    }
    if (!fit->one_way && !closed && text->options.layout == BIS_LAYOUT_AUTO) {
        return bis_refuse_at(text, 0,
                             "vertex %.40s lists %.40s, but %.40s does not list %.40s, though "
                             "other edges are in both lists: the file is cut short or mistyped",
                             listing, lacking, lacking, listing);
    }
    if (!fit->one_way && !fit->regular) {
        bis_warn(text,
                 "vertex %.40s lists %.40s, but %.40s does not list %.40s; that is read as an "
                 "edge. If the neighbours are numbered apart from the vertices that list them, "
                 "give --read-as biadjacency",
                 listing, lacking, lacking, listing);
    } else if (!fit->all_listed && !fit->none_listed && !fit->regular && !closed) {
        bis_warn(text, "vertex %.40s has no list of its own: the file may be cut short", unlisted);
    }
    return bis_text_ok(text);
}
