#include "harness/config/section/views.h"

#include "harness/cli/option_values.h"
#include "harness/cli/suggest.h"
#include "harness/config/expression.h"

#include <string.h>

static const char *const LOG_AXES[] = {"none", "x", "y", "xy", NULL};
static const option_spec LOG_KEY = {"log", OPTION_CHOICE, .choices = LOG_AXES};
static const option_spec TIMES_KEY = {"plot.times", .kind = OPTION_FLAG};

/* A formula with no label of its own is shown as it would be printed: n·(1+λ)^d. */
static const char *formula_label(arena *memory, const char *text) {
    static const char *const SPELLINGS[][2] = {
        {" * ", " "}, {"*", "·"}, {"lambda", "λ"}, {"alpha", "α"}};
    enum { SPELLING_COUNT = sizeof SPELLINGS / sizeof *SPELLINGS, LONGEST_FORMULA = 200 };
    if (strpbrk(text, "+-*/^(") == NULL || strlen(text) > LONGEST_FORMULA) {
        return NULL;
    }
    char *label = arena_allocate(memory, 2 * strlen(text) + 1, 1);
    for (char *end = label; *text != '\0';) {
        size_t i = 0;
        while (i < SPELLING_COUNT && after_prefix(text, SPELLINGS[i][0]) == NULL) {
            i++;
        }
        if (i < SPELLING_COUNT) {
            end = stpcpy(end, SPELLINGS[i][1]);
            text += strlen(SPELLINGS[i][0]);
        } else {
            *end++ = *text++;
        }
    }
    return label;
}

expression_list section_read_expressions(const section *state, const char *text) {
    arena *memory = state->memory;
    const text_list items = split_items(memory, text, ",\n", state->context);
    expression_list terms = {0};
    FOR_EACH(item, items) {
        const char *as = strstr(*item, " as ");
        char *expression = formatted(memory, "%.*s", as != NULL ? (int)(as - *item) : -1, *item);
        if (option_find(NULL, expression) != NULL) { /* max-size is not a difference */
            for (char *dash = expression; (dash = strchr(dash, '-')) != NULL;) {
                *dash = '_';
            }
        }
        expression_check(expression, state->context);
        const char *label = as != NULL ? as + strlen(" as ") : formula_label(memory, expression);
        APPEND(memory, terms, (labelled_expression){expression, label});
    }
    return terms;
}

static plot_request *plot_named(section *state, const char *name) {
    FOR_EACH(plot, state->experiment.plots) {
        if (same_text(plot->name, name)) {
            return plot;
        }
    }
    APPEND(state->memory, state->experiment.plots, (plot_request){.name = name});
    return &state->experiment.plots.items[state->experiment.plots.count - 1];
}

static table_request *table_named(section *state, const char *name) {
    FOR_EACH(table, state->experiment.tables) {
        if (same_text(table->name, name)) {
            return table;
        }
    }
    APPEND(state->memory, state->experiment.tables, (table_request){.name = name});
    return &state->experiment.tables.items[state->experiment.tables.count - 1];
}

/* Where the value of a view's key goes; one of the three is set. */
typedef struct {
    const char *field;
    expression_list *terms;
    text_list *axes;
    const char **text;
} view_slot;

static void fill_slot(section *state, const view_slot *slots, const char *key, const char *value) {
    const char *field = strrchr(key, '.') + 1;
    suggestion nearest = {.typed = field};
    const view_slot *slot = slots;
    for (; slot->field != NULL && !same_text(slot->field, field); slot++) {
        suggestion_offer(&nearest, slot->field);
    }
    option_value choice;
    if (slot->field == NULL) {
        bis_fail(state->context, BIS_INVALID, "unknown key '%s'%s", key, nearest.hint);
    } else if (slot->terms != NULL) {
        *slot->terms = section_read_expressions(state, value);
    } else if (slot->axes != NULL) {
        *slot->axes = split_items(state->memory, value, ", \n", state->context);
    } else if (!same_text(field, LOG_KEY.name)) {
        *slot->text = printable(state->memory, value);
    } else if (option_value_parse(&choice, &LOG_KEY, value, state->context) == BIS_OK) {
        *slot->text = LOG_AXES[choice.whole];
    }
}

