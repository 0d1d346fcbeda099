/* Fields that must be numbers, for the formats that hold nothing else. Declared in text.h. */
#include "formats/text/text.h"

#include <inttypes.h>

bool bis_expect_whole(uint64_t *value, bis_fields *fields, uint64_t least, uint64_t most,
                      const char *what, bis_text *text) {
    bis_span field;
    int64_t whole = 0;
    *value = least;
    if (!bis_next_field(fields, &field)) {
        return bis_refuse(text, "the line is cut short: the %s is missing", what);
    }
    if (bis_field_number(&whole, field) != BIS_WHOLE_NUMBER || whole < (int64_t)least ||
        whole > (int64_t)most) {
        return bis_refuse(
            text, "the %s must be a whole number from %" PRIu64 " to %s%" PRIu64 ", not '%.*s'",
            what, least, most >= BIS_MAX_VERTICES ? "the limit of " : "", most, BIS_SHOW(field));
    }
    *value = (uint64_t)whole;
    return true;
}

bool bis_expect_end(bis_fields *fields, bis_text *text) {
    bis_span field;
    return !bis_next_field(fields, &field) || field.start[0] == '%' ||
           bis_refuse(text, "'%.*s' is one field too many", BIS_SHOW(field));
}

bool bis_skip_title(bis_text *text) {
    bis_span first;
    if (!bis_next_data_line(text)) {
        return bis_text_ok(text);
    }
    bis_split(&first, 1, bis_words_of(text->line));
    if (bis_is_number(first)) {
        bis_unread_line(text);
    } else {
        bis_note(text, "line %" PRIu64 " is skipped as a title", text->line_number);
    }
    return true;
}
