/* Bytes that come from a file, or from unpacking another stream. Layers are stacked until what
 * comes out is not packed, and each is held to the same limit on expansion. */
#ifndef BIS_FORMATS_PACKING_STREAM_H
#define BIS_FORMATS_PACKING_STREAM_H

#include "kernels/core/context.h"

enum { BIS_STREAM_CHUNK = 1 << 16 };

/* What the layers of one file share. */
typedef struct {
    const char *name;
    bis_context *context;
    int descriptor;
    uint64_t size;     /* read so far */
    uint64_t expected; /* bytes that the contents have announced */
    char member[256];  /* the name of the file taken from an archive, or "" */
} bis_packed_file;

typedef struct bis_stream {
    bis_packed_file *file;
    struct bis_stream *below;
    /* Writes up to `room` bytes, and returns how many: 0 at the end or after a failure. */
    size_t (*produce)(struct bis_stream *stream, char *bytes, size_t room);
    void (*release)(void *state); /* may be NULL */
    void *state;
    uint64_t produced;
    bool ended;
    char *next; /* the `unread` bytes, within `buffer` */
    size_t unread;
    char buffer[BIS_STREAM_CHUNK];
} bis_stream;

/* A layer over `below`, which it then owns; with `below` NULL, the file's own bytes. */
bis_stream *bis_stream_open(bis_packed_file *file, bis_stream *below);
void bis_stream_close(bis_stream *stream);

/* Adds to the unread bytes. False at the end or after a failure. */
bool bis_stream_fill(bis_stream *stream);
void bis_stream_skip(bis_stream *stream, size_t count);

/* Whether the unread bytes have `magic` at this offset. */
bool bis_stream_shows(const bis_stream *stream, size_t offset, const char *magic);

/* Counts unpacked bytes against the limit. False if they pass it. */
bool bis_stream_count(bis_stream *stream, size_t count);

/* Returns 0. */
size_t bis_stream_refuse(bis_stream *stream, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
