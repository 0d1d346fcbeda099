/* A section's graphs. A spec is taken apart into parameters, so that `random:n=64,d=8` and
 * `graph = random` with `n = 64` and `d = 8` are one point. */
#ifndef BIS_CONFIG_SECTION_GRAPHS_H
#define BIS_CONFIG_SECTION_GRAPHS_H

#include "harness/config/section/section.h"

void section_read_graphs(section *state, const char *value);

/* Turns the `graph`, `n`, `d` and `graph.*` chosen for a point into its parameters and plan. */
void section_place_graph(section *state, sweep_point *point, text_pairs chosen);

#endif
