#include "formats/text/source.h"

#include "kernels/core/memory.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

/* Lists of different edges shrink about 3-fold, or 20-fold with data; deflate can reach 1000. */
enum { MOST_EXPANSION = 100, FREE_BYTES = 4 << 20, MOST_EXPECTED_BYTES = 256 << 20 };
enum { MAGIC_SIZE = 4, GZIP_WINDOW = 16 + MAX_WBITS };

struct bis_source {
    int descriptor;
    const char *name;
    bis_context *context;
    z_stream zip; /* its input fields track `raw` for a plain file too */
    bool zipped, inside_member, recoded, ended;
    uint64_t packed, unpacked, expected;
    iconv_t recoder;
    size_t held_count;
    unsigned char raw[BIS_SOURCE_CHUNK];
    char held[BIS_SOURCE_CHUNK / 2]; /* unpacked, not yet recoded; UTF-8 is under twice as long */
};

static size_t refuse(bis_source *source, const char *cause) {
    bis_fail(source->context, BIS_INVALID, "%.200s: %s", source->name, cause);
    return 0;
}

/* Appends to the unread raw bytes. False at the end of the file. */
static bool read_raw(bis_source *source) {
    z_stream *zip = &source->zip;
    memmove(source->raw, zip->next_in, zip->avail_in);
    zip->next_in = source->raw;
    ssize_t count = 0;
    while (!source->ended && (count = read(source->descriptor, source->raw + zip->avail_in,
                                           sizeof source->raw - zip->avail_in)) <= 0) {
        source->ended = count == 0 || errno != EINTR;
    }
    if (count < 0) {
        bis_fail(source->context, BIS_IO_ERROR, "cannot read %.200s: %s", source->name,
                 strerror(errno));
        return false;
    }
    zip->avail_in += (uInt)count;
    source->packed += (uint64_t)count;
    return count > 0;
}

static size_t inflate_some(bis_source *source, char *bytes, size_t room) {
    z_stream *zip = &source->zip;
    zip->next_out = (Bytef *)bytes;
    zip->avail_out = (uInt)room;
    while (zip->avail_out == room && !bis_stopped(source->context)) {
        const bool starved = zip->avail_in == 0 && !read_raw(source);
        if (starved && !source->inside_member) {
            return 0;
        }
        const int outcome = inflate(zip, Z_NO_FLUSH);
        source->inside_member = outcome != Z_STREAM_END;
        if (outcome == Z_STREAM_END) {
            inflateReset(zip);
        } else if (outcome != Z_OK) {
            return refuse(source, starved ? "the gzip data is cut short" : "damaged gzip data");
        }
    }
    source->unpacked += room - zip->avail_out;
    if (source->unpacked >
        FREE_BYTES + source->expected + MOST_EXPANSION * (source->packed - zip->avail_in)) {
        return refuse(source, "the gzip data expands past the limit of 100 times its size; if it "
                              "is a graph, unpack it first");
    }
    return room - zip->avail_out;
}

static size_t unpack(bis_source *source, char *bytes, size_t room) {
    z_stream *zip = &source->zip;
    if (source->zipped) {
        return inflate_some(source, bytes, room);
    }
    if (zip->avail_in == 0 && !read_raw(source)) {
        return 0;
    }
    const uInt count = zip->avail_in < room ? zip->avail_in : (uInt)room;
    memcpy(bytes, zip->next_in, count);
    zip->next_in += count;
    zip->avail_in -= count;
    return count;
}

static bool hold_more(bis_source *source) {
    const size_t count =
        unpack(source, source->held + source->held_count, sizeof source->held - source->held_count);
    source->held_count += count;
    return count > 0;
}

static bool holds_magic(const bis_source *source, const char *magic) {
    return source->held_count >= strlen(magic) && memcmp(source->held, magic, strlen(magic)) == 0;
}

