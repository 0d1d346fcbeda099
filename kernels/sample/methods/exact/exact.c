/* The method `exact`: the sampler of exact_sampler.h, as a row. */
#include "kernels/exact/exact.h"
#include "kernels/sample/claim.h"
#include "kernels/sample/methods/exact/exact_sampler.h"
#include "kernels/sample/methods/methods.h"

#include <math.h>

static void draw_exact(uint64_t *set, void *state, const bis_draw *draw) {
    bis_exact_sampler_draw(set, state, draw->seed, draw->index, draw->worker, draw->context);
}

static void release_exact(void *state) {
    bis_exact_sampler_free(state);
}

static bis_status set_up_exact(bis_sample_job *job, bis_context *context) {
    bis_subgraph_sampler *subgraph = job->subgraph;
    subgraph->state = bis_exact_sampler_new(subgraph->graph, job->request->lambda, context);
    if (subgraph->state != NULL) {
        subgraph->draw = draw_exact;
        subgraph->release = release_exact;
        subgraph->claim.method = BIS_SAMPLE_EXACT;
        subgraph->claim.distance = 0;
        bis_claim_say(&subgraph->claim,
                      "Proven: the samples are drawn independently, and each follows "
                      "the hard-core measure exactly.");
    }
    return bis_status_of(context);
}

/* The set-up takes a few counts, and each sample up to one. */
static double forecast_exact(bis_sample_job *job, double to_beat, bis_context *context) {
    (void)to_beat;
    if (!job->wants_exact) {
        return NAN;
    }
    double count_seconds = INFINITY;
    bis_exact_seconds(&count_seconds, job->subgraph->graph, job->request->lambda, context);
    return count_seconds * (2 + (double)job->request->samples);
}

const bis_sample_method_row bis_sample_by_exact = {
    .name = "exact", .forecast = forecast_exact, .run = set_up_exact};
