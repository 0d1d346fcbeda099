/* inih cuts lines at 200 bytes and names at 50, in silence, and reads any indented line as a
 * continuation. So it is fed through a reader that folds long lines at a space or comma, refuses
 * what cannot be folded, and marks the true continuations. */
#include "harness/config/ini_text.h"

#include <ini.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NAME = 48, LONGEST_VALUE = 65536 };
static const char BLANKS[] = " \t\r";

typedef struct {
    char *unread;       /* NULL after the last line */
    const char *folded; /* what inih has not had of the current line */
    size_t line, key_indent;
    const char *joint; /* joins the piece being parsed to the value before it; NULL for a new key */
    bool piece_owed;   /* inih was given a piece and has not called back */
    json_t *sections, *entry;
    bis_context *context;
} reader;

static char *trimmed(char *text) {
    size_t length = strlen(text);
    while (length > 0 && strchr(BLANKS, text[length - 1]) != NULL) {
        text[--length] = '\0';
    }
    return text + strspn(text, BLANKS);
}

static void add_section(reader *state, const char *name) {
    json_array_append_new(state->sections, json_pack("{s:s, s:I, s:{}}", "name", name, "line",
                                                     (json_int_t)state->line, "keys"));
    state->entry = NULL;
}

static void open_section(reader *state, char *header) {
    const size_t length = strlen(header);
    const bool closed = header[length - 1] == ']';
    header[length - 1] = '\0';
    const char *name = closed ? trimmed(header + 1) : "";
    if (name[0] == '\0' || strlen(name) > LONGEST_NAME) {
        bis_fail(state->context, BIS_INVALID, "a section opens with [NAME], of 1 to %d bytes",
                 LONGEST_NAME);
    } else {
        add_section(state, name);
    }
}

static void strip_comment(char *line) {
    for (char *at = line; *at != '\0'; at++) {
        if ((*at == ';' || (*at == '#' && at == line)) && (at == line || at[-1] == ' ')) {
            *at = '\0';
            return;
        }
    }
}

static void read_line(reader *state) {
    char *line = strsep(&state->unread, "\n");
    state->line++;
    const size_t indent = strspn(line, BLANKS);
    line = trimmed(line);
    for (char *tab = line; (tab = strchr(tab, '\t')) != NULL;) {
        *tab = ' ';
    }
    strip_comment(line);
    line = trimmed(line);
    json_t *printable = json_printable(line);
    if (strcmp(text_of(printable), line) != 0) {
        bis_fail(state->context, BIS_INVALID, "this line is not plain UTF-8 text");
    } else if (state->entry != NULL && indent > state->key_indent) {
        state->folded = line;
        state->joint = "\n";
    } else if (line[0] == '[') {
        open_section(state, line);
    } else if (line[0] != '\0') {
        state->folded = line;
        state->joint = NULL;
        state->key_indent = indent;
    }
    json_decref(printable);
}

static char *next_piece(char *piece, int size, void *stream) {
    reader *state = stream;
    if (state->piece_owed) {
        bis_fail(state->context, BIS_INVALID, "expected KEY = VALUE or [NAME]");
    }
    state->joint = " ";
    while (*state->folded == '\0' && state->unread != NULL &&
           bis_status_of(state->context) == BIS_OK) {
        read_line(state);
    }
    const char *text = state->folded;
    const size_t room = (size_t)size - 8;
    size_t length = strnlen(text, room);
    while (length > 0 && text[length] != '\0' && text[length] != ' ' && text[length - 1] != ',') {
        length--;
    }
    if (length == 0 && *text != '\0') {
        bis_fail(state->context, BIS_INVALID, "over %zu bytes without a space or comma", room);
    }
    if (length == 0 || bis_status_of(state->context) != BIS_OK) {
        return NULL;
    }
    /* A continuation goes under a key of its own, and after a dot that shields its first byte. */
    snprintf(piece, (size_t)size, "%s%.*s\n", state->joint != NULL ? "+=." : "", (int)length, text);
    state->folded += length;
    state->piece_owed = true;
    return piece;
}

static int take_key(void *user, const char *section, const char *name, const char *value) {
    (void)section;
    reader *state = user;
    state->piece_owed = false;
    json_t *keys = json_object_get(
        json_array_get(state->sections, json_array_size(state->sections) - 1), "keys");
    if (state->joint != NULL) {
        json_t *text = json_object_get(state->entry, "value");
        extend_text(text, state->joint[0] == '\n' ? "\n" : "", "%s", value + 1);
        if (json_string_length(text) > LONGEST_VALUE) {
            bis_fail(state->context, BIS_INVALID, "a value of over %d bytes", LONGEST_VALUE);
        }
    } else if (strlen(name) > LONGEST_NAME) {
        bis_fail(state->context, BIS_INVALID, "a key of over %d bytes", LONGEST_NAME);
    } else if (has_key(keys, name)) {
        bis_fail(state->context, BIS_INVALID, "'%s' was given on line %lld already", name,
                 whole_at(json_object_get(keys, name), "line"));
    } else {
        state->entry = json_pack("{s:s, s:I}", "value", value, "line", (json_int_t)state->line);
        json_object_set_new(keys, name, state->entry);
    }
    return 1;
}

json_t *ini_sections(size_t *line, const char *text, size_t size, bis_context *context) {
    char *copy = strndup(text, size);
    reader state = {.unread = copy, .folded = "", .sections = json_array(), .context = context};
    if (copy == NULL || strlen(copy) != size) {
        state.line = 1;
        bis_fail(context, BIS_INVALID, "the file holds NUL bytes; save it as UTF-8");
    } else {
        state.unread += after_prefix(copy, "\xef\xbb\xbf") != NULL ? 3 : 0;
        add_section(&state, "");
        ini_parse_stream(next_piece, &state, take_key, &state);
    }
    free(copy);
    *line = state.line;
    if (bis_status_of(context) != BIS_OK) {
        json_decref(state.sections);
        return NULL;
    }
    return state.sections;
}

json_t *split_items(const char *text, const char *separators, bis_context *context) {
    json_t *items = json_array();
    char *item = malloc(strlen(text) + 1);
    size_t length = 0;
    size_t depth = 0;
    bool quoted = false;
    for (const char *at = text; item != NULL; at++) {
        if (*at == '\0' || (!quoted && depth == 0 && strchr(separators, *at) != NULL)) {
            item[length] = '\0';
            if (*trimmed(item) != '\0') {
                json_array_append_new(items, json_printable(trimmed(item)));
            }
            length = 0;
        } else if (*at == '"') {
            quoted = !quoted;
        } else {
            depth += !quoted && *at == '(';
            depth -= !quoted && *at == ')' && depth > 0;
            item[length++] = *at;
        }
        if (*at == '\0') {
            break;
        }
    }
    if (quoted || depth > 0) {
        bis_fail(context, BIS_INVALID, "a %s is never closed", quoted ? "quote" : "parenthesis");
    }
    free(item);
    return items;
}
