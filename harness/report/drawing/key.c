#include "harness/report/drawing/key.h"

#include "harness/report/drawing/script_text.h"
#include "harness/report/escape.h"

#include <math.h>

static const double LETTER_WIDTH = 0.074;
static const double ROW_HEIGHT = 0.2;
static const double LINE_SAMPLE = 0.42, SMALL_SAMPLE = 0.22, SWATCH_HEIGHT = 0.15;
static const double LABEL_GAP = 0.07, COLUMN_GAP = 0.2, GROUP_GAP = 0.14;

static void add_entry(arena *memory, figure_key *key, plot_pen pen, const char *label,
                      const char *remark) {
    const bool has_both = label[0] != '\0' && remark[0] != '\0';
    if (label[0] != '\0' || remark[0] != '\0') {
        APPEND(
            memory, key->entries,
            (key_entry){.pen = pen,
                        .label = formatted(memory, has_both ? "%s (%s)" : "%s%s", label, remark)});
    }
}

static void add_heading(arena *memory, figure_key *key, const char *heading) {
    if (heading != NULL) {
        APPEND(memory, key->entries,
               (key_entry){.label = heading, .is_heading = true, .starts_column = true});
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

static void add_curves(arena *memory, figure_key *key, const figure *drawn) {
    const plot_panel *first = drawn->panels.items;
    for (size_t i = 0; first != NULL && i < first->curves.count; i++) {
        if (is_curve_drawn(drawn, i)) {
            add_entry(memory, key, curve_pen(memory, drawn, first, i), first->curves.items[i].label,
                      first->curves.items[i].slope);
        }
    }
}

figure_key key_of(arena *memory, const figure *drawn) {
    figure_key key = {.is_grouped = drawn->letters.count > 0};
    bool any_timeout = false;
    bool any_shortage = false;
    add_heading(memory, &key, key.is_grouped ? drawn->legend_heading : NULL);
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
    add_heading(memory, &key, key.is_grouped ? drawn->letters_heading : NULL);
    FOR_EACH(pair, drawn->letters) {
        APPEND(memory, key.entries, (key_entry){.letters = pair->value, .label = pair->key});
    }
    const size_t rest = key.entries.count;
    add_curves(memory, &key, drawn);
    if (any_timeout) {
        add_entry(memory, &key, timeout_pen, "timed out at this limit", "");
    }
    if (any_shortage) {
        add_entry(memory, &key, shortage_pen, "had fewer threads or CPUs than asked for", "");
    }
    if (rest < key.entries.count) {
        key.entries.items[rest].starts_column = true;
    }
    return key;
}

double text_width(const char *text) {
    return LETTER_WIDTH * count_characters(text);
}

static bool has_line(const key_entry *entry) {
    return entry->pen.line != NULL && entry->pen.line[0] != '\0';
}

double key_least_width(const figure_key *key) {
    double widest = 0;
    FOR_EACH(entry, key->entries) {
        widest = fmax(widest, LINE_SAMPLE + LABEL_GAP + text_width(entry->label));
    }
    return widest;
}

/* Puts the entries from `first` to before `end` under one another, and returns their width. */
static double place_column(key_entry *first, const key_entry *end, double left, double down) {
    double sample = SMALL_SAMPLE;
    double label = 0;
    for (const key_entry *entry = first; entry < end; entry++) {
        sample = has_line(entry) ? LINE_SAMPLE : sample;
        label = fmax(label, text_width(entry->label));
    }
    for (key_entry *entry = first; entry < end; entry++) {
        entry->left = left;
        entry->down = down + ROW_HEIGHT * ((double)(entry - first) + 0.5);
        entry->sample_width = sample;
    }
    return sample + LABEL_GAP + label;
}

/* A column that does not fit beside the last goes under it; returns whether none had to. */
static bool place_columns(figure_key *key, double width) {
    key_entry *const last = key->entries.items + key->entries.count;
    double left = 0;
    double down = 0;
    key->width = key->height = 0;
    for (key_entry *first = key->entries.items, *end = first; first < last; first = end) {
        do {
            end++;
        } while (end < last && !end->starts_column);
        if (left > 0 && left + place_column(first, end, left, down) > width) {
            left = 0;
            down = key->height + GROUP_GAP;
        }
        left += place_column(first, end, left, down);
        key->width = fmax(key->width, left);
        key->height = fmax(key->height, down + ROW_HEIGHT * (double)(end - first));
        left += COLUMN_GAP;
    }
    return down == 0;
}

/* The rest of a label that is too wide becomes an entry with no sample. */
static void break_labels(arena *memory, figure_key *key, double width) {
    figure_key broken = {0};
    const double room = width - LINE_SAMPLE - LABEL_GAP + LETTER_WIDTH / 2;
    FOR_EACH(entry, key->entries) {
        key_entry part = *entry;
        char *label = formatted(memory, "%s", entry->label);
        for (char *rest = label; rest != NULL; part = (key_entry){0}) {
            part.label = rest;
            char *cut = NULL;
            for (char *space = NULL;
                 text_width(part.label) > room && (space = strrchr(part.label, ' ')) != NULL;
                 cut = space) {
                *space = '\0';
                if (cut != NULL) {
                    *cut = ' ';
                }
            }
            rest = cut != NULL ? cut + 1 : NULL;
            APPEND(memory, broken.entries, part);
        }
    }
    key->entries = broken.entries;
}

void arrange_key(arena *memory, figure_key *key, double width) {
    if (key->entries.count == 0) {
        return;
    }
    if (width > 0) {
        break_labels(memory, key, width);
    }
    if (key->is_grouped) {
        place_columns(key, width);
        return;
    }
    bool fits = false;
    for (size_t rows = 1; !fits; rows++) {
        for (size_t i = 0; i < key->entries.count; i++) {
            key->entries.items[i].starts_column = i % rows == 0;
        }
        fits = place_columns(key, width);
    }
}

static void print_sample(FILE *script, const key_entry *entry, key_place place, double y) {
    const plot_pen *pen = &entry->pen;
    const double left = (place.left + entry->left) / place.page_width;
    const double right = left + entry->sample_width / place.page_width;
    const double middle = (left + right) / 2;
    if (pen->fill != NULL) {
        fprintf(script,
                "set object rectangle center screen %.4f, %.4f size screen %.4f, %.4f noclip"
                " fillcolor rgb \"%s\" fillstyle solid 1 border rgb \"#999999\" linewidth 0.5\n",
                middle, y, SMALL_SAMPLE / place.page_width, SWATCH_HEIGHT / place.page_height,
                pen->fill);
    }
    if (has_line(entry)) {
        fprintf(script, "set arrow from screen %.4f, %.4f to screen %.4f, %.4f nohead %s %s\n",
                left, y, right, y, pen->colour, pen->line);
    }
    if (pen->marker != NULL && pen->marker[0] != '\0') {
        fprintf(script, "set label \"\" at screen %.4f, %.4f front point %s %s\n", middle, y,
                pen->colour, pen->marker);
    }
    if (entry->letters != NULL) {
        fprintf(script, "set label \"%s\" at screen %.4f, %.4f center noenhanced\n", entry->letters,
                middle, y);
    }
}

void print_key(FILE *script, const figure_key *key, key_place place) {
    FOR_EACH(entry, key->entries) {
        const double y = (place.top - entry->down) / place.page_height;
        const double indent = entry->is_heading ? 0 : entry->sample_width + LABEL_GAP;
        print_sample(script, entry, place, y);
        fputs("set label ", script);
        print_script_text(script, entry->label);
        fprintf(script, " at screen %.4f, %.4f left noenhanced%s\n",
                (place.left + entry->left + indent) / place.page_width, y,
                entry->is_heading ? " textcolor rgb \"#666666\"" : "");
    }
}
