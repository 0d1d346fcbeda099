/* How a method finishes its result. */
#ifndef BIS_COUNT_RESULT_H
#define BIS_COUNT_RESULT_H

#include "kernels/count/count.h"

/* The bounds, cut down to the probable interval if there is one and it meets them. */
bis_interval bis_count_narrowest(const bis_count_result *result);

/* The value nearest to `log_z` that has the strongest guarantee which the intervals allow. */
double bis_count_nearest(const bis_count_result *result, double log_z);

/* Sets log_z to that value, and allows for the move in the error estimate. */
void bis_count_move_value(bis_count_result *result, double log_z);

/* Given log_z, the intervals and the error estimate, sets the guarantee and what goes with it.
 * `reason` says why it is no better, should it be an estimate. */
void bis_count_conclude(bis_count_result *result, const char *reason);

/* Given the value, sets the rest. */
void bis_count_conclude_exact(bis_count_result *result);

/* Replaces `result` by `other`, which is left fresh. */
void bis_count_result_move(bis_count_result *result, bis_count_result *other);

/* Keeps the better of two results for one graph in `best`, within the intervals of both. `other` is
 * left to be cleared. */
void bis_count_result_combine(bis_count_result *best, bis_count_result *other);

#endif
