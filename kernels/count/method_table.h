/* The methods of counting. A new one is a file or folder in methods/, a value of bis_count_method,
 * and a line here. */
#ifndef BIS_COUNT_METHOD_TABLE_H
#define BIS_COUNT_METHOD_TABLE_H

#include "kernels/count/job.h"

/* In the order of bis_count_method, after `auto`. */
#define BIS_COUNT_METHODS(ROW)                                                                     \
    ROW(bis_count_by_exact, "exact")                                                               \
    ROW(bis_count_by_warmup, "warmup")                                                             \
    ROW(bis_count_by_expander, "expander")                                                         \
    ROW(bis_count_by_containers, "containers")                                                     \
    ROW(bis_count_by_bethe, "bethe")                                                               \
    ROW(bis_count_by_degrees, "degrees")                                                           \
    ROW(bis_count_by_monotone, "monotone")                                                         \
    ROW(bis_count_by_holder, "holder")                                                             \
    ROW(bis_count_by_weitz, "weitz")

#define BIS_DECLARE(row, name) extern const bis_count_method_row row;
BIS_COUNT_METHODS(BIS_DECLARE)
#undef BIS_DECLARE

extern const bis_registry *const bis_count_methods;

static inline bis_count_method bis_count_method_of_row(size_t row) {
    return (bis_count_method)(row + 1);
}

/* Runs a method other than `auto` on the job, into a result that was just initialised. */
bis_status bis_count_run_method(bis_count_result *result, bis_count_method method,
                                bis_count_job *job, bis_context *context);

#endif
