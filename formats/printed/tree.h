/* A printed value as a tree of brackets, whichever language it is in. */
#ifndef BIS_FORMATS_PRINTED_TREE_H
#define BIS_FORMATS_PRINTED_TREE_H

#include "formats/printed/captions.h"
#include "formats/text/text.h"
#include "kernels/core/memory.h"

typedef enum {
    BIS_NODE_ATOM,
    BIS_NODE_GROUP, /* its text is the function called, if any */
    BIS_NODE_LINK,  /* two children, as in `1 -> 2` */
    BIS_NODE_KEY,   /* two children, as in `1: [2]` */
    BIS_NODE_POWER  /* one child; its text is the exponent */
} bis_node_kind;

typedef struct bis_node {
    bis_node_kind kind;
    char mark;         /* as its token has it; 0 for a row with no brackets */
    bool starts_row;   /* after a semicolon, or after a line end and no comma */
    bool starts_block; /* of a wide matrix */
    bis_span text;
    uint64_t line_number;
    size_t count;
    struct bis_node *first, *last, *next;
} bis_node;

#define BIS_EACH_CHILD(child, parent)                                                              \
    for (bis_node * (child) = (parent)->first; (child) != NULL; (child) = (child)->next)

typedef struct {
    bis_text *text;
    bis_node root; /* a group of all that stands outside brackets */
    bis_shape shape;
    bis_pool pool;
    char *spare; /* of the pool's newest block */
    size_t spare_size;
} bis_printout;

/* Reads to the end of the file or to the start of another graph. If `titled`, lines of words above
 * the value are skipped. Clear it after a failure too. */
bool bis_printout_read(bis_printout *tree, bool titled, bis_text *text);
void bis_printout_clear(bis_printout *tree);

/* NULL if the context failed. */
bis_node *bis_new_node(bis_printout *tree, bis_node_kind kind, bis_span text, uint64_t line_number);
void bis_append_node(bis_node *parent, bis_node *child);

/* Puts the group's atoms into a group for each row, joining the blocks of a wide matrix. */
bool bis_gather_rows(bis_printout *tree, bis_node *group);

/* Whether the group calls one of these functions, from whatever module. */
bool bis_calls(const bis_node *node, const char *names);
bool bis_holds_only(const bis_node *group, bis_node_kind kind);

/* The value of a record's first key that is among `names`; NULL for none. */
bis_node *bis_value_of(const bis_node *record, const char *names);

/* Refuses the node as not being `expected`. */
bool bis_refuse_node(bis_printout *tree, const bis_node *node, const char *expected);

#endif
