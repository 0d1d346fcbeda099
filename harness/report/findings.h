/* What an experiment found, in sentences that are worked out from its points. */
#ifndef BIS_REPORT_FINDINGS_H
#define BIS_REPORT_FINDINGS_H

#include "harness/report/figures/figure.h"

/* "guarantee: certified at 40 of 72 points, estimate at 32."; "" unless the figure is a map. */
const char *map_finding(arena *memory, const figure *drawn);

/* "Largest speed-up, bulk: 41.0× walk."; "" if there are no rivals, or the section is not about
 * time. */
const char *speed_finding(arena *memory, const dataset *set);

/* How many of the run's points were checked, and how many went wrong. */
const char *checks_finding(arena *memory, const saved_run *run, const audit *checks);

#endif
