/* An experiment's points, grouped by their values on all its axes but one. */
#ifndef BIS_REPORT_TABLES_CASES_H
#define BIS_REPORT_TABLES_CASES_H

#include "harness/report/data/dataset.h"

typedef struct {
    const char *label; /* never empty */
    LIST_OF(const data_point *) points;
} point_case;

typedef LIST_OF(point_case) case_list;

/* In order of their first points. Only points that pass `is_wanted` count; NULL takes all. */
case_list cases_across(arena *memory, const dataset *set, const char *axis,
                       bool (*is_wanted)(const data_point *));

#endif
