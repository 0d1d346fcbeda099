#include "harness/report/figures/frame.h"

#include "harness/report/figures/script_text.h"

#include <math.h>

enum { PNG_DOTS = 160, SVG_DOTS = 96 };

static double widest_tic(const plot_axis *axis) {
    double widest = 0;
    FOR_EACH(tic, axis->tics) {
        widest = fmax(widest, text_width(tic->text));
    }
    return widest;
}

static void size_panels(frame *page, const figure *drawn) {
    const size_t count = drawn->panels.count;
    page->columns = page->sideways ? 1 : count == 4 ? 2 : count < 3 ? count : 3;
    page->rows = (count + page->columns - 1) / page->columns;
    page->panel_width = page->columns == 1 ? 4.4 : page->columns == 2 ? 3.0 : 2.5;
    page->panel_height = count == 1 ? 2.8 : 2.1;
    double tics = page->sideways ? 0 : widest_tic(&drawn->y);
    FOR_EACH(panel, drawn->panels) {
        const plot_axis *x = &panel->x;
        if (page->sideways) {
            const double per_case = 0.2 + 0.05 * (double)drawn->legend.count;
            tics = fmax(tics, widest_tic(x));
            page->panel_height = fmax(panel == drawn->panels.items ? 1 : page->panel_height,
                                      per_case * (x->high - x->low));
        }
        page->panel_width = fmax(page->panel_width, 0.95 * text_width(panel->title));
    }
    page->left = fmin(tics, 5) + 0.5;
    page->panel_width = fmin(page->panel_width, 6);
    page->panel_height = fmin(page->panel_height, 30);
}

frame frame_for(const figure *drawn, figure_key key) {
    frame page = {.sideways = drawn->x.categorical, .right = 0.3, .gap_across = 0.2};
    size_panels(&page, drawn);
    const bool titled = drawn->panels.items[0].title[0] != '\0';
    page.top = titled ? 0.85 : 0.62;
    page.gap_down = 0.65;
    page.width = page.left + page.right +
                 (double)page.columns * (page.panel_width + page.gap_across) - page.gap_across;
    double entry = 0;
    FOR_EACH(item, key) {
        entry = fmax(entry, key_entry_width(item));
    }
    const double heading = fmax(1.15 * text_width(drawn->title), 0.9 * text_width(drawn->subtitle));
    const double spare = fmax(0, fmin(fmax(heading, entry) + 0.3, 12) - page.width);
    page.width += spare;
    page.panel_width += spare / (double)page.columns;
    page.bottom = 0.68 + key_height(key, page.width);
    page.height = page.top + page.bottom + (double)page.rows * (page.panel_height + page.gap_down) -
                  page.gap_down;
    return page;
}

static void print_terminals(FILE *script, const frame *page) {
    fprintf(script,
            "if (format eq \"png\") {\n"
            "    set terminal pngcairo noenhanced size %.0f,%.0f font \"Sans,9\" fontscale %.3f"
            " linewidth 1.7 pointscale 1.7 dashlength 1.5\n}\n",
            page->width * PNG_DOTS, page->height * PNG_DOTS, PNG_DOTS / 96.0);
    fprintf(script,
            "if (format eq \"pdf\") {\n"
            "    set terminal pdfcairo noenhanced size %.2fin,%.2fin font \"Sans,9\" fontscale 0.75"
            " linewidth 1.3 pointscale 0.7 dashlength 0.8\n}\n",
            page->width, page->height);
    fprintf(script,
            "if (format eq \"svg\") {\n"
            "    set terminal svg noenhanced size %.0f,%.0f font \"sans-serif,12.5\""
            " background rgb \"white\"\n}\n",
            page->width * SVG_DOTS, page->height * SVG_DOTS);
    fprintf(script,
            "if (format eq \"tex\") {\n"
            "    set terminal tikz size %.2fin,%.2fin\n}\n",
            page->width, page->height);
}

