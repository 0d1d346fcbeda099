/* Xi of a small piece, summed over all its subsets.
 * The closure of a subset of a piece lies in that piece, so it is the same as in the whole graph.
 */
#include "kernels/closure/tracker.h"
#include "kernels/core/bitset.h"
#include "kernels/core/parallel.h"
#include "kernels/count/methods/containers/parts.h"

typedef struct {
    const uint32_t *members;
    uint32_t size;
    uint32_t linked[BIS_MAX_EXACT_SIZE]; /* to each member, a bit for each */
    bis_tracker tracker;
    uint8_t *is_configuration; /* for each subset: whether all its components expand */
    uint64_t *counts;          /* of those, by neighbourhood size and then size */
} small_piece;

static void find_links(small_piece *piece) {
    for (uint32_t i = 0; i < piece->size; i++) {
        bis_tracker_add(&piece->tracker, piece->members[i]);
        for (uint32_t j = 0; j < piece->size; j++) {
            piece->linked[i] |= (uint32_t)(piece->tracker.touch[piece->members[j]] != 0) << j;
        }
        bis_tracker_remove(&piece->tracker, piece->members[i]);
    }
}

static uint32_t first_component(const small_piece *piece, uint32_t subset) {
    uint32_t component = subset & (0 - subset);
    for (uint32_t done = 0; done != component && component != subset;) {
        const uint32_t next = bis_lowest_bit(component & ~done);
        done |= UINT32_C(1) << next;
        component |= piece->linked[next] & subset;
    }
    return component;
}

/* Subsets come in binary order, so the parts of each have been judged before it. */
static void count_configurations(small_piece *piece, const bis_rule *rule, bis_context *context) {
    bis_tracker *tracker = &piece->tracker;
    uint64_t steps = 0;
    piece->counts[0] = 1;
    for (uint32_t subset = 1; subset >> piece->size == 0 && !bis_poll(context, &steps); subset++) {
        const uint32_t added = bis_lowest_bit(subset);
        bis_tracker_add(tracker, piece->members[added]);
        for (uint32_t i = 0; i < added; i++) {
            bis_tracker_remove(tracker, piece->members[i]);
        }
        const uint32_t w = tracker->neighborhood_size;
        const uint32_t first = first_component(piece, subset);
        piece->is_configuration[subset] =
            first == subset
                ? bis_rule_keeps(rule, tracker->closure_size, w)
                : piece->is_configuration[first] && piece->is_configuration[subset ^ first];
        piece->counts[w * (piece->size + 1) + bis_popcount(subset)] +=
            piece->is_configuration[subset];
    }
    bis_add_work(context, steps);
}

static void evaluate(arb_t xi, const small_piece *piece, const bis_parts *parts) {
    arb_t row;
    arb_init(row);
    arb_zero(xi);
    for (uint32_t w = piece->tracker.neighborhood_size + 1; w-- > 0;) {
        arb_zero(row);
        for (uint32_t size = piece->size + 1; size-- > 0;) {
            arb_mul(row, row, parts->lambda, parts->precision);
            arb_add_ui(row, row, piece->counts[w * (piece->size + 1) + size], parts->precision);
        }
        arb_mul(xi, xi, parts->q, parts->precision);
        arb_add(xi, xi, row, parts->precision);
    }
    arb_clear(row);
}

typedef struct {
    const bis_parts *parts;
    bis_context *context;
} shared_state;

static void sum_whole(void *state, uint64_t task, uint32_t worker) {
    (void)worker;
    const shared_state *shared = state;
    const bis_parts *parts = shared->parts;
    const bis_collections *all = parts->collections;
    const uint32_t index = (uint32_t)task;
    if (!bis_parts_sums_whole(parts, index)) {
        return;
    }
    bis_pool pool = bis_pool_of(shared->context);
    small_piece piece = {.members = bis_table_key(&all->pieces, index),
                         .size = all->pieces.entries[index].length};
    bis_tracker_init(&piece.tracker, all->graph, true, &pool);
    piece.is_configuration = bis_pool_alloc(&pool, (size_t)1 << piece.size, sizeof(uint8_t));
    piece.counts = bis_pool_alloc(
        &pool, ((size_t)piece.size * all->graph->d + 1) * (piece.size + 1), sizeof *piece.counts);
    if (!pool.failed) {
        find_links(&piece);
        count_configurations(&piece, &all->rule, shared->context);
        evaluate(parts->pieces.value + index, &piece, parts);
        arb_set(parts->pieces.lower + index, parts->pieces.value + index);
        arb_set(parts->pieces.upper + index, parts->pieces.value + index);
    }
    bis_pool_clear(&pool);
}

bis_status bis_parts_sum_small_pieces(const bis_parts *parts, bis_context *context) {
    shared_state shared = {parts, context};
    return bis_parallel_for(parts->collections->pieces.size, sum_whole, &shared, context);
}
