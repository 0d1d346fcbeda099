#include "harness/report/drawing/script.h"

#include "harness/report/drawing/frame.h"
#include "harness/report/saving.h"
#include "harness/support/files.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    arena *memory;
    FILE *script, *data;
    const figure *drawn;
    frame page;
    size_t blocks, elements;
} writer;

/* Starts an element of the plot command that draws the newest block. */
static void start_columns(writer *state, const char *columns) {
    fprintf(state->script, "%s \\\n    data index %zu using %s",
            state->elements++ == 0 ? "plot" : ",", state->blocks - 1, columns);
}

static void start_element(writer *state, const char *more_columns) {
    start_columns(state, state->page.sideways ? "2:1" : "1:2");
    fputs(more_columns, state->script);
}

static void draw_with(writer *state, plot_pen pen) {
    start_element(state, "");
    fprintf(state->script, " with %s%s %s %s %s", pen.line[0] != '\0' ? "lines" : "",
            pen.marker[0] != '\0' ? "points" : "", pen.colour, pen.line, pen.marker);
}

static void start_block(writer *state, const plot_panel *panel, const char *label,
                        const char *columns) {
    const char *heading = formatted(state->memory, "%s%s%s", panel->title,
                                    panel->title[0] != '\0' ? ": " : "", label);
    fprintf(state->data, "%s# %s\n# %s\n", state->blocks++ == 0 ? "" : "\n\n",
            printable(state->memory, heading), columns);
}

static void write_block(writer *state, const plot_panel *panel, const char *label, mark_list marks,
                        double shift) {
    start_block(state, panel, label, "x y low high");
    FOR_EACH(mark, marks) {
        fputs(mark->after_gap && mark != marks.items ? "\n" : "", state->data);
        fprintf(state->data, "%.10g %.10g", mark->x + shift, mark->y);
        if (!isnan(mark->low)) {
            fprintf(state->data, " %.10g %.10g", mark->low, mark->high);
        }
        fputc('\n', state->data);
    }
}

static bool has_bars(mark_list marks) {
    bool any = false;
    FOR_EACH(mark, marks) {
        any = any || mark->low < mark->high;
    }
    return any;
}

static void draw_timeouts(writer *state, const plot_panel *panel, const plot_line *line,
                          plot_pen pen, double shift) {
    if (line->timeouts.count == 0) {
        return;
    }
    write_block(state, panel, "timeouts, at their limit", line->timeouts, shift);
    draw_with(state, (plot_pen){pen.colour, "", timeout_pen.marker, NULL});
    if (pen.line[0] == '\0' || line->marks.count == 0) {
        return;
    }
    plot_mark link[] = {line->marks.items[line->marks.count - 1], line->timeouts.items[0]};
    if (link[0].x < link[1].x) {
        write_block(state, panel, "from the last time to the first timeout", (mark_list){link, 2},
                    0);
        start_element(state, "");
        fprintf(state->script, " with lines %s linewidth 0.9 dashtype (2,6)", pen.colour);
    }
}

static void ring_shortages(writer *state, const plot_panel *panel, mark_list marks, double shift) {
    mark_list ringed = {0};
    FOR_EACH(mark, marks) {
        if (mark->lacked_threads) {
            APPEND(state->memory, ringed, *mark);
        }
    }
    if (ringed.count > 0) {
        write_block(state, panel, "of those, with fewer threads or CPUs than asked for", ringed,
                    shift);
        draw_with(state, shortage_pen);
    }
}

/* The lines that have marks spread evenly about a case's place. */
static double shift_of(const plot_panel *panel, size_t line_count, size_t index) {
    double before = 0;
    double all = 0;
    for (size_t i = 0; i < line_count; i++) {
        const bool is_drawn = panel->lines[i].marks.count + panel->lines[i].timeouts.count > 0;
        before += is_drawn && i < index;
        all += is_drawn;
    }
    return 0.7 * (before - (all - 1) / 2) / (all + 1);
}

static void draw_line(writer *state, const plot_panel *panel, size_t index) {
    const plot_line *line = &panel->lines[index];
    const bool side_by_side = state->page.sideways && !state->drawn->is_map;
    const double shift = side_by_side ? shift_of(panel, state->drawn->legend.count, index) : 0;
    const plot_pen pen = line_pen(state->memory, state->drawn, index);
    if (line->marks.count > 0) {
        write_block(state, panel, state->drawn->legend.items[index].label, line->marks, shift);
        if (has_bars(line->marks)) {
            start_element(state, ":3:4");
            fprintf(state->script, " with %cerrorbars %s pointtype -1",
                    state->page.sideways ? 'x' : 'y', pen.colour);
        }
        draw_with(state, pen);
    }
    ring_shortages(state, panel, line->marks, shift);
    draw_timeouts(state, panel, line, pen, shift);
    ring_shortages(state, panel, line->timeouts, shift);
}

