/* What a method of counting is given, and the form of its row. */
#ifndef BIS_COUNT_JOB_H
#define BIS_COUNT_JOB_H

#include "kernels/core/registry.h"
#include "kernels/count/profile.h"
#include "kernels/count/result.h"

/* What one method has found out, kept for the next. It starts zeroed, and must not be moved. */
typedef struct {
    bis_bigraph bigraph;
    bis_profile profile;
    bool examination_tried;
} bis_count_cache;

void bis_count_cache_clear(bis_count_cache *cache);

typedef struct {
    const bis_graph *graph;
    const bis_count_request *request;
    bis_count_cache *cache;
    bis_count_result *result; /* fresh, but for its plan: the request's, with this method */

    /* Only under `auto`: */
    bool chosen_by_auto;
    bool components_are_small;    /* so an exact count needs no forecast */
    const bis_count_result *best; /* what the methods so far have reached; NULL for nothing */
    bis_guarantee prospect;       /* a forecast sets this to the guarantee that it expects */
    bool needs_delta;             /* and this, if a claim of the method may fail by chance */

} bis_count_job;

/* A forecast is the time to reach `prospect`; NAN keeps `auto` from trying the method on this
 * graph. Under `auto`, a run that cannot improve on `best` should fail with BIS_UNSUPPORTED. */
typedef BIS_ROW_OF(bis_count_job) bis_count_method_row;

/* The seconds that a method may plan to spend, which leave a margin before the deadline. */
double bis_count_seconds(const bis_context *context);

/* An `applies` for the methods that need a regular bipartite graph. Any other is BIS_INVALID. */
bis_status bis_count_needs_regular_bipartite(const bis_count_job *job, bis_context *context);

/* For those methods, at a positive lambda. */
const bis_profile *bis_count_profile(const bis_count_job *job);

/* The same, examined if half of the time allows. */
const bis_profile *bis_count_examined_profile(const bis_count_job *job, bis_context *context);

/* At lambda = 0, gives the result Z = 1 and returns true. */
bool bis_count_is_trivial(const bis_count_job *job);

#endif
