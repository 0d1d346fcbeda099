/* From the store's experiments, points and rows to datasets. */
#ifndef BIS_REPORT_DATA_READING_H
#define BIS_REPORT_DATA_READING_H

#include "harness/report/data/dataset.h"

typedef LIST_OF(dataset) dataset_list;

/* One for each experiment, in order. */
dataset_list read_datasets(arena *memory, const saved_run *run, const audit *checks);

/* Whether two measured points answer one question in two ways, at the first's tolerance. */
bool points_disagree(const data_point *first, const data_point *second);

#endif
