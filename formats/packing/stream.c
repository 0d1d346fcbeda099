#include "formats/packing/stream.h"

#include "formats/text/fields.h"
#include "kernels/core/memory.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* Lists of different edges shrink about 3-fold, or 20-fold with data; deflate can reach 1000. */
enum { MOST_EXPANSION = 100, FREE_BYTES = 4 << 20 };

static size_t read_file(bis_stream *stream, char *bytes, size_t room) {
    bis_packed_file *file = stream->file;
    ssize_t count;
    while ((count = read(file->descriptor, bytes, room)) < 0 && errno == EINTR) {
    }
    if (count < 0) {
        bis_fail(file->context, BIS_IO_ERROR, "cannot read %.200s: %s", file->name,
                 strerror(errno));
        return 0;
    }
    file->size += (uint64_t)count;
    return (size_t)count;
}

bis_stream *bis_stream_open(bis_packed_file *file, bis_stream *below) {
    bis_stream *stream = bis_alloc(file->context, 1, sizeof *stream);
    if (stream == NULL) {
        bis_stream_close(below);
        return NULL;
    }
    stream->file = file;
    stream->below = below;
    stream->produce = read_file;
    stream->next = stream->buffer;
    return stream;
}

void bis_stream_close(bis_stream *stream) {
    while (stream != NULL) {
        bis_stream *below = stream->below;
        if (stream->release != NULL) {
            stream->release(stream->state);
        }
        bis_free(stream);
        stream = below;
    }
}

bool bis_stream_fill(bis_stream *stream) {
    if (stream->ended || bis_stopped(stream->file->context)) {
        return false;
    }
    stream->next = memmove(stream->buffer, stream->next, stream->unread);
    const size_t count = stream->produce(stream, stream->next + stream->unread,
                                         sizeof stream->buffer - stream->unread);
    stream->ended = count == 0 || !bis_stream_count(stream, count);
    stream->unread += stream->ended ? 0 : count;
    return !stream->ended;
}

void bis_stream_skip(bis_stream *stream, size_t count) {
    stream->next += count;
    stream->unread -= count;
}

bool bis_stream_shows(const bis_stream *stream, size_t offset, const char *magic) {
    return stream->unread >= offset + strlen(magic) &&
           memcmp(stream->next + offset, magic, strlen(magic)) == 0;
}

bool bis_stream_count(bis_stream *stream, size_t count) {
    const bis_packed_file *file = stream->file;
    stream->produced += count;
    if (stream->produced > FREE_BYTES + file->expected + MOST_EXPANSION * file->size) {
        bis_stream_refuse(stream, "the packed data expands past the limit of 100 times its size; "
                                  "if it is a graph, unpack it first");
    }
    return !bis_stopped(file->context);
}

size_t bis_stream_refuse(bis_stream *stream, const char *format, ...) {
    char cause[BIS_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    bis_make_printable(cause);
    bis_fail(stream->file->context, BIS_INVALID, "%.200s: %.500s", stream->file->name, cause);
    return 0;
}
