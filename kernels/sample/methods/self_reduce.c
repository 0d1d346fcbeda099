/* The paper's sampler, with the polymers drawn by self-reduction.
 *
 * With S the vertices still allowed and v the least of them, v starts the polymer gamma with odds
 * w(gamma) Xi(S - N(N(gamma))) against Xi(S - v) for starting none. The ratio of the two Xi is at
 * most 1, so gamma is proposed with odds w(gamma) to 1 and accepted with that ratio. Xi is thus
 * needed only for the few polymers proposed. It is summed whole on a small graph; otherwise it
 * comes from the series, and no polymer is larger than the order. */
#include "kernels/core/table.h"
#include "kernels/polymers/walk.h"
#include "kernels/sample/claim.h"
#include "kernels/sample/methods/methods.h"
#include "kernels/sample/mixture/mixture.h"
#include "kernels/sample/mixture/phases.h"
#include "kernels/series/series.h"

#include <math.h>
#include <string.h>

/* One side's polymers, by least vertex. */
typedef struct {
    const bis_mixture *mixture;
    bis_table polymers; /* the keys are their vertices */
    uint32_t *starts;   /* those of v are starts[v] to starts[v + 1] - 1 */
    double *totals;     /* the weight of each and of those before it with the same least vertex */
    size_t capacity;
} catalog;

typedef struct {
    bis_mixture mixture;
    catalog catalogs[2];
    uint8_t **scratch; /* two sets of allowed vertices for each worker */
} self_reducer;

static bool list_polymer(void *state, const bis_walker *walker) {
    catalog *list = state;
    const bis_tracker *tracker = &walker->tracker;
    if (!bis_rule_keeps(walker->model.rule, tracker->closure_size, tracker->neighborhood_size)) {
        return walker->model.rule->kind != BIS_RULE_SMALL;
    }
    const uint32_t entry = list->polymers.size;
    double *totals = bis_reserve(walker->context, list->totals, &list->capacity, (size_t)entry + 1,
                                 sizeof *totals);
    if (totals != NULL) {
        list->totals = totals;
        totals[entry] =
            (entry > list->starts[walker->members[0]] ? totals[entry - 1] : 0) +
            bis_polymer_weight(list->mixture->chances, walker->size, tracker->neighborhood_size);
        bis_table_insert(&list->polymers, walker->members, walker->size, walker->context);
    }
    return true;
}

static void list_side(catalog *list, const bis_mixture *mixture, bis_side side, bis_pool *pool) {
    bis_model model = mixture->models[side];
    if (mixture->order != 0 && mixture->order < model.max_size) {
        model.max_size = mixture->order;
    }
    bis_walker walker;
    bis_walker_init(&walker, &model, true, pool);
    list->mixture = mixture;
    list->starts = bis_pool_alloc(pool, (size_t)model.graph->n + 1, sizeof *list->starts);
    for (uint32_t v = 0; v < model.graph->n && !bis_stopped(pool->context); v++) {
        bis_walk_from(&walker, v, v, list_polymer, list);
        list->starts[v + 1] = list->polymers.size;
    }
}

