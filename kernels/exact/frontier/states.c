#include "kernels/exact/frontier/states.h"

#include "kernels/core/memory.h"
#include "kernels/core/random.h"
#include "kernels/core/targets.h"

#include <string.h>

_Static_assert(sizeof(mp_limb_t) == sizeof(uint64_t), "a limb must hold a state's word");

enum { SLOTS_PER_STATE = 4, MOST_STATES = 1 << 28, POLL_INTERVAL = 1 << 14 };

typedef struct {
    mp_limb_t *words;
    uint32_t *slots; /* a state's number plus one, or 0 */
    uint32_t count, shift, mask;
} merger;

/* The weight of the state with this word, 0 if it is new. Whether it is new cannot be predicted, so
 * it is always written past the end, and kept if the search ends there. */
BIS_INLINE mp_limb_t *weight_of(merger *into, uint64_t word, size_t limbs) {
    mp_limb_t *fresh = into->words + into->count * (limbs + 1);
    fresh[0] = word;
    memset(fresh + 1, 0, limbs * sizeof *fresh);
    uint32_t slot = (uint32_t)(word * UINT64_C(0x9e3779b97f4a7c15) >> into->shift);
    for (;; slot = (slot + 1) & into->mask) {
        const uint32_t held = into->slots[slot] - 1;
        const uint32_t number = held < into->count ? held : into->count;
        mp_limb_t *state = into->words + number * (limbs + 1);
        if (__builtin_expect(state[0] == word, 1)) {
            into->slots[slot] = number + 1;
            into->count += number == into->count;
            return state + 1;
        }
    }
}

BIS_INLINE void add_multiple(mp_limb_t *sum, const mp_limb_t *term, size_t limbs,
                             bis_multiplier factor, bool short_numbers) {
    if (short_numbers) {
        bis_uint128 carry = 0;
        for (size_t i = 0; i < limbs; i++) {
            carry = (carry >> 64) + (bis_uint128)term[i] * factor.limbs[0] + sum[i];
            sum[i] = (mp_limb_t)carry;
        }
        return;
    }
    for (size_t i = 0; i < factor.count; i++) {
        if (factor.limbs[i] == 1) {
            mpn_add_n(sum + i, sum + i, term, (mp_size_t)(limbs - i));
        } else if (factor.limbs[i] != 0) {
            mpn_addmul_1(sum + i, term, (mp_size_t)(limbs - i), factor.limbs[i]);
        }
    }
}

BIS_INLINE uint32_t merge(merger into, const bis_states *from, uint32_t *unblocked,
                          bis_frontier_step step, bis_multiplier in, bis_multiplier out,
                          size_t limbs, bool short_numbers, bis_context *context) {
    const mp_limb_t *words = from->words;
    for (size_t begin = 0; begin < from->count && !bis_stopped(context); begin += POLL_INTERVAL) {
        const size_t end = FLINT_MIN(from->count, begin + POLL_INTERVAL);
        size_t unblocked_count = 0;
        for (size_t i = begin; i < end; i++) {
            const mp_limb_t *state = words + i * (limbs + 1);
            unblocked[unblocked_count] = (uint32_t)i;
            unblocked_count += (state[0] & step.own) == 0;
            add_multiple(weight_of(&into, state[0] & ~step.own, limbs), state + 1, limbs, out,
                         short_numbers);
        }
        for (size_t i = 0; i < unblocked_count; i++) {
            const mp_limb_t *state = words + unblocked[i] * (limbs + 1);
            add_multiple(weight_of(&into, state[0] | step.blocks, limbs), state + 1, limbs, in,
                         short_numbers);
        }
    }
    return into.count;
}

/* Room whose old contents are not needed. */
static void *renew(void *block, size_t *capacity, size_t needed, size_t size,
                   bis_context *context) {
    if (needed <= *capacity) {
        return block;
    }
    bis_free(block);
    block = bis_alloc(context, needed + needed / 2, size);
    *capacity = block == NULL ? 0 : needed + needed / 2;
    return block;
}

bis_status bis_states_step(bis_states *states, bis_frontier_step step, bis_multiplier in,
                           bis_multiplier out, bis_context *context) {
    if (states->count > MOST_STATES) {
        return bis_fail(context, BIS_NO_MEMORY, "the frontier has too many states");
    }
    const uint32_t bits = (uint32_t)FLINT_BIT_COUNT(SLOTS_PER_STATE * states->count + 1);
    const size_t slots = (size_t)1 << bits;
    const size_t limbs = states->limbs;
    states->table = renew(states->table, &states->table_capacity, slots + states->count,
                          sizeof *states->table, context);
    states->spare = renew(states->spare, &states->spare_capacity,
                          (2 * states->count + 1) * (limbs + 1), sizeof *states->spare, context);
    if (states->table == NULL || states->spare == NULL) {
        return bis_status_of(context);
    }
    memset(states->table, 0, slots * sizeof *states->table);
    const merger into = {states->spare, states->table, 0, 64 - bits, (uint32_t)(slots - 1)};
    uint32_t *unblocked = states->table + slots;
    switch (in.count == 1 && out.count == 1 ? limbs : 0) {
    case 1:
        states->count = merge(into, states, unblocked, step, in, out, 1, true, context);
        break;
    case 2:
        states->count = merge(into, states, unblocked, step, in, out, 2, true, context);
        break;
    case 3:
        states->count = merge(into, states, unblocked, step, in, out, 3, true, context);
        break;
    default:
        states->count = merge(into, states, unblocked, step, in, out, limbs, false, context);
    }
    const size_t capacity = states->capacity;
    states->spare = states->words;
    states->capacity = states->spare_capacity;
    states->words = into.words;
    states->spare_capacity = capacity;
    return bis_status_of(context);
}

void bis_states_clear(bis_states *states) {
    bis_free(states->words);
    bis_free(states->spare);
    bis_free(states->table);
}