static void print_heading(FILE *script, int tag, const char *text, double height,
                          const char *style) {
    fprintf(script, "set label %d ", tag);
    print_script_text(script, text);
    fprintf(script, " at screen 0.5, %.4f center noenhanced %s\n", height, style);
}

void print_page_start(FILE *script, const frame *page, const figure *drawn, const char *name) {
    fprintf(script,
            "# Run `gnuplot %s.gp` in this folder. The numbers are in %s.dat.\n"
            "if (!exists(\"formats\")) formats = \"png pdf svg tex\"\n"
            "set encoding utf8\n"
            "data = \"%s.dat\"\n"
            "pick(plain, tex) = format eq \"tex\" ? tex : plain\n\n"
            "do for [format in formats] {\n",
            name, name, name);
    print_terminals(script, page);
    fprintf(script,
            "set output \"%s.\".format\n"
            "lift = format eq \"svg\" ? 0.55 : format eq \"tex\" ? 0 : 0.2\n\n",
            name);
    print_heading(script, 1, drawn->title, 1 - 0.2 / page->height,
                  "font (format eq \"tex\" ? \"\" : format eq \"svg\" ? \",14.5\" : \",10.5\")");
    print_heading(script, 2, drawn->subtitle, 1 - 0.42 / page->height,
                  "font (format eq \"tex\" ? \",8\" : format eq \"svg\" ? \",11\" : \",8\")"
                  " textcolor rgb \"#555555\"");
    fputs("set border 3 linecolor rgb \"#444444\"\n"
          "set tics out nomirror scale 0.6, 0 textcolor rgb \"#222222\"\n"
          "set grid linetype 1 linewidth 0.7 linecolor rgb \"#e2e2e2\"\n"
          "set errorbars 0.7\n"
          "unset key\n"
          "set clip two\n"
          "set multiplot\n",
          script);
}

static void print_axis(FILE *script, char letter, const plot_axis *axis, bool labelled,
                       bool numbered) {
    const bool reversed = letter == 'y' && axis->categorical;
    fprintf(script, "set %crange [%.15g:%.15g]\n%sset logscale %c\n", letter,
            reversed ? axis->high : axis->low, reversed ? axis->low : axis->high,
            axis->log ? "" : "un", letter);
    fprintf(script, "set %clabel ", letter);
    print_script_text(script, labelled ? axis->label : "");
    const char *offset = letter == 'x' ? " offset 0, lift" : "";
    fprintf(script, " noenhanced%s\nset %ctics%s noenhanced (", offset, letter, offset);
    FOR_EACH(tic, axis->tics) {
        fputs(tic == axis->tics.items ? "" : ", ", script);
        print_script_tic(script, numbered ? tic->text : "");
        fprintf(script, " %.15g", tic->value);
    }
    fputs(")\n", script);
}

void print_panel_start(FILE *script, const frame *page, const figure *drawn, size_t index) {
    const plot_panel *panel = &drawn->panels.items[index];
    const size_t column = index % page->columns;
    const size_t row = index / page->columns;
    const double left = page->left + (double)column * (page->panel_width + page->gap_across);
    const double top =
        page->height - page->top - (double)row * (page->panel_height + page->gap_down);
    fprintf(script,
            "\nset lmargin at screen %.4f; set rmargin at screen %.4f\n"
            "set tmargin at screen %.4f; set bmargin at screen %.4f\n",
            left / page->width, (left + page->panel_width) / page->width, top / page->height,
            (top - page->panel_height) / page->height);
    fputs("set title ", script);
    print_script_text(script, panel->title);
    fputs(" noenhanced offset 0, -0.7\n", script);
    const plot_axis *axes[] = {&panel->x, &drawn->y};
    print_axis(script, 'x', axes[page->sideways], index + page->columns >= drawn->panels.count,
               true);
    print_axis(script, 'y', axes[!page->sideways], column == 0, column == 0);
}

void print_page_end(FILE *script) {
    fputs("\nunset multiplot\nunset output\n}\n", script);
}
