#include "harness/report/figures/key.h"

#include "harness/report/escape.h"
#include "harness/report/figures/script_text.h"

/* Colours after Okabe and Ito. In grey, lines differ by their dashes and their markers. */
static const char *const COLOURS[] = {"#000000", "#0072b2", "#d55e00", "#009e73",
                                      "#b0589a", "#c98a00", "#56b4e9"};
static const char *const DASHES[] = {"solid", "(10,5)", "(3,4)", "(12,4,3,4)", "(20,6)"};
static const int MARKERS[] = {7, 4, 9, 12, 5, 6, 11, 8, 13, 10};
static const int MAP_MARKERS[] = {7, 6, 9, 4, 13, 1, 11, 3};
#define PICK(table, index) (table)[(index) % (sizeof(table) / sizeof *(table))]

static const double LETTER_WIDTH = 0.074;
static const double ROW_HEIGHT = 0.2;
static const double SAMPLE_WIDTH = 0.42;
static const double ENTRY_GAP = 0.3;

const plot_pen timeout_pen = {"linecolor rgb \"#555555\"", "",
                              "pointtype 2 pointsize 1.3 linewidth 1.8"};
const plot_pen shortage_pen = {"linecolor rgb \"#cc0000\"", "",
                               "pointtype 6 pointsize 2.2 linewidth 1.5"};

static const char *line_colour(arena *memory, const char *rgb) {
    return formatted(memory, "linecolor rgb \"%s\"", rgb);
}

/* The usual verdicts look the same in every map. */
static size_t map_style(const figure *drawn, size_t line) {
    size_t style = 1;
    for (size_t i = 0; i <= line; i++) {
        const char *label = drawn->legend.items[i].label;
        const bool is_good = is_among(label, WORDS("yes", "certified"));
        const bool is_usual = is_good || is_among(label, WORDS("no", "estimate"));
        if (is_usual && i == line) {
            return !is_good;
        }
        style += !is_usual;
    }
    return style;
}

plot_pen line_pen(arena *memory, const figure *drawn, size_t line) {
    if (drawn->is_map) {
        const size_t style = map_style(drawn, line);
        return (plot_pen){
            line_colour(memory, PICK(COLOURS, style + 1)), "",
            formatted(memory, "pointtype %d pointsize 1.1", PICK(MAP_MARKERS, style))};
    }
    return (plot_pen){line_colour(memory, PICK(COLOURS, line)),
                      drawn->x.categorical
                          ? ""
                          : formatted(memory, "linewidth 1.5 dashtype %s", PICK(DASHES, line)),
                      formatted(memory, "pointtype %d pointsize 0.9", PICK(MARKERS, line))};
}

plot_pen curve_pen(arena *memory, size_t curve) {
    return (plot_pen){line_colour(memory, "#a0a0a0"),
                      formatted(memory, "linewidth 2.4 dashtype %s", PICK(DASHES, curve)), ""};
}

static void add_entry(arena *memory, figure_key *key, plot_pen pen, const char *label,
                      const char *slope) {
    const bool has_both = label[0] != '\0' && slope[0] != '\0';
    if (label[0] != '\0' || slope[0] != '\0') {
        APPEND(memory, *key,
               (key_entry){pen, formatted(memory, has_both ? "%s (%s)" : "%s%s", label, slope)});
    }
}

static bool is_curve_drawn(const figure *drawn, size_t index) {
    FOR_EACH(panel, drawn->panels) {
        if (index < panel->curves.count && panel->curves.items[index].marks.count > 0) {
            return true;
        }
    }
    return false;
}

figure_key key_of(arena *memory, const figure *drawn) {
    figure_key key = {0};
    bool any_timeout = false;
    bool any_shortage = false;
    for (size_t i = 0; i < drawn->legend.count; i++) {
        size_t marks = 0;
        FOR_EACH(panel, drawn->panels) {
            const plot_line *line = &panel->lines[i];
            marks += line->marks.count + line->timeouts.count;
            any_timeout = any_timeout || line->timeouts.count > 0;
            any_shortage = any_shortage || any_lacked_threads(line->marks) ||
                           any_lacked_threads(line->timeouts);
        }
        if (marks > 0) {
            add_entry(memory, &key, line_pen(memory, drawn, i), drawn->legend.items[i].label,
                      drawn->legend.items[i].slope);
        }
    }
    const plot_panel *first = drawn->panels.items;
    for (size_t i = 0; first != NULL && i < first->curves.count; i++) {
        if (is_curve_drawn(drawn, i)) {
            add_entry(memory, &key, curve_pen(memory, i), first->curves.items[i].label,
                      first->curves.items[i].slope);
        }
    }
    if (any_timeout) {
        add_entry(memory, &key, timeout_pen, "timed out at this limit", "");
    }
    if (any_shortage) {
        add_entry(memory, &key, shortage_pen, "had fewer threads or CPUs than asked for", "");
    }
    return key;
}

double text_width(const char *text) {
    return LETTER_WIDTH * count_characters(text);
}

static double sample_width(const key_entry *entry) {
    return entry->pen.line[0] != '\0' ? SAMPLE_WIDTH : SAMPLE_WIDTH / 3;
}

double key_entry_width(const key_entry *entry) {
    return sample_width(entry) + text_width(entry->label) + ENTRY_GAP;
}

/* Returns the entry after the last of the row that starts at `first`. */
static size_t fill_row(double *width, figure_key key, size_t first, double page_width) {
    size_t end = first;
    for (*width = 0; end < key.count; end++) {
        const double more = key_entry_width(&key.items[end]);
        if (end > first && *width + more > page_width) {
            break;
        }
        *width += more;
    }
    return end;
}

double key_height(figure_key key, double page_width) {
    double height = 0;
    double width = 0;
    for (size_t at = 0; at < key.count; at = fill_row(&width, key, at, page_width)) {
        height += ROW_HEIGHT;
    }
    return height;
}

static void print_entry(FILE *script, const key_entry *entry, double left, double y,
                        double page_width) {
    const double right = left + sample_width(entry);
    if (entry->pen.line[0] != '\0') {
        fprintf(script, "set arrow from screen %.4f, %.4f to screen %.4f, %.4f nohead %s %s\n",
                left / page_width, y, right / page_width, y, entry->pen.colour, entry->pen.line);
    }
    if (entry->pen.marker[0] != '\0') {
        fprintf(script, "set label \"\" at screen %.4f, %.4f front point %s %s\n",
                (left + right) / 2 / page_width, y, entry->pen.colour, entry->pen.marker);
    }
    fputs("set label ", script);
    print_script_text(script, entry->label);
    fprintf(script, " at screen %.4f, %.4f left noenhanced\n", (right + 0.06) / page_width, y);
}

void print_key(FILE *script, figure_key key, double page_width, double page_height) {
    double y = key_height(key, page_width);
    for (size_t at = 0; at < key.count;) {
        double width = 0;
        const size_t end = fill_row(&width, key, at, page_width);
        double left = (page_width - width + ENTRY_GAP) / 2;
        for (; at < end; at++) {
            print_entry(script, &key.items[at], left, (y - 0.03) / page_height, page_width);
            left += key_entry_width(&key.items[at]);
        }
        y -= ROW_HEIGHT;
    }
}
