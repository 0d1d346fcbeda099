/* A core costs the sum, over its independent subsets, of the time for what a subset leaves divided
 * by the size of its class. One random chain of subsets, a vertex longer each time, estimates that
 * sum. Every core is judged so with a rough model of the times, and the best few for each route
 * again with the variants' own forecasts. */
#include "kernels/exact/symmetry/plan.h"

#include "kernels/core/bitset.h"
#include "kernels/core/structure.h"
#include "kernels/exact/symmetry/cores.h"

#include <math.h>

enum {
    LARGEST_GRAPH = 2048,
    FINALISTS = 4,
    LARGE_CLASS = 1 << 13,
    ROUGH_CHAINS = 2,
    FINE_CHAINS = 8
};
typedef enum { BY_TREE, BY_ORDER, ROUTES } route_kind;

static const double SUBSET_SECONDS = 25e-9, PIECE_SECONDS = 60e-6;
static const double ORDER_SECONDS_PER_EDGE = 400e-9, SAMPLE_SECONDS = 3e-3;
static const double SEARCH_SHARE = 0.06; /* of the best time so far */
static const double LEAST_SEARCH = 2e-3; /* seconds */
static const double ROUTE_TOO_SLOW = 30; /* times the other one, on the whole graph */
static const double NEGLIGIBLE = 0.02;   /* share of a sum */
/* The rough model of the tree: the time is exponential in the size of a side, through this point.
 */
static const double LEAF_SIDE = 18, LEAF_SECONDS = 2e-6;

typedef struct {
    bis_core core;
    double seconds;
} finalist;

typedef struct {
    const bis_graph *graph;
    const bis_weights *weights;
    bis_core_search search;
    bis_classes classes;
    bool measured;                /* the next four are known */
    double whole_seconds[ROUTES]; /* INFINITY for a route that is not worth trying */
    double correction;            /* as in bis_route, for the whole graph */
    double whole_side, bits_per_vertex;
    uint64_t side_x[LARGEST_GRAPH / 64]; /* empty if the graph is not bipartite */
    uint64_t set[LARGEST_GRAPH / 64];
    finalist finalists[ROUTES][FINALISTS + 1]; /* the best first */
    bis_context *context;
} chooser;

static void leave(uint64_t *set, const bis_graph *graph, const bis_core *core, uint32_t subset) {
    bis_set_all_vertices(set, graph);
    for (uint32_t place = 0; place < core->size; place++) {
        bis_set_decide(set, graph, core->vertices[place], (subset >> place & 1) != 0);
    }
}

/* The harmonic mean of the two sides of `set`, or else half of it. */
static double side_size(const chooser *state) {
    const size_t words = bis_words_for(state->graph->vertex_count);
    const double size = bis_bitset_size(state->set, words);
    double x = 0;
    for (size_t i = 0; i < words; i++) {
        x += bis_popcount(state->set[i] & state->side_x[i]);
    }
    return bis_bitset_size(state->side_x, words) == 0 ? size / 2
                                                      : 2 * x * (size - x) / fmax(size, 1);
}

static double rough_tree_seconds(const chooser *state) {
    return PIECE_SECONDS +
           state->whole_seconds[BY_TREE] *
               exp2(state->bits_per_vertex * (side_size(state) - state->whole_side));
}

/* Left until the first core is found, so that a graph without symmetry does not pay for it. */
static void measure_whole_graph(chooser *state) {
    const bis_graph *graph = state->graph;
    uint8_t sides[LARGEST_GRAPH];
    if (bis_graph_is_bipartite(sides, graph, state->context)) {
        for (uint32_t v = 0; v < graph->vertex_count; v++) {
            state->side_x[v / 64] |= (uint64_t)(sides[v] == 0) << v % 64;
        }
    }
    bis_pool pool = bis_pool_of(state->context);
    bis_route route = bis_route_by_tree(graph, state->weights);
    bis_set_all_vertices(state->set, graph);
    const double tree = bis_route_seconds(NULL, &route, state->set, state->context);
    const double order = bis_route_find_order(
        &route, state->set, (bis_route_effort){.sample_states = true}, &pool, state->context);
    state->whole_seconds[BY_TREE] = tree < ROUTE_TOO_SLOW * order ? tree : INFINITY;
    state->whole_seconds[BY_ORDER] = order < ROUTE_TOO_SLOW * tree ? order : INFINITY;
    state->correction = route.correction;
    state->whole_side = side_size(state);
    state->bits_per_vertex =
        fmin(log2(tree / LEAF_SECONDS) / fmax(state->whole_side - LEAF_SIDE, 1), 1);
    state->measured = true;
    bis_pool_clear(&pool);
}

