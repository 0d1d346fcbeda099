#include "harness/report/drawing/pens.h"

#include "harness/report/figures/cells.h"

/* Colours after Okabe and Ito. In grey, lines differ by their dashes and their markers. */
static const char *const COLOURS[] = {"#000000", "#0072b2", "#d55e00", "#009e73",
                                      "#b0589a", "#c98a00", "#56b4e9"};
static const char *const DASHES[] = {"solid", "(10,5)", "(3,4)", "(12,4,3,4)", "(20,6)"};
static const int MARKERS[] = {7, 4, 9, 12, 5, 6, 11, 8, 13, 10};
#define PICK(table, index) (table)[(index) % (sizeof(table) / sizeof *(table))]

/* The better the verdict, the darker; but black letters and curves must show on all of them. */
static const char *const VERDICT_FILLS[USUAL_VERDICTS] = {"#3d86c2", "#74b0dc", "#bcdaee",
                                                          "#fbf0dc", "#74b0dc", "#fbf0dc"};
static const int VERDICT_MARKERS[USUAL_VERDICTS] = {5, 7, 9, 6, 7, 6};
static const char *const OTHER_FILLS[] = {"#e4e4e4", "#f3c9a8", "#b5e0cf", "#e6c6de", "#efe3a0"};
static const int OTHER_MARKERS[] = {2, 4, 13, 1, 11, 3, 8};
static const char *const CURVES_OVER_CELLS[] = {"#1a1a1a", "#b5330a", "#5b2c83"};

const plot_pen timeout_pen = {"linecolor rgb \"#555555\"", "",
                              "pointtype 2 pointsize 1.3 linewidth 1.8", NULL};
const plot_pen shortage_pen = {"linecolor rgb \"#cc0000\"", "",
                               "pointtype 6 pointsize 2.2 linewidth 1.5", NULL};

static const char *line_colour(arena *memory, const char *rgb) {
    return formatted(memory, "linecolor rgb \"%s\"", rgb);
}

static plot_pen map_pen(arena *memory, const figure *drawn, size_t line) {
    const bool is_usual = line < USUAL_VERDICTS;
    const int marker =
        is_usual ? VERDICT_MARKERS[line] : PICK(OTHER_MARKERS, line - USUAL_VERDICTS);
    if (!drawn->has_cells) {
        return (plot_pen){line_colour(memory, PICK(COLOURS, line)), "",
                          formatted(memory, "pointtype %d pointsize 1.1", marker), NULL};
    }
    return (plot_pen){line_colour(memory, "#555555"), "",
                      is_usual ? "" : formatted(memory, "pointtype %d pointsize 0.7", marker),
                      is_usual ? VERDICT_FILLS[line] : PICK(OTHER_FILLS, line - USUAL_VERDICTS)};
}

plot_pen line_pen(arena *memory, const figure *drawn, size_t line) {
    if (drawn->is_map) {
        return map_pen(memory, drawn, line);
    }
    return (plot_pen){line_colour(memory, PICK(COLOURS, line)),
                      drawn->x.categorical
                          ? ""
                          : formatted(memory, "linewidth 1.5 dashtype %s", PICK(DASHES, line)),
                      formatted(memory, "pointtype %d pointsize 0.9", PICK(MARKERS, line)), NULL};
}

plot_pen curve_pen(arena *memory, const figure *drawn, const plot_panel *panel, size_t curve) {
    const curve_kind kind = panel->curves.items[curve].kind;
    const char *colour = drawn->has_cells        ? PICK(CURVES_OVER_CELLS, curve)
                         : kind == CURVE_FORMULA ? "#a0a0a0"
                                                 : "#777777";
    const double width = kind != CURVE_FORMULA ? 0.8 : drawn->has_cells ? 1.8 : 2.4;
    const char *dashes =
        kind == CURVE_IDEAL ? "solid" : PICK(DASHES, curve + (kind == CURVE_GUIDE));
    return (plot_pen){line_colour(memory, colour),
                      formatted(memory, "linewidth %g dashtype %s", width, dashes), "", NULL};
}
