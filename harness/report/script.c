#include "harness/report/script.h"

#include "harness/cli/output_file.h"
#include "harness/report/frame.h"
#include "harness/sweep/files.h"

#include <stdlib.h>

/* Colours after Okabe and Ito. In grey, lines differ by their dashes and their markers. */
static const char *const COLOURS[] = {"#000000", "#0072b2", "#d55e00", "#009e73",
                                      "#b0589a", "#c98a00", "#56b4e9"};
static const char *const DASHES[] = {"solid", "(7,3)", "(2,3)", "(9,3,2,3)", "(13,4)"};
static const int MARKERS[] = {7, 4, 9, 12, 5, 6, 11, 8, 13, 10};
static const char *const CURVE_DASHES[] = {"solid", "(10,5)", "(3,4)", "(12,4,3,4)"};
#define PICK(table, index) (table)[(index) % (sizeof(table) / sizeof *(table))]

static const char TIMEOUT_LABEL[] = "timed out, at the limit";
static const char TIMEOUT_STYLE[] = "pointtype 2 pointsize 1.3 linewidth 1.8";

typedef struct {
    FILE *script, *data;
    const json_t *figure;
    frame page;
    size_t blocks, elements;
} writer;

size_t panels_per_page(const json_t *figure) {
    return flag_at(json_object_get(figure, "x"), "categorical") ? 3 : 6;
}

/* In a map, the usual verdicts look the same in every figure. */
static size_t style_of(const writer *state, size_t line) {
    const json_t *legend = json_object_get(state->figure, "legend");
    const char *label = text_of(json_array_get(legend, line));
    if (!flag_at(state->figure, "is_map")) {
        return line;
    }
    return is_among(label, WORDS("yes", "certified")) ? 0
           : is_among(label, WORDS("no", "estimate")) ? 1
                                                      : 2 + line;
}

static void print_line_style(const writer *state, size_t line) {
    const size_t style = style_of(state, line);
    if (flag_at(state->figure, "is_map") && style < 2) {
        fprintf(state->script, "linecolor rgb \"%s\" pointtype %d pointsize 1.1 linewidth 1.2",
                COLOURS[style + 1], style == 0 ? 7 : 6);
    } else {
        fprintf(state->script,
                "linecolor rgb \"%s\" linewidth 1.5 dashtype %s pointtype %d pointsize 0.9",
                PICK(COLOURS, style), PICK(DASHES, style), PICK(MARKERS, style));
    }
}

static void print_curve_style(const writer *state, size_t curve) {
    fprintf(state->script, "with lines linecolor rgb \"#999999\" linewidth 2.4 dashtype %s",
            PICK(CURVE_DASHES, curve));
}

static bool joins_marks(const writer *state) {
    return !state->page.sideways && !flag_at(state->figure, "is_map");
}

static void start_element(writer *state) {
    fputs(state->elements++ == 0 ? "plot \\\n    " : ", \\\n    ", state->script);
}

/* Starts an element that draws the newest block. */
static void start_drawing(writer *state, bool with_bars) {
    start_element(state);
    fprintf(state->script, "data index %zu using %s%s notitle ", state->blocks - 1,
            state->page.sideways ? "2:1" : "1:2", with_bars ? ":3:4" : "");
}

static void write_block(writer *state, const json_t *panel, const char *label, const json_t *marks,
                        double shift) {
    json_t *heading = json_sprintf("%s%s%s", text_at(panel, "title"),
                                   text_is(panel, "title", "") ? "" : ": ", label);
    json_t *printable = json_printable(text_of(heading));
    fprintf(state->data, "%s# %s\n# x y low high\n", state->blocks++ == 0 ? "" : "\n\n",
            text_of(printable));
    json_decref(printable);
    json_decref(heading);
    FOR_EACH_ITEM(mark, marks) {
        fprintf(state->data, "%.10g %.10g", number_at(mark, "x") + shift, number_at(mark, "y"));
        if (has_key(mark, "low")) {
            fprintf(state->data, " %.10g %.10g", number_at(mark, "low"), number_at(mark, "high"));
        }
        fputc('\n', state->data);
    }
}

