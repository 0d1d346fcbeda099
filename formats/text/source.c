#include "formats/text/source.h"

#include "formats/packing/layers.h"
#include "kernels/core/memory.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

enum { MOST_EXPECTED_BYTES = 256 << 20, MOST_LAYERS = 4 };
enum { MAGIC_SIZE = 4, TAR_MAGIC_OFFSET = 257, TAR_BLOCK = 512 };

struct bis_source {
    bis_packed_file file;
    bis_stream *top;
    bool recoded;
    iconv_t recoder;
};

/* A slow pipe of text is not kept waiting for the whole of a tar header. */
static void read_magic(bis_stream *stream) {
    while ((stream->unread < MAGIC_SIZE ||
            (stream->unread < TAR_BLOCK && memchr(stream->next, '\n', stream->unread) == NULL)) &&
           bis_stream_fill(stream)) {
    }
}

static bool is_archive(bis_archive_kind *kind, const bis_stream *stream) {
    if (bis_stream_shows(stream, 0, "\3757zXZ")) {
        *kind = BIS_XZ;
    } else if (bis_stream_shows(stream, 0, "BZh") && bis_stream_shows(stream, 4, "1AY&SY")) {
        *kind = BIS_BZIP2;
    } else if (bis_stream_shows(stream, 0, "\x28\xb5\x2f\xfd") ||
               bis_stream_shows(stream, 0, "P*M\x18")) {
        *kind = BIS_ZSTD;
    } else if (bis_stream_shows(stream, 0, "PK\3\4")) {
        *kind = BIS_ZIP;
    } else {
        *kind = BIS_TAR;
        return bis_stream_shows(stream, TAR_MAGIC_OFFSET, "ustar") &&
               memchr(stream->next, 0, TAR_MAGIC_OFFSET) != NULL;
    }
    return true;
}

static void stack_layers(bis_source *source) {
    for (int layers = 0; bis_status_of(source->file.context) == BIS_OK; layers++) {
        read_magic(source->top);
        bis_archive_kind kind = BIS_TAR;
        const bool gzip = bis_stream_shows(source->top, 0, "\x1f\x8b");
        if (!gzip && !is_archive(&kind, source->top)) {
            return;
        }
        if (layers == MOST_LAYERS) {
            bis_stream_refuse(source->top, "it is packed past the limit of %d times over", layers);
        } else if ((source->top = bis_stream_open(&source->file, source->top)) == NULL) {
            return;
        } else if (gzip) {
            bis_start_gzip(source->top);
        } else {
            bis_start_archive(source->top, kind);
        }
    }
}

const char *bis_wide_encoding(const char *start, size_t size) {
    if (size < MAGIC_SIZE) {
        return NULL;
    }
    if (memcmp(start, "\xff\xfe", 2) == 0 || (start[0] != 0 && start[1] == 0)) {
        return start[2] == 0 && start[3] == 0 ? "UTF-32LE" : "UTF-16LE";
    }
    if (memcmp(start, "\xfe\xff", 2) == 0 || (start[0] == 0 && start[1] != 0)) {
        return "UTF-16BE";
    }
    return start[0] == 0 && start[2] != start[3] ? "UTF-32BE" : NULL;
}

static void choose_encoding(bis_source *source) {
    const char *encoding = bis_wide_encoding(source->top->next, source->top->unread);
    if (encoding != NULL) {
        source->recoder = iconv_open("UTF-8", encoding);
        source->recoded = (intptr_t)source->recoder != -1;
        if (!source->recoded) {
            bis_stream_refuse(source->top,
                              "this system cannot decode UTF-16 or UTF-32; save it as UTF-8");
        }
    }
}

bis_source *bis_source_open(int descriptor, const char *name, bis_context *context) {
    bis_source *source = bis_alloc(context, 1, sizeof *source);
    if (source == NULL) {
        return NULL;
    }
    source->file = (bis_packed_file){.name = name, .context = context, .descriptor = descriptor};
    source->top = bis_stream_open(&source->file, NULL);
    stack_layers(source);
    if (bis_status_of(context) == BIS_OK) {
        choose_encoding(source);
    }
    if (bis_status_of(context) != BIS_OK) {
        bis_source_close(source);
        return NULL;
    }
    return source;
}

void bis_source_close(bis_source *source) {
    if (source != NULL) {
        bis_stream_close(source->top);
        if (source->recoded) {
            iconv_close(source->recoder);
        }
    }
    bis_free(source);
}

static size_t recode(bis_source *source, char *bytes) {
    bis_stream *input = source->top;
    size_t room = BIS_SOURCE_CHUNK;
    do {
        if (iconv(source->recoder, &input->next, &input->unread, &bytes, &room) == (size_t)-1 &&
            errno == EILSEQ) {
            return bis_stream_refuse(input, "it starts as UTF-16 or UTF-32 text, but is not");
        }
    } while (room == BIS_SOURCE_CHUNK && bis_stream_fill(input));
    if (room == BIS_SOURCE_CHUNK && input->unread > 0) {
        return bis_stream_refuse(input,
                                 "the UTF-16 or UTF-32 text is cut short inside a character");
    }
    return BIS_SOURCE_CHUNK - room;
}

size_t bis_source_read(bis_source *source, char *bytes) {
    _Static_assert((int)BIS_STREAM_CHUNK <= (int)BIS_SOURCE_CHUNK, "a stream's bytes fit a chunk");
    bis_stream *input = source->top;
    if (bis_stopped(source->file.context)) {
        return 0;
    }
    if (source->recoded) {
        return recode(source, bytes);
    }
    const size_t count = input->unread > 0 || bis_stream_fill(input) ? input->unread : 0;
    memcpy(bytes, input->next, count);
    bis_stream_skip(input, count);
    return count;
}

void bis_source_expect(bis_source *source, uint64_t bytes) {
    const uint64_t room = MOST_EXPECTED_BYTES - source->file.expected;
    source->file.expected += bytes < room ? bytes : room;
}

const char *bis_source_member(const bis_source *source) {
    return source->file.member[0] != '\0' ? source->file.member : NULL;
}
