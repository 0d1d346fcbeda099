/* Xi of a small component, summed over all its subsets.
 * The closure of a subset of a component lies in that component, so it is the same as in the whole
 * graph.
 */
#include "kernels/closure/components.h"
#include "kernels/closure/tracker.h"
#include "kernels/core/bitset.h"
#include "kernels/core/parallel.h"
#include "kernels/count/methods/containers/factors.h"

typedef struct {
    const uint32_t *members;
    uint32_t size;
    uint32_t linked[BIS_MAX_EXACT_SIZE]; /* to each member, a bit for each */
    bis_tracker tracker;
    uint8_t *is_configuration; /* for each subset: whether all its components expand */
    uint64_t *counts;          /* of those, by neighbourhood size and then size */
} small_component;

static void find_links(small_component *component) {
    for (uint32_t i = 0; i < component->size; i++) {
        bis_tracker_add(&component->tracker, component->members[i]);
        for (uint32_t j = 0; j < component->size; j++) {
            component->linked[i] |= (uint32_t)(component->tracker.touch[component->members[j]] != 0)
                                    << j;
        }
        bis_tracker_remove(&component->tracker, component->members[i]);
    }
}

/* Subsets come in binary order, so the parts of each have been judged before it. */
static void count_configurations(small_component *component, const bis_rule *rule,
                                 bis_context *context) {
    bis_tracker *tracker = &component->tracker;
    uint64_t steps = 0;
    component->counts[0] = 1;
    for (uint32_t subset = 1; subset >> component->size == 0 && !bis_poll(context, &steps);
         subset++) {
        const uint32_t added = bis_lowest_bit(subset);
        bis_tracker_add(tracker, component->members[added]);
        for (uint32_t i = 0; i < added; i++) {
            bis_tracker_remove(tracker, component->members[i]);
        }
        const uint32_t w = tracker->neighborhood_size;
        const uint32_t first = bis_first_component(component->linked, subset);
        component->is_configuration[subset] =
            first == subset
                ? bis_rule_keeps(rule, tracker->closure_size, w)
                : component->is_configuration[first] && component->is_configuration[subset ^ first];
        component->counts[w * (component->size + 1) + bis_popcount(subset)] +=
            component->is_configuration[subset];
    }
    bis_add_work(context, steps);
}

static void evaluate(arb_t xi, const small_component *component, const bis_factors *factors) {
    arb_t row;
    arb_init(row);
    arb_zero(xi);
    for (uint32_t w = component->tracker.neighborhood_size + 1; w-- > 0;) {
        arb_zero(row);
        for (uint32_t size = component->size + 1; size-- > 0;) {
            arb_mul(row, row, factors->lambda, factors->precision);
            arb_add_ui(row, row, component->counts[w * (component->size + 1) + size],
                       factors->precision);
        }
        arb_mul(xi, xi, factors->q, factors->precision);
        arb_add(xi, xi, row, factors->precision);
    }
    arb_clear(row);
}

typedef struct {
    const bis_factors *factors;
    bis_context *context;
} shared_state;

static void sum_whole(void *state, uint64_t task, uint32_t worker) {
    (void)worker;
    const shared_state *shared = state;
    const bis_factors *factors = shared->factors;
    const bis_collections *all = factors->collections;
    const uint32_t index = (uint32_t)task;
    if (!bis_factors_sums_whole(factors, index)) {
        return;
    }
    bis_pool pool = bis_pool_of(shared->context);
    small_component component = {.members = bis_table_key(&all->components, index),
                                 .size = all->components.entries[index].length};
    bis_tracker_init(&component.tracker, all->graph, true, &pool);
    component.is_configuration =
        bis_pool_alloc(&pool, (size_t)1 << component.size, sizeof(uint8_t));
    component.counts =
        bis_pool_alloc(&pool, ((size_t)component.size * all->graph->d + 1) * (component.size + 1),
                       sizeof *component.counts);
    if (!pool.failed) {
        find_links(&component);
        count_configurations(&component, &all->rule, shared->context);
        evaluate(factors->components.value + index, &component, factors);
        arb_set(factors->components.lower + index, factors->components.value + index);
        arb_set(factors->components.upper + index, factors->components.value + index);
    }
    bis_pool_clear(&pool);
}

bis_status bis_factors_sum_small_components(const bis_factors *factors, bis_context *context) {
    shared_state shared = {factors, context};
    return bis_parallel_for(factors->collections->components.size, sum_whole, &shared, context);
}
