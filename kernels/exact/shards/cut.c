/* The first subproblems are the classes of a symmetric core, or else the whole graph. The longest
 * is then split at a vertex, again and again, and the subproblems go in turn to the shard with the
 * least work.
 *
 * Every shard repeats all of this, so it must come out alike everywhere. It uses the forecasts of
 * the portable code on one thread, and a limit that is hit fails it rather than changes it. */
#include "kernels/exact/shards/cut.h"

#include "kernels/core/bitset.h"
#include "kernels/exact/symmetry/plan.h"

#include <math.h>
#include <string.h>

/* Subproblems for each shard. Splitting a tree is free, but the halves of a frontier share no
 * states. */
static const double TREE_SUBPROBLEMS = 16, ORDER_SUBPROBLEMS = 2;
static const double USELESS_SPLIT = 0.9; /* the longer half, over the subproblem */
/* The order only picks the vertices to split at: each subproblem then finds an order of its own. */
static const double SEARCH_SHARE = 0.01, ORDER_SEARCH = 0.15;
static const double HOPELESS_SECONDS = 1e30;
enum { MOST_SPLITS = 1 << 15 };

static bool is_named(const char *variant, const bis_exact_variant *row) {
    return variant != NULL && strcmp(variant, row->name) == 0;
}

/* Hopeless subproblems get a finite time, which still falls as they are split. */
static double subproblem_seconds(const bis_subproblems *subproblems,
                                 const bis_subproblem *subproblem, bis_context *context) {
    const uint64_t *set = bis_subproblem_set(subproblems, subproblem);
    const uint32_t size =
        bis_bitset_size(set, bis_words_for(subproblems->route.graph->vertex_count));
    return fmin(bis_route_seconds(NULL, &subproblems->route, set, context),
                HOPELESS_SECONDS * (size + 1));
}

static void start_whole(bis_subproblems *subproblems, const char *variant, bis_pool *pool,
                        bis_context *context) {
    bis_subproblem *whole = bis_subproblems_add(subproblems, context);
    if (whole == NULL) {
        return;
    }
    whole->seconds = subproblem_seconds(subproblems, whole, context);
    if (is_named(variant, &bis_exact_branching) || is_named(variant, &bis_exact_sides)) {
        return;
    }
    bis_route route = subproblems->route;
    const bis_route_effort effort = {1, fmin(SEARCH_SHARE * whole->seconds, ORDER_SEARCH), true};
    const double seconds =
        bis_route_find_order(&route, bis_subproblem_set(subproblems, whole), effort, pool, context);
    if (seconds < (is_named(variant, &bis_exact_frontier) ? HOPELESS_SECONDS : whole->seconds)) {
        subproblems->route = route;
        whole->seconds = seconds;
    }
}

/* Puts the classes of a core in the place of the whole graph, if that pays or is asked for. */
static void use_symmetry(bis_subproblems *subproblems, const char *variant, bis_pool *pool,
                         bis_context *context) {
    const bool asked_for = is_named(variant, &bis_exact_symmetry);
    bis_symmetry_plan plan;
    if ((variant != NULL && !asked_for) || bis_stopped(context) ||
        bis_symmetry_plan_init(&plan, subproblems->route.graph, subproblems->route.weights,
                               BIS_LONGEST_SEARCH, pool, context) != BIS_OK ||
        plan.seconds >= (asked_for ? INFINITY : subproblems->items[0].seconds)) {
        return;
    }
    bis_subproblems_clear(subproblems);
    bis_symmetry_subproblems(subproblems, &plan, context);
}

