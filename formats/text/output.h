/* What the writers share. They stop when bis_output_ok() turns false. */
#ifndef BIS_FORMATS_TEXT_OUTPUT_H
#define BIS_FORMATS_TEXT_OUTPUT_H

#include "formats/formats.h"

typedef struct bis_output {
    FILE *stream;
    const bis_write_options *options;
    bis_context *context;
    uint64_t polls;
} bis_output;

/* Fails the context if a write has failed. */
bis_status bis_output_check(bis_output *output);
bool bis_output_ok(bis_output *output);

static inline void bis_put_char(bis_output *output, char character) {
    putc_unlocked(character, output->stream);
}

void bis_put_number(bis_output *output, uint64_t number, char after);

/* Each edge once, as a line of `before`, its ends from 1 with `between` them, and `after`. */
void bis_put_edges(bis_output *output, const bis_graph *graph, const char *before,
                   const char *between, const char *after);

/* The rows and columns of a graph's adjacency or biadjacency matrix. */
typedef struct {
    uint32_t rows, columns;
    uint32_t *row_vertex, *column_vertex;
    uint32_t *place; /* of each vertex, among the rows or among the columns */
} bis_axes;

/* Clear them after a failure too. */
bool bis_axes_init(bis_axes *axes, const bis_graph *graph, bis_layout layout, bis_context *context);
void bis_axes_clear(bis_axes *axes);

#endif
