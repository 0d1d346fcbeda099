#include "harness/report/tables/regions.h"

#include "harness/config/ini_text.h"
#include "harness/report/tables/tables.h"
#include "harness/support/files.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

static const char OPENING[] = "<!-- bisbench:";

/* Threads and fits gather every experiment that matches; the other kinds take one. */
static json_t *experiments_table(const checked_run *results, const char *kind, const char *pattern,
                                 const char *name) {
    json_t *table = table_new(kind);
    for (const dataset *set = results->sets; set < results->sets + results->count; set++) {
        const bool is_named = strcmp(pattern, set->name) == 0;
        const bool matches = is_named || fnmatch(pattern, set->name, 0) == 0;
        if (matches && strcmp(kind, "fits") == 0) {
            add_fit_rows(table, set, !is_named);
        } else if (matches && strcmp(kind, "threads") == 0) {
            if (is_named || has_text(set->axes, "threads")) {
                add_threads_rows(table, set, !is_named);
            }
        } else if (is_named) {
            json_decref(table);
            return strcmp(kind, "table") == 0    ? times_table(set)
                   : strcmp(kind, "memory") == 0 ? memory_table(set)
                                                 : results_table(set, name);
        }
    }
    return table;
}

/* `words` are those of the marker. NULL if they name no table. */
static json_t *table_for(const checked_run *results, const json_t *words) {
    const char *kind = text_of(json_array_get(words, 0));
    const char *pattern = json_array_size(words) > 1 ? text_of(json_array_get(words, 1)) : "*";
    if (strcmp(kind, "machine") == 0) {
        return machine_table(&results->run);
    }
    if (strcmp(kind, "summary") == 0) {
        return summary_table(&results->run, &results->checks, pattern);
    }
    const bool takes_name = strcmp(kind, "results") == 0;
    return (takes_name || is_among(kind, WORDS("table", "memory", "threads", "fits"))) &&
                   json_array_size(words) <= (takes_name ? 3 : 2)
               ? experiments_table(results, kind, pattern, text_of(json_array_get(words, 2)))
               : NULL;
}

typedef struct {
    const char *path;
    const checked_run *results;
    FILE *out;
    char *text; /* what `out` has been given */
    size_t size;
    const char *old_body; /* of the open region, or NULL */
    size_t new_body, opening_line;
    json_t *stale; /* the lines of the regions that differ */
    size_t regions;
    bis_context *context;
} rewriter;

static void open_region(rewriter *state, const json_t *words, size_t line, const char *body) {
    json_t *table = table_for(state->results, words);
    if (table == NULL) {
        bis_fail(state->context, BIS_INVALID,
                 "%s, line %zu: a marker is machine, summary, table, memory, threads, fits or "
                 "results, and then a section",
                 state->path, line);
    } else if (table_is_empty(table)) {
        bis_fail(state->context, BIS_CHECK_FAILED, "%s, line %zu: the run has no such table",
                 state->path, line);
    }
    fflush(state->out);
    state->new_body = state->size;
    state->old_body = body;
    state->opening_line = line;
    state->regions++;
    fputc('\n', state->out);
    print_markdown_table(state->out, table);
    fputc('\n', state->out);
    json_decref(table);
}

static void close_region(rewriter *state, const char *end) {
    fflush(state->out);
    const size_t length = (size_t)(end - state->old_body);
    if (length != state->size - state->new_body ||
        memcmp(state->old_body, state->text + state->new_body, length) != 0) {
        extend_text(state->stale, ", ", "%zu", state->opening_line);
    }
    state->old_body = NULL;
}

static void rewrite_lines(rewriter *state, const char *text) {
    bool fenced = false;
    for (size_t line = 1; *text != '\0' && bis_status_of(state->context) == BIS_OK; line++) {
        const char *end = strchrnul(text, '\n');
        const char *next = end + (*end == '\n');
        fenced = fenced != (after_prefix(text, "```") != NULL);
        const char *marker = fenced ? NULL : after_prefix(text + strspn(text, " "), OPENING);
        const char *closing =
            marker != NULL ? memmem(marker, (size_t)(end - marker), "-->", 3) : NULL;
        json_t *words = split_items(
            closing != NULL ? path_of("%.*s", (int)(closing - marker), marker).text : "", " ",
            state->context);
        const bool is_end = strcmp(text_of(json_array_get(words, 0)), "end") == 0;
        if (marker != NULL && (is_end != (state->old_body != NULL) || closing == NULL ||
                               closing + 3 + strspn(closing + 3, " \r") != end)) {
            bis_fail(state->context, BIS_INVALID,
                     "%s, line %zu: markers come in pairs, each on a line of its own", state->path,
                     line);
        } else if (is_end && state->old_body != NULL) {
            close_region(state, text);
        }
        if (state->old_body == NULL) {
            fwrite(text, 1, (size_t)(next - text), state->out);
        }
        if (marker != NULL && !is_end) {
            open_region(state, words, line, next);
        }
        json_decref(words);
        text = next;
    }
}

static void conclude(const rewriter *state, bool rewrite) {
    const bool is_stale = json_string_length(state->stale) > 0;

    if (state->old_body != NULL) {
        bis_fail(state->context, BIS_INVALID, "%s, line %zu: no %send --> follows", state->path,
                 state->opening_line, OPENING);
    } else if (state->regions == 0) {
        bis_fail(state->context, BIS_INVALID, "%s has no %s... --> marker", state->path, OPENING);
    } else if (is_stale && !rewrite) {
        bis_fail(state->context, BIS_CHECK_FAILED,
                 "%s differs from the run, in the tables at lines %s; --update rewrites them",
                 state->path, text_of(state->stale));
    } else if (is_stale) {
        json_t *text = json_stringn_nocheck(state->text, state->size);
        file_write(state->path, print_verbatim, text, state->context);
        json_decref(text);
    }
    if (bis_status_of(state->context) == BIS_OK) {
        printf("%s: %zu tables, %s\n", state->path, state->regions,
               is_stale ? "rewritten" : "all as in the run");
    }
}

bis_status sync_regions(const char *path, const checked_run *results, bool rewrite,
                        bis_context *context) {
    size_t size = 0;
    char *text = file_read(&size, path, context);
    if (text == NULL) {
        return bis_status_of(context);
    }
    rewriter state = {
        .path = path, .results = results, .stale = json_string(""), .context = context};
    if (strlen(text) != size) {
        bis_fail(context, BIS_INVALID, "%s holds NUL bytes; save it as UTF-8", path);
    } else if ((state.out = open_memstream(&state.text, &state.size)) == NULL) {
        bis_fail(context, BIS_NO_MEMORY, "no memory to rewrite %s", path);
    } else {
        rewrite_lines(&state, text);
        fclose(state.out);
        conclude(&state, rewrite);
    }
    json_decref(state.stale);
    free(state.text);
    free(text);
    return bis_status_of(context);
}
