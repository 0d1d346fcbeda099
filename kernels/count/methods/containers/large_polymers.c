/* What the truncated series cannot see: large polymers that expand, but barely. Their weight can
 * match all the rest while every term looks tiny, so the error estimate looks for them in two
 * places. Neither proves anything.
 *
 * Beside a container: the sets that lose one vertex of N(A), or gain one of X, and then expand.
 * Elsewhere: the closed sets met while growing a set by the vertex that adds the fewest
 * neighbours, which stays behind a bottleneck for as long as it can. */
#include "kernels/closure/tracker.h"
#include "kernels/core/number.h"
#include "kernels/core/random.h"
#include "kernels/count/methods/containers/factors.h"

#include <math.h>

enum { MOST_SEEDS = 64 };
static const double GROWTH_STEPS = 0x1p26;

typedef struct {
    const bis_rule *rule;
    uint32_t order;
    double log_lambda, log_q;
    double *log_covered; /* ln(1 - q^k), the chance that one of k neighbours is held */
    bis_tracker tracker;
    uint8_t *is_member;
    uint32_t *members;
    bis_table seen;
} polymer_search;

static double log_of(const arb_t value) {
    arb_t logarithm;
    arb_init(logarithm);
    arb_log(logarithm, value, BIS_PRECISION);
    const double result = arb_is_zero(value) ? -INFINITY : bis_ball_midpoint(logarithm);
    arb_clear(logarithm);
    return result;
}

/* ln(1 + e^x) */
static double soft_plus(double x) {
    return fmax(x, 0) + log1p(exp(-fabs(x)));
}

static bool is_unseen_polymer(const polymer_search *search, uint32_t size,
                              uint32_t neighborhood_size) {
    return size > search->order && bis_rule_keeps(search->rule, size, neighborhood_size);
}

/* These two give the logarithm of the factor by which one neighbouring set would raise the weight
 * of the tracked container, or 0 if that set is counted already. Their first test saves time. */
static double leak_by_gaining(polymer_search *search, uint32_t x) {
    bis_tracker *tracker = &search->tracker;
    const uint32_t gained = tracker->graph->d - tracker->touch[x];
    const uint32_t w = tracker->neighborhood_size + gained;
    if (gained == 0 || tracker->touch[x] == 0 ||
        !is_unseen_polymer(search, tracker->closure_size + 1, w)) {
        return 0;
    }
    bis_tracker_add(tracker, x);
    const bool is_unseen = is_unseen_polymer(search, tracker->closure_size, w);
    bis_tracker_remove(tracker, x);
    return is_unseen ? soft_plus(search->log_lambda + gained * search->log_q) : 0;
}

static double leak_by_losing(polymer_search *search, uint32_t y) {
    bis_tracker *tracker = &search->tracker;
    const uint32_t w = tracker->neighborhood_size;
    const uint32_t lost = tracker->cover[y];
    if (lost == 0 || !is_unseen_polymer(search, tracker->closure_size - lost, w - 1)) {
        return 0;
    }
    for (uint32_t j = 0, found = 0; found < lost; j++) {
        search->members[found] = bis_y_neighbors(tracker->graph, y)[j];
        found += tracker->touch[search->members[found]] == tracker->graph->d;
    }
    for (uint32_t i = 0; i < lost; i++) {
        bis_tracker_remove(tracker, search->members[i]);
    }
    const double freed = w - tracker->neighborhood_size; /* each of them leads to this same set */
    const bool is_unseen =
        is_unseen_polymer(search, tracker->closure_size, tracker->neighborhood_size);
    for (uint32_t i = 0; i < lost; i++) {
        bis_tracker_add(tracker, search->members[i]);
    }
    return is_unseen ? soft_plus((lost - freed) * search->log_q - search->log_covered[lost]) / freed
                     : 0;
}

static double leak_of(polymer_search *search, bis_set set) {
    for (uint32_t i = 0; i < set.size; i++) {
        bis_tracker_add(&search->tracker, set.members[i]);
    }
    double leak = 0;
    for (uint32_t v = 0; v < search->tracker.graph->n; v++) {
        leak += leak_by_gaining(search, v) + leak_by_losing(search, v);
    }
    for (uint32_t i = 0; i < set.size; i++) {
        bis_tracker_remove(&search->tracker, set.members[i]);
    }
    return leak;
}

