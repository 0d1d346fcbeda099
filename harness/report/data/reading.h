/* From the store's experiments, points and rows to datasets. This and checked_run.c are the only
 * parts of the report that know how those are stored. */
#ifndef BIS_REPORT_DATA_READING_H
#define BIS_REPORT_DATA_READING_H

#include "harness/report/data/dataset.h"
#include "harness/store/audit.h"

typedef LIST_OF(dataset) dataset_list;

/* For each graph and lambda, all that the run's exact answers say. The caller releases it. */
json_t *gather_exact_answers(const saved_run *run);

/* One for each experiment, in order. */
dataset_list read_datasets(pool *memory, const saved_run *run, const audit *checks,
                           const json_t *exact_answers);

/* How a point ended, over all its rows. */
point_status status_of_outcome(const json_t *outcome);

/* Whether two measured points answer one question in two ways, at the first's tolerance. */
bool points_disagree(const data_point *first, const data_point *second);

/* Equal for points whose other parameters are equal, however their numbers are spelt. */
fingerprint parameters_fingerprint(const data_point *point, const char *const *ignored_keys);

#endif
