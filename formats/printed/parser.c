/* From tokens to a tree. The grammar is the least that all the languages share: items parted by
 * commas, semicolons, line ends or blanks, each an atom or a group, perhaps joined to another. */
#include "formats/printed/tokens.h"
#include "formats/printed/tree.h"
#include "formats/text/remarks.h"

#include <inttypes.h>

enum { DEEPEST = 64, LONGEST_RANGE = 1 << 16 };

typedef struct {
    bis_printout *tree;
    bis_text *text;
    bis_tokens tokens;
    bis_token token;                         /* the next one */
    bool opens_line, opens_block, after_gap; /* what is before it */
    bool started;
    int depth;
} parser;

static bool skip_line(parser *parse) {
    bis_text *text = parse->text;
    if (parse->depth > 0) {
        return false;
    }
    if (bis_is_block_heading(text->line)) {
        parse->opens_block = true;
        return true;
    }
    if (bis_read_caption(&parse->tree->shape, text->line)) {
        return true;
    }
    if (parse->started || !bis_is_title(text->line)) {
        return false;
    }
    bis_heed_sizes(text, text->line);
    if (!bis_span_has(text->line, "=")) {
        bis_note(text, "line %" PRIu64 " is skipped as a title", text->line_number);
    }
    return true;
}

static void advance(parser *parse) {
    bis_text *text = parse->text;
    const uint64_t line_number = text->line_number;
    parse->opens_line = parse->opens_block = false;
    while ((parse->token = bis_next_token(&parse->tokens)).kind == BIS_TOKEN_END) {
        parse->tokens = (bis_tokens){.rest = {"", 0}};
        if (!bis_next_data_line(text)) {
            return;
        }
        parse->opens_line = true;
        if (!skip_line(parse)) {
            const size_t index = parse->depth == 0 ? bis_row_index_length(text->line) : 0;
            parse->tokens.rest = bis_span_after(text->line, index);
        }
    }
    parse->after_gap = text->line_number > line_number + 1;
    parse->started = true;
}

static bis_node *refuse_token(parser *parse) {
    const bis_token_kind kind = parse->token.kind;
    if (kind == BIS_TOKEN_END) {
        bis_refuse(parse->text, "the file is cut short%s",
                   parse->depth > 0 ? ": a bracket is never closed" : " after a sign");
    } else if (kind == BIS_TOKEN_ELLIPSIS || (kind == BIS_TOKEN_KEY && parse->opens_line)) {
        bis_refuse(parse->text, "the printout is abbreviated, and leaves part of the graph out; "
                                "print it in full, or save it to a file");
    } else if (kind == BIS_TOKEN_CLOSE) {
        bis_refuse(parse->text, "a bracket closes that was not opened: a part is missing");
    } else {
        const bis_span near = kind == BIS_TOKEN_OTHER ? parse->token.text : parse->tokens.rest;
        bis_refuse(parse->text,
                   "the text at '%.*s' fits no printed form that is read; print just the edges, as "
                   "in [(0, 1), (1, 2)]",
                   BIS_SHOW(near));
    }
    return NULL;
}

/* Makes a node of the next token. */
static bis_node *take(parser *parse, bis_node_kind kind) {
    bis_node *node = bis_new_node(parse->tree, kind, parse->token.text, parse->text->line_number);
    if (node != NULL) {
        node->mark = parse->token.mark;
        advance(parse);
    }
    return node;
}

/* GAP's [2 .. 5] and [2, 4 .. 8]. */
static void add_range(parser *parse, bis_node *group) {
    int64_t first = 0;
    int64_t last = 0;
    int64_t end = 0;
    advance(parse);
    if (group->count == 0 || group->count > 2 ||
        bis_field_number(&first, group->first->text) != BIS_WHOLE_NUMBER ||
        bis_field_number(&last, group->last->text) != BIS_WHOLE_NUMBER ||
        bis_field_number(&end, parse->token.text) != BIS_WHOLE_NUMBER ||
        (group->count == 2 && last <= first) || end < last || end - last > LONGEST_RANGE) {
        bis_refuse(parse->text, "'..' is not in a rising range of at most %d", LONGEST_RANGE);
        return;
    }
    const int64_t step = group->count == 2 ? last - first : 1;
    for (char digits[24]; (last += step) <= end;) {
        const bis_span number = {digits, (size_t)snprintf(digits, sizeof digits, "%" PRId64, last)};
        bis_node *node = bis_new_node(parse->tree, BIS_NODE_ATOM, number, group->line_number);
        if (node == NULL) {
            return;
        }
        bis_append_node(group, node);
    }
    advance(parse);
}

/* NOLINTBEGIN(misc-no-recursion): the depth is at most DEEPEST */
static void read_items(parser *parse, bis_node *group);

