/* Printed edges, dictionaries and node-link records: the forms whose vertices have labels. */
#include "formats/edges/doubts.h"
#include "formats/lists/lists.h"
#include "formats/printed/forms.h"

#include <string.h>

enum { LONGEST_TUPLE = 512 };

typedef struct {
    char bytes[LONGEST_TUPLE];
    size_t length;
} spelling;

static bool put(spelling *out, const char *bytes, size_t length) {
    if (length > LONGEST_TUPLE - out->length) {
        return false;
    }
    memcpy(out->bytes + out->length, bytes, length);
    out->length += length;
    return true;
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the tree */
static bool spell(spelling *out, const bis_node *node) {
    if (node->kind != BIS_NODE_GROUP) {
        return node->kind == BIS_NODE_ATOM && put(out, node->text.start, node->text.length);
    }
    const char *brackets = node->mark == '[' ? "[]" : node->mark == '{' ? "{}" : "()";
    bool fits = put(out, node->text.start, node->text.length) && put(out, brackets, 1);
    BIS_EACH_CHILD(child, node) {
        fits = fits && spell(out, child) && put(out, ", ", child->next != NULL ? 2 : 0);
    }
    return fits && put(out, brackets + 1, 1);
}

/* An atom, or a tuple of them; of a record, its identifier. Empty after a refusal. */
static bis_span label_of(spelling *buffer, bis_printout *tree, const bis_node *node) {
    const bis_node *id = bis_value_of(node, "id");
    node = id != NULL ? id : node;
    int64_t whole;
    buffer->length = 0;
    tree->text->line_number = node->line_number;
    if (node->kind == BIS_NODE_ATOM && node->text.length > 0 &&
        (node->mark != 0 || (bis_field_number(&whole, node->text) != BIS_OTHER_NUMBER &&
                             !bis_span_among(node->text, "none null nan missing")))) {
        const bool python_float = node->mark == 0 && bis_is_number(node->text);
        return python_float ? bis_span_trim(node->text, ".") : node->text;
    }
    if (node->kind == BIS_NODE_ATOM || !spell(buffer, node)) {
        bis_refuse_node(tree, node, "a vertex");
        buffer->length = 0;
    }
    return (bis_span){buffer->bytes, buffer->length};
}

static bool add_label(uint32_t *code, bis_edge_list *list, bis_printout *tree,
                      const bis_node *node) {
    spelling buffer;
    const bis_span label = label_of(&buffer, tree, node);
    return label.length > 0 && bis_labels_add(code, &list->labels, label, 0, tree->text);
}

/* Cytoscape wraps each record in another. */
static const bis_node *contents_of(const bis_node *node) {
    const bis_node *data = bis_value_of(node, "data");
    return data != NULL && bis_value_of(data, "id source") != NULL ? data : node;
}

static void add_vertices(bis_edge_list *list, bis_printout *tree, const bis_node *vertices) {
    if (vertices->kind != BIS_NODE_GROUP) {
        bis_refuse_node(tree, vertices, "a list of vertices");
    }
    for (const bis_node *item = vertices->first; item != NULL && bis_text_ok(tree->text);
         item = item->next) {
        const bis_node *vertex = item->kind == BIS_NODE_KEY ? item->first : contents_of(item);
        const bis_node *name = bis_value_of(vertex, "id");
        name = name != NULL ? name : bis_value_of(vertex, "key name label");
        const bool with_data = vertex->count == 2 && vertex->last->mark == '{' &&
                               bis_holds_only(vertex->last, BIS_NODE_KEY);
        uint32_t code = (uint32_t)list->lone.count;
        if (name == NULL && vertex->mark == '{' && bis_holds_only(vertex, BIS_NODE_KEY)) {
            list->labels.small_end = FLINT_MAX(list->labels.small_end, code + 1);
        } else if (!add_label(&code, list, tree,
                              name != NULL ? name
                              : with_data  ? vertex->first
                                           : vertex)) {
            return;
        }
        bis_pairs_add(&list->lone, code, code, tree->text);
    }
    list->declared_vertices = vertices->count;
    list->one_set = true;
}

/* D3 and early networkx link named vertices by their places in the list. */
static void link_by_place(bis_edge_list *list) {
    bool by_place = list->lone.count > 0 && list->labels.small_end <= list->lone.count;
    for (size_t i = 0; by_place && i < list->lone.count; i++) {
        by_place = list->lone.items[i].from >= BIS_MAX_VERTICES;
    }
    for (size_t i = 0; by_place && i < list->edges.count; i++) {
        by_place = FLINT_MAX(list->edges.items[i].from, list->edges.items[i].to) < list->lone.count;
    }
    for (size_t i = 0; by_place && i < list->edges.count; i++) {
        bis_edge *edge = &list->edges.items[i];
        *edge = (bis_edge){list->lone.items[edge->from].from, list->lone.items[edge->to].from};
    }
}

static void add_data(bis_record *record, const bis_node *data) {
    const bis_node *weight = bis_value_of(data, "weight value");
    if (data->kind != BIS_NODE_ATOM) {
        record->dictionary = true;
        record->weight = weight != NULL ? weight->text : (bis_span){"", 0};
    } else if (!bis_span_is(data->text, "none") && record->count < BIS_EDGE_COLUMNS) {
        record->quotes[record->count] = '\'';
        record->fields[record->count++] = data->text;
    }
}

static void add_edge(bis_edge_list *list, bis_printout *tree, const bis_node *item) {
    item = contents_of(item);
    if (bis_calls(item, "frozenset set") && item->count == 1) {
        item = item->first;
    }
    const bis_node *source = bis_value_of(item, BIS_SOURCE_KEYS);
    const bis_node *target = bis_value_of(item, BIS_TARGET_KEYS);
    const bool keyed = source != NULL && target != NULL;
    const bool tuple = item->kind == BIS_NODE_GROUP && item->count >= 2 &&
                       (item->text.length == 0 || bis_calls(item, BIS_EDGE_CALLS));
    if (!tuple && item->kind != BIS_NODE_LINK) {
        bis_refuse_node(tree, item, "an edge");
        return;
    }
    spelling buffers[2];
    bis_record record;
    record.count = 2;
    record.dictionary = false;
    record.quotes[0] = record.quotes[1] = '\'';
    record.fields[0] = label_of(&buffers[0], tree, keyed ? source : item->first);
    record.fields[1] = label_of(&buffers[1], tree, keyed ? target : item->first->next);
    for (const bis_node *data = keyed ? item : item->first->next->next; data != NULL;
         data = keyed ? NULL : data->next) {
        if (data->kind != BIS_NODE_ATOM && !bis_holds_only(data, BIS_NODE_KEY)) {
            bis_refuse_node(tree, data, "the end of an edge, or its weight");
        }
        add_data(&record, data);
    }
    if (bis_text_ok(tree->text)) {
        bis_sample_record(list, &record, tree->text);
        bis_add_record(list, &record, tree->text);
    }
}

static bool finish(bis_graph *graph, bis_edge_list *list, bis_printout *tree) {
    memset(list->names, 0, sizeof list->names); /* brackets show what is a label */
    return bis_finish_edge_list(graph, list, tree->text);
}

bool bis_printed_edges(bis_graph *graph, bis_printout *tree, const bis_node *edges,
                       const bis_node *vertices) {
    bis_text *text = tree->text;
    bis_edge_list list = {.printed = true, .first_line = edges->line_number};
    if (text->options.columns != NULL && !bis_choose_columns(&list, NULL, text)) {
        bis_refuse_at(text, 0, "--columns takes numbers here, as in 1,2");
    } else if (edges->kind != BIS_NODE_GROUP) {
        bis_refuse_node(tree, edges, "a list of edges");
    } else if (vertices != NULL) {
        add_vertices(&list, tree, vertices);
    } else if (tree->shape.vertices != 0) {
        text->sizes = (bis_sizes){edges->line_number, tree->shape.vertices, 0, edges->count, true};
    }
    for (const bis_node *item = edges->first; item != NULL && bis_text_ok(text);
         item = item->next) {
        const bool fact = bis_calls(item, "node vertex vtx v");
        for (const bis_node *vertex = fact ? item->first : NULL; vertex != NULL;
             vertex = vertex->next) {
            spelling buffer;
            bis_add_vertex(&list, label_of(&buffer, tree, vertex), text);
        }
        if (!fact) {
            add_edge(&list, tree, item);
        }
    }
    if (list.edges.count + list.lone.count + list.apart.count == 0) {
        bis_refuse_at(text, edges->line_number, "the list is empty");
    }
    link_by_place(&list);
    return finish(graph, &list, tree);
}

static void add_neighbors(bis_edge_list *list, bis_printout *tree, uint32_t head,
                          const bis_node *row) {
    while (bis_calls(row, "set frozenset list array atlasview") && row->count == 1 &&
           row->first->kind == BIS_NODE_GROUP) {
        row = row->first;
    }
    if (row->kind != BIS_NODE_GROUP ||
        (row->text.length > 0 && row->count > 0 && !bis_calls(row, "int64 int32 any set"))) {
        bis_refuse_node(tree, row, "a list of neighbours");
    }
    for (const bis_node *item = row->first; item != NULL && bis_text_ok(tree->text);
         item = item->next) {
        const bool keyed = item->kind == BIS_NODE_KEY;
        const bis_node *data = keyed ? item->last : item;
        const bis_node *weight =
            keyed && data->kind == BIS_NODE_ATOM ? data : bis_value_of(data, "weight");
        int64_t whole = 1;
        uint32_t code;
        if (weight != NULL) {
            bis_field_number(&whole, weight->text);
        }
        if (whole == 0 && list->zero_line == 0) {
            list->zero_line = item->line_number;
            bis_warn(tree->text, "an edge has weight 0, and counts; if 0 means no edge, remove it");
        }
        if (add_label(&code, list, tree, keyed ? item->first : item)) {
            bis_add_edge(list, head, code, tree->text);
        }
    }
}

bool bis_printed_dictionary(bis_graph *graph, bis_printout *tree, const bis_node *dictionary) {
    bis_text *text = tree->text;
    bis_edge_list list = {.printed = true};
    for (const bis_node *item = dictionary->first; item != NULL && bis_text_ok(text);
         item = item->next) {
        uint32_t head;
        const bis_node *row = item->last;
        if (item->first->kind == BIS_NODE_ATOM && row->first != NULL &&
            row->first->kind == BIS_NODE_GROUP && row->text.length == 0 &&
            bis_value_of(row->first, "id") == NULL) {
            bis_refuse_node(tree, row->first, "a neighbour with no weight");
        } else if (add_label(&head, &list, tree, item->first) &&
                   bis_pairs_add(&list.lone, head, head, text)) {
            add_neighbors(&list, tree, head, row);
        }
    }
    const bis_lists_fit fit = bis_fit_lists(&list, text);
    if (fit.repeated_head) {
        bis_refuse_at(text, dictionary->line_number, "a vertex has two lists of neighbours");
    }
    /* Attributes of vertices or edges look the same, but name no other key. */
    const bis_node *sample = dictionary->first != NULL ? dictionary->first->last->first : NULL;
    if (fit.none_listed && dictionary->first != NULL &&
        (list.edges.count == 0
             ? dictionary->first->first->kind != BIS_NODE_ATOM
             : sample != NULL && sample->kind == BIS_NODE_KEY &&
                   !bis_is_number(sample->first->text) && sample->last->mark != '{')) {
        bis_refuse_node(tree, dictionary, "vertices with their neighbours");
    }
    bis_check_lists(&list, &fit, dictionary != &tree->root, text);
    return finish(graph, &list, tree);
}

bool bis_printed_adjacency(bis_graph *graph, bis_printout *tree, const bis_node *rows,
                           const bis_node *vertices) {
    bis_edge_list list = {.printed = true};
    add_vertices(&list, tree, vertices);
    if (rows->count != vertices->count) {
        bis_refuse_node(tree, rows, "a list of neighbours for each vertex");
    }
    size_t place = 0;
    for (const bis_node *row = rows->first;
         row != NULL && place < list.lone.count && bis_text_ok(tree->text); row = row->next) {
        add_neighbors(&list, tree, list.lone.items[place++].from, row);
    }
    return finish(graph, &list, tree);
}

bool bis_printed_blocks(bis_graph *graph, bis_printout *tree, const bis_node *rows) {
    bis_text *text = tree->text;
    bis_edge_list list = {.printed = true, .lists = true};
    uint32_t head = 0;
    if (rows->count >= BIS_MAX_VERTICES) {
        bis_refuse_at(text, 0, "the graph is past the limit of 2^26 vertices");
    }
    for (const bis_node *row = rows->first; row != NULL && bis_text_ok(text); row = row->next) {
        char digits[16];
        const int length = snprintf(digits, sizeof digits, "%u", ++head);
        if (bis_add_vertex(&list, (bis_span){digits, (size_t)length}, text)) {
            add_neighbors(&list, tree, list.lone.items[head - 1].from, row);
        }
    }
    text->options.layout = BIS_LAYOUT_BIADJACENCY;
    return finish(graph, &list, tree);
}
