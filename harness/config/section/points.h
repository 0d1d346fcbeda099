/* Multiplies a section's axes out into points. */
#ifndef BIS_CONFIG_SECTION_POINTS_H
#define BIS_CONFIG_SECTION_POINTS_H

#include "harness/config/section/section.h"

void section_expand(section *state);

#endif
