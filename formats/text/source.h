/* The bytes of a file as UTF-8, whether or not it is packed or in UTF-16 or UTF-32. */
#ifndef BIS_FORMATS_TEXT_SOURCE_H
#define BIS_FORMATS_TEXT_SOURCE_H

#include "kernels/core/context.h"

enum { BIS_SOURCE_CHUNK = 1 << 16, BIS_LIST_BYTES_PER_EDGE = 16 };

typedef struct bis_source bis_source;

/* NULL if the context failed. The descriptor stays the caller's. */
bis_source *bis_source_open(int descriptor, const char *name, bis_context *context);
void bis_source_close(bis_source *source);

/* Writes up to BIS_SOURCE_CHUNK bytes and returns how many: 0 at the end or after a failure. */
size_t bis_source_read(bis_source *source, char *bytes);

/* A packed file that expands without measure is refused. Matrices and the adjacency lists of dense
 * graphs compress that well by nature, so they announce how much is to come. */
void bis_source_expect(bis_source *source, uint64_t bytes);

/* The name of the file that is being read from an archive; NULL if there is none. */
const char *bis_source_member(const bis_source *source);

/* iconv's name for text in UTF-16 or UTF-32, told from a byte-order mark or from the zeros around a
 * first character in ASCII; NULL for other text. */
const char *bis_wide_encoding(const char *start, size_t size);

#endif
