/* Reading and writing graph files. The readers take any simple graph. A file that could mean two
 * graphs is either refused or read with a note that says which was taken. */
#ifndef BIS_FORMATS_FORMATS_H
#define BIS_FORMATS_FORMATS_H

#include "kernels/core/flint.h"
#include "kernels/core/graph.h"

BIS_BEGIN_DECLS

/* Whether a pair (i, j) joins two vertices of one set, or row i of X to column j of Y. */
typedef enum { BIS_LAYOUT_AUTO, BIS_LAYOUT_ADJACENCY, BIS_LAYOUT_BIADJACENCY } bis_layout;

/* Whether the first line of an edge list is something other than an edge. */
typedef enum { BIS_HEADER_AUTO, BIS_HEADER_YES, BIS_HEADER_NO } bis_header;

struct bis_text;
struct bis_output;

typedef struct {
    const char *name;
    const char *summary;
    const char *extensions; /* parted by spaces */
    bool holds_many;
    bool (*read)(bis_graph *graph, struct bis_text *text); /* NULL if it is only written */
    void (*write)(struct bis_output *output, const bis_graph *graph); /* or only read */
} bis_format;

/* Each is NULL past the end of the table. */
const bis_format *bis_format_at(size_t index);
const char *bis_format_name(size_t index);

/* By its name or one of its extensions. NULL, with the context failed, if there is none. */
const bis_format *bis_format_find(const char *name, bis_context *context);

/* A format that is written, by the extension, looking past `.gz`. NULL if that says nothing. */
const bis_format *bis_format_of_path(const char *path);
bool bis_path_is_gzip(const char *path);

typedef struct {
    const bis_format *format;
    bis_layout layout;
    bis_header header;
    bool names; /* an edge list's labels are text, even those that look like numbers */
    bool odd_cycles_expected; /* so they are no reason to doubt an adjacency matrix */
    void (*note)(const char *message);
    /* Told when the graph may not be the one meant. If it is NULL, `note` is told. */
    void (*warn)(const char *message);
    /* The columns of a table that hold an edge's ends, by number from 1 or by name: "2,3". A third
     * names a column in which 0 means no edge. NULL to tell them from the file. */
    const char *columns;
} bis_read_options;

/* Tells everything from the file, and drops the notes. Zeroed options mean the same. */
bis_read_options bis_read_defaults(void);

/* The graph lives until the call returns. `index` counts the file's graphs from 0. */
typedef bis_status (*bis_graph_consumer)(void *state, const bis_graph *graph, uint64_t index,
                                         bis_context *context);

/* Reads to the end of the open file, which may be a pipe, or to the first failure. `name` is for
 * messages and its extension. */
bis_status bis_read_graphs(int descriptor, const char *name, const bis_read_options *options,
                           bis_graph_consumer consume, void *state, bis_context *context);
bis_status bis_read_file(const char *path, const bis_read_options *options,
                         bis_graph_consumer consume, void *state, bis_context *context);

typedef struct {
    const bis_format *format;
    bis_layout layout;  /* of a matrix; adjacency unless set */
    const fmpq *lambda; /* the weight of a vertex in CNF; NULL for 1 */
} bis_write_options;

/* An edge list. */
bis_write_options bis_write_defaults(void);

/* Only edge lists keep labels; the other formats keep the order of the vertices. The caller still
 * has to flush the stream and check that. */
bis_status bis_write_graph(FILE *stream, const bis_graph *graph, const bis_write_options *options,
                           bis_context *context);

BIS_END_DECLS

#endif
