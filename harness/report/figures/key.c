#include "harness/report/figures/key.h"

#include "harness/report/escape.h"
#include "harness/report/figures/frame.h"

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

static json_t *pen_of(const char *colour, json_t *line, json_t *marker) {
    return json_pack("{s:o, s:o*, s:o*}", "colour", json_sprintf("linecolor rgb \"%s\"", colour),
                     "line", line, "marker", marker);
}

/* The usual verdicts look the same in every map. */
static size_t map_style(const json_t *legend, size_t line) {
    size_t style = 1;
    for (size_t i = 0; i <= line; i++) {
        const char *label = text_of(json_array_get(legend, i));
        const bool is_good = is_among(label, WORDS("yes", "certified"));
        const bool is_usual = is_good || is_among(label, WORDS("no", "estimate"));
        if (is_usual && i == line) {
            return !is_good;
        }
        style += !is_usual;
    }
    return style;
}

json_t *line_pen(const json_t *figure, size_t line) {
    if (flag_at(figure, "is_map")) {
        const size_t style = map_style(json_object_get(figure, "legend"), line);
        return pen_of(PICK(COLOURS, style + 1), NULL,
                      json_sprintf("pointtype %d pointsize 1.1", PICK(MAP_MARKERS, style)));
    }
    const bool joined = !flag_at(json_object_get(figure, "x"), "categorical");
    return pen_of(PICK(COLOURS, line),
                  joined ? json_sprintf("linewidth 1.5 dashtype %s", PICK(DASHES, line)) : NULL,
                  json_sprintf("pointtype %d pointsize 0.9", PICK(MARKERS, line)));
}

json_t *curve_pen(size_t curve) {
    return pen_of("#a0a0a0", json_sprintf("linewidth 2.4 dashtype %s", PICK(DASHES, curve)), NULL);
}

json_t *timeout_pen(const json_t *pen) {
    json_t *cross = pen_of("#555555", NULL, json_string("pointtype 2 pointsize 1.3 linewidth 1.8"));
    if (pen != NULL) {
        json_object_set(cross, "colour", json_object_get(pen, "colour"));
    }
    return cross;
}

static void add_entry(json_t *key, json_t *pen, const char *label, const char *slope,
                      bool is_drawn) {
    const bool has_both = label[0] != '\0' && slope[0] != '\0';
    if (is_drawn && (label[0] != '\0' || slope[0] != '\0')) {
        json_object_set_new(pen, "label",
                            json_sprintf(has_both ? "%s (%s)" : "%s%s", label, slope));
        json_array_append(key, pen);
    }
    json_decref(pen);
}

static bool is_drawn(const json_t *figure, const char *kind, size_t index) {
    bool drawn = false;
    FOR_EACH_ITEM(panel, json_object_get(figure, "panels")) {
        const json_t *item = json_array_get(json_object_get(panel, kind), index);
        drawn =
            drawn || json_array_size(item) + json_array_size(json_object_get(item, "marks")) > 0;
    }
    return drawn;
}

json_t *key_of(const json_t *figure) {
    json_t *key = json_array();
    bool any_timeout = false;
    FOR_EACH_ITEM(label, json_object_get(figure, "legend")) {
        const bool timed_out = is_drawn(figure, "timeouts", label_place);
        add_entry(key, line_pen(figure, label_place), text_of(label),
                  text_of(json_array_get(json_object_get(figure, "slopes"), label_place)),
                  timed_out || is_drawn(figure, "lines", label_place));
        any_timeout = any_timeout || timed_out;
    }
    const json_t *first = json_array_get(json_object_get(figure, "panels"), 0);
    FOR_EACH_ITEM(curve, json_object_get(first, "curves")) {
        add_entry(key, curve_pen(curve_place), text_at(curve, "label"), text_at(curve, "slope"),
                  is_drawn(figure, "curves", curve_place));
    }
    add_entry(key, timeout_pen(NULL), "timed out at this limit", "", any_timeout);
    return key;
}

double text_width(const char *text) {
    return LETTER_WIDTH * count_characters(text);
}

static double sample_width(const json_t *entry) {
    return has_key(entry, "line") ? SAMPLE_WIDTH : SAMPLE_WIDTH / 3;
}

double key_entry_width(const json_t *entry) {
    return sample_width(entry) + text_width(text_at(entry, "label")) + ENTRY_GAP;
}

/* Returns the entry after the last of the row that starts at `first`. */
static size_t fill_row(double *width, const json_t *key, size_t first, double page_width) {
    size_t end = first;
    for (*width = 0; end < json_array_size(key); end++) {
        const double more = key_entry_width(json_array_get(key, end));
        if (end > first && *width + more > page_width) {
            break;
        }
        *width += more;
    }
    return end;
}

double key_height(const json_t *key, double page_width) {
    double height = 0;
    double width = 0;
    for (size_t at = 0; at < json_array_size(key); at = fill_row(&width, key, at, page_width)) {
        height += ROW_HEIGHT;
    }
    return height;
}

static void print_entry(FILE *script, const json_t *entry, double left, double y,
                        double page_width) {
    const double right = left + sample_width(entry);
    if (has_key(entry, "line")) {
        fprintf(script, "set arrow from screen %.4f, %.4f to screen %.4f, %.4f nohead %s %s\n",
                left / page_width, y, right / page_width, y, text_at(entry, "colour"),
                text_at(entry, "line"));
    }
    if (has_key(entry, "marker")) {
        fprintf(script, "set label \"\" at screen %.4f, %.4f front point %s %s\n",
                (left + right) / 2 / page_width, y, text_at(entry, "colour"),
                text_at(entry, "marker"));
    }
    fputs("set label ", script);
    print_script_text(script, text_at(entry, "label"));
    fprintf(script, " at screen %.4f, %.4f left noenhanced\n", (right + 0.06) / page_width, y);
}

void print_key(FILE *script, const json_t *key, double page_width, double page_height) {
    double y = key_height(key, page_width);
    for (size_t at = 0; at < json_array_size(key);) {
        double width = 0;
        const size_t end = fill_row(&width, key, at, page_width);
        double left = (page_width - width + ENTRY_GAP) / 2;
        for (; at < end; at++) {
            print_entry(script, json_array_get(key, at), left, (y - 0.03) / page_height,
                        page_width);
            left += key_entry_width(json_array_get(key, at));
        }
        y -= ROW_HEIGHT;
    }
}
