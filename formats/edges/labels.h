/* The labels of an edge list. Each gets a code as it is read; once all are known, the codes are
 * replaced by vertices, numbered in the order of the labels. */
#ifndef BIS_FORMATS_EDGES_LABELS_H
#define BIS_FORMATS_EDGES_LABELS_H

#include "formats/assembly/pairs.h"
#include "kernels/core/table.h"

/* A zeroed one is empty. A small number in its plain spelling is its own code; the other labels are
 * kept in `texts`, whose counts are the lines where they first appear. */
typedef struct {
    uint32_t small_end;
    bis_table texts;
} bis_labels;

/* `quote` is what the field was quoted with. */
bool bis_labels_add(uint32_t *code, bis_labels *labels, bis_span field, char quote, bis_text *text);
void bis_labels_clear(bis_labels *labels);

/* Renumbers both ends of the pairs in the lists, which end in NULL. Of `labelled` it sets the
 * vertex count and the labels, and nothing else. */
bool bis_labels_assign(bis_graph *labelled, const bis_labels *labels, bis_pairs *const *lists,
                       bis_text *text);

#endif