/* From a byte-order mark, or from the zeros around a first character in ASCII. */
static const char *wide_encoding(const bis_source *source) {
    const char *start = source->held;
    if (source->held_count < MAGIC_SIZE) {
        return NULL;
    }
    if (holds_magic(source, "\xff\xfe") || (start[0] != 0 && start[1] == 0)) {
        return start[2] == 0 && start[3] == 0 ? "UTF-32LE" : "UTF-16LE";
    }
    if (holds_magic(source, "\xfe\xff") || (start[0] == 0 && start[1] != 0)) {
        return "UTF-16BE";
    }
    return start[0] == 0 && start[2] != start[3] ? "UTF-32BE" : NULL;
}

static void choose_encoding(bis_source *source) {
    while (source->held_count < MAGIC_SIZE && hold_more(source)) {
    }
    const char *encoding = wide_encoding(source);
    if (holds_magic(source, "PK\3\4") || holds_magic(source, "BZh9") ||
        holds_magic(source, "\3757zX") || holds_magic(source, "\x28\xb5\x2f\xfd")) {
        refuse(source, "it is packed with zip, bzip2, xz or zstd, and only gzip is read");
    } else if (encoding != NULL) {
        source->recoder = iconv_open("UTF-8", encoding);
        source->recoded = (intptr_t)source->recoder != -1;
        if (!source->recoded) {
            refuse(source, "this system cannot decode UTF-16 or UTF-32; save it as UTF-8");
        }
    }
}

bis_source *bis_source_open(int descriptor, const char *name, bis_context *context) {
    bis_source *source = bis_alloc(context, 1, sizeof *source);
    if (source == NULL) {
        return NULL;
    }
    source->descriptor = descriptor;
    source->name = name;
    source->context = context;
    source->zip.next_in = source->raw;
    while (source->zip.avail_in < 2 && read_raw(source)) {
    }
    if (source->raw[0] == 0x1f && source->raw[1] == 0x8b) {
        source->zipped = inflateInit2(&source->zip, GZIP_WINDOW) == Z_OK;
        if (!source->zipped) {
            bis_fail(context, BIS_NO_MEMORY, "zlib could not start");
        }
    }
    choose_encoding(source);
    if (bis_status_of(context) != BIS_OK) {
        bis_source_close(source);
        return NULL;
    }
    return source;
}

void bis_source_close(bis_source *source) {
    if (source != NULL && source->zipped) {
        inflateEnd(&source->zip);
    }
    if (source != NULL && source->recoded) {
        iconv_close(source->recoder);
    }
    bis_free(source);
}

static size_t recode(bis_source *source, char *bytes) {
    size_t room = BIS_SOURCE_CHUNK;
    do {
        char *unread = source->held;
        if (iconv(source->recoder, &unread, &source->held_count, &bytes, &room) == (size_t)-1 &&
            errno != EINVAL) {
            return refuse(source, "it starts as UTF-16 or UTF-32 text, but is not");
        }
        memmove(source->held, unread, source->held_count);
    } while (room == BIS_SOURCE_CHUNK && hold_more(source));
    if (room == BIS_SOURCE_CHUNK && source->held_count > 0) {
        return refuse(source, "the UTF-16 or UTF-32 text is cut short inside a character");
    }
    return BIS_SOURCE_CHUNK - room;
}

size_t bis_source_read(bis_source *source, char *bytes) {
    if (bis_stopped(source->context)) {
        return 0;
    }
    if (source->recoded) {
        return recode(source, bytes);
    }
    const size_t count = source->held_count;
    memcpy(bytes, source->held, count);
    source->held_count = 0;
    return count > 0 ? count : unpack(source, bytes, BIS_SOURCE_CHUNK);
}

void bis_source_expect(bis_source *source, uint64_t bytes) {
    const uint64_t room = MOST_EXPECTED_BYTES - source->expected;
    source->expected += bytes < room ? bytes : room;
}
