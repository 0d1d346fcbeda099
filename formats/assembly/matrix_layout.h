/* The graph that a matrix of 0s and 1s stands for. */
#ifndef BIS_FORMATS_ASSEMBLY_MATRIX_LAYOUT_H
#define BIS_FORMATS_ASSEMBLY_MATRIX_LAYOUT_H

#include "formats/assembly/pairs.h"

typedef struct {
    uint64_t rows, columns;
    bis_pairs entries; /* those that are not 0, numbered from 0 */
    bool mirrored;     /* declared symmetric, and each entry stands for its mirror image too */
} bis_sparse_matrix;

/* Chooses between adjacency and biadjacency. The entries are used up. */
bool bis_matrix_graph(bis_graph *graph, bis_sparse_matrix *matrix, bis_text *text);

#endif
