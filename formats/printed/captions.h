/* The lines that a system prints above and between the parts of a value. */
#ifndef BIS_FORMATS_PRINTED_CAPTIONS_H
#define BIS_FORMATS_PRINTED_CAPTIONS_H

#include "formats/text/fields.h"

/* What captions announce; 0 where they do not. */
typedef struct {
    uint64_t rows, columns;
    uint64_t items; /* of a list, or stored entries of a sparse matrix */
    uint64_t vertices;
} bis_shape;

/* Such as Julia's `21-element Vector{...}:` or SciPy's `with 42 stored elements`. */
bool bis_read_caption(bis_shape *shape, bis_span line);

/* Words with nothing in them that could start a value. */
bool bis_is_title(bis_span line);

/* MATLAB's `Columns 1 through 13` or R's `[,1] [,2]`, above each block of a wide matrix. */
bool bis_is_block_heading(bis_span line);

/* Of R's `[3,]` or `[3]` at the start of the line; 0 for none. */
size_t bis_row_index_length(bis_span line);

#endif
