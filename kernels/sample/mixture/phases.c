#include "kernels/sample/mixture/phases.h"

#include "kernels/count/profile.h"

#include <math.h>

enum { MOST_EDGES_ALWAYS_SEARCHED = 1 << 16 };

bool bis_has_distinct_phases(uint32_t n, uint32_t d, const bis_sample_request *request) {
    return !fmpq_is_zero(request->lambda) &&
           bis_bethe_of(n, d, request->lambda).barrier > -log(fmax(request->eps, 0x1p-64));
}

bis_bottleneck_search bis_search_for_bottleneck(const bis_bigraph *graph,
                                                const bis_sample_request *request, bool needs_sigma,
                                                bis_context *context) {

    const bool wanted = needs_sigma || request->method == BIS_SAMPLE_AUTO ||
                        (uint64_t)graph->n * graph->d <= MOST_EDGES_ALWAYS_SEARCHED;
    if (!wanted || fmpq_is_zero(request->lambda)) {
        return (bis_bottleneck_search){.sigma = NAN};
    }
    bis_profile profile = bis_profile_of(graph, request->lambda);
    bis_profile_examine(&profile, request->lambda, INFINITY, context);
    return (bis_bottleneck_search){
        profile.examined, bis_profile_has_bottleneck(&profile, request->eps), profile.sigma};
}

void bis_warn_about_phases(bis_sample_claim *claim, const bis_bigraph *graph,
                           const bis_bottleneck_search *search, const bis_sample_request *request) {
    if (fmpq_is_zero(request->lambda)) {
        return;
    }
    if (claim->distance <= request->eps || claim->mixture_distance <= request->eps) {
        claim->warning = NULL;
    } else if (search->has_bottleneck) {
        claim->warning = "the graph has a bottleneck, so its regions may be in different phases, "
                         "and this sampler all but misses such sets";
    } else if (!bis_has_distinct_phases(graph->n, graph->d, request)) {
        claim->warning = "lambda or the graph is too small for two distinct phases";
    } else if (request->method == BIS_SAMPLE_AUTO && !search->searched) {
        claim->warning = "there was no memory to look for a bottleneck";
    }
}
