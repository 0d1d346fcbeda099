/* xz, bzip2, zstd, zip and tar, through libarchive. An archive must hold one file, apart from those
 * that describe it. Nothing is written to disk. */
#include "formats/packing/layers.h"
#include "formats/packing/on_demand.h"
#include "formats/text/fields.h"
#include "kernels/core/memory.h"

#include <archive.h>
#include <archive_entry.h>
#include <stdio.h>

#define FUNCTIONS(EACH)                                                                            \
    EACH(archive_read_new)                                                                         \
    EACH(archive_read_open)                                                                        \
    EACH(archive_read_next_header)                                                                 \
    EACH(archive_read_data)                                                                        \
    EACH(archive_read_free)                                                                        \
    EACH(archive_read_support_format_raw)                                                          \
    EACH(archive_error_string)                                                                     \
    EACH(archive_entry_pathname)                                                                   \
    EACH(archive_entry_filetype)

static const struct {
    const char *name, *support;
} KINDS[] = {[BIS_XZ] = {"xz", "archive_read_support_filter_xz"},
             [BIS_BZIP2] = {"bzip2", "archive_read_support_filter_bzip2"},
             [BIS_ZSTD] = {"zstd", "archive_read_support_filter_zstd"},
             [BIS_ZIP] = {"zip", "archive_read_support_format_zip_streamable"},
             [BIS_TAR] = {"tar", "archive_read_support_format_tar"}};

typedef struct {
    FUNCTIONS(BIS_POINTER_TO)
    struct archive *archive;
    bis_archive_kind kind;
} unpacker;

static bool has_members(const unpacker *state) {
    return state->kind == BIS_ZIP || state->kind == BIS_TAR;
}

static la_ssize_t supply(struct archive *archive, void *stream, const void **bytes) {
    (void)archive;
    bis_stream *input = stream;
    if (input->unread == 0 && !bis_stream_fill(input)) {
        return bis_status_of(input->file->context) == BIS_OK ? 0 : -1;
    }
    const size_t count = input->unread;
    *bytes = input->next;
    bis_stream_skip(input, count);
    return (la_ssize_t)count;
}

static size_t refuse_damage(bis_stream *layer) {
    const unpacker *state = layer->state;
    const char *cause = state->archive_error_string(state->archive);
    return bis_stream_refuse(layer, "the %s data is damaged or cut short (%.100s)",
                             KINDS[state->kind].name, cause != NULL ? cause : "no cause given");
}

static size_t read_member(bis_stream *layer, char *bytes, size_t room) {
    const unpacker *state = layer->state;
    const la_ssize_t count = state->archive_read_data(state->archive, bytes, room);
    return count < 0 ? refuse_damage(layer) : (size_t)count;
}

/* Hidden files, read-me files, and what KONECT packs beside its `out.` file. */
static bool is_description(const char *path) {
    const char *slash = strrchr(path, '/');
    const char *name = slash != NULL ? slash + 1 : path;
    const bis_span stem = {name, strcspn(name, ".")};
    return stem.length == 0 || bis_span_among(stem, "readme license licence copying meta ent");
}

/* The name of the next file that may hold a graph; NULL if there is none. */
static const char *next_member(bis_stream *layer) {
    enum { HEADER_BYTES = 512 };
    const unpacker *state = layer->state;
    while (bis_stream_count(layer, HEADER_BYTES)) {
        struct archive_entry *entry;
        const int outcome = state->archive_read_next_header(state->archive, &entry);
        if (outcome != ARCHIVE_OK && outcome != ARCHIVE_WARN) {
            if (outcome != ARCHIVE_EOF) {
                refuse_damage(layer);
            }
            break;
        }
        const char *path = state->archive_entry_pathname(entry);
        path = path != NULL ? path : "?";
        if (state->archive_entry_filetype(entry) == AE_IFREG && !is_description(path)) {
            return path;
        }
        char skipped[4096];
        for (size_t count = 1; count > 0 && bis_stream_count(layer, count);) {
            count = read_member(layer, skipped, sizeof skipped);
        }
    }
    return NULL;
}

static size_t unpack(bis_stream *layer, char *bytes, size_t room) {
    const size_t count = read_member(layer, bytes, room);
    if (count > 0 || !has_members(layer->state)) {
        return count;
    }
    const char *other = next_member(layer);
    if (other != NULL) {
        return bis_stream_refuse(layer,
                                 "the archive holds more than one file ('%.80s', '%.80s'); unpack "
                                 "it and name the one to read",
                                 layer->file->member, other);
    }
    do { /* the layer below has its checksum at its end */
        bis_stream_skip(layer->below, layer->below->unread);
    } while (bis_stream_fill(layer->below));
    return 0;
}

static void release(void *opened) {
    unpacker *state = opened;
    state->archive_read_free(state->archive);
    bis_free(state);
}

static void open_member(bis_stream *layer) {
    const char *path = next_member(layer);
    if (path == NULL) {
        bis_stream_refuse(layer, "the archive holds no file that could be a graph");
    } else if (strcmp(path, "[Content_Types].xml") == 0 || strcmp(path, "mimetype") == 0 ||
               strncmp(path, "xl/", 3) == 0 || strncmp(path, "docProps/", 9) == 0) {
        bis_stream_refuse(layer, "this is a spreadsheet or document; save the table as CSV");
    } else if (has_members(layer->state)) {
        snprintf(layer->file->member, sizeof layer->file->member, "%s", path);
        bis_make_printable(layer->file->member);
    }
}

void bis_start_archive(bis_stream *layer, bis_archive_kind kind) {
    bis_context *context = layer->file->context;
    unpacker *state = bis_alloc(context, 1, sizeof *state);
    void *library = state != NULL ? bis_load_library(BISBENCH_LIBARCHIVE) : NULL;
    int (*support)(struct archive *) = NULL;
    bool loaded =
        library != NULL && bis_load_symbol((void *)&support, library, KINDS[kind].support);
#define LOAD(name) loaded = loaded && bis_load_symbol((void *)&state->name, library, #name);
    FUNCTIONS(LOAD)
    if (!loaded || (state->archive = state->archive_read_new()) == NULL) {
        bis_fail(context, BIS_UNSUPPORTED, "%.200s: cannot load libarchive to unpack %s: %s",
                 layer->file->name, KINDS[kind].name, loaded ? "no memory" : dlerror());
        bis_free(state);
        return;
    }
    state->kind = kind;
    layer->state = state;
    layer->produce = unpack;
    layer->release = release;
    /* Anything short of ARCHIVE_OK means that it would start another program. */
    if (support(state->archive) != ARCHIVE_OK ||
        (!has_members(state) &&
         state->archive_read_support_format_raw(state->archive) != ARCHIVE_OK)) {
        bis_stream_refuse(layer, "this libarchive lacks %s; unpack it first", KINDS[kind].name);
    } else if (state->archive_read_open(state->archive, layer->below, NULL, supply, NULL) !=
               ARCHIVE_OK) {
        refuse_damage(layer);
    } else {
        open_member(layer);
    }
}
