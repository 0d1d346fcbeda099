/* Finds the axes that change nothing: their points would be one measurement made several times,
 * and their figure a flat line that looks like a finding. */
#ifndef BIS_CONFIG_SECTION_IDLE_AXES_H
#define BIS_CONFIG_SECTION_IDLE_AXES_H

#include "harness/config/section/section.h"

/* Once the points are known. Adds to the experiment's warnings; `file` is for their text. */
void section_warn_of_idle_axes(section *state, const char *file);

#endif
