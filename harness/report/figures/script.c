#include "harness/report/figures/script.h"

#include "harness/cli/output_file.h"
#include "harness/report/figures/frame.h"
#include "harness/report/figures/key.h"
#include "harness/support/files.h"

#include <stdlib.h>

typedef struct {
    FILE *script, *data;
    const json_t *figure;
    frame page;
    size_t blocks, elements;
} writer;

size_t panels_per_page(const json_t *figure) {
    return flag_at(json_object_get(figure, "x"), "categorical") ? 3 : 6;
}

/* Starts an element of the plot command that draws the newest block. */
static void start_element(writer *state, const char *more_columns) {
    fprintf(state->script, "%s \\\n    data index %zu using %s%s",
            state->elements++ == 0 ? "plot" : ",", state->blocks - 1,
            state->page.sideways ? "2:1" : "1:2", more_columns);
}

static void draw_with(writer *state, const json_t *pen) {
    start_element(state, "");
    fprintf(state->script, " with %s%s %s %s %s", has_key(pen, "line") ? "lines" : "",
            has_key(pen, "marker") ? "points" : "", text_at(pen, "colour"), text_at(pen, "line"),
            text_at(pen, "marker"));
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
        fputs(flag_at(mark, "after_gap") && mark_place > 0 ? "\n" : "", state->data);
        fprintf(state->data, "%.10g %.10g", number_at(mark, "x") + shift, number_at(mark, "y"));
        if (has_key(mark, "low")) {
            fprintf(state->data, " %.10g %.10g", number_at(mark, "low"), number_at(mark, "high"));
        }
        fputc('\n', state->data);
    }
}

static bool has_bars(const json_t *marks) {
    bool any = false;
    FOR_EACH_ITEM(mark, marks) {
        any = any || number_at(mark, "low") < number_at(mark, "high");
    }
    return any;
}

static void draw_timeouts(writer *state, const json_t *panel, size_t line, const json_t *pen,
                          double shift) {
    const json_t *marks = json_array_get(json_object_get(panel, "lines"), line);
    const json_t *timeouts = json_array_get(json_object_get(panel, "timeouts"), line);
    if (json_array_size(timeouts) == 0) {
        return;
    }
    json_t *cross = timeout_pen(pen);
    write_block(state, panel, "timeouts, at their limit", timeouts, shift);
    draw_with(state, cross);
    json_decref(cross);
    const json_t *last = json_array_get(marks, json_array_size(marks) - 1);
    if (has_key(pen, "line") &&
        number_at(last, "x") < number_at(json_array_get(timeouts, 0), "x")) {
        json_t *link = json_pack("[O, O]", last, json_array_get(timeouts, 0));
        write_block(state, panel, "from the last time to the first timeout", link, 0);
        json_decref(link);
        start_element(state, "");
        fprintf(state->script, " with lines %s linewidth 0.9 dashtype (2,6)",
                text_at(pen, "colour"));
    }
}

static void draw_line(writer *state, const json_t *panel, size_t line) {
    const json_t *legend = json_object_get(state->figure, "legend");
    const json_t *marks = json_array_get(json_object_get(panel, "lines"), line);
    const double count = (double)json_array_size(legend);
    const bool dodges = state->page.sideways && !flag_at(state->figure, "is_map");
    const double shift = dodges ? 0.7 * ((double)line - (count - 1) / 2) / (count + 1) : 0;
    json_t *pen = line_pen(state->figure, line);
    if (json_array_size(marks) > 0) {
        write_block(state, panel, text_of(json_array_get(legend, line)), marks, shift);
        if (has_bars(marks)) {
            start_element(state, ":3:4");
            fprintf(state->script, " with %cerrorbars %s pointtype -1",
                    state->page.sideways ? 'x' : 'y', text_at(pen, "colour"));
        }
        draw_with(state, pen);
    }
    draw_timeouts(state, panel, line, pen, shift);
    json_decref(pen);
}

static void draw(writer *state, const char *name) {
    json_t *key = key_of(state->figure);
    state->page = frame_for(state->figure, key);
    print_page_start(state->script, &state->page, state->figure, name);
    print_key(state->script, key, state->page.width, state->page.height);
    json_decref(key);
    FOR_EACH_ITEM(panel, json_object_get(state->figure, "panels")) {
        print_panel_start(state->script, &state->page, state->figure, panel_place);
        state->elements = 0;
        FOR_EACH_ITEM(curve, json_object_get(panel, "curves")) {
            const json_t *marks = json_object_get(curve, "marks");
            json_t *pen = curve_pen(curve_place);
            if (json_array_size(marks) > 0) {
                write_block(state, panel, text_at(curve, "label"), marks, 0);
                draw_with(state, pen);
            }
            json_decref(pen);
        }
        for (size_t line = 0; line < json_array_size(json_object_get(panel, "lines")); line++) {
            draw_line(state, panel, line);
        }
        fputs(panel_place == 0 ? "\nunset label; unset arrow\n" : "\n", state->script);
    }
    print_page_end(state->script);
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
