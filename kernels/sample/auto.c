/* Chooses a method for each component from the rows' forecasts: the quickest exact one if that is
 * affordable, and otherwise the quickest approximate one. No clock is read, so a request is always
 * met in the same way. */
#include "kernels/sample/auto.h"

#include "kernels/core/bitset.h"
#include "kernels/core/structure.h"
#include "kernels/sample/methods/methods.h"

/* The reference is exact and splits a graph by itself, so its components share one sampler. */
enum { REFERENCE_ROW = 0 };
/* A component this small, or this quick to sample, is sampled exactly whatever the budget. */
enum { ALWAYS_EXACT = 40 };
static const double QUICK_SECONDS = 2e-3;
/* A set-up is allowed the time of this many samples. */
static const double SETUP_SAMPLES = 2;

typedef struct {
    bis_sample_request request; /* its seconds are those not yet spent */
    bis_subgraph_sampler **list;
    uint32_t *shared; /* the vertices for the reference */
    uint32_t shared_count, approximate_count;
    bis_context *context;
} sampling_plan;

/* Finds the quickest exact method, and spends its time if there is enough. */
static bool affords_exact(size_t *row, sampling_plan *plan, bis_subgraph_sampler *subgraph) {
    bis_sample_job job = {subgraph, &plan->request, .wants_exact = true};
    bis_ranking ranking;
    if (bis_registry_rank(&ranking, bis_sample_registry(), &job, plan->context) != BIS_OK ||
        ranking.count == 0) {
        return false;
    }
    *row = ranking.entries[0].row;
    const double seconds = ranking.entries[0].seconds;
    if (seconds <= plan->request.seconds) {
        plan->request.seconds -= seconds;
        return true;
    }
    return seconds <= QUICK_SECONDS * (SETUP_SAMPLES + (double)plan->request.samples);
}

static void set_up(size_t row, bis_subgraph_sampler *subgraph, const sampling_plan *plan) {
    bis_sample_job job = {.subgraph = subgraph, .request = &plan->request};
    bis_sample_registry()->run(row, &job, plan->context);
}

static void set_up_approximate(bis_subgraph_sampler *subgraph, const sampling_plan *plan) {
    bis_sample_job job = {subgraph, &plan->request, .wants_exact = false};
    bis_ranking ranking;
    if (bis_registry_rank(&ranking, bis_sample_registry(), &job, plan->context) == BIS_OK) {
        set_up(ranking.count > 0 ? ranking.entries[0].row : REFERENCE_ROW, subgraph, plan);
    }
}

/* A component that cannot be sampled exactly is left on the list, as yet without a method. */
static void place_component(sampling_plan *plan, const bis_graph *graph, const uint32_t *vertices,
                            uint32_t count) {
    if (count > ALWAYS_EXACT) {
        bis_subgraph_sampler *subgraph =
            bis_subgraph_push(plan->list, graph, vertices, count, plan->context);
        size_t row = REFERENCE_ROW;
        if (subgraph == NULL || !affords_exact(&row, plan, subgraph)) {
            plan->approximate_count++;
            return;
        }
        if (row != REFERENCE_ROW) {
            set_up(row, subgraph, plan);
            return;
        }
        bis_subgraph_pop(plan->list);
    }
    for (uint32_t i = 0; i < count; i++) {
        plan->shared[plan->shared_count++] = vertices[i];
    }
}

bis_status bis_sample_choose_methods(bis_subgraph_sampler **list, const bis_graph *graph,
                                     const bis_sample_request *request, bis_context *context) {
    sampling_plan plan = {.request = *request,
                          .list = list,
                          .shared = bis_alloc(context, graph->vertex_count, sizeof(uint32_t)),
                          .context = context};
    bis_components components = {0};
    if (plan.shared != NULL && bis_components_init(&components, graph, context) == BIS_OK) {
        for (uint32_t i = 0; i < components.count && !bis_stopped(context); i++) {
            place_component(&plan, graph, components.vertices + components.starts[i],
                            components.starts[i + 1] - components.starts[i]);
        }
        bis_sort_vertices(plan.shared, plan.shared_count);
    }
    if (plan.approximate_count > 1) { /* distances add up */
        plan.request.eps = request->eps / plan.approximate_count * (1 - 1e-6);
    }
    for (bis_subgraph_sampler *at = *list; at != NULL && !bis_stopped(context); at = at->next) {
        if (at->draw == NULL) {
            set_up_approximate(at, &plan);
        }
    }
    if (bis_status_of(context) == BIS_OK && (plan.shared_count > 0 || *list == NULL) &&
        bis_subgraph_push(list, graph, plan.shared, plan.shared_count, context) != NULL) {
        set_up(REFERENCE_ROW, *list, &plan);
    }
    bis_components_clear(&components);
    bis_free(plan.shared);
    return bis_status_of(context);
}
