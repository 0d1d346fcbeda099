/* Every core that the search meets is priced by a rough model of the times (census.h), and the best
 * few for each route again by the variants' own forecasts. */
#include "kernels/exact/symmetry/plan.h"

#include "kernels/core/bitset.h"
#include "kernels/exact/symmetry/census.h"
#include "kernels/exact/symmetry/cores.h"

#include <math.h>

enum { FINALISTS = 4, ROUGH_CHAINS = 2, FINE_CHAINS = 8 };
typedef enum { BY_TREE, BY_ORDER, ROUTES } route_kind;

static const double ORDER_SECONDS_PER_EDGE = 400e-9, SAMPLE_SECONDS = 3e-3;
static const double SEARCH_SHARE = 0.06; /* of the best time so far */
static const double LEAST_SEARCH = 2e-3; /* seconds */
static const double ROUTE_TOO_SLOW = 30; /* times the other one, on the whole graph */
static const double NEGLIGIBLE = 0.02;   /* share of a sum */

typedef struct {
    bis_core core;
    double seconds;
} finalist;

typedef struct {
    const bis_graph *graph;
    const bis_weights *weights;
    bis_core_search search;
    bis_classes classes;
    bis_tree_model model; /* zeroed until it and the next two are known */
    bool promising[ROUTES];
    double correction;                         /* as in bis_route, for the whole graph */
    uint64_t set[BIS_SYMMETRIC_WORDS];         /* scratch */
    finalist finalists[ROUTES][FINALISTS + 1]; /* the best first */
    bis_context *context;
} chooser;

/* Left until the first core is found, so that a graph without symmetry does not pay for it. */
static void measure_whole_graph(chooser *state) {
    const bis_graph *graph = state->graph;
    bis_pool pool = bis_pool_of(state->context);
    bis_route route = bis_route_by_tree(graph, state->weights);
    bis_set_all_vertices(state->set, graph);
    const double tree = bis_route_seconds(NULL, &route, state->set, state->context);
    const double order = bis_route_find_order(
        &route, state->set, (bis_route_effort){.sample_states = true}, &pool, state->context);
    state->promising[BY_TREE] = tree < ROUTE_TOO_SLOW * order;
    state->promising[BY_ORDER] = order < ROUTE_TOO_SLOW * tree;
    state->correction = route.correction;
    bis_tree_model_init(&state->model, graph, tree, state->context);
    bis_pool_clear(&pool);
}

static bis_core_census take_census(chooser *state, const bis_core *core, uint32_t chains) {
    const bis_core_census found =
        bis_take_core_census(&state->classes, core, &state->model, chains, state->context);
    state->search.spent += found.spent;
    return found;
}

static void enter(finalist *finalists, const bis_core *core, double seconds) {
    uint32_t place = FINALISTS;
    for (; place > 0 && seconds < finalists[place - 1].seconds; place--) {
        finalists[place] = finalists[place - 1];
    }
    finalists[place] = (finalist){*core, seconds};
}

static double forecast_roughly(void *chooser_state, const bis_core *core) {
    chooser *state = chooser_state;
    if (state->model.graph == NULL) {
        measure_whole_graph(state);
    }
    const bis_core_census found = take_census(state, core, ROUGH_CHAINS);
    double seconds[ROUTES] = {INFINITY, INFINITY};
    if (state->promising[BY_TREE]) {
        seconds[BY_TREE] = bis_core_seconds(&found, found.tree_seconds);
    }
    if (state->promising[BY_ORDER]) {
        bis_pool pool = bis_pool_of(state->context);
        bis_route route = bis_route_by_tree(state->graph, state->weights);
        bis_core_leave(state->set, state->graph, core, 0);
        const double each =
            bis_route_find_order(&route, state->set, (bis_route_effort){0}, &pool, state->context);
        seconds[BY_ORDER] = BIS_SUBSET_SECONDS * found.subsets +
                            found.all_classes * (BIS_SUBPROBLEM_SECONDS + state->correction * each);
        state->search.spent += ORDER_SECONDS_PER_EDGE * (double)state->graph->edge_count;
        bis_pool_clear(&pool);
    }
    enter(state->finalists[BY_TREE], core, seconds[BY_TREE]);
    enter(state->finalists[BY_ORDER], core, seconds[BY_ORDER]);
    const double least = fmin(seconds[BY_TREE], seconds[BY_ORDER]);
    state->search.allowed = fmin(state->search.allowed, LEAST_SEARCH + SEARCH_SHARE * least);
    return least;
}

