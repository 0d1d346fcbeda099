#include "kernels/sample/exact_sampler.h"
#include "kernels/sample/part.h"

static void draw_exact(uint64_t *set, void *state, const bis_draw *draw) {
    bis_exact_sampler_draw(set, state, draw->seed, draw->index, draw->worker, draw->context);
}

static void release_exact(void *state) {
    bis_exact_sampler_free(state);
}

bis_status bis_part_use_exact(bis_part *part, const bis_sample_request *request) {
    part->state = bis_exact_sampler_new(part->graph, request->lambda, part->pool.context);
    if (part->state != NULL) {
        part->draw = draw_exact;
        part->release = release_exact;
        part->claim.method = BIS_SAMPLE_EXACT;
        part->claim.distance = 0;
        bis_claim_say(&part->claim, "Proven: the samples are drawn independently, and each follows "
                                    "the hard-core measure exactly.");
    }
    return bis_status_of(part->pool.context);
}
