/* Method `degrees`: the middle of the bounds that the degrees give. `auto` falls back on it. */
#include "kernels/count/method_table.h"

#include <math.h>

static bis_status run(bis_count_job *job, bis_context *context) {
    bis_count_result *result = job->result;
    if (bis_bounds_by_degrees(&result->bounds, job->graph, job->request->lambda, context) ==
        BIS_OK) {
        const double middle = (result->bounds.lower + result->bounds.upper) / 2;
        result->log_z = bis_interval_nearest(result->bounds, middle, result->plan.eps);
        result->error_estimate = INFINITY;
        bis_count_conclude(
            result, job->chosen_by_auto
                        ? "an exact count is out of reach, and no other method covers this graph"
                        : "only the vertices' degrees were used");
    }
    return bis_status_of(context);
}

const bis_count_method_row bis_count_by_degrees = {.name = "degrees", .run = run};
