/* Sorts a section's keys into axes and settings, and checks every value. */
#ifndef BIS_CONFIG_SECTION_KEYS_H
#define BIS_CONFIG_SECTION_KEYS_H

#include "harness/config/section/section.h"

void section_read_keys(section *state);

#endif
