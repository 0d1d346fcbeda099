/* Whom the figures are for: a screen, or a paper that has captions and a font of its own. */
#ifndef BIS_REPORT_DRAWING_STYLE_H
#define BIS_REPORT_DRAWING_STYLE_H

#include "kernels/core/context.h"

typedef struct {
    bool for_paper;   /* no heading in the image, a fixed width, and the caption in a file */
    double width;     /* in inches; only for a paper */
    const char *font; /* a family, safe inside quotes; NULL for the style's own */
} figure_style;

/* `width` is such as 8.6cm or 3.4in. It and `font` may be NULL. */
figure_style parse_style(bool for_paper, const char *width, const char *font, bis_context *context);

#endif