static double leaked_weight(polymer_search *search, const bis_factors *factors,
                            bis_context *context) {
    const bis_collections *all = factors->collections;
    const slong count = factors->containers.count;
    arb_srcptr components = factors->expansions[search->order];
    arb_ptr raised = _arb_vec_init(count + 2);
    arb_ptr sums = raised + count;
    for (slong i = 0; i < count && !bis_stopped(context); i++) {
        arb_set_d(raised + i, leak_of(search, all->found.list.sets[i]));
        arb_exp(raised + i, raised + i, BIS_PRECISION);
        arb_mul(raised + i, raised + i, factors->containers.value + i, BIS_PRECISION);
    }
    bis_collections_sum(sums, all, raised, components, BIS_PRECISION);
    bis_collections_sum(sums + 1, all, factors->containers.value, components, BIS_PRECISION);
    const double leaked = log_of(sums) - log_of(sums + 1);
    _arb_vec_clear(raised, count + 2);
    return leaked;
}

/* The tracked set's u, if it is closed, unseen by the series and new; as ln(1 + u). */
static double new_weight(polymer_search *search, uint32_t size, uint64_t hash,
                         bis_context *context) {
    const bis_tracker *tracker = &search->tracker;
    const uint32_t key[] = {(uint32_t)hash, (uint32_t)(hash >> 32)};
    const uint32_t known = search->seen.size;
    if (tracker->closure_size != size ||
        !is_unseen_polymer(search, size, tracker->neighborhood_size) ||
        bis_table_insert(&search->seen, key, 2, context) != known) {
        return 0;
    }
    double log_weight = (tracker->neighborhood_size - size) * search->log_q;
    for (uint32_t y = 0; y < tracker->graph->n; y++) {
        log_weight += tracker->cover[y] > 0 ? search->log_covered[tracker->cover[y]] : 0;
    }
    return soft_plus(log_weight);
}

static double grow_from(polymer_search *search, uint32_t seed, bis_context *context) {
    bis_tracker *tracker = &search->tracker;
    double unseen = 0;
    uint64_t hash = 0;
    uint32_t size = 0;
    for (uint32_t next = seed; next != BIS_NO_VERTEX && !bis_stopped(context);) {
        search->members[size++] = next;
        search->is_member[next] = 1;
        bis_tracker_add(tracker, next);
        hash ^= bis_mix(next + 1);
        unseen += new_weight(search, size, hash, context);
        next = BIS_NO_VERTEX;
        for (uint32_t x = 0, most = 0; x < tracker->graph->n; x++) {
            if (tracker->touch[x] > most && !search->is_member[x]) {
                most = tracker->touch[x];
                next = x;
            }
        }
    }
    for (uint32_t i = 0; i < size; i++) {
        search->is_member[search->members[i]] = 0;
        bis_tracker_remove(tracker, search->members[i]);
    }
    return unseen;
}

bis_status bis_factors_large_polymer_weight(double *unseen, const bis_factors *factors,
                                            uint32_t order, bis_context *context) {
    const bis_collections *all = factors->collections;
    const uint32_t n = all->graph->n;
    const uint32_t d = all->graph->d;
    bis_pool pool = bis_pool_of(context);
    polymer_search search = {&all->rule, order, log_of(factors->lambda),
                             .log_q = log_of(factors->q)};
    search.log_covered = bis_pool_alloc(&pool, d + 1, sizeof *search.log_covered);
    search.is_member = bis_pool_alloc(&pool, n, sizeof *search.is_member);
    search.members = bis_pool_alloc(&pool, n, sizeof *search.members);
    bis_tracker_init(&search.tracker, all->graph, true, &pool);
    for (uint32_t k = 1; k <= d && !pool.failed; k++) {
        /* The second is what remains when lambda is too small for a double. */
        search.log_covered[k] =
            fmax(log(-expm1(k * search.log_q)), search.log_lambda + search.log_q);
    }
    *unseen = pool.failed ? 0 : leaked_weight(&search, factors, context);
    const uint32_t seeds = (uint32_t)fmin(fmin(n, MOST_SEEDS), 1 + GROWTH_STEPS / n / n);
    for (uint64_t i = 0; i < seeds && !bis_stopped(context); i++) {
        *unseen += grow_from(&search, (uint32_t)(i * n / seeds), context);
    }
    bis_table_clear(&search.seen);
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
