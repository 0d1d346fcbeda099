/* The refusals and notes of text.h. */
#include "formats/text/text.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

/* Each line of the held notes starts with one of these. */
enum { NOTE = 'n', WARNING = 'w' };

__attribute__((format(printf, 4, 0))) static void compose(char *message, const bis_text *text,
                                                          uint64_t line_number, const char *format,
                                                          va_list arguments) {
    const char *member = bis_source_member(text->source);
    char line[32] = "";
    if (line_number != 0) {
        snprintf(line, sizeof line, "line %" PRIu64 ": ", line_number);
    }
    const int used = snprintf(message, BIS_MESSAGE_SIZE, "%.200s: %.80s%s%s", text->name,
                              member != NULL ? member : "", member != NULL ? ": " : "", line);
    vsnprintf(message + used, BIS_MESSAGE_SIZE - (size_t)used, format, arguments);
    bis_make_printable(message);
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

__attribute__((format(printf, 3, 0))) static void hold(bis_text *text, char kind,
                                                       const char *format, va_list arguments) {
    char message[BIS_MESSAGE_SIZE];
    compose(message, text, 0, format, arguments);
    const size_t used = strlen(text->notes);
    snprintf(text->notes + used, sizeof text->notes - used, "%c%s\n", kind, message);
}

void bis_note(bis_text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    hold(text, NOTE, format, arguments);
    va_end(arguments);
}

void bis_warn(bis_text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    hold(text, WARNING, format, arguments);
    va_end(arguments);
}

void bis_send_notes(bis_text *text) {
    const bis_read_options *options = &text->options;
    char *note = text->notes;
    for (char *end; (end = strchr(note, '\n')) != NULL; note = end + 1) {
        *end = '\0';
        if (note[0] == WARNING && options->warn != NULL) {
            options->warn(note + 1);
        } else if (options->note != NULL) {
            options->note(note + 1);
        }
    }
    text->notes[0] = '\0';
}
