/* Whether two phases describe a graph, as the paper's mixture assumes. These are guesses, for
 * choices and warnings; no proven distance rests on them. */
#ifndef BIS_SAMPLE_MIXTURE_PHASES_H
#define BIS_SAMPLE_MIXTURE_PHASES_H

#include "kernels/sample/sample.h"

/* Whether the graph should have two phases, with less than about eps of the measure between them.
 */
bool bis_has_distinct_phases(uint32_t n, uint32_t d, const bis_sample_request *request);

typedef struct {
    bool searched; /* whether the rest is known */
    bool has_bottleneck;
    double sigma; /* as computed on the way */
} bis_bottleneck_search;

/* Searches if `needs_sigma`, under `auto`, or if the graph is small. A search that hits a limit
 * gives up without failing the context. */
bis_bottleneck_search bis_search_for_bottleneck(const bis_bigraph *graph,
                                                const bis_sample_request *request, bool needs_sigma,
                                                bis_context *context);

/* Gives the claim a warning if two phases do not describe the graph, and takes any warning away if
 * its distance is known to be within eps. */
void bis_warn_about_phases(bis_sample_claim *claim, const bis_bigraph *graph,
                           const bis_bottleneck_search *search, const bis_sample_request *request);

#endif
