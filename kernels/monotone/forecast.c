/* The time of a count: its samples from a formula, and its sweeps from one pilot batch, which is
 * run only where there is hope. */
#include "kernels/core/number.h"
#include "kernels/monotone/levels.h"

#include <math.h>

static const double HOPELESS_SECONDS = 3600;
/* The pilot gets about this long, and a number of sweeps between these. */
static const double PILOT_SECONDS = 0.02, FEWEST_SWEEPS = 64, MOST_SWEEPS = 512;
/* A batch takes about this many sweeps, and this share of those needed to meet at lambda. */
static const double BASE_SWEEPS = 8, MEETING_SHARE = 0.4;

/* The range and the variance of a lane's value both grow like the size of the graph. */
static double batches_for(const bis_graph *graph, const bis_monotone_request *request) {
    const double length = log1p(bis_rational_to_double(request->lambda));
    const double size = graph->vertex_count;
    const double width = bis_allowed_width(request->eps);
    const double range = 0.6 * length * (size + (double)graph->edge_count);
    const double variance = 0.002 * length * size;
    const double samples = log(2 / request->delta) * (range / width + 8 * variance / width / width);
    return BIS_MAX_LEVELS + samples / BIS_BATCH_LANES;
}

double bis_monotone_seconds(const bis_graph *graph, const bis_monotone_request *request,
                            bis_context *context) {
    const bis_sweep_layout outline = {.place_count = graph->vertex_count,
                                      .edge_count = graph->edge_count};
    const double sweep_seconds = bis_chain_sweep_seconds(&outline);
    const double seconds = batches_for(graph, request) * sweep_seconds; /* a sweep of them all */
    if (!(BASE_SWEEPS * seconds < HOPELESS_SECONDS) ||
        bis_surely_two_phases(graph, bis_rational_to_double(request->lambda))) {
        return NAN;
    }
    bis_chain_session session;
    uint32_t meeting = 0;
    if (bis_chain_session_init(&session, graph, request, context) == BIS_OK) {
        const double limit = fmin(fmax(PILOT_SECONDS / sweep_seconds, FEWEST_SWEEPS), MOST_SWEEPS);
        meeting = bis_chain_meeting_time(&session, (uint32_t)limit);
    }
    bis_chain_session_clear(&session);
    return meeting != 0 ? (BASE_SWEEPS + MEETING_SHARE * meeting) * seconds : NAN;
}
