/* Whole files in and out. A failure names the file and the cause. */
#ifndef BIS_SUPPORT_FILES_H
#define BIS_SUPPORT_FILES_H

#include "kernels/core/context.h"

#include <limits.h>
#include <stdio.h>

typedef struct {
    char text[PATH_MAX];
} file_path;

/* A result too long for a path is left empty, so that using it fails. */
file_path path_of(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* `name` itself if it is absolute. */
file_path path_in(const char *folder, const char *name);
file_path folder_of(const char *path);
const char *base_name(const char *path);

bool is_file(const char *path);

/* Ends in a NUL that `size` does not count. The caller frees it; NULL on failure. */
char *file_read(size_t *size, const char *path, bis_context *context);

typedef struct {
    char text[1024]; /* ends in a NUL */
    size_t size;
} file_tail;

/* The last bytes of an open file; none if it cannot be read. */
file_tail tail_of(int file);

typedef struct {
    char text[512];
} system_text;

/* The text after "KEY:" or "KEY=" on the first such line of a system file; "" if there is none. */
system_text system_fact(const char *path, const char *key);

/* With its parents, if they are missing. */
bis_status folder_make(const char *path, bis_context *context);
/* Removes a folder of our own making, with all that it holds. */
void folder_remove(const char *path);

/* Fails with errno's reason. */
bis_status fail_to_write(const char *path, bis_context *context);

/* Waits until all that the stream was given is on the disk. */
bis_status stream_sync(FILE *stream, const char *path, bis_context *context);

#endif