/* False if that did not shorten it much. */
static bool split(bis_subproblems *subproblems, size_t index, bis_context *context) {
    const bis_graph *graph = subproblems->route.graph;
    uint32_t pivot = BIS_NO_VERTEX;
    const double before =
        bis_route_seconds(&pivot, &subproblems->route,
                          bis_subproblem_set(subproblems, subproblems->items + index), context);
    bis_subproblem *in = pivot != BIS_NO_VERTEX ? bis_subproblems_add(subproblems, context) : NULL;
    if (in == NULL) {
        return false;
    }
    bis_subproblem *out = subproblems->items + index;
    memcpy(bis_subproblem_set(subproblems, in), bis_subproblem_set(subproblems, out),
           bis_words_for(graph->vertex_count) * sizeof(uint64_t));
    in->copies = out->copies;
    in->chosen = out->chosen + 1;
    bis_set_decide(bis_subproblem_set(subproblems, in), graph, pivot, true);
    bis_set_decide(bis_subproblem_set(subproblems, out), graph, pivot, false);
    in->seconds = subproblem_seconds(subproblems, in, context);
    out->seconds = subproblem_seconds(subproblems, out, context);
    return subproblems->route.order == NULL || out->seconds < USELESS_SPLIT * before;
}

static void split_longest(bis_subproblems *subproblems, uint32_t shards, bis_context *context) {
    const double wanted =
        shards * (subproblems->route.order != NULL ? ORDER_SUBPROBLEMS : TREE_SUBPROBLEMS);
    for (uint32_t splits = 0; shards > 1 && splits < MOST_SPLITS && !bis_stopped(context);
         splits++) {
        const size_t count = subproblems->count;
        size_t longest = 0;
        double total = 0;
        for (size_t i = 0; i < count; i++) {
            total += subproblems->items[i].seconds;
            longest =
                subproblems->items[i].seconds > subproblems->items[longest].seconds ? i : longest;
        }
        if (subproblems->items[longest].seconds * wanted <= total ||
            (!split(subproblems, longest, context) &&
             (subproblems->count == count || subproblems->count >= shards))) {
            return;
        }
    }
}

static uint64_t add_to_digest(uint64_t digest, const bis_subproblems *subproblems,
                              const bis_subproblem *subproblem, uint32_t owner) {
    digest = bis_mix(bis_mix(digest + subproblem->copies) +
                     ((uint64_t)subproblem->chosen << 32 | owner));
    for (size_t i = 0; i < bis_words_for(subproblems->route.graph->vertex_count); i++) {
        digest = bis_mix(digest + bis_subproblem_set(subproblems, subproblem)[i]);
    }
    return digest;
}

/* Keeps the shard's own subproblems. */
static void deal(bis_subproblems *subproblems, bis_exact_shard *shard, bis_context *context) {
    const size_t hands = FLINT_MIN(subproblems->count, shard->count);
    double *loads = bis_alloc(context, hands, sizeof *loads);
    double total = 0;
    size_t kept = 0;
    uint64_t polls = 0;
    bis_subproblems_sort(subproblems);
    shard->cut = shard->count;
    for (size_t i = 0; i < subproblems->count && !bis_poll(context, &polls); i++) {
        uint32_t owner = i < hands ? (uint32_t)i : 0;
        for (uint32_t hand = 1; i >= hands && hand < hands; hand++) {
            owner = loads[hand] < loads[owner] ? hand : owner;
        }
        loads[owner] += subproblems->items[i].seconds;
        total += subproblems->items[i].seconds;
        shard->cut = add_to_digest(shard->cut, subproblems, subproblems->items + i, owner);
        subproblems->items[kept] = subproblems->items[i];
        kept += owner == shard->index;
    }
    subproblems->count = kept;
    shard->work = kept > 0 && total > 0 ? loads[shard->index] / total : 0;
    bis_free(loads);
}

bis_status bis_cut_shard(bis_subproblems *subproblems, bis_exact_shard *shard,
                         const bis_graph *graph, const bis_weights *weights, const char *variant,
                         bis_pool *pool) {
    bis_context *context = pool->context;
    bis_context anywhere;
    bis_context_init_child(&anywhere, context, INFINITY);
    anywhere.threads = 1;
    anywhere.vector_level = BIS_VECTOR_PORTABLE;
    *subproblems = (bis_subproblems){.route = bis_route_by_tree(graph, weights)};
    start_whole(subproblems, variant, pool, &anywhere);
    use_symmetry(subproblems, variant, pool, &anywhere);
    split_longest(subproblems, shard->count, &anywhere);
    if (!bis_stopped(&anywhere)) {
        deal(subproblems, shard, &anywhere);
    }
    bis_adopt_failure(context, &anywhere);
    bis_context_clear(&anywhere);
    return bis_status_of(context);
}
