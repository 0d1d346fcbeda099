/* Telling the format of a file that was not named. */
#ifndef BIS_FORMATS_DETECTION_DETECTION_H
#define BIS_FORMATS_DETECTION_DETECTION_H

#include "formats/text/text.h"

/* The format that the first lines or the extension show; NULL for a bare table of fields, or after
 * a refusal. The text is left where it was. */
const bis_format *bis_detect_format(bis_text *text);

/* A printed value or adjacency lists, or else NULL. The text is left where it was. */
const bis_format *bis_format_by_look(bis_text *text);

/* Reads one graph from a bare table of fields, and returns the format that it turned out to be. */
const bis_format *bis_read_by_trial(bis_graph *graph, bis_text *text);

#endif
