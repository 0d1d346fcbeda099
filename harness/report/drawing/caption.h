/* A figure's caption, for a paper: all that its image leaves out. */
#ifndef BIS_REPORT_DRAWING_CAPTION_H
#define BIS_REPORT_DRAWING_CAPTION_H

#include "harness/report/figures/figure.h"
#include "kernels/core/context.h"

/* Writes FOLDER/NAME.caption.txt, and FOLDER/NAME.caption.tex with a \caption command. */
bis_status write_caption(const char *folder, const char *name, const figure *drawn,
                         bis_context *context);

#endif
