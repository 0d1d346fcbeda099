#include "harness/report/drawing/sizing.h"

#include <math.h>

static const double PAPER_ZOOM = 8.0 / 9; /* type of 8 points */
static const double AXIS_DEPTH = 0.62;    /* under a panel: its numbers and its label */
static const double KEY_MARGIN = 0.06;

size_t panels_per_page(const figure *drawn, figure_style style) {
    return drawn->x.categorical ? 3 : style.for_paper ? 4 : 6;
}

static double widest_tic(const plot_axis *axis) {
    double widest = 0;
    FOR_EACH(tic, axis->tics) {
        widest = fmax(widest, text_width(tic->text));
    }
    return widest;
}

static double left_margin(const figure *drawn) {
    double tics = drawn->x.categorical ? 0 : widest_tic(&drawn->y);
    FOR_EACH(panel, drawn->panels) {
        tics = fmax(tics, drawn->x.categorical ? widest_tic(&panel->x) : 0);
    }
    const bool has_label = (drawn->x.categorical ? drawn->x.label : drawn->y.label)[0] != '\0';
    return fmin(tics, 5) + (has_label ? 0.5 : 0.25);
}

static double widest_title(const figure *drawn) {
    double widest = 0;
    FOR_EACH(panel, drawn->panels) {
        widest = fmax(widest, 0.95 * text_width(panel->title));
    }
    return fmin(widest, 6);
}

static double sideways_height(const figure *drawn) {
    const double per_case = drawn->is_map ? 0.3 : 0.2 + 0.05 * (double)drawn->legend.count;
    double height = 1;
    FOR_EACH(panel, drawn->panels) {
        height = fmax(height, per_case * (panel->x.high - panel->x.low));
    }
    return fmin(height, 30);
}

static double margins_across(const frame *page) {
    return page->left + page->right + (double)(page->columns - 1) * page->gap_across;
}

/* The page is as wide as its panels, or else as its heading or its key. */
static void size_for_screen(frame *page, const figure *drawn) {
    const size_t count = drawn->panels.count;
    const bool is_large = drawn->has_cells && count == 1;
    page->columns = page->sideways ? 1 : count == 4 ? 2 : count < 3 ? count : 3;
    page->panel_width = is_large ? 5.0 : page->columns == 1 ? 4.4 : page->columns == 2 ? 3.0 : 2.5;
    page->panel_width =
        fmax(page->panel_width * (drawn->has_cells && count == 2 ? 1.15 : 1), widest_title(drawn));
    page->panel_height = is_large ? 3.5 : count == 1 || drawn->has_cells ? 2.8 : 2.1;
    page->top += 0.62;
    const double heading = fmax(1.15 * text_width(drawn->title), 0.9 * text_width(drawn->subtitle));
    page->width = fmax(margins_across(page) + (double)page->columns * page->panel_width,
                       fmin(fmax(heading, key_least_width(&page->key)) + 0.3, 12));
}

static void size_for_paper(frame *page, const figure *drawn) {
    const size_t count = drawn->panels.count;
    const double narrowest = fmax(count == 2 || drawn->has_cells ? 1.9 : 1.1, widest_title(drawn));
    page->zoom = PAPER_ZOOM;
    page->right = 0.15;
    page->top += 0.08;
    page->width = page->style.width / page->zoom;
    page->columns = page->sideways ? 1 : count == 4 ? 2 : count;
    while (page->columns > 1 &&
           margins_across(page) + (double)page->columns * narrowest > page->width) {
        page->columns--;
    }
    page->width = fmax(page->width, margins_across(page) + fmax(1, widest_title(drawn)));
    const double panel = (page->width - margins_across(page)) / (double)page->columns;
    page->panel_height = fmin(3.4, fmax(1.4, (drawn->has_cells ? 0.78 : 0.68) * panel));
}

frame frame_for(arena *memory, const figure *drawn, figure_style style) {
    const bool titled = drawn->panels.items[0].title[0] != '\0';
    frame page = {.style = style,
                  .sideways = drawn->x.categorical,
                  .left = left_margin(drawn),
                  .right = 0.3,
                  .top = titled ? 0.23 : 0,
                  .gap_across = 0.2,
                  .gap_down = 0.65,
                  .zoom = 1,
                  .key = key_of(memory, drawn)};
    (style.for_paper ? size_for_paper : size_for_screen)(&page, drawn);
    page.rows = (drawn->panels.count + page.columns - 1) / page.columns;
    page.panel_width = (page.width - margins_across(&page)) / (double)page.columns;
    page.panel_height = page.sideways ? sideways_height(drawn) : page.panel_height;
    const double panels = (double)page.rows * (page.panel_height + page.gap_down) - page.gap_down;

    /* A map with letters has a long key, which on a screen stands at its side. */
    bool is_beside = page.key.is_grouped && !style.for_paper && page.columns == 1;
    if (is_beside) {
        arrange_key(memory, &page.key, 0);
        is_beside = page.key.height <= panels + AXIS_DEPTH;
    }
    if (is_beside) {
        page.key_left = page.width;
        page.width += page.key.width + 0.1;
        page.bottom = AXIS_DEPTH;
        page.key_top = page.bottom + panels;
    } else {
        arrange_key(memory, &page.key, page.width - 2 * KEY_MARGIN);
        page.key_left = fmax(0, (page.width - page.key.width) / 2);
        page.key_top = page.key.height + KEY_MARGIN;
        page.bottom = AXIS_DEPTH + page.key_top - (style.for_paper ? 0.06 : 0);
    }
    page.height = page.top + panels + page.bottom;
    return page;
}
