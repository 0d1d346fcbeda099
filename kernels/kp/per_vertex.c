/* Sums by vertex: each polymer, as the walk meets it, is counted for every vertex of N(N(gamma))
 * and of N(gamma). No polymer is stored. It gives the ratio when all single vertices are polymers.
 */
#include "kernels/kp/tally.h"
#include "kernels/polymers/walk.h"

static bool count_polymer(void *state, const bis_walker *walker) {
    const bis_tally *tally = state;
    bis_kp_reach *reach = tally->reaches[walker->worker];
    bis_kp_reach_from(reach, walker->members, walker->size);
    const bis_tally_writer writer =
        bis_tally_writer_for(tally, walker->worker, walker->size, reach->covered_count);
    for (uint32_t i = 0; i < reach->reached_count; i++) {
        bis_tally_add(writer, BIS_TALLY_INCOMPATIBLE, reach->reached[i], 1);
    }
    for (uint32_t i = 0; i < reach->covered_count; i++) {
        bis_tally_add(writer, BIS_TALLY_COVERING, reach->covered[i], 1);
    }
    return true;
}

static bis_status count_all(bis_kp_job *job, bis_context *context) {
    bis_tally tally;
    if (bis_tally_init(&tally, &job->model, context) == BIS_OK &&
        bis_walk_polymers(&job->model, false, count_polymer, &tally, context) == BIS_OK) {
        bis_tally_finish(job->counts, &tally, false);
    }
    bis_tally_clear(&tally);
    return bis_status_of(context);
}

const bis_kp_variant bis_kp_per_vertex = {
    .name = "per-vertex",
    .applies = bis_kp_applies_by_vertex,
    .run = count_all,
};