/* Estimates, by the size of the subset. */
typedef struct {
    double classes[BIS_LARGEST_CORE + 1];
    double tree_seconds[BIS_LARGEST_CORE + 1]; /* of a piece, by the rough model */
    uint32_t example[BIS_LARGEST_CORE + 1];
    double subsets, all_classes; /* of all sizes */
} census;

/* A chain that had c_1, ..., c_k choices stands for c_1 ... c_k / k! subsets of size k. */
static void follow_chain(census *found, chooser *state, const bis_core *core, double share,
                         bis_random *random) {
    uint32_t subset = 0;
    uint32_t allowed = (UINT32_C(1) << core->size) - 1;
    double subsets = 1;
    leave(state->set, state->graph, core, 0);
    for (uint32_t size = 0;; size++) {
        const uint32_t members =
            bis_class_size(&state->classes, subset, LARGE_CLASS, state->context);
        const double classes = share * subsets / fmax(members, 1);
        state->search.spent += SUBSET_SECONDS * members;
        found->subsets += share * subsets;
        found->all_classes += classes;
        found->classes[size] += classes;
        if (found->tree_seconds[size] == 0) {
            found->tree_seconds[size] = rough_tree_seconds(state);
            found->example[size] = subset;
        }
        if (allowed == 0) {
            return;
        }
        uint32_t rest = allowed;
        for (uint64_t skip = bis_random_below(random, bis_popcount(allowed)); skip > 0; skip--) {
            rest &= rest - 1;
        }
        const uint32_t place = bis_lowest_bit(rest);
        subsets *= (double)bis_popcount(allowed) / (size + 1);
        subset |= UINT32_C(1) << place;
        allowed &= ~(subset | core->neighbors[place]);
        bis_set_decide(state->set, state->graph, core->vertices[place], true);
    }
}

static census take_census(chooser *state, const bis_core *core, uint32_t chains) {
    census found = {0};
    bis_random random = bis_random_stream(0, chains);
    if (bis_classes_start(&state->classes, core, state->context)) {
        for (uint32_t chain = 0; chain < chains; chain++) {
            follow_chain(&found, state, core, 1.0 / chains, &random);
        }
    }
    return found;
}

static double total_seconds(const census *found, const double *piece_seconds) {
    double seconds = SUBSET_SECONDS * found->subsets;
    for (uint32_t size = 0; size <= BIS_LARGEST_CORE; size++) {
        seconds += found->classes[size] * piece_seconds[size];
    }
    return seconds;
}

static void enter(finalist *finalists, const bis_core *core, double seconds) {
    uint32_t place = FINALISTS;
    for (; place > 0 && seconds < finalists[place - 1].seconds; place--) {
        finalists[place] = finalists[place - 1];
    }
    finalists[place] = (finalist){*core, seconds};
}

