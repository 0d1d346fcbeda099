#include "kernels/exact/planner.h"

static const bis_exact_variant *const VARIANTS[] = {BIS_EXACT_VARIANTS(BIS_ROW_ADDRESS)};
BIS_REGISTRY_OF(REGISTRY, "exact counting", VARIANTS, NULL);
const bis_registry *const bis_exact_registry = &REGISTRY;

static bool weigh_as_planned(fmpz_t weight, bis_exact_advice *advice, const bis_graph *graph,
                             const bis_weights *weights, void *state, bis_context *context) {
    bis_exact_planner unrecorded = {.registry = &REGISTRY};
    bis_exact_planner *planner = state != NULL ? state : &unrecorded;
    bis_exact_job job = {.graph = graph,
                         .weights = weights,
                         .search_seconds = BIS_LONGEST_SEARCH,
                         .advice = advice,
                         .by_default = bis_exact_default,
                         .pool = bis_pool_of(context)};
    job.weight = weight;
    const char *used = NULL;
    bis_registry_run(&used, planner->registry, planner->variant, &job, context);
    if (job.outcome == BIS_EXACT_LEFT_TO_DEFAULT) {
        job.outcome = BIS_EXACT_WEIGHED;
        bis_registry_run(NULL, planner->registry, NULL, &job, context);
    }
    if (used != NULL && graph->vertex_count > planner->largest_size) {
        planner->used = used;
        planner->largest_size = graph->vertex_count;
    }
    bis_pool_clear(&job.pool);
    return job.outcome == BIS_EXACT_WEIGHED;
}

bis_exact_weigher bis_exact_planner_weigher(bis_exact_planner *planner) {
    return (bis_exact_weigher){UINT32_MAX, weigh_as_planned, planner};
}

static const bis_exact_weigher DEFAULT = {UINT32_MAX, weigh_as_planned, NULL};
const bis_exact_weigher *const bis_exact_default = &DEFAULT;
