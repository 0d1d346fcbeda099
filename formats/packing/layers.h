/* The ways of unpacking. Each `start` makes a new layer unpack the one below, or fails the context.
 */
#ifndef BIS_FORMATS_PACKING_LAYERS_H
#define BIS_FORMATS_PACKING_LAYERS_H

#include "formats/packing/stream.h"

typedef enum { BIS_XZ, BIS_BZIP2, BIS_ZSTD, BIS_ZIP, BIS_TAR } bis_archive_kind;

void bis_start_gzip(bis_stream *layer);
void bis_start_archive(bis_stream *layer, bis_archive_kind kind);

#endif
