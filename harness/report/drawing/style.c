#include "harness/report/drawing/style.h"

#include "harness/support/texts.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const double COLUMN_INCHES = 3.3;
static const double NARROWEST_INCHES = 2;
static const double WIDEST_INCHES = 20;

static double parse_width(const char *text, bis_context *context) {
    static const struct {
        const char *name;
        double per_inch;
    } UNITS[] = {{"in", 1}, {"cm", 2.54}, {"mm", 25.4}, {"pt", 72.27}};
    char *unit = NULL;
    const double number = strtod(text, &unit);
    for (size_t i = 0; i < sizeof UNITS / sizeof *UNITS; i++) {
        const double inches = number / UNITS[i].per_inch;
        if (same_text(unit + strspn(unit, " "), UNITS[i].name) && inches >= NARROWEST_INCHES &&
            inches <= WIDEST_INCHES) {
            return inches;
        }
    }
    bis_fail(context, BIS_INVALID,
             "--width: '%.60s' is not a length from %gin to %gin, such as 3.3in, 8.5cm, 85mm or "
             "240pt",
             text, NARROWEST_INCHES, WIDEST_INCHES);
    return COLUMN_INCHES;
}

/* gnuplot copies the name into SVG as it is, and reads a size after a comma. */
static bool is_font_name(const char *text) {
    for (const char *at = text; *at != '\0'; at++) {
        if (!isalnum((unsigned char)*at) && strchr(" -", *at) == NULL) {
            return false;
        }
    }
    return isalnum((unsigned char)text[0]) != 0;
}

figure_style parse_style(bool for_paper, const char *width, const char *font,
                         bis_context *context) {
    if (width != NULL && !for_paper) {
        bis_fail(context, BIS_INVALID, "--width needs --style paper");
    }
    if (font != NULL && !is_font_name(font)) {
        bis_fail(context, BIS_INVALID,
                 "--font: '%.60s' is not a family's name, of letters, digits, spaces and dashes",
                 font);
    }
    return (figure_style){for_paper, width != NULL ? parse_width(width, context) : COLUMN_INCHES,
                          font};
}
