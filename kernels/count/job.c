#include "kernels/count/job.h"

#include <math.h>

static const double DEFAULT_SECONDS = 60;
static const double PLANNED_SHARE = 0.85; /* of the time that is left */

void bis_count_cache_clear(bis_count_cache *cache) {
    bis_bigraph_clear(&cache->bigraph);
}

double bis_count_seconds(const bis_context *context) {
    return isinf(context->deadline) ? DEFAULT_SECONDS : PLANNED_SHARE * bis_seconds_left(context);
}

bis_status bis_count_needs_regular_bipartite(const bis_count_job *job, bis_context *context) {
    bis_bigraph *bigraph = &job->cache->bigraph;
    if (bigraph->x_neighbors == NULL && bis_bigraph_init(bigraph, job->graph, context) != BIS_OK) {
        bis_bigraph_clear(bigraph);
    }
    return bis_status_of(context);
}

const bis_profile *bis_count_profile(const bis_count_job *job) {
    bis_count_cache *cache = job->cache;
    if (cache->profile.graph == NULL) {
        cache->profile = bis_profile_of(&cache->bigraph, job->request->lambda);
    }
    return &cache->profile;
}

const bis_profile *bis_count_examined_profile(const bis_count_job *job, bis_context *context) {
    const bis_profile *profile = bis_count_profile(job);
    if (!job->cache->examination_tried) {
        job->cache->examination_tried = true;
        bis_profile_examine(&job->cache->profile, job->request->lambda,
                            bis_count_seconds(context) / 2, context);
    }
    return profile;
}

bool bis_count_is_trivial(const bis_count_job *job) {
    if (!fmpq_is_zero(job->request->lambda)) {
        return false;
    }
    job->result->plan.order = 0;
    fmpq_one(job->result->value);
    bis_count_conclude_exact(job->result);
    return true;
}
