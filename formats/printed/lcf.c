/* LCF codes: a cycle through all vertices, and a chord from each that spans the next of the shifts.
 */
#include "formats/edges/doubts.h"
#include "formats/printed/forms.h"

#include <inttypes.h>
#include <string.h>

/* In ordinary or superscript digits; 0 if it is neither. */
static uint64_t count_in(bis_span text) {
    uint64_t value = 0;
    for (size_t i = 0; i < text.length && value <= BIS_MAX_VERTICES; i++) {
        const unsigned char byte = (unsigned char)text.start[i];
        const bool superscript = byte >= 0xb0 && byte <= 0xb9;
        if (superscript || (byte >= '0' && byte <= '9')) {
            const bool one = byte == 0xb9 && i > 0 && (unsigned char)text.start[i - 1] == 0xc2;
            value = 10 * value + (one ? 1 : byte & 0xfU);
        } else if (byte < 0x80) {
            return 0;
        }
    }
    return value;
}

static void add_chords(bis_pairs *chords, bis_printout *tree, const bis_node *shifts,
                       uint64_t repeats, int64_t order) {
    int64_t place = 0;
    for (const bis_node *item = shifts->first; item != NULL && bis_text_ok(tree->text);
         item = item->next, place++) {
        int64_t shift = 0;
        if (item->kind != BIS_NODE_ATOM ||
            bis_field_number(&shift, item->text) != BIS_WHOLE_NUMBER || shift % order == 0) {
            bis_refuse_at(tree->text, item->line_number,
                          "'%.*s' is no shift of an LCF code with %" PRId64 " vertices",
                          BIS_SHOW(item->text), order);
        }
        for (uint64_t k = 0; k < repeats && bis_text_ok(tree->text); k++) {
            const int64_t from = (place + (int64_t)(k * shifts->count)) % order;
            bis_pairs_add(chords, (uint64_t)from,
                          (uint64_t)((from + shift % order + order) % order), tree->text);
        }
    }
}

bool bis_printed_lcf(bis_graph *graph, bis_printout *tree, const bis_node *code) {
    bis_text *text = tree->text;
    /* networkx and Sage take the number of vertices, the shifts and the repeats. */
    const bool call = code->count == 3 && code->first->next->kind == BIS_NODE_GROUP;
    const bis_node *shifts = call                           ? code->first->next
                             : code->kind == BIS_NODE_POWER ? code->first
                                                            : code;
    const uint64_t repeats = call             ? count_in(code->last->text)
                             : shifts != code ? count_in(code->text)
                                              : 1;
    const uint64_t order = call ? count_in(code->first->text) : repeats * shifts->count;
    if (shifts->kind != BIS_NODE_GROUP || order < 3 || repeats == 0) {
        return bis_refuse_at(text, code->line_number, "expected an LCF code, such as [5,-5]^7");
    }
    if (order > BIS_MAX_VERTICES || repeats * shifts->count > BIS_MAX_VERTICES) {
        return bis_refuse_at(text, code->line_number,
                             "the graph is past the limit of 2^26 vertices");
    }
    bis_pairs edges = {0};
    add_chords(&edges, tree, shifts, repeats, (int64_t)order);
    for (uint64_t v = 0; v < order && bis_text_ok(text); v++) {
        bis_pairs_add(&edges, v, (v + 1) % order, text);
    }
    if (bis_text_ok(text) && bis_pairs_graph(graph, order, &edges, text) && !call &&
        !bis_is_regular_without(graph, NULL)) {
        bis_refuse_at(text, code->line_number,
                      "as an LCF code this is not regular, so its shifts or exponent are mistyped");
    } else if (bis_text_ok(text) && !call && bis_degree(graph, 0) != 3) {
        bis_warn(text, "the LCF code gives degree %u, not 3: its exponent may be missing or wrong",
                 bis_degree(graph, 0));
    }
    bis_pairs_clear(&edges);
    return bis_text_ok(text);
}
