/* What a file says of itself, and the prompts around a pasted graph. */
#ifndef BIS_FORMATS_TEXT_REMARKS_H
#define BIS_FORMATS_TEXT_REMARKS_H

#include "formats/text/text.h"

/* Each takes what it learns from the current line into `text`. */
void bis_heed_comment(bis_text *text);
void bis_heed_sizes(bis_text *text, bis_span says);

bool bis_has_prompt(bis_span line);

/* Takes any prompt off the current line. False if the line is a command, or nothing is left. */
bool bis_strip_prompt(bis_text *text);

#endif
