/* The table of formats, and finding one by name or extension. */
#include "formats/known.h"

#include <string.h>

static const bis_format *const FORMATS[] = {
    &bis_format_edges,  &bis_format_graph6,        &bis_format_sparse6, &bis_format_dimacs,
    &bis_format_pace,   &bis_format_matrix_market, &bis_format_alist,   &bis_format_metis,
    &bis_format_matrix, &bis_format_cnf,           &bis_format_adjlist, &bis_format_neighbors,
    &bis_format_blocks, &bis_format_pairs,         &bis_format_tgf,     &bis_format_printed,
    &bis_format_lcf,    &bis_format_graphml,       &bis_format_gml,     &bis_format_pajek};

const bis_format *bis_format_at(size_t index) {
    return index < sizeof FORMATS / sizeof(const bis_format *) ? FORMATS[index] : NULL;
}

const char *bis_format_name(size_t index) {
    return bis_format_at(index) == NULL ? NULL : bis_format_at(index)->name;
}

static const bis_format *format_called(bis_span word) {
    for (size_t i = 0; bis_format_at(i) != NULL; i++) {
        if (bis_span_is(word, FORMATS[i]->name) || bis_span_among(word, FORMATS[i]->extensions)) {
            return FORMATS[i];
        }
    }
    return NULL;
}

const bis_format *bis_format_find(const char *name, bis_context *context) {
    const bis_format *format = format_called((bis_span){name, strlen(name)});
    if (format == NULL) {
        char known[BIS_MESSAGE_SIZE / 2] = "";
        for (size_t i = 0; bis_format_at(i) != NULL; i++) {
            const size_t used = strlen(known);
            snprintf(known + used, sizeof known - used, "%s%s", i == 0 ? "" : ", ",
                     FORMATS[i]->name);
        }
        bis_fail(context, BIS_INVALID, "there is no format '%.60s'; the formats are %s", name,
                 known);
    }
    return format;
}

static bis_span extension_of(const char *path, size_t length) {
    const char *dot = memrchr(path, '.', length);
    return dot == NULL ? (bis_span){"", 0} : (bis_span){dot + 1, length - (size_t)(dot + 1 - path)};
}

bool bis_path_is_gzip(const char *path) {
    return bis_span_is(extension_of(path, strlen(path)), "gz");
}

const bis_format *bis_format_of_path(const char *path) {
    const bis_format *format = format_called(
        extension_of(path, strlen(path) - (bis_path_is_gzip(path) ? strlen(".gz") : 0)));
    return format != NULL && format->write != NULL ? format : NULL;
}

const bis_format *bis_format_of_text(const bis_text *text) {
    const char *member = bis_source_member(text->source);
    const char *path = member != NULL ? member : text->name;
    const bis_span last = extension_of(path, strlen(path));
    return format_called(bis_span_among(last, "gz xz bz2 zst")
                             ? extension_of(path, strlen(path) - last.length - 1)
                             : last);
}