static void draw_line(writer *state, const json_t *panel, size_t line) {
    const json_t *legend = json_object_get(state->figure, "legend");
    const char *label = text_of(json_array_get(legend, line));
    const json_t *marks = json_array_get(json_object_get(panel, "lines"), line);
    const json_t *timeouts = json_array_get(json_object_get(panel, "timeouts"), line);
    const double count = (double)json_array_size(legend);
    const double shift = state->page.sideways && !flag_at(state->figure, "is_map")
                             ? 0.7 * ((double)line - (count - 1) / 2) / (count + 1)
                             : 0;
    const char *colour = PICK(COLOURS, line);
    if (json_array_size(marks) > 0) {
        write_block(state, panel, label, marks, shift);
        if (!flag_at(state->figure, "is_map")) {
            start_drawing(state, true);
            fprintf(state->script, "with %cerrorbars linecolor rgb \"%s\" pointtype -1",
                    state->page.sideways ? 'x' : 'y', colour);
        }
        start_drawing(state, false);
        fputs(joins_marks(state) ? "with linespoints " : "with points ", state->script);
        print_line_style(state, line);
    }
    if (json_array_size(timeouts) > 0) {
        write_block(state, panel, TIMEOUT_LABEL, timeouts, shift);
        start_drawing(state, false);
        fprintf(state->script, "with points linecolor rgb \"%s\" %s", colour, TIMEOUT_STYLE);
    }
    const json_t *last = json_array_get(marks, json_array_size(marks) - 1);
    if (joins_marks(state) && number_at(last, "x") < number_at(json_array_get(timeouts, 0), "x")) {
        json_t *link = json_pack("[O, O]", last, json_array_get(timeouts, 0));
        write_block(state, panel, "from the last time to the first timeout", link, 0);
        json_decref(link);
        start_drawing(state, false);
        fprintf(state->script, "with lines linecolor rgb \"%s\" linewidth 0.7 dashtype (1,4)",
                colour);
    }
}

static bool has_timeouts(const json_t *figure) {
    bool any = false;
    FOR_EACH_ITEM(panel, json_object_get(figure, "panels")) {
        FOR_EACH_ITEM(line, json_object_get(panel, "timeouts")) {
            any = any || json_array_size(line) > 0;
        }
    }
    return any;
}

/* [label] for the lines, then for the curves, then for a timeout; "" where nothing is drawn. */
static json_t *key_of(const json_t *figure) {
    json_t *key = json_copy(json_object_get(figure, "legend"));
    const json_t *panels = json_object_get(figure, "panels");
    FOR_EACH_ITEM(curve, json_object_get(json_array_get(panels, 0), "curves")) {
        bool drawn = false;
        FOR_EACH_ITEM(panel, panels) {
            const json_t *same = json_array_get(json_object_get(panel, "curves"), curve_place);
            drawn = drawn || json_array_size(json_object_get(same, "marks")) > 0;
        }
        json_array_append_new(key, json_string(drawn ? text_at(curve, "label") : ""));
    }
    json_array_append_new(key, json_string(has_timeouts(figure) ? TIMEOUT_LABEL : ""));
    return key;
}

static void draw_key(writer *state, const json_t *key) {
    const size_t lines = json_array_size(json_object_get(state->figure, "legend"));
    FOR_EACH_ITEM(label, key) {
        if (json_string_length(label) == 0) {
            continue;
        }
        start_element(state);
        fputs("keyentry ", state->script);
        if (label_place < lines) {
            fputs(joins_marks(state) ? "with linespoints " : "with points ", state->script);
            print_line_style(state, label_place);
        } else if (label_place + 1 < json_array_size(key)) {
            print_curve_style(state, label_place - lines);
        } else {
            fprintf(state->script, "with points linecolor rgb \"#555555\" %s", TIMEOUT_STYLE);
        }
        fputs(" title ", state->script);
        print_script_text(state->script, text_of(label));
    }
}

static void draw(writer *state, const char *name) {
    json_t *key = key_of(state->figure);
    json_t *shown = json_array();
    FOR_EACH_ITEM(label, key) {
        if (json_string_length(label) > 0) {
            json_array_append(shown, label);
        }
    }
    state->page = frame_for(state->figure, shown);
    print_page_start(state->script, &state->page, state->figure, name);
    FOR_EACH_ITEM(panel, json_object_get(state->figure, "panels")) {
        print_panel_start(state->script, &state->page, state->figure, panel_place);
        state->elements = 0;
        FOR_EACH_ITEM(curve, json_object_get(panel, "curves")) {
            if (json_array_size(json_object_get(curve, "marks")) > 0) {
                write_block(state, panel, text_at(curve, "label"), json_object_get(curve, "marks"),
                            0);
                start_drawing(state, false);
                print_curve_style(state, curve_place);
            }
        }
        for (size_t line = 0; line < json_array_size(json_object_get(panel, "lines")); line++) {
            draw_line(state, panel, line);
        }
        draw_key(state, panel_place == 0 ? key : NULL);
        fputc('\n', state->script);
    }
    print_page_end(state->script);
    json_decref(shown);
    json_decref(key);
}

bis_status write_figure(const char *folder, const char *name, const json_t *figure,
                        bis_context *context) {
    char *data = NULL;
    size_t size = 0;
    writer state = {.data = open_memstream(&data, &size), .figure = figure};
    if (state.data == NULL) {
        return bis_fail(context, BIS_NO_MEMORY, "no memory for a figure");
    }
    const file_path path = path_of("%s/%s.gp", folder, name);
    output_file script;
    if (output_file_open(&script, path.text, context) == BIS_OK) {
        state.script = script.stream;
        draw(&state, name);
    }
    output_file_close(&script, context);
    fclose(state.data);
    json_t *text = json_stringn_nocheck(data, size);
    file_write(path_of("%s/%s.dat", folder, name).text, print_verbatim, text, context);
    json_decref(text);
    free(data);
    return bis_status_of(context);
}
