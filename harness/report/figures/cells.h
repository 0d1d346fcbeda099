/* A map on a grid of parameters, as cells that fill the plane, and the letters in them. */
#ifndef BIS_REPORT_FIGURES_CELLS_H
#define BIS_REPORT_FIGURES_CELLS_H

#include "harness/report/figures/figure.h"

/* The verdicts that look the same in every map, best first. They open each map's legend. */
enum { USUAL_VERDICTS = 6 };
extern const char *const usual_verdicts[USUAL_VERDICTS];

/* Gives each mark its `cell`, and fits the axes, whose scales are settled, to the cells. Marks at
 * one place, as from seeds that disagree, share its cell. */
void lay_cells(arena *memory, figure *drawn);

/* Short and distinct ASCII letters for each name, in the order of the names' spelling. */
text_pairs letters_for(arena *memory, text_list names);

#endif