/* A polymer whose least vertex is v, with odds its weight against 1 for BIS_NO_ENTRY. */
static uint32_t propose(const catalog *list, uint32_t v, bis_random *random) {
    uint32_t low = list->starts[v];
    uint32_t high = list->starts[v + 1];
    const double total = low == high ? 0 : list->totals[high - 1];
    const double target = bis_random_unit(random) * (1 + total);
    if (target >= total) {
        return BIS_NO_ENTRY;
    }
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (list->totals[middle] > target) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

static double log_xi_within(const bis_mixture *mixture, bis_side side, const uint8_t *allowed,
                            bis_context *context) {
    bis_model model = mixture->models[side];
    if (mixture->order == 0) {
        uint32_t subset = 0;
        for (uint32_t x = 0; x < model.graph->n; x++) {
            subset |= (uint32_t)allowed[x] << x;
        }
        return log(mixture->sums[side]->xi_within[subset]);
    }
    model.allowed = allowed;
    double terms[BIS_MAX_ORDER];
    bis_context alone;
    bis_context_init_child(&alone, context, INFINITY);
    alone.threads = 1;
    const double log_xi = bis_mixture_log_xi(mixture, &model, terms, &alone);
    bis_adopt_failure(context, &alone);
    bis_context_clear(&alone);
    return log_xi;
}

/* Fills `after` with the vertices that stay allowed beside the polymer, whose first vertex is the
 * one being decided. Returns false if the polymer itself is not allowed. */
static bool bar_around(uint8_t *after, const uint8_t *allowed, const bis_bigraph *graph,
                       const uint32_t *members, uint32_t size) {
    for (uint32_t i = 1; i < size; i++) {
        if (!allowed[members[i]]) {
            return false;
        }
    }
    memcpy(after, allowed, graph->n);
    for (uint32_t i = 0; i < size; i++) {
        for (uint32_t j = 0; j < graph->d; j++) {
            const uint32_t *row = bis_y_neighbors(graph, bis_x_neighbors(graph, members[i])[j]);
            for (uint32_t k = 0; k < graph->d; k++) {
                after[row[k]] = 0;
            }
        }
    }
    return true;
}

/* Puts into the set the polymer that v starts, if any, and bars what that rules out. */
static void decide(uint64_t *set, const self_reducer *sampler, bis_side side, uint32_t v,
                   bis_random *random, const bis_draw *draw) {
    const bis_mixture *mixture = &sampler->mixture;
    const bis_bigraph *graph = &mixture->graphs[side];
    const catalog *list = &sampler->catalogs[side];
    uint8_t *allowed = sampler->scratch[draw->worker];
    uint8_t *after = allowed + graph->n;
    allowed[v] = 0;
    for (uint32_t entry = propose(list, v, random);
         entry != BIS_NO_ENTRY && bis_status_of(draw->context) == BIS_OK;
         entry = propose(list, v, random)) {
        const uint32_t *members = bis_table_key(&list->polymers, entry);
        const uint32_t size = list->polymers.entries[entry].length;
        if (bar_around(after, allowed, graph, members, size) &&
            bis_random_unit(random) < exp(log_xi_within(mixture, side, after, draw->context) -
                                          log_xi_within(mixture, side, allowed, draw->context))) {
            memcpy(allowed, after, graph->n);
            for (uint32_t i = 0; i < size; i++) {
                bis_mixture_put(set, mixture, side, members[i]);
            }
            return;
        }
    }
}

static void draw_by_reduction(uint64_t *set, void *state, const bis_draw *draw) {
    const self_reducer *sampler = state;
    const uint32_t n = sampler->mixture.graphs[BIS_SIDE_X].n;
    uint8_t *allowed = sampler->scratch[draw->worker];
    bis_random random = bis_random_stream(draw->seed, draw->index);
    const bis_side side = bis_mixture_side(&sampler->mixture, &random);
    bis_mixture_fill(set, &sampler->mixture, side, &random);
    memset(allowed, 1, n);
    for (uint32_t v = 0; v < n; v++) {
        if (allowed[v]) {
            decide(set, sampler, side, v, &random, draw);
        }
    }
    bis_add_work(draw->context, n);
}

static void release_reducer(void *state) {
    self_reducer *sampler = state;
    for (int side = BIS_SIDE_X; side <= BIS_SIDE_Y; side++) {
        bis_table_clear(&sampler->catalogs[side].polymers);
        bis_free(sampler->catalogs[side].totals);
    }
    bis_mixture_clear(&sampler->mixture);
}

static void describe(bis_sample_claim *claim) {
    if (claim->order == 0) {
        bis_claim_say(claim, "Self-reduction, with Xi summed whole. Proven: the samples are drawn "
                             "independently, and follow the paper's mixture up to rounding. ");
    } else {
        bis_claim_say(
            claim,
            "Self-reduction, with the series and the polymers cut at size %u. Proven: the samples "
            "are drawn independently. Not proven: that they are close to the paper's mixture. ",
            claim->order);
    }
    bis_claim_say_mixture(claim);
}

static bis_status set_up_self_reduce(bis_sample_job *job, bis_context *context) {
    bis_subgraph_sampler *subgraph = job->subgraph;
    const bis_sample_request *request = job->request;
    bis_pool *pool = &subgraph->pool;
    self_reducer *sampler = subgraph->state = bis_pool_alloc(pool, 1, sizeof *sampler);
    if (sampler == NULL) {
        return BIS_NO_MEMORY;
    }
    subgraph->draw = draw_by_reduction;
    subgraph->release = release_reducer;
    subgraph->claim.method = BIS_SAMPLE_SELF_REDUCE;
    if (bis_mixture_init(&sampler->mixture, subgraph, request) != BIS_OK) {
        return bis_status_of(context);
    }
    const bis_bigraph *graph = &sampler->mixture.graphs[BIS_SIDE_X];
    const bis_bottleneck_search search = bis_search_for_bottleneck(graph, request, false, context);
    bis_warn_about_phases(&subgraph->claim, graph, &search, request);
    list_side(&sampler->catalogs[BIS_SIDE_X], &sampler->mixture, BIS_SIDE_X, pool);
    list_side(&sampler->catalogs[BIS_SIDE_Y], &sampler->mixture, BIS_SIDE_Y, pool);
    sampler->scratch = bis_pool_alloc(pool, context->threads, sizeof *sampler->scratch);
    for (uint32_t worker = 0; worker < context->threads && !pool->failed; worker++) {
        sampler->scratch[worker] = bis_pool_alloc(pool, subgraph->graph->vertex_count, 1);
    }
    describe(&subgraph->claim);
    return bis_status_of(context);
}

/* It has no forecast, so `auto` never picks it. */
const bis_sample_method_row bis_sample_by_self_reduce = {.name = "self-reduce",
                                                         .run = set_up_self_reduce};
