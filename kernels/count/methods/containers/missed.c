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
#include "kernels/count/methods/containers/parts.h"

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
} survey;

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

static bool is_unseen_polymer(const survey *look, uint32_t size, uint32_t neighborhood_size) {
    return size > look->order && bis_rule_keeps(look->rule, size, neighborhood_size);
}

/* These two give the logarithm of the factor by which one neighbouring set would raise the weight
 * of the tracked container, or 0 if that set is counted already. Their first test saves time. */
static double leak_by_gaining(survey *look, uint32_t x) {
    bis_tracker *tracker = &look->tracker;
    const uint32_t gained = tracker->graph->d - tracker->touch[x];
    const uint32_t w = tracker->neighborhood_size + gained;
    if (gained == 0 || tracker->touch[x] == 0 ||
        !is_unseen_polymer(look, tracker->closure_size + 1, w)) {
        return 0;
    }
    bis_tracker_add(tracker, x);
    const bool is_unseen = is_unseen_polymer(look, tracker->closure_size, w);
    bis_tracker_remove(tracker, x);
    return is_unseen ? soft_plus(look->log_lambda + gained * look->log_q) : 0;
}

static double leak_by_losing(survey *look, uint32_t y) {
    bis_tracker *tracker = &look->tracker;
    const uint32_t w = tracker->neighborhood_size;
    const uint32_t lost = tracker->cover[y];
    if (lost == 0 || !is_unseen_polymer(look, tracker->closure_size - lost, w - 1)) {
        return 0;
    }
    for (uint32_t j = 0, found = 0; found < lost; j++) {
        look->members[found] = bis_y_neighbors(tracker->graph, y)[j];
        found += tracker->touch[look->members[found]] == tracker->graph->d;
    }
    for (uint32_t i = 0; i < lost; i++) {
        bis_tracker_remove(tracker, look->members[i]);
    }
    const double freed = w - tracker->neighborhood_size; /* each of them leads to this same set */
    const bool is_unseen =
        is_unseen_polymer(look, tracker->closure_size, tracker->neighborhood_size);
    for (uint32_t i = 0; i < lost; i++) {
        bis_tracker_add(tracker, look->members[i]);
    }
    return is_unseen ? soft_plus((lost - freed) * look->log_q - look->log_covered[lost]) / freed
                     : 0;
}

static double leak_of(survey *look, bis_set set) {
    for (uint32_t i = 0; i < set.size; i++) {
        bis_tracker_add(&look->tracker, set.members[i]);
    }
    double leak = 0;
    for (uint32_t v = 0; v < look->tracker.graph->n; v++) {
        leak += leak_by_gaining(look, v) + leak_by_losing(look, v);
    }
    for (uint32_t i = 0; i < set.size; i++) {
        bis_tracker_remove(&look->tracker, set.members[i]);
    }
    return leak;
}

static double leaked_weight(survey *look, const bis_parts *parts, bis_context *context) {
    const bis_collections *all = parts->collections;
    const slong count = parts->containers.count;
    arb_srcptr pieces = parts->expansions[look->order];
    arb_ptr raised = _arb_vec_init(count + 2);
    arb_ptr sums = raised + count;
    for (slong i = 0; i < count && !bis_stopped(context); i++) {
        arb_set_d(raised + i, leak_of(look, all->found.list.sets[i]));
        arb_exp(raised + i, raised + i, BIS_PRECISION);
        arb_mul(raised + i, raised + i, parts->containers.value + i, BIS_PRECISION);
    }
    bis_collections_sum(sums, all, raised, pieces, BIS_PRECISION);
    bis_collections_sum(sums + 1, all, parts->containers.value, pieces, BIS_PRECISION);
    const double leaked = log_of(sums) - log_of(sums + 1);
    _arb_vec_clear(raised, count + 2);
    return leaked;
}

/* The tracked set's u, if it is closed, unseen by the series and new; as ln(1 + u). */
static double new_weight(survey *look, uint32_t size, uint64_t hash, bis_context *context) {
    const bis_tracker *tracker = &look->tracker;
    const uint32_t key[] = {(uint32_t)hash, (uint32_t)(hash >> 32)};
    const uint32_t known = look->seen.size;
    if (tracker->closure_size != size ||
        !is_unseen_polymer(look, size, tracker->neighborhood_size) ||
        bis_table_insert(&look->seen, key, 2, context) != known) {
        return 0;
    }
    double log_weight = (tracker->neighborhood_size - size) * look->log_q;
    for (uint32_t y = 0; y < tracker->graph->n; y++) {
        log_weight += tracker->cover[y] > 0 ? look->log_covered[tracker->cover[y]] : 0;
    }
    return soft_plus(log_weight);
}

static double grow_from(survey *look, uint32_t seed, bis_context *context) {
    bis_tracker *tracker = &look->tracker;
    double missed = 0;
    uint64_t hash = 0;
    uint32_t size = 0;
    for (uint32_t next = seed; next != BIS_NO_VERTEX && !bis_stopped(context);) {
        look->members[size++] = next;
        look->is_member[next] = 1;
        bis_tracker_add(tracker, next);
        hash ^= bis_mix(next + 1);
        missed += new_weight(look, size, hash, context);
        next = BIS_NO_VERTEX;
        for (uint32_t x = 0, most = 0; x < tracker->graph->n; x++) {
            if (tracker->touch[x] > most && !look->is_member[x]) {
                most = tracker->touch[x];
                next = x;
            }
        }
    }
    for (uint32_t i = 0; i < size; i++) {
        look->is_member[look->members[i]] = 0;
        bis_tracker_remove(tracker, look->members[i]);
    }
    return missed;
}

bis_status bis_parts_missed_weight(double *missed, const bis_parts *parts, uint32_t order,
                                   bis_context *context) {
    const bis_collections *all = parts->collections;
    const uint32_t n = all->graph->n;
    const uint32_t d = all->graph->d;
    bis_pool pool = bis_pool_of(context);
    survey look = {&all->rule, order, log_of(parts->lambda), .log_q = log_of(parts->q)};
    look.log_covered = bis_pool_alloc(&pool, d + 1, sizeof *look.log_covered);
    look.is_member = bis_pool_alloc(&pool, n, sizeof *look.is_member);
    look.members = bis_pool_alloc(&pool, n, sizeof *look.members);
    bis_tracker_init(&look.tracker, all->graph, true, &pool);
    for (uint32_t k = 1; k <= d && !pool.failed; k++) {
        /* The second is what remains when lambda is too small for a double. */
        look.log_covered[k] = fmax(log(-expm1(k * look.log_q)), look.log_lambda + look.log_q);
    }
    *missed = pool.failed ? 0 : leaked_weight(&look, parts, context);
    const uint32_t seeds = (uint32_t)fmin(fmin(n, MOST_SEEDS), 1 + GROWTH_STEPS / n / n);
    for (uint64_t i = 0; i < seeds && !bis_stopped(context); i++) {
        *missed += grow_from(&look, (uint32_t)(i * n / seeds), context);
    }
    bis_table_clear(&look.seen);
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
