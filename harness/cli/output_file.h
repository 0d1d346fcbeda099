/* A file that appears whole or not at all: it is written under another name and renamed at the end,
 * so a failure or Ctrl-C leaves what was there before. One may be open at a time. */
#ifndef BIS_CLI_OUTPUT_FILE_H
#define BIS_CLI_OUTPUT_FILE_H

#include "kernels/core/context.h"

#include <stdio.h>

typedef struct {
    FILE *stream;
    const char *path;
    char *target; /* the path with links followed; NULL for a device or pipe, written directly */
} output_file;

/* `-` is standard output. A path that ends in `.gz` is compressed. */
bis_status output_file_open(output_file *file, const char *path, bis_context *context);

/* Keeps the file only if the context has not failed. A zeroed one may be closed. */
bis_status output_file_close(output_file *file, bis_context *context);

#endif
