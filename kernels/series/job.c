#include "kernels/series/job.h"

#include "kernels/polymers/walk.h"

static bis_status refuse(const bis_series_job *job, const char *variant, bis_context *context) {
    return bis_fail(context, BIS_UNSUPPORTED,
                    "%s needs every 2-linked set of up to %u vertices to be a polymer; use "
                    "supports, or rule all with no size cap",
                    variant, job->request->order);
}

bis_status bis_series_check_size_cap(const bis_series_job *job, const char *variant,
                                     bis_context *context) {
    const bis_model *model = &job->request->model;
    const bool capped = model->max_size < job->request->order && model->max_size < model->graph->n;
    return capped || job->keeps == BIS_DROPS_SOME ? refuse(job, variant, context) : BIS_OK;
}

bis_status bis_series_check_keeps_all(bis_series_job *job, const char *variant,
                                      bis_context *context) {
    if (job->keeps == BIS_KEEPS_UNKNOWN) {
        bool keeps = false;
        if (bis_rule_keeps_all(&keeps, &job->request->model, job->request->order, context) !=
            BIS_OK) {
            return bis_status_of(context);
        }
        job->keeps = keeps ? BIS_KEEPS_ALL : BIS_DROPS_SOME;
    }
    return job->keeps == BIS_KEEPS_ALL ? BIS_OK : refuse(job, variant, context);
}

double bis_series_check_seconds(const bis_series_job *job) {
    return job->keeps == BIS_KEEPS_ALL ? 0 : bis_closure_walk_seconds(&job->profile);
}
