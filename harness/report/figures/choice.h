/* Which figures an experiment gets. */
#ifndef BIS_REPORT_FIGURES_CHOICE_H
#define BIS_REPORT_FIGURES_CHOICE_H

#include "harness/report/figures/figure.h"

/* Time against each numeric axis, under that axis's name; or failing that, case by case. */
figure_list time_figures(arena *memory, const dataset *set);

/* Those that the sweep asks for. It warns of any that come out empty. */
figure_list choose_figures(arena *memory, const dataset *set);

#endif
