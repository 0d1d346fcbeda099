/* inih cuts lines at 200 bytes and names at 50, in silence, and reads any indented line as a
 * continuation. So it is fed through a reader that folds long lines at a space or comma, refuses
 * what cannot be folded, and marks the true continuations. */
#include "harness/config/ini_text.h"

#include "harness/config/ini_spelling.h"

#include <ini.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_NAME = 48, LONGEST_VALUE = 65536 };

typedef struct {
    char *unread;       /* NULL after the last line */
    const char *folded; /* what inih has not had of the current line */
    size_t line, key_indent;
    const char *joint; /* joins the piece being parsed to the value before it; NULL for a new key */
    bool piece_owed;   /* inih was given a piece and has not called back */
    ini_sections sections;
    ini_key *entry; /* the key being read; NULL at the start of a section */
    char *value;    /* its value so far, with room for LONGEST_VALUE bytes */
    arena *memory;
    bis_context *context;
} reader;

ini_key *ini_key_named(ini_keys keys, const char *name) {
    FOR_EACH(key, keys) {
        if (strcmp(key->name, name) == 0) {
            return key;
        }
    }
    return NULL;
}

static void finish_key(reader *state) {
    if (state->entry != NULL) {
        state->entry->value = formatted(
            state->memory, "%s", ini_plain_value(state->memory, state->entry->name, state->value));
        state->entry = NULL;
    }
}

static void add_section(reader *state, const char *name) {
    finish_key(state);
    APPEND(state->memory, state->sections, (ini_section){.name = name, .line = state->line});
}

static void open_section(reader *state, char *header) {
    const size_t length = strlen(header);
    const bool closed = header[length - 1] == ']';
    header[length - 1] = '\0';
    const char *name = closed ? trim_blanks(header + 1) : "";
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
    const size_t indent = strspn(line, " \t\r");
    line = trim_blanks(line);
    for (char *tab = line; (tab = strchr(tab, '\t')) != NULL;) {
        *tab = ' ';
    }
    strip_comment(line);
    line = trim_blanks(line);
    if (strcmp(printable(state->memory, line), line) != 0) {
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

static void extend_value(reader *state, const char *joint, const char *piece) {
    const size_t used = strlen(state->value);
    const size_t room = LONGEST_VALUE + 1 - used;
    if ((size_t)snprintf(state->value + used, room, "%s%s", used > 0 ? joint : "", piece) >= room) {
        bis_fail(state->context, BIS_INVALID, "a value of over %d bytes", LONGEST_VALUE);
    }
}

static int take_key(void *user, const char *section, const char *name, const char *value) {
    (void)section;
    reader *state = user;
    state->piece_owed = false;
    name = ini_plain_key(state->memory, name);
    ini_keys *keys = &state->sections.items[state->sections.count - 1].keys;
    if (state->joint != NULL) {
        extend_value(state, state->joint[0] == '\n' ? "\n" : "", value + 1);
    } else if (strlen(name) > LONGEST_NAME) {
        bis_fail(state->context, BIS_INVALID, "a key of over %d bytes", LONGEST_NAME);
    } else if (ini_key_named(*keys, name) != NULL) {
        bis_fail(state->context, BIS_INVALID, "'%s' was given on line %zu already", name,
                 ini_key_named(*keys, name)->line);
    } else {
        finish_key(state);
        APPEND(state->memory, *keys, (ini_key){.name = name, .line = state->line});
        state->entry = &keys->items[keys->count - 1];
        state->value[0] = '\0';
        extend_value(state, "", value);
    }
    return 1;
}

ini_sections ini_read(size_t *line, arena *memory, const char *text, size_t size,
                      bis_context *context) {
    reader state = {.unread = ini_plain_text(memory, text, size, context),
                    .folded = "",
                    .value = arena_allocate(memory, LONGEST_VALUE + 1, 1),
                    .memory = memory,
                    .context = context};
    if (state.unread == NULL) {
        state.line = 1;
    } else {
        add_section(&state, "");
        ini_parse_stream(next_piece, &state, take_key, &state);
        finish_key(&state);
    }
    *line = state.line;
    return bis_status_of(context) == BIS_OK ? state.sections : (ini_sections){0};
}
