/* Taking assignments and known constructors off a printed value. A function that is not known might
 * change the graph, and is refused. */
#include "formats/printed/forms.h"

static const char GRAPH_CALLS[] = "graph simplegraph multigraph bipartitegraph digraph";
static const char CONTAINER_CALLS[] =
    "edgeview edgedataview outedgeview outedgedataview multiedgeview multiedgedataview edgesview "
    "nodeview adjacencyview dict dict_items list set frozenset array matrix tensor sparsearray "
    "immutable "
    "adjacencygraph from_edgelist add_edges_from add_edges from_dict_of_lists digraphbyedges "
    "vector tuple pair any rec " BIS_EDGE_CALLS;

/* Such as `dtype=int`, or Mathematica's `VertexLabels -> All`, which may be in a list. */
static bool is_option(const bis_node *argument) {
    const bool listed = argument->kind == BIS_NODE_GROUP && argument->count > 0;
    const bis_node *rule = listed ? argument->first : argument;
    if (rule->kind == BIS_NODE_KEY) {
        return !listed && rule->mark == '=';
    }
    return rule->kind == BIS_NODE_LINK &&
           (!listed || bis_span_starts(rule->first->text, "Vertex") ||
            bis_span_among(rule->first->text,
                           "graphlayout graphstyle edgestyle edgelabels plottheme imagesize"));
}

/* Leaves the arguments that hold data, if any is a list. A graph's first may be its order. */
static void drop_options(bis_printout *tree, bis_node *call) {
    bis_node *argument = call->first;
    while (argument != NULL && argument->kind == BIS_NODE_ATOM) {
        argument = argument->next;
    }
    if (argument == NULL || argument->kind != BIS_NODE_GROUP) {
        return;
    }
    int64_t order = 0;
    if (bis_calls(call, GRAPH_CALLS) && bis_field_number(&order, call->first->text) && order > 0) {
        tree->shape.vertices = (uint64_t)order;
    }
    call->first = NULL;
    call->count = 0;
    for (bis_node *next; argument != NULL; argument = next) {
        next = argument->next;
        if (!is_option(argument)) {
            bis_append_node(call, argument);
        }
    }
}

bool bis_is_edge_record(const bis_node *node) {
    return bis_value_of(node, BIS_SOURCE_KEYS) != NULL &&
           bis_value_of(node, BIS_TARGET_KEYS) != NULL;
}

bis_node *bis_edges_of(const bis_node *record) {
    const bis_node *short_name = bis_value_of(record, "e");
    const bool listed = short_name != NULL && short_name->count > 0 &&
                        short_name->first->count > 1 && bis_value_of(record, "v") != NULL &&
                        record->count == 2;
    return bis_value_of(record, listed ? "edges links e" : "edges links");
}

bool bis_is_record(const bis_node *node) {
    return bis_edges_of(node) != NULL || bis_value_of(node, "adjacencies") != NULL ||
           (bis_value_of(node, "adjacency") != NULL && bis_value_of(node, "nodes") != NULL);
}

bis_node *bis_unwrap(bis_printout *tree, bis_node *node) {
    for (;;) {
        if (node->kind != BIS_NODE_GROUP || bis_calls(node, BIS_LCF_CALLS) ||
            (bis_is_record(node) && (node->count > 1 || node->first->mark != '='))) {
            return node;
        }
        if (node->text.length > 0) {
            if (!bis_calls(node, GRAPH_CALLS) && !bis_calls(node, CONTAINER_CALLS)) {
                bis_refuse_node(tree, node, "a graph, a list or a matrix");
                return NULL;
            }
            drop_options(tree, node);
        }
        bis_node *inner = bis_value_of(node, "elements graph");
        if (inner == NULL || !bis_is_record(inner)) {
            const bool titled = node->count == 2 && bis_span_is(node->first->text, "lcf");
            inner = node->count == 1 || titled ? node->last : NULL;
        }
        if (inner != NULL && inner->kind == BIS_NODE_KEY &&
            (inner->mark == '=' || (node == &tree->root && !bis_is_number(inner->first->text)))) {
            inner = inner->last;
        }
        if (inner == NULL || (inner->kind != BIS_NODE_GROUP && inner->kind != BIS_NODE_POWER) ||
            bis_is_edge_record(inner) || (inner->mark == '(' && bis_calls(inner, BIS_EDGE_CALLS)) ||
            bis_calls(inner, "undirectededge directededge") ||
            (inner->mark == '(' && inner->text.length == 0 && inner->count > 1 &&
             inner->count < 4 && node != &tree->root && node->text.length == 0)) {
            return node;
        }
        node = inner;
    }
}
