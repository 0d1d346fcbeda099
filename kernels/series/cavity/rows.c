/* The rows of the two cavity variants. The plain one is never the faster, so has no forecast. */
#include "kernels/series/automorphisms.h"
#include "kernels/series/cavity/cavity.h"

#include <math.h>

static bis_status run(bis_series_job *job, const char *name, bis_series_routines routines,
                      bis_context *context) {
    if (bis_series_check_keeps_all(job, name, context) == BIS_OK &&
        (!job->request->symmetry || bis_series_find_orbits(job, INFINITY, context) == BIS_OK)) {
        bis_series_compute(job, routines, context);
    }
    return bis_status_of(context);
}

static bis_status plain_applies(const bis_series_job *job, bis_context *context) {
    return bis_series_check_size_cap(job, "cavity", context);
}

static bis_status run_plain(bis_series_job *job, bis_context *context) {
    const bis_series_routines routines = {NULL, bis_cavity_values, bis_cavity_estimate};
    return run(job, "cavity", routines, context);
}

static bis_status tuned_applies(const bis_series_job *job, bis_context *context) {
    return bis_series_check_size_cap(job, "cavity-tuned", context);
}

static bis_status run_tuned(bis_series_job *job, bis_context *context) {
    const bis_series_routines routines = {NULL, bis_cavity_tuned_values, bis_cavity_tuned_estimate};
    return run(job, "cavity-tuned", routines, context);
}

const bis_series_variant bis_series_cavity = {"cavity", plain_applies, .run = run_plain};
const bis_series_variant bis_series_cavity_tuned = {"cavity-tuned", tuned_applies,
                                                    bis_cavity_tuned_forecast, run_tuned};
