#include "harness/report/drawing/frame.h"

#include "harness/report/drawing/script_text.h"

#include <math.h>

enum { SCREEN_DOTS = 160, PAPER_DOTS = 300, SVG_DOTS = 96 };

/* TikZ is given a size of type at most, so that it keeps the document's font. */
static void print_terminals(FILE *script, const frame *page) {
    const bool for_paper = page->style.for_paper;
    const char *font = page->style.font;
    const char *cairo_font = font != NULL ? font : for_paper ? "Serif" : "Sans";
    const char *svg_font = font != NULL ? font : for_paper ? "serif" : "sans-serif";
    const double zoom = page->zoom;
    const double dots = zoom * (for_paper ? PAPER_DOTS : SCREEN_DOTS);
    const double stroke = 1.7 * dots / SCREEN_DOTS;
    fprintf(script,
            "if (format eq \"png\") {\n"
            "    set terminal pngcairo noenhanced size %.0f,%.0f font \"%s,9\" fontscale %.3f"
            " linewidth %.2f pointscale %.2f dashlength 1.5\n}\n",
            page->width * dots, page->height * dots, cairo_font, dots / 96, stroke, stroke);
    fprintf(script,
            "if (format eq \"pdf\") {\n"
            "    set terminal pdfcairo noenhanced size %.3fin,%.3fin font \"%s,9\" fontscale %.3f"
            " linewidth %.2f pointscale %.2f dashlength 0.8\n}\n",
            page->width * zoom, page->height * zoom, cairo_font, 0.75 * zoom, 1.3 * zoom,
            0.7 * zoom);
    fprintf(script,
            "if (format eq \"svg\") {\n"
            "    set terminal svg noenhanced size %.0f,%.0f font \"%s,%.1f\""
            " background rgb \"white\"\n}\n",
            page->width * zoom * SVG_DOTS, page->height * zoom * SVG_DOTS, svg_font, 12.5 * zoom);
    /* gnuplot rounds the size to 0.01 mm, which must not overfill the column. */
    fprintf(script,
            "if (format eq \"tex\") {\n"
            "    set terminal tikz size %.3fin,%.3fin%s\n}\n",
            page->width * zoom - 0.005, page->height * zoom, for_paper ? " font \",8\"" : "");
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
    if (!page->style.for_paper) {
        print_heading(
            script, 1, drawn->title, 1 - 0.2 / page->height,
            "font (format eq \"tex\" ? \"\" : format eq \"svg\" ? \",14.5\" : \",10.5\")");
        print_heading(script, 2, drawn->subtitle, 1 - 0.42 / page->height,
                      "font (format eq \"tex\" ? \",8\" : format eq \"svg\" ? \",11\" : \",8\")"
                      " textcolor rgb \"#555555\"");
    }
    fputs(drawn->has_cells ? "unset border\n"
                           : "set border 3 linecolor rgb \"#444444\"\n"
                             "set grid linetype 1 linewidth 0.7 linecolor rgb \"#e2e2e2\"\n",
          script);
    fputs("set tics out nomirror scale 0.6, 0 textcolor rgb \"#222222\"\n"
          "set errorbars 0.7\n"
          "unset key\n"
          "set clip two\n"
          "set multiplot\n",
          script);
}

/* `length` is that of the axis on the page. */
static bool collide(const plot_axis *axis, char letter, double length, const axis_tic *first,
                    const axis_tic *second) {
    const double share = axis->log ? log(first->value / second->value) / log(axis->high / axis->low)
                                   : (first->value - second->value) / (axis->high - axis->low);
    const double needed =
        letter == 'y' ? 0.125 : (text_width(first->text) + text_width(second->text)) / 2 + 0.05;
    return !axis->categorical && fabs(share) * length < needed;
}

/* A tic whose number would run into an earlier one's goes without. */
static void print_tics(FILE *script, char letter, const plot_axis *axis, double length,
                       bool numbered) {
    arena memory = {0};
    tic_list shown = {0};
    FOR_EACH(tic, axis->tics) {
        bool fits = numbered;
        FOR_EACH(earlier, shown) {
            fits = fits && !collide(axis, letter, length, tic, earlier);
        }
        if (fits) {
            APPEND(&memory, shown, *tic);
        }
        fputs(tic == axis->tics.items ? "" : ", ", script);
        print_script_tic(script, fits ? tic->text : "");
        fprintf(script, " %.15g", tic->value);
    }
    arena_clear(&memory);
}

static void print_axis(FILE *script, char letter, const plot_axis *axis, double length,
                       bool labelled, bool numbered) {
    const bool reversed = letter == 'y' && axis->categorical;
    fprintf(script, "set %crange [%.15g:%.15g]\n%sset logscale %c\n", letter,
            reversed ? axis->high : axis->low, reversed ? axis->low : axis->high,
            axis->log ? "" : "un", letter);
    fprintf(script, "set %clabel ", letter);
    print_script_text(script, labelled ? axis->label : "");
    const char *offset = letter == 'x' ? " offset 0, lift" : "";
    fprintf(script, " noenhanced%s\nset %ctics%s noenhanced (", offset, letter, offset);
    print_tics(script, letter, axis, length, numbered);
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
    print_axis(script, 'x', axes[page->sideways], page->panel_width,
               index + page->columns >= drawn->panels.count, true);
    print_axis(script, 'y', axes[!page->sideways], page->panel_height, column == 0, column == 0);
}

void print_page_end(FILE *script) {
    fputs("\nunset multiplot\nunset output\n}\n", script);
}
