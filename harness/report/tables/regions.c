#include "harness/report/tables/regions.h"

#include "harness/report/saving.h"
#include "harness/report/tables/tables.h"
#include "harness/support/files.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

static const char OPENING[] = "<!-- bisbench:";

static bool matches(const char *pattern, const dataset *set) {
    return same_text(pattern, set->name) || fnmatch(pattern, set->name, 0) == 0;
}

/* Threads and fits gather every experiment that matches; the other kinds take one. */
static text_table experiments_table(arena *memory, const checked_run *results, const char *kind,
                                    const char *pattern, const char *name) {
    text_table table = empty_table(memory, kind);
    for (size_t i = 0; i < results->count; i++) {
        const dataset *set = &results->sets[i];
        const bool is_named = same_text(pattern, set->name);
        if (matches(pattern, set) && same_text(kind, "fits")) {
            add_fit_rows(&table, set, !is_named);
        } else if (matches(pattern, set) && same_text(kind, "threads")) {
            if (is_named || is_listed(set->axes, "threads")) {
                add_threads_rows(&table, set, !is_named);
            }
        } else if (is_named) {
            return same_text(kind, "table")    ? tabulate_times(memory, set)
                   : same_text(kind, "memory") ? tabulate_memory(memory, set)
                                               : tabulate_results(memory, set, name);
        }
    }
    return table;
}

/* Empty if a pattern matches nothing, so that a misspelt section cannot hide a bad ratio. */
static dataset_selection select_sets(arena *memory, const checked_run *results,
                                     text_list patterns) {
    dataset_selection sets = {0};
    text_list taken = {0};
    FOR_EACH_TEXT(pattern, patterns) {
        bool found = false;
        for (size_t i = 0; i < results->count; i++) {
            const dataset *set = &results->sets[i];
            found = found || matches(pattern, set);
            if (matches(pattern, set) && list_once(memory, &taken, set->name) == sets.count) {
                APPEND(memory, sets, set);
            }
        }
        if (!found) {
            return (dataset_selection){0};
        }
    }
    return sets;
}

/* `words` are those of the marker. Returns whether they name a kind of table. */
static bool fill_table(text_table *table, const checked_run *results, text_list words) {
    arena *memory = table->memory;
    const char *kind = words.count > 0 ? words.items[0] : "";
    const char *pattern = words.count > 1 ? words.items[1] : "*";
    const bool takes_name = same_text(kind, "results");
    if (same_text(kind, "machine")) {
        *table = tabulate_machine(memory, &results->run);
    } else if (same_text(kind, "summary")) {
        *table = tabulate_summary(memory, &results->run, &results->checks, pattern);
    } else if (same_text(kind, "default")) {
        const text_list patterns = words.count > 1 ? (text_list){words.items + 1, words.count - 1}
                                                   : (text_list){&pattern, 1};
        *table = tabulate_defaults(memory, select_sets(memory, results, patterns));
    } else if ((takes_name || is_among(kind, WORDS("table", "memory", "threads", "fits"))) &&
               words.count <= (takes_name ? 3 : 2)) {
        *table = experiments_table(memory, results, kind, pattern,
                                   words.count > 2 ? words.items[2] : "");
    } else {
        return false;
    }
    return true;
}

typedef struct {
    arena *memory;
    const char *path;
    const checked_run *results;
    FILE *out;
    char *text; /* what `out` has been given */
    size_t size;
    const char *old_body; /* of the open region, or NULL */
    size_t new_body, opening_line;
    const char *stale; /* the lines of the regions that differ */
    size_t regions;
    bis_context *context;
} rewriter;

static void open_region(rewriter *state, text_list words, size_t line, const char *body) {
    text_table table = empty_table(state->memory, "");
    if (!fill_table(&table, state->results, words)) {
        bis_fail(state->context, BIS_INVALID,
                 "%s, line %zu: a marker is machine, summary, table, memory, threads, fits, "
                 "default or results, and then a section",
                 state->path, line);
    } else if (table.rows.count == 0) {
        bis_fail(state->context, BIS_CHECK_FAILED, "%s, line %zu: the run has no such table",
                 state->path, line);
    }
    fflush(state->out);
    state->new_body = state->size;
    state->old_body = body;
    state->opening_line = line;
    state->regions++;
    fputc('\n', state->out);
    print_markdown_table(state->out, &table);
    fputc('\n', state->out);
}

static void close_region(rewriter *state, const char *end) {
    fflush(state->out);
    const size_t length = (size_t)(end - state->old_body);
    if (length != state->size - state->new_body ||
        memcmp(state->old_body, state->text + state->new_body, length) != 0) {
        state->stale = joined(state->memory, state->stale, ", ",
                              formatted(state->memory, "%zu", state->opening_line));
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
        const text_list words = split_items(
            state->memory,
            closing != NULL ? path_of("%.*s", (int)(closing - marker), marker).text : "", " ",
            state->context);
        const bool is_end = words.count > 0 && same_text(words.items[0], "end");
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
        text = next;
    }
}

static void conclude(const rewriter *state, bool rewrite) {
    const bool is_stale = state->stale[0] != '\0';

    if (state->old_body != NULL) {
        bis_fail(state->context, BIS_INVALID, "%s, line %zu: no %send --> follows", state->path,
                 state->opening_line, OPENING);
    } else if (state->regions == 0) {
        bis_fail(state->context, BIS_INVALID, "%s has no %s... --> marker", state->path, OPENING);
    } else if (is_stale && !rewrite) {
        bis_fail(state->context, BIS_CHECK_FAILED,
                 "%s differs from the run, in the tables at lines %s; --update rewrites them",
                 state->path, state->stale);
    } else if (is_stale) {
        save_bytes(state->path, state->text, state->size, state->context);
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
    arena memory = {0};
    rewriter state = {
        .memory = &memory, .path = path, .results = results, .stale = "", .context = context};
    if (strlen(text) != size) {
        bis_fail(context, BIS_INVALID, "%s holds NUL bytes; save it as UTF-8", path);
    } else if ((state.out = open_memstream(&state.text, &state.size)) == NULL) {
        bis_fail(context, BIS_NO_MEMORY, "no memory to rewrite %s", path);
    } else {
        rewrite_lines(&state, text);
        fclose(state.out);
        conclude(&state, rewrite);
    }
    arena_clear(&memory);
    free(state.text);
    free(text);
    return bis_status_of(context);
}
