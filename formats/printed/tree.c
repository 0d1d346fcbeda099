/* The nodes of a printed value. parser.c reads them. */
#include "formats/printed/tree.h"

#include <string.h>

enum { BLOCK_SIZE = 1 << 16 };

bis_node *bis_new_node(bis_printout *tree, bis_node_kind kind, bis_span text,
                       uint64_t line_number) {
    const size_t size = sizeof(bis_node) + (text.length + 8) / 8 * 8;
    if (size > tree->spare_size) {
        tree->spare_size = size > BLOCK_SIZE ? size : BLOCK_SIZE;
        tree->spare = bis_pool_alloc(&tree->pool, tree->spare_size, 1);
    }
    if (tree->spare == NULL ||
        (tree->spare_size == BLOCK_SIZE && bis_stopped(tree->text->context))) {
        return NULL;
    }
    bis_node *node = (bis_node *)(void *)tree->spare;
    char *copy = memcpy(node + 1, text.start, text.length);
    if (bis_span_starts(text, "\u2212")) { /* a typeset minus sign */
        copy += 2;
        text.length -= 2;
        copy[0] = '-';
    }
    *node = (bis_node){.kind = kind, .text = {copy, text.length}, .line_number = line_number};
    tree->spare += size;
    tree->spare_size -= size;
    return node;
}

void bis_append_node(bis_node *parent, bis_node *child) {
    child->next = NULL;
    *(parent->count++ == 0 ? &parent->first : &parent->last->next) = child;
    parent->last = child;
}

void bis_printout_clear(bis_printout *tree) {
    bis_pool_clear(&tree->pool);
}

bool bis_gather_rows(bis_printout *tree, bis_node *group) {
    bis_node *atom = group->first;
    bis_node *row = NULL;
    bool later_block = false;
    group->first = NULL;
    group->count = 0;
    for (bis_node *next; atom != NULL; atom = next) {
        next = atom->next;
        later_block |= atom->starts_block && row != NULL;
        if (later_block && (atom->starts_row || atom->starts_block)) {
            row = atom->starts_block ? group->first : row->next;
        } else if (row == NULL || atom->starts_row) {
            row = bis_new_node(tree, BIS_NODE_GROUP, (bis_span){"", 0}, atom->line_number);
            if (row != NULL) {
                bis_append_node(group, row);
            }
        }
        if (row == NULL) {
            return bis_refuse_at(tree->text, atom->line_number,
                                 "this block of the matrix has more rows than the first");
        }
        bis_append_node(row, atom);
    }
    return true;
}

bool bis_calls(const bis_node *node, const char *names) {
    const char *dot = memrchr(node->text.start, '.', node->text.length);
    const size_t module = dot != NULL ? (size_t)(dot + 1 - node->text.start) : 0;
    return node->kind == BIS_NODE_GROUP &&
           bis_span_among(bis_span_after(node->text, module), names);
}

bool bis_holds_only(const bis_node *group, bis_node_kind kind) {
    bool only = group->kind == BIS_NODE_GROUP;
    for (const bis_node *child = group->first; only && child != NULL; child = child->next) {
        only = child->kind == kind;
    }
    return only;
}

bis_node *bis_value_of(const bis_node *record, const char *names) {
    for (const bis_node *child = record->kind == BIS_NODE_GROUP ? record->first : NULL;
         child != NULL; child = child->next) {
        if (child->kind == BIS_NODE_KEY && child->first->kind == BIS_NODE_ATOM &&
            bis_span_among(child->first->text, names)) {
            return child->last;
        }
    }
    return NULL;
}

bool bis_refuse_node(bis_printout *tree, const bis_node *node, const char *expected) {
    const bis_node *shown = node;
    while (shown->text.length == 0 && shown->first != NULL) {
        shown = shown->first;
    }
    return bis_refuse_at(tree->text, node->line_number,
                         "expected %s, found %s'%.*s'; this is no printed form that is read, so "
                         "print just the edges, as in [(0, 1), (1, 2)]",
                         expected, shown == node ? "" : "what starts with ", BIS_SHOW(shown->text));
}
