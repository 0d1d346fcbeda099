/* Chooses a method for each component: exact where that is affordable, the polymer sampler where
 * there are two phases, and otherwise Glauber dynamics. No clock is read, so a request is always
 * met in the same way. */
#include "kernels/core/bitset.h"
#include "kernels/exact/exact.h"
#include "kernels/sample/mixture.h"

/* A component this small, or this quick to count, is sampled exactly whatever the budget. */
enum { ALWAYS_EXACT = 40 };
static const double QUICK_SECONDS = 2e-3;

typedef struct {
    bis_sample_request request; /* its seconds are those not yet spent */
    bis_part **parts;
    bis_context *context;
} planner;

/* Spends the time if there is enough. The set-up takes a few counts, and each sample up to one. */
static bool affords_exact(planner *plan, const bis_graph *graph) {
    double count_seconds = 0;
    if (graph->vertex_count > ALWAYS_EXACT &&
        bis_exact_seconds(&count_seconds, graph, plan->request.lambda, plan->context) != BIS_OK) {
        return false;
    }
    const double seconds = count_seconds * (2 + (double)plan->request.samples);
    if (seconds <= plan->request.seconds) {
        plan->request.seconds -= seconds;
        return true;
    }
    return count_seconds <= QUICK_SECONDS;
}

static bis_status use_inexact(bis_part *part, const bis_sample_request *request) {
    bis_context *context = part->pool.context;
    bis_context attempt;
    bis_context_init_child(&attempt, context, bis_seconds_left(context));
    bis_bigraph graph;
    const bis_status status = bis_bigraph_init(&graph, part->graph, &attempt);
    const bool has_phases = status == BIS_OK && bis_has_distinct_phases(graph.n, graph.d, request);
    bis_bigraph_clear(&graph);
    if (status != BIS_INVALID) {
        bis_adopt_failure(context, &attempt);
    }
    bis_context_clear(&attempt);
    if (bis_status_of(context) != BIS_OK) {
        return bis_status_of(context);
    }
    return (has_phases ? bis_part_use_polymer : bis_part_use_glauber)(part, request);
}

/* Gives each component that is too hard for the exact sampler a part of its own. Lists the vertices
 * of the others, and returns their number. */
static uint32_t split_off_hard(uint32_t *easy, planner *plan, const bis_graph *graph,
                               const bis_components *components) {
    uint32_t easy_count = 0;
    for (uint32_t i = 0; i < components->count && !bis_stopped(plan->context); i++) {
        const uint32_t *vertices = components->vertices + components->starts[i];
        const uint32_t count = components->starts[i + 1] - components->starts[i];
        if (count > ALWAYS_EXACT) {
            const bis_part *part =
                bis_part_push(plan->parts, graph, vertices, count, plan->context);
            if (part == NULL || !affords_exact(plan, part->graph)) {
                continue;
            }
            bis_part_pop(plan->parts);
        }
        for (uint32_t j = 0; j < count; j++) {
            easy[easy_count++] = vertices[j];
        }
    }
    bis_sort_vertices(easy, easy_count);
    return easy_count;
}

bis_status bis_parts_choose(bis_part **parts, const bis_graph *graph,
                            const bis_sample_request *request, bis_context *context) {
    planner plan = {*request, parts, context};
    bis_components components = {0};
    uint32_t *easy = bis_alloc(context, graph->vertex_count, sizeof *easy);
    uint32_t easy_count = 0;
    if (easy != NULL && bis_components_init(&components, graph, context) == BIS_OK) {
        easy_count = split_off_hard(easy, &plan, graph, &components);
    }
    uint32_t hard_count = 0;
    for (const bis_part *part = *parts; part != NULL; part = part->next) {
        hard_count++;
    }
    if (hard_count > 1) { /* distances add up */
        plan.request.eps = request->eps / hard_count * (1 - 1e-6);
    }
    for (bis_part *part = *parts; part != NULL && !bis_stopped(context); part = part->next) {
        use_inexact(part, &plan.request);
    }
    if (bis_status_of(context) == BIS_OK && (easy_count > 0 || hard_count == 0) &&
        bis_part_push(parts, graph, easy, easy_count, context) != NULL) {
        bis_part_use_exact(*parts, request);
    }
    bis_components_clear(&components);
    bis_free(easy);
    return bis_status_of(context);
}
