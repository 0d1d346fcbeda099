/* The keys that ask for figures and tables. */
#include "harness/cli/option_values.h"
#include "harness/cli/suggest.h"
#include "harness/config/expression.h"
#include "harness/config/ini_text.h"
#include "harness/config/section.h"
#include "harness/support/files.h"

#include <string.h>

static const char *const PLOT_KEYS[] = {"x",     "y",     "by",  "panels", "along",
                                        "map",   "curve", "log", "xlabel", "ylabel",
                                        "title", "notes", NULL};
static const char *const TABLE_KEYS[] = {"columns", "by", "title", "notes", NULL};
static const char *const LOG_AXES[] = {"none", "x", "y", "xy", NULL};
static const option_spec LOG_KEY = {"log", OPTION_CHOICE, .choices = LOG_AXES};
static const option_spec TIMES_KEY = {"plot.times", .kind = OPTION_FLAG};

/* A formula with no label of its own is shown as it would be printed: n·(1+λ)^d. */
static json_t *formula_label(const char *text) {
    static const char *const SPELLINGS[][2] = {
        {" * ", " "}, {"*", "·"}, {"lambda", "λ"}, {"alpha", "α"}};
    enum { SPELLING_COUNT = sizeof SPELLINGS / sizeof *SPELLINGS, LONGEST_FORMULA = 200 };
    if (strpbrk(text, "+-*/^(") == NULL || strlen(text) > LONGEST_FORMULA) {
        return NULL;
    }
    json_t *label = json_string("");
    while (*text != '\0') {
        size_t i = 0;
        while (i < SPELLING_COUNT && after_prefix(text, SPELLINGS[i][0]) == NULL) {
            i++;
        }
        extend_text(label, "", "%.*s", i < SPELLING_COUNT ? -1 : 1,
                    i < SPELLING_COUNT ? SPELLINGS[i][1] : text);
        text += i < SPELLING_COUNT ? strlen(SPELLINGS[i][0]) : 1;
    }
    return label;
}

json_t *read_terms(const char *text, bis_context *context) {
    json_t *items = split_items(text, ",\n", context);
    json_t *terms = json_array();
    FOR_EACH_ITEM(item, items) {
        const char *whole = text_of(item);
        const char *as = strstr(whole, " as ");
        json_t *expression = json_stringn(whole, as != NULL ? (size_t)(as - whole) : strlen(whole));
        if (option_find(NULL, text_of(expression)) != NULL) { /* max-size is not a difference */
            file_path name = path_of("%s", text_of(expression));
            for (char *dash = name.text; (dash = strchr(dash, '-')) != NULL;) {
                *dash = '_';
            }
            json_string_set(expression, name.text);
        }
        expression_check(text_of(expression), context);
        json_array_append_new(terms, json_pack("{s:o, s:o*}", "expression", expression, "label",
                                               as != NULL ? json_string(as + strlen(" as "))
                                                          : formula_label(text_of(expression))));
    }
    json_decref(items);
    return terms;
}

static json_t *view_value(const char *field, const char *value, bis_context *context) {
    if (is_among(field, WORDS("x", "y", "map", "curve", "columns"))) {
        return read_terms(value, context);
    }
    if (is_among(field, WORDS("by", "panels", "along"))) {
        return split_items(value, ", \n", context);
    }
    option_value choice;
    if (strcmp(field, "log") == 0 &&
        option_value_parse(&choice, &LOG_KEY, value, context) == BIS_OK) {
        value = LOG_AXES[choice.whole];
    }
    return json_printable(value);
}

void section_read_view(section *state, const char *key, const char *value) {
    option_value times;
    if (strcmp(key, TIMES_KEY.name) == 0) {
        option_value_parse(&times, &TIMES_KEY, value, state->context);
        json_object_set_new(state->experiment, "times", json_boolean(times.whole != 0));
        return;
    }
    const bool is_plot = after_prefix(key, "plot.") != NULL;
    const char *const *known = is_plot ? PLOT_KEYS : TABLE_KEYS;
    const char *name = strchr(key, '.') + 1;
    const char *field = strrchr(key, '.') + 1;
    if (!is_among(field, known)) {
        suggestion nearest = {.typed = field};
        while (*known != NULL) {
            suggestion_offer(&nearest, *known++);
        }
        bis_fail(state->context, BIS_INVALID, "unknown key '%s'%s", key, nearest.hint);
        return;
    }
    json_t *views = member_at(state->experiment, is_plot ? "plots" : "tables", json_object);
    json_t *view = member_at(
        views, path_of("%.*s", (int)(field - name) - (field > name), name).text, json_object);
    json_object_set_new(view, field, view_value(field, value, state->context));
}

static bool is_parameter(const section *state, const char *name) {
    FOR_EACH_ITEM(point, json_object_get(state->experiment, "points")) {
        if (has_key(json_object_get(point, "parameters"), name)) {
            return true;
        }
    }
    return is_among(name, WORDS("n", "d"));
}

static void check_axis_names(section *state, const char *key, const json_t *names) {
    FOR_EACH_ITEM(name, names) {
        if (!is_parameter(state, text_of(name)) && strcmp(text_of(name), "none") != 0) {
            section_visit(state, key);
            bis_fail(state->context, BIS_INVALID, "%s: '%.60s' is not a parameter of this section",
                     key, text_of(name));
        }
    }
}

static void check_view(section *state, const char *kind, const char *name, const json_t *view) {
    const bool is_plot = strcmp(kind, "plot") == 0;
    const file_path prefix = path_of("%s.%s%s", kind, name, name[0] != '\0' ? "." : "");
    FOR_EACH_KEY(field, view) {
        const file_path key = path_of("%s%s", prefix.text, field);
        section_visit(state, key.text);
        if (is_among(field, WORDS("by", "panels", "along"))) {
            check_axis_names(state, key.text, json_object_get(view, field));
        }
    }
    if (!is_plot && !has_key(view, "columns")) {
        bis_fail(state->context, BIS_INVALID, "%scolumns is missing", prefix.text);
    } else if (is_plot && json_array_size(json_object_get(view, "x")) != 1) {
        bis_fail(state->context, BIS_INVALID, "%sx must be one expression", prefix.text);
    } else if (has_key(view, "map") && json_array_size(json_object_get(view, "y")) != 1) {
        bis_fail(state->context, BIS_INVALID, "a map needs one %sy", prefix.text);
    }
}

static void check_baseline(section *state, const char *baseline) {
    for (const char *const *key = WORDS("variant", "method", "vector"); *key != NULL; key++) {
        if (has_text(json_object_get(state->axes, *key), baseline)) {
            return;
        }
    }
    bis_fail(state->context, BIS_INVALID,
             "baseline: '%.60s' is not a variant, method or vector level of this section",
             baseline);
}

void section_check_views(section *state) {
    const json_t *plots = json_object_get(state->experiment, "plots");
    const json_t *tables = json_object_get(state->experiment, "tables");
    FOR_EACH_KEY(name, plots) {
        check_view(state, "plot", name, json_object_get(plots, name));
    }
    FOR_EACH_KEY(name, tables) {
        check_view(state, "table", name, json_object_get(tables, name));
    }
    if (!flag_at(json_object_get(state->keys, "sizes"), "inherited")) {
        check_axis_names(state, "sizes", state->sizes);
    }
    if (has_key(state->experiment, "baseline")) {
        check_baseline(state, section_visit(state, "baseline"));
    }
}
