/* A file as lines, for the readers. It hides line ends, byte-order marks and odd spaces, and puts
 * the file and line into every message. Functions that return false have met the end of the file
 * or a failure: bis_text_ok() tells which. */
#ifndef BIS_FORMATS_TEXT_TEXT_H
#define BIS_FORMATS_TEXT_TEXT_H

#include "formats/formats.h"
#include "formats/text/fields.h"
#include "formats/text/source.h"

#define BIS_MAX_LINE (UINT64_C(1) << 30)

/* Comments with which a file settles how it is read. */
#define BIS_SAYS_ADJACENCY "adjacency matrix"
#define BIS_SAYS_BIADJACENCY "biadjacency matrix"
#define BIS_SAYS_EDGES "edge list, no header"
#define BIS_SAYS_NAMES "edge list of names, no header"

typedef struct {
    size_t offset;
    uint64_t line_number;
} bis_text_place;

/* The size that a file gives for itself. With `columns` not 0, `vertices` counts the rows. */
typedef struct {
    uint64_t line_number; /* 0 if it gives none */
    uint64_t vertices, columns, edges;
    bool binding; /* part of a known form, and not a passing remark */
} bis_sizes;

typedef struct bis_text {
    const char *name;
    bis_read_options options; /* the caller's, and then what the file says of itself */
    bis_context *context;
    bis_source *source;
    bis_span line; /* the last one read, trimmed; valid until the next is read or peeked at */
    uint64_t line_number;

    /* On trial, a refusal fails nothing, so that another format can be tried. */
    bool on_trial, refused;
    char notes[8 * BIS_MESSAGE_SIZE]; /* a line each, held until the graph is known to be good */

    char *buffer;
    size_t capacity, filled, next, previous;
    bool keeping; /* all that was read stays in the buffer */
    bis_layout given_layout;
    bool says_edge_list, says_networkx;
    bis_sizes sizes;
    uint64_t konect_line; /* of its banner */
    uint64_t typed_line;  /* of the first command that holds data */
} bis_text;

/* Clear it after a failure too. */
bool bis_text_init(bis_text *text, int descriptor, const char *name,
                   const bis_read_options *options, bis_context *context);
void bis_text_clear(bis_text *text);

static inline bool bis_text_ok(const bis_text *text) {
    return !text->refused && bis_status_of(text->context) == BIS_OK;
}

bool bis_next_line(bis_text *text);
/* Skips comments, blank lines and prompts. */
bool bis_next_data_line(bis_text *text);
void bis_unread_line(bis_text *text);

bool bis_is_blank(bis_span line);
bool bis_is_comment(bis_span line);
bool bis_is_matrix_market_banner(bis_span line);

/* Moves up to the next data line and gives its first bytes, however long the rest is. */
bool bis_peek_data_line(bis_span *start, bis_text *text);

/* Between these two, the text can be rewound to the place returned. They do not nest. */
bis_text_place bis_text_keep(bis_text *text);
void bis_text_release(bis_text *text);
void bis_text_rewind(bis_text *text, bis_text_place place);

/* The format on trial is the right one: from here on, a refusal stands. */
void bis_text_end_trial(bis_text *text);

/* Both return false. Line 0 stands for the whole file. */
bool bis_refuse(bis_text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool bis_refuse_at(bis_text *text, uint64_t line_number, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

void bis_note(bis_text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* For a graph that may not be the one meant. It names the other reading, and the option for it. */
void bis_warn(bis_text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void bis_send_notes(bis_text *text);

/* For formats that hold only numbers: skips the next data line, with a note, if a word starts it.
 */
bool bis_skip_title(bis_text *text);

/* Reads the next field as a whole number in the range, or refuses it as a bad `what`. */
bool bis_expect_whole(uint64_t *value, bis_fields *fields, uint64_t least, uint64_t most,
                      const char *what, bis_text *text);
bool bis_expect_end(bis_fields *fields, bis_text *text);

#endif