static double judge_roughly(void *chooser_state, const bis_core *core) {
    chooser *state = chooser_state;
    if (!state->measured) {
        measure_whole_graph(state);
    }
    const census found = take_census(state, core, ROUGH_CHAINS);
    double seconds[ROUTES] = {INFINITY, INFINITY};
    if (state->whole_seconds[BY_TREE] < INFINITY) {
        seconds[BY_TREE] = total_seconds(&found, found.tree_seconds);
    }
    if (state->whole_seconds[BY_ORDER] < INFINITY) {
        bis_pool pool = bis_pool_of(state->context);
        bis_route route = bis_route_by_tree(state->graph, state->weights);
        leave(state->set, state->graph, core, 0);
        const double each =
            bis_route_find_order(&route, state->set, (bis_route_effort){0}, &pool, state->context);
        seconds[BY_ORDER] = SUBSET_SECONDS * found.subsets +
                            found.all_classes * (PIECE_SECONDS + state->correction * each);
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
static void forecast_pieces(bis_symmetry_plan *plan, chooser *state, const census *found) {
    const double negligible = NEGLIGIBLE * total_seconds(found, found->tree_seconds);
    for (uint32_t size = 0; size <= plan->core.size && found->classes[size] > 0; size++) {
        plan->piece_seconds[size] = found->tree_seconds[size];
        if (plan->route.order != NULL ||
            found->classes[size] * found->tree_seconds[size] > negligible) {
            leave(state->set, state->graph, &plan->core, found->example[size]);
            plan->piece_seconds[size] =
                bis_route_seconds(NULL, &plan->route, state->set, state->context);
            state->search.spent += fmin(NEGLIGIBLE * plan->piece_seconds[size], SAMPLE_SECONDS);
        }
    }
    plan->seconds = total_seconds(found, plan->piece_seconds);
}

static void judge_finely(bis_symmetry_plan *best, chooser *state, const bis_core *core,
                         route_kind kind, bis_pool *pool) {
    bis_symmetry_plan plan = {.core = *core,
                              .route = bis_route_by_tree(state->graph, state->weights)};
    const census found = take_census(state, core, FINE_CHAINS);
    if (kind == BY_ORDER) {
        const bis_route_effort effort = {found.all_classes, state->search.allowed / 4, true};
        leave(state->set, state->graph, core, 0);
        state->search.spent += SAMPLE_SECONDS + effort.search_seconds;
        if (bis_route_find_order(&plan.route, state->set, effort, pool, state->context) ==
            INFINITY) {
            return;
        }
    }
    forecast_pieces(&plan, state, &found);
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
            judge_finely(plan, state, &next->core, kind, pool);
        }
    }
}

bis_status bis_symmetry_plan_init(bis_symmetry_plan *plan, const bis_graph *graph,
                                  const bis_weights *weights, double search_seconds, bis_pool *pool,
                                  bis_context *context) {
    *plan = (bis_symmetry_plan){.seconds = INFINITY};
    chooser *state = graph->vertex_count <= LARGEST_GRAPH && graph->edge_count > 0
                         ? bis_alloc(context, 1, sizeof *state)
                         : NULL;
    if (state == NULL) {
        return bis_status_of(context);
    }
    state->graph = graph;
    state->weights = weights;
    state->context = context;
    state->search = (bis_core_search){judge_roughly, state, 0, search_seconds};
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
    bis_pieces *pieces;
    const bis_symmetry_plan *plan;
    bis_context *context;
} collector;

static void collect(void *state, uint32_t subset, uint32_t class_size) {
    const collector *into = state;
    bis_piece *piece = bis_pieces_add(into->pieces, into->context);
    if (piece != NULL) {
        piece->copies = class_size;
        piece->chosen = bis_popcount(subset);
        piece->seconds = fmax(into->plan->piece_seconds[piece->chosen], PIECE_SECONDS);
        leave(bis_piece_set(into->pieces, piece), into->plan->route.graph, &into->plan->core,
              subset);
    }
}

bis_status bis_symmetry_pieces(bis_pieces *pieces, const bis_symmetry_plan *plan,
                               bis_context *context) {
    *pieces = (bis_pieces){.route = plan->route, .follow_route = true};
    bis_classes classes = {0};
    if (bis_classes_start(&classes, &plan->core, context)) {
        bis_classes_visit(&classes, collect, &(collector){pieces, plan, context}, context);
    }
    bis_classes_clear(&classes);
    bis_pieces_sort(pieces);
    return bis_status_of(context);
}
