/* Looks for sets that expand badly, in time linear in the graph's size.
 *
 * A trial sorts one side by its singular vector and takes the first vertices from one end. It then
 * keeps adding the vertex that brings the fewest new neighbours, which mends the sorting's errors
 * near the boundary. Every set on the way is a candidate. */
#include "kernels/expansion/expansion.h"

#include "kernels/core/memory.h"
#include "kernels/core/parallel.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The share of n/2 that is taken in sorted order. Each gives a trial for both ends of both sides,
 * and a huge graph gets only the first. */
static const double SORTED_SHARES[] = {0.5, 1, 0.125, 0.02, 0};
enum { SHARES = sizeof SORTED_SHARES / sizeof *SORTED_SHARES, TRIALS_PER_SHARE = 4 };
static const double EDGE_VISITS = 1e8;

typedef struct {
    double value;
    uint32_t vertex;
} ranked_vertex;

static int compare_ranked(const void *left, const void *right) {
    const ranked_vertex *a = left;
    const ranked_vertex *b = right;
    return a->value != b->value ? (a->value > b->value) - (a->value < b->value)
                                : (a->vertex > b->vertex) - (a->vertex < b->vertex);
}

/* The vertices sorted by key, which is 0 for a member and else 1 + its neighbours outside N(A).
 * Those with key k start at order[starts[k]], so the members come first, in order of arrival. */
typedef struct {
    uint32_t *order, *place, *key, *starts;
    uint8_t *covered;
} growth;

static void lower_key(growth *set, uint32_t x) {
    const uint32_t front = set->starts[set->key[x]--]++;
    const uint32_t displaced = set->order[front];
    set->order[set->place[x]] = displaced;
    set->place[displaced] = set->place[x];
    set->order[front] = x;
    set->place[x] = front;
}

/* Returns the number of new neighbours. */
static uint32_t take(growth *set, const bis_bigraph *graph, uint32_t x) {
    const uint32_t gained = set->key[x] - 1;
    for (uint32_t i = 0; i < graph->d; i++) {
        const uint32_t y = bis_x_neighbors(graph, x)[i];
        for (uint32_t j = 0; j < graph->d && !set->covered[y]; j++) {
            lower_key(set, bis_y_neighbors(graph, y)[j]);
        }
        set->covered[y] = 1;
    }
    lower_key(set, x);
    return gained;
}

static bool is_narrower(bis_cut cut, bis_cut other) {
    const uint32_t surplus = cut.neighborhood_size - cut.size;
    return 2 * surplus < cut.size &&
           (other.size == 0 || surplus < other.neighborhood_size - other.size);
}

typedef struct {
    const bis_bigraph *graph;
    const bis_spectrum *spectrum;
    ranked_vertex *ranked[2];
    bis_witness found[SHARES * TRIALS_PER_SHARE];
    bis_context *context;
} trial_list;

static void sort_side(void *state, uint64_t side, uint32_t worker) {
    (void)worker;
    const trial_list *trials = state;
    for (uint32_t v = 0; v < trials->graph->n; v++) {
        trials->ranked[side][v] = (ranked_vertex){trials->spectrum->vectors[side][v], v};
    }
    qsort(trials->ranked[side], trials->graph->n, sizeof(ranked_vertex), compare_ranked);
}

static void grow(bis_witness *found, growth *set, const trial_list *trials, uint64_t trial) {
    const bis_bigraph graph =
        found->side == BIS_SIDE_X ? *trials->graph : bis_bigraph_flipped(trials->graph);
    const uint32_t half = graph.n / 2;
    const double sorted = SORTED_SHARES[trial / TRIALS_PER_SHARE] * half;
    for (uint32_t x = 0; x < graph.n; x++) {
        set->order[x] = set->place[x] = x;
        set->key[x] = graph.d + 1;
    }
    uint64_t polls = 0;
    for (bis_cut cut = {0, 0}; cut.size < half && !bis_poll(trials->context, &polls);) {
        const uint32_t rank = trial / 2 % 2 == 0 ? cut.size : graph.n - 1 - cut.size;
        const uint32_t x =
            cut.size <= sorted ? trials->ranked[found->side][rank].vertex : set->order[cut.size];
        cut = (bis_cut){cut.size + 1, cut.neighborhood_size + take(set, &graph, x)};
        found->weakest = bis_cut_is_weaker(cut, found->weakest) ? cut : found->weakest;
        found->narrowest = is_narrower(cut, found->narrowest) ? cut : found->narrowest;
    }
    memcpy(found->members, set->order, half * sizeof *set->order);
    bis_add_work(trials->context, (uint64_t)graph.n * graph.d);
}

static void run_trial(void *state, uint64_t trial, uint32_t worker) {
    (void)worker;
    trial_list *trials = state;
    const uint32_t n = trials->graph->n;
    bis_witness *found = &trials->found[trial];
    *found = (bis_witness){.side = (bis_side)(trial % 2),
                           .members = bis_alloc(trials->context, n / 2, sizeof(uint32_t))};
    bis_pool pool = bis_pool_of(trials->context);
    growth set = {.order = bis_pool_alloc(&pool, n, sizeof(uint32_t)),
                  .place = bis_pool_alloc(&pool, n, sizeof(uint32_t)),
                  .key = bis_pool_alloc(&pool, n, sizeof(uint32_t)),
                  .starts = bis_pool_alloc(&pool, (size_t)trials->graph->d + 2, sizeof(uint32_t)),
                  .covered = bis_pool_alloc(&pool, n, sizeof(uint8_t))};
    if (!pool.failed && found->members != NULL) {
        grow(found, &set, trials, trial);
    }
    bis_pool_clear(&pool);
}

bis_status bis_witness_init(bis_witness *witness, const bis_bigraph *graph,
                            const bis_spectrum *spectrum, bis_context *context) {
    const double affordable = EDGE_VISITS / TRIALS_PER_SHARE / graph->n / graph->d;
    const size_t count = TRIALS_PER_SHARE * (size_t)fmax(1, fmin(SHARES, affordable));
    bis_pool pool = bis_pool_of(context);
    trial_list trials = {.graph = graph,
                         .spectrum = spectrum,
                         .ranked = {bis_pool_alloc(&pool, graph->n, sizeof(ranked_vertex)),
                                    bis_pool_alloc(&pool, graph->n, sizeof(ranked_vertex))},
                         .context = context};
    if (!pool.failed && bis_parallel_for(2, sort_side, &trials, context) == BIS_OK) {
        bis_parallel_for(count, run_trial, &trials, context);
    }
    *witness = trials.found[0];
    for (size_t i = 1; i < count; i++) {
        bis_witness other = trials.found[i];
        const bis_cut narrowest =
            is_narrower(other.narrowest, witness->narrowest) ? other.narrowest : witness->narrowest;
        if (bis_cut_is_weaker(other.weakest, witness->weakest)) {
            bis_witness_clear(witness);
            *witness = other;
        } else {
            bis_witness_clear(&other);
        }
        witness->narrowest = narrowest;
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

void bis_witness_clear(bis_witness *witness) {
    bis_free(witness->members);
    *witness = (bis_witness){0};
}

/* With the two parts in opposite phases, each surplus neighbour marks an edge whose ends would
 * both be occupied with chance p^2. There is room for about n/|A| such sets on each side. */
double bis_bottleneck_weight(const bis_witness *witness, uint32_t n, double lambda) {
    const bis_cut cut = witness->narrowest;
    if (cut.size == 0) {
        return 0;
    }
    const double q = 1 / (1 + lambda);
    return 2.0 * n / cut.size * pow(q * (2 - q), cut.neighborhood_size - cut.size);
}
