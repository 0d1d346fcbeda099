/* The refusals and notes of text.h. */
#include "formats/text/text.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

/* Messages quote the file, and end up on terminals and in JSON. */
static void make_printable(char *message) {
    for (bis_span rest = {message, strlen(message)}; rest.length > 0;) {
        size_t length = bis_utf8_length(rest);
        if (length == 0 || (unsigned char)*message < ' ' || *message == '\x7f') {
            *message = *message == '\t' ? ' ' : '?';
            length = 1;
        }
        message += length;
        rest = (bis_span){message, rest.length - length};
    }
}

__attribute__((format(printf, 4, 0))) static void compose(char *message, const bis_text *text,
                                                          uint64_t line_number, const char *format,
                                                          va_list arguments) {
    const int used = line_number == 0
                         ? snprintf(message, BIS_MESSAGE_SIZE, "%.200s: ", text->name)
                         : snprintf(message, BIS_MESSAGE_SIZE, "%.200s: line %" PRIu64 ": ",
                                    text->name, line_number);
    vsnprintf(message + used, BIS_MESSAGE_SIZE - (size_t)used, format, arguments);
    make_printable(message);
}

__attribute__((format(printf, 3, 0))) static void refuse(bis_text *text, uint64_t line_number,
                                                         const char *format, va_list arguments) {
    if (!text->on_trial) {
        char message[BIS_MESSAGE_SIZE];
        compose(message, text, line_number, format, arguments);
        bis_fail(text->context, BIS_INVALID, "%s", message);
    }
    text->refused = true;
}

bool bis_refuse(bis_text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    refuse(text, text->line_number, format, arguments);
    va_end(arguments);
    return false;
}

bool bis_refuse_at(bis_text *text, uint64_t line_number, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    refuse(text, line_number, format, arguments);
    va_end(arguments);
    return false;
}

void bis_note(bis_text *text, const char *format, ...) {
    char message[BIS_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    compose(message, text, 0, format, arguments);
    va_end(arguments);
    const size_t used = strlen(text->notes);
    snprintf(text->notes + used, sizeof text->notes - used, "%s\n", message);
}

void bis_send_notes(bis_text *text) {
    char *note = text->notes;
    for (char *end; text->options.note != NULL && (end = strchr(note, '\n')) != NULL;
         note = end + 1) {
        *end = '\0';
        text->options.note(note);
    }
    text->notes[0] = '\0';
}
