/* gzip, through zlib. Members are joined, and the zeros with which tapes and `dd` pad are skipped.
 */
#include "formats/packing/layers.h"
#include "kernels/core/memory.h"

#include <zlib.h>

enum { GZIP_WINDOW = 16 + MAX_WBITS };

typedef struct {
    z_stream zip;
    bool inside_member;
} inflater;

static size_t inflate_some(bis_stream *layer, char *bytes, size_t room) {
    inflater *state = layer->state;
    bis_stream *input = layer->below;
    z_stream *zip = &state->zip;
    zip->next_out = (Bytef *)bytes;
    zip->avail_out = (uInt)room;
    while (zip->avail_out == room && !bis_stopped(layer->file->context)) {
        const bool starved = input->unread == 0 && !bis_stream_fill(input);
        while (!state->inside_member && input->unread > 0 && input->next[0] == 0) {
            bis_stream_skip(input, 1);
        }
        if (!state->inside_member && input->unread == 0) {
            if (starved) {
                return 0;
            }
            continue;
        }
        zip->next_in = (Bytef *)input->next;
        zip->avail_in = (uInt)input->unread;
        const int outcome = inflate(zip, Z_NO_FLUSH);
        bis_stream_skip(input, input->unread - zip->avail_in);
        state->inside_member = outcome != Z_STREAM_END;
        if (outcome == Z_STREAM_END) {
            inflateReset(zip);
        } else if (outcome != Z_OK) {
            return bis_stream_refuse(layer,
                                     starved ? "the gzip data is cut short" : "damaged gzip data");
        }
    }
    return room - zip->avail_out;
}

static void release(void *state) {
    inflateEnd(&((inflater *)state)->zip);
    bis_free(state);
}

void bis_start_gzip(bis_stream *layer) {
    inflater *state = bis_alloc(layer->file->context, 1, sizeof *state);
    if (state == NULL || inflateInit2(&state->zip, GZIP_WINDOW) != Z_OK) {
        bis_fail(layer->file->context, BIS_NO_MEMORY, "zlib could not start");
        bis_free(state);
        return;
    }
    layer->state = state;
    layer->produce = inflate_some;
    layer->release = release;
}