static void fill_cells(writer *state, const plot_panel *panel, size_t index) {
    const mark_list marks = panel->lines[index].marks;
    if (marks.count == 0) {
        return;
    }
    start_block(state, panel, state->drawn->legend.items[index].label, "x y left right bottom top");
    FOR_EACH(mark, marks) {
        const map_cell *cell = &mark->cell;
        fprintf(state->data, "%.10g %.10g %.10g %.10g %.10g %.10g\n", mark->x, mark->y, cell->left,
                cell->right, cell->bottom, cell->top);
    }
    start_element(state, state->page.sideways ? ":5:6:3:4" : ":3:4:5:6");
    fprintf(state->script,
            " with boxxyerror fillcolor rgb \"%s\" fillstyle solid 1 border rgb \"white\""
            " linewidth 1.2",
            line_pen(state->memory, state->drawn, index).fill);
}

/* What goes on top of a map's curves: letters, the markers of cells without any, and rings. */
static void label_map(writer *state, const plot_panel *panel, size_t index) {
    const figure *drawn = state->drawn;
    const char *label = drawn->legend.items[index].label;
    const plot_pen pen = line_pen(state->memory, drawn, index);
    mark_list plain = {0};
    mark_list lettered = {0};
    FOR_EACH(mark, panel->lines[index].marks) {
        plot_mark centred = *mark;
        centred.x = drawn->has_cells ? mark->cell.letters_at : mark->x;
        mark_list *list = mark->lettered != NULL ? &lettered : &plain;
        APPEND(state->memory, *list, centred);
    }
    if (drawn->has_cells && plain.count > 0 && pen.marker[0] != '\0') {
        write_block(state, panel, label, plain, 0);
        draw_with(state, pen);
    }
    if (lettered.count > 0) {
        start_block(state, panel, label, "x y letters");
        FOR_EACH(mark, lettered) {
            fprintf(state->data, "%.10g %.10g %s\n", mark->x, mark->y,
                    pairs_get(drawn->letters, mark->lettered));
        }
        if (drawn->has_cells) { /* a patch of the cell's colour keeps the curves off a letter */
            start_element(state, "");
            fprintf(state->script, " with points linecolor rgb \"%s\" pointtype 7 pointsize 2",
                    pen.fill);
        }
        start_element(state, ":3");
        fprintf(state->script, " with labels noenhanced %s",
                drawn->has_cells ? "center" : "left offset 0.7, 0");
    }
    if (drawn->has_cells) {
        ring_shortages(state, panel, panel->lines[index].marks, 0);
    }
}

static void draw_panel(writer *state, size_t index) {
    const plot_panel *panel = &state->drawn->panels.items[index];
    print_panel_start(state->script, &state->page, state->drawn, index);
    state->elements = 0;
    const bool has_cells = state->drawn->has_cells;
    for (size_t line = 0; has_cells && line < state->drawn->legend.count; line++) {
        fill_cells(state, panel, line);
    }
    for (size_t i = 0; i < panel->curves.count; i++) {
        const plot_curve *curve = &panel->curves.items[i];
        if (curve->marks.count > 0) {
            write_block(state, panel, curve->label, curve->marks, 0);
            draw_with(state, curve_pen(state->memory, state->drawn, panel, i));
        }
    }
    for (size_t line = 0; line < state->drawn->legend.count; line++) {
        if (!has_cells) {
            draw_line(state, panel, line);
        }
        if (state->drawn->is_map) {
            label_map(state, panel, line);
        }
    }
    fputs(index == 0 ? "\nunset label; unset arrow; unset object\n" : "\n", state->script);
}

static void draw(writer *state, const char *name, figure_style style) {
    state->page = frame_for(state->memory, state->drawn, style);
    const frame *page = &state->page;
    if (style.for_paper && page->width * page->zoom > style.width + 1e-9) {
        fprintf(stderr,
                "bisbench: warning: the labels of %s do not fit the width, so it is %.1fin wide\n",
                name, page->width * page->zoom);
    }
    print_page_start(state->script, page, state->drawn, name);
    print_key(state->script, &page->key,
              (key_place){page->key_left, page->key_top, page->width, page->height});
    for (size_t i = 0; i < state->drawn->panels.count; i++) {
        draw_panel(state, i);
    }
    print_page_end(state->script);
}

bis_status write_figure(const char *folder, const char *name, const figure *drawn,
                        figure_style style, bis_context *context) {
    char *data = NULL;
    size_t size = 0;
    arena memory = {0};
    writer state = {.memory = &memory, .data = open_memstream(&data, &size), .drawn = drawn};
    if (state.data == NULL) {
        return bis_fail(context, BIS_NO_MEMORY, "no memory for a figure");
    }
    const file_path path = path_of("%s/%s.gp", folder, name);
    output_file script;
    if (start_saving(&script, path.text, context)) {
        state.script = script.stream;
        draw(&state, name, style);
    }
    finish_saving(&script, context);
    fclose(state.data);
    arena_clear(&memory);
    save_bytes(path_of("%s/%s.dat", folder, name).text, data, size, context);
    free(data);
    return bis_status_of(context);
}