/* Sizes that matter little by the rough model keep its times. */
static void forecast_subproblems(bis_symmetry_plan *plan, chooser *state,
                                 const bis_core_census *found) {
    const double negligible = NEGLIGIBLE * bis_core_seconds(found, found->tree_seconds);
    for (uint32_t size = 0; size <= plan->core.size && found->classes[size] > 0; size++) {
        plan->subproblem_seconds[size] = found->tree_seconds[size];
        if (plan->route.order != NULL ||
            found->classes[size] * found->tree_seconds[size] > negligible) {
            bis_core_leave(state->set, state->graph, &plan->core, found->example[size]);
            plan->subproblem_seconds[size] =
                bis_route_seconds(NULL, &plan->route, state->set, state->context);
            state->search.spent +=
                fmin(NEGLIGIBLE * plan->subproblem_seconds[size], SAMPLE_SECONDS);
        }
    }
    plan->seconds = bis_core_seconds(found, plan->subproblem_seconds);
}

static void forecast_finely(bis_symmetry_plan *best, chooser *state, const bis_core *core,
                            route_kind kind, bis_pool *pool) {
    bis_symmetry_plan plan = {.core = *core,
                              .route = bis_route_by_tree(state->graph, state->weights)};
    const bis_core_census found = take_census(state, core, FINE_CHAINS);
    if (kind == BY_ORDER) {
        const bis_route_effort effort = {found.all_classes, state->search.allowed / 4, true};
        bis_core_leave(state->set, state->graph, core, 0);
        state->search.spent += SAMPLE_SECONDS + effort.search_seconds;
        if (bis_route_find_order(&plan.route, state->set, effort, pool, state->context) ==
            INFINITY) {
            return;
        }
    }
    forecast_subproblems(&plan, state, &found);
    *best = plan.seconds < best->seconds ? plan : *best;
}

/* Each route's best is always heard, unless it is far behind; the others while there is time. */
static void choose(bis_symmetry_plan *plan, chooser *state, bis_pool *pool) {
    static const double FAR_BEHIND = 30;
    const route_kind first =
        state->finalists[BY_ORDER][0].seconds < state->finalists[BY_TREE][0].seconds ? BY_ORDER
                                                                                     : BY_TREE;
    state->search.spent = 0;
    for (uint32_t turn = 0; turn < ROUTES * FINALISTS && !bis_stopped(state->context); turn++) {
        const route_kind kind = (route_kind)((first + turn) % ROUTES);
        const finalist *next = &state->finalists[kind][turn / ROUTES];
        if (next->seconds < FAR_BEHIND * plan->seconds &&
            (turn < ROUTES || state->search.spent < state->search.allowed)) {
            forecast_finely(plan, state, &next->core, kind, pool);
        }
    }
}

bis_status bis_symmetry_plan_init(bis_symmetry_plan *plan, const bis_graph *graph,
                                  const bis_weights *weights, double search_seconds, bis_pool *pool,
                                  bis_context *context) {
    *plan = (bis_symmetry_plan){.seconds = INFINITY};
    chooser *state = graph->vertex_count <= BIS_LARGEST_SYMMETRIC_GRAPH && graph->edge_count > 0
                         ? bis_alloc(context, 1, sizeof *state)
                         : NULL;
    if (state == NULL) {
        return bis_status_of(context);
    }
    state->graph = graph;
    state->weights = weights;
    state->context = context;
    state->search = (bis_core_search){forecast_roughly, state, 0, search_seconds};
    for (uint32_t i = 0; i < FINALISTS; i++) {
        state->finalists[BY_TREE][i].seconds = state->finalists[BY_ORDER][i].seconds = INFINITY;
    }
    bis_find_cores(&state->search, graph, context);
    choose(plan, state, pool);
    bis_classes_clear(&state->classes);
    bis_free(state);
    return bis_status_of(context);
}

typedef struct {
    bis_subproblems *subproblems;
    const bis_symmetry_plan *plan;
    bis_context *context;
} collector;

static void collect(void *state, uint32_t subset, uint32_t class_size) {
    const collector *into = state;
    bis_subproblem *subproblem = bis_subproblems_add(into->subproblems, into->context);
    if (subproblem != NULL) {
        subproblem->copies = class_size;
        subproblem->chosen = bis_popcount(subset);
        subproblem->seconds =
            fmax(into->plan->subproblem_seconds[subproblem->chosen], BIS_SUBPROBLEM_SECONDS);
        bis_core_leave(bis_subproblem_set(into->subproblems, subproblem), into->plan->route.graph,
                       &into->plan->core, subset);
    }
}

bis_status bis_symmetry_subproblems(bis_subproblems *subproblems, const bis_symmetry_plan *plan,
                                    bis_context *context) {
    *subproblems = (bis_subproblems){.route = plan->route, .follow_route = true};
    bis_classes classes = {0};
    if (bis_classes_start(&classes, &plan->core, context)) {
        bis_classes_visit(&classes, collect, &(collector){subproblems, plan, context}, context);
    }
    bis_classes_clear(&classes);
    bis_subproblems_sort(subproblems);
    return bis_status_of(context);
}
