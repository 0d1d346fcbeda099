/* Cuts the graph at its bottlenecks, and leaves each component between them to the default. The
 * driver branches on the separators and caches the components, so dense blocks joined by a few
 * edges cost little more than the blocks alone. */
#include "kernels/exact/variants.h"

#include <math.h>

static const double WORTH_A_CUT = 3e-3, HOURS = 1e4; /* in seconds */
enum { LARGE_GRAPH = 128 };

/* A large sparse graph that looks hopeless may owe that to a small dense core. The driver then
 * branches once, and what remains gets new forecasts. */
static bool may_hide_a_core(const bis_graph *graph) {
    const uint64_t size = graph->vertex_count;
    return size > LARGE_GRAPH && graph->edge_count < size * size / 16;
}

static double forecast(bis_exact_job *job, double to_beat, bis_context *context) {
    if (to_beat < WORTH_A_CUT) {
        return INFINITY;
    }
    job->bottleneck = bis_find_hub(job->graph);
    if (job->bottleneck.kind == BIS_NO_BOTTLENECK && job->order.graph != NULL) {
        job->bottleneck = bis_find_neck(&job->order, context);
    }
    if (job->bottleneck.kind == BIS_NO_BOTTLENECK && !job->gains_by_symmetry &&
        may_hide_a_core(job->graph)) {
        job->bottleneck.kind = BIS_UNKNOWN_CORE;
        return HOURS;
    }
    return bis_bottleneck_seconds(job->bottleneck);
}

/* Whether a cut pays depends on the other variants' forecasts. So when asked for by name, with no
 * forecast made, it lets the default decide. */
static bis_status run(bis_exact_job *job, bis_context *context) {
    if (job->bottleneck.kind ==
        BIS_NECK) { /* a dropped run of `frontier` may have changed the order */
        job->bottleneck = bis_find_neck(&job->order, context);
        job->bottleneck.kind = job->bottleneck.kind == BIS_NECK ? BIS_NECK : BIS_UNKNOWN_CORE;
    }
    bis_bottleneck_rank(job->advice->separator, job->bottleneck, &job->order);
    job->outcome =
        job->bottleneck.kind == BIS_NO_BOTTLENECK ? BIS_EXACT_LEFT_TO_DEFAULT : BIS_EXACT_BRANCH;
    return bis_status_of(context);
}

const bis_exact_variant bis_exact_separators = {
    .name = "separators", .forecast = forecast, .run = run};