static void read_plot_key(section *state, plot_request *plot, const char *key, const char *value) {
    expression_list x = {0};
    const char *log_axes = log_axes_of(plot);
    const view_slot slots[] = {{"x", .terms = &x},
                               {"y", .terms = &plot->y},
                               {"by", .axes = &plot->by},
                               {"panels", .axes = &plot->panels},
                               {"along", .axes = &plot->along},
                               {"map", .terms = &plot->map},
                               {"curve", .terms = &plot->curves},
                               {"log", .text = &log_axes},
                               {"xlabel", .text = &plot->x_label},
                               {"ylabel", .text = &plot->y_label},
                               {"title", .text = &plot->title},
                               {"notes", .text = &plot->notes},
                               {0}};
    fill_slot(state, slots, key, value);
    if (x.count == 1) {
        plot->x = x.items[0];
    }
    plot->has_by = plot->by.count > 0;
    set_log_axes(plot, log_axes);
}

static void read_table_key(section *state, table_request *table, const char *key,
                           const char *value) {
    const view_slot slots[] = {{"columns", .terms = &table->columns},
                               {"by", .axes = &table->by},
                               {"title", .text = &table->title},
                               {"notes", .text = &table->notes},
                               {0}};
    fill_slot(state, slots, key, value);
    table->has_by = table->by.count > 0;
}

void section_read_view(section *state, const char *key, const char *value) {
    if (same_text(key, TIMES_KEY.name)) {
        option_value times = {0};
        option_value_parse(&times, &TIMES_KEY, value, state->context);
        state->experiment.times = times.whole != 0 ? TIMES_ALWAYS : TIMES_NEVER;
        return;
    }
    const char *start = strchr(key, '.') + 1;
    const char *end = strrchr(key, '.');
    const char *name =
        formatted(state->memory, "%.*s", end > start ? (int)(end - start) : 0, start);
    if (after_prefix(key, "plot.") != NULL) {
        read_plot_key(state, plot_named(state, name), key, value);
    } else {
        read_table_key(state, table_named(state, name), key, value);
    }
}

static bool is_parameter(const section *state, const char *name) {
    FOR_EACH(point, state->experiment.points) {
        if (pairs_get(point->parameters, name) != NULL) {
            return true;
        }
    }
    return is_among(name, WORDS("n", "d"));
}

static void check_axis_names(section *state, const char *prefix, const char *field,
                             text_list names) {
    FOR_EACH(name, names) {
        if (!is_parameter(state, *name) && !same_text(*name, "none")) {
            const char *key = formatted(state->memory, "%s%s", prefix, field);
            section_visit(state, key);
            bis_fail(state->context, BIS_INVALID, "%s: '%.60s' is not a parameter of this section",
                     key, *name);
        }
    }
}

/* Returns what the view's keys start with, and makes the last of them the place of a failure. */
static const char *visit_view(section *state, const char *kind, const char *name) {
    const char *prefix = formatted(state->memory, "%s.%s%s", kind, name, name[0] ? "." : "");
    FOR_EACH(key, state->keys) {
        const char *field = after_prefix(key->name, prefix);
        if (field != NULL && strchr(field, '.') == NULL && !same_text(key->name, TIMES_KEY.name)) {
            section_visit(state, key->name);
        }
    }
    return prefix;
}

static void check_plot(section *state, const plot_request *plot) {
    const char *prefix = visit_view(state, "plot", plot->name);
    FOR_EACH(name, plot->by) { /* a map's letters may show a result */
        if (plot->map.count == 0 || after_prefix(*name, "result.") == NULL) {
            check_axis_names(state, prefix, "by", (text_list){name, 1});
        }
    }
    check_axis_names(state, prefix, "panels", plot->panels);
    check_axis_names(state, prefix, "along", plot->along);
    if (plot->x.expression == NULL) {
        bis_fail(state->context, BIS_INVALID, "%sx must be one expression", prefix);
    } else if (plot->map.count > 0 && plot->y.count != 1) {
        bis_fail(state->context, BIS_INVALID, "a map needs one %sy", prefix);
    }
}

static void check_baseline(section *state, const char *baseline) {
    for (const char *const *key = WORDS("variant", "method", "vector"); *key != NULL; key++) {
        if (is_listed(section_axis(state, *key), baseline)) {
            return;
        }
    }
    bis_fail(state->context, BIS_INVALID,
             "baseline: '%.60s' is not a variant, method or vector level of this section",
             baseline);
}

void section_check_views(section *state) {
    FOR_EACH(plot, state->experiment.plots) {
        check_plot(state, plot);
    }
    FOR_EACH(table, state->experiment.tables) {
        const char *prefix = visit_view(state, "table", table->name);
        check_axis_names(state, prefix, "by", table->by);
        if (table->columns.count == 0) {
            bis_fail(state->context, BIS_INVALID, "%scolumns is missing", prefix);
        }
    }
    if (!section_inherits(state, "sizes")) {
        check_axis_names(state, "", "sizes", state->sizes);
    }
    if (state->experiment.baseline != NULL) {
        check_baseline(state, section_visit(state, "baseline"));
    }
}