static bis_node *read_operand(parser *parse) {
    if (parse->token.kind == BIS_TOKEN_ATOM) {
        return take(parse, BIS_NODE_ATOM);
    }
    if (parse->token.kind != BIS_TOKEN_OPEN) {
        return refuse_token(parse);
    }
    if (++parse->depth > DEEPEST) {
        bis_refuse(parse->text, "the brackets nest past the limit of %d", DEEPEST);
        return NULL;
    }
    bis_node *group = take(parse, BIS_NODE_GROUP);
    if (group == NULL) {
        return NULL;
    }
    read_items(parse, group);
    if (parse->token.kind != BIS_TOKEN_CLOSE || parse->token.mark != group->mark) {
        return refuse_token(parse);
    }
    parse->depth--;
    advance(parse);
    /* NumPy 2 prints a number as np.int64(3). */
    const bool scalar = group->count == 1 && group->first->kind == BIS_NODE_ATOM &&
                        bis_calls(group, "int64 int32 uint64 uint32 float64 float32 str_ integer");
    return scalar ? group->first : group;
}

static bis_node *read_joined(parser *parse, bis_token_kind sign) {
    const bool key = sign == BIS_TOKEN_KEY;
    bis_node *left = key ? read_joined(parse, BIS_TOKEN_LINK) : read_operand(parse);
    const bool power = !key && parse->token.kind == BIS_TOKEN_POWER;
    if (left == NULL || (!power && parse->token.kind != sign) ||
        (key && parse->opens_line && parse->depth == 0)) {
        return left;
    }
    bis_node *joined = take(parse, power ? BIS_NODE_POWER : key ? BIS_NODE_KEY : BIS_NODE_LINK);
    bis_node *right = power || joined == NULL ? NULL
                      : key                   ? read_joined(parse, BIS_TOKEN_LINK)
                                              : read_operand(parse);
    if (joined == NULL || (!power && right == NULL)) {
        return NULL;
    }
    bis_append_node(joined, left);
    if (!power) {
        bis_append_node(joined, right);
    }
    return joined;
}

/* A finished list of lists, or a square of rows and a gap, with another bracket below. */
static bool starts_another_graph(const parser *parse, const bis_node *root) {
    enum { FEWEST_ITEMS = 3 };
    const bis_node *first = root->first;
    if (parse->depth > 0 || first == NULL || first->kind != BIS_NODE_GROUP ||
        first->count < (parse->after_gap ? 2 : FEWEST_ITEMS) ||
        parse->token.kind != BIS_TOKEN_OPEN || parse->token.mark != first->mark ||
        first->mark == '(' || first->text.length > 0) {
        return false;
    }
    return root->count == 1
               ? first->first->kind != BIS_NODE_ATOM &&
                     (first->count > FEWEST_ITEMS || parse->after_gap)
               : parse->after_gap && first->count >= FEWEST_ITEMS && root->count == first->count;
}

static void read_items(parser *parse, bis_node *group) {
    bool comma = false;
    bool semicolon = false;
    while (bis_text_ok(parse->text) && parse->token.kind != BIS_TOKEN_END &&
           parse->token.kind != BIS_TOKEN_CLOSE) {
        const bis_token_kind kind = parse->token.kind;
        const bool new_line = parse->opens_line && !comma;
        const bool new_block = parse->opens_block;
        if (kind == BIS_TOKEN_COMMA || kind == BIS_TOKEN_SEMICOLON) {
            comma |= kind == BIS_TOKEN_COMMA;
            semicolon |= kind == BIS_TOKEN_SEMICOLON;
            advance(parse);
            continue;
        }
        if (kind == BIS_TOKEN_RANGE) {
            add_range(parse, group);
            continue;
        }
        if (new_line && starts_another_graph(parse, group)) {
            bis_unread_line(parse->text);
            return;
        }
        bis_node *item = read_joined(parse, BIS_TOKEN_KEY);
        /* Julia puts the word Edge before each. */
        if (item != NULL && !(item->kind == BIS_NODE_ATOM && item->mark == 0 &&
                              bis_span_is(item->text, "edge") && parse->token.kind == kind)) {
            item->starts_row = semicolon || new_line;
            item->starts_block = new_block;
            bis_append_node(group, item);
        }
        comma = semicolon = false;
    }
}
/* NOLINTEND(misc-no-recursion) */

bool bis_printout_read(bis_printout *tree, bool titled, bis_text *text) {
    *tree = (bis_printout){.text = text, .pool = bis_pool_of(text->context)};
    parser parse = {tree, text, .tokens.rest = {"", 0}, .started = !titled};
    advance(&parse);
    tree->root = (bis_node){BIS_NODE_GROUP, .text = {"", 0}, .line_number = text->line_number};
    read_items(&parse, &tree->root);
    if (parse.token.kind == BIS_TOKEN_CLOSE) {
        refuse_token(&parse);
    } else if (tree->root.count == 0) {
        bis_refuse(text, "no value follows the captions");
    }
    return bis_text_ok(text);
}
