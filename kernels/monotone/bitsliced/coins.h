/* Exact coins for a group of places, each lane with a chance of its own.
 *
 * A coin is the k-th binary digit of its chance, where k - 1 counts the random bits that are 1
 * before the first 0. Every place draws HEAD_DIGITS words, which settle all but one lane in 64.
 * The places of a group then share their words, each bit going to just one of them, so that a coin
 * costs about seven words and not eleven. */
#ifndef BIS_MONOTONE_BITSLICED_COINS_H
#define BIS_MONOTONE_BITSLICED_COINS_H

#include "kernels/closure/bitsliced/gather.h"
#include "kernels/monotone/variants.h"

/* PARTS vectors hold a bit for each lane of a batch. */
enum { PARTS = BIS_BATCH_LANES / 64 / LANES, HEAD_DIGITS = 6 };

#define EACH_PART(part) _Pragma("GCC unroll 4") for (size_t part = 0; (part) < PARTS; (part)++)

#ifndef ROTATE_THREE_BYTES
#define ROTATE_THREE_BYTES(words) ((words) << 24 | (words) >> 40)
#endif

LEAF bool any_lane(const vector *parts) {
    vector all = {0};
    EACH_PART(part) {
        all |= parts[part];
    }
#ifdef HAS_A_BIT
    return HAS_A_BIT(all);
#else
    uint64_t bits = 0;
    for (size_t slot = 0; slot < LANES; slot++) {
        bits |= all[slot];
    }
    return bits != 0;
#endif
}

/* Doty-Humphrey's SFC64, once for every 64 lanes. It needs no multiplication, and unlike the
 * cheaper forms of xoshiro it has no weak bit, which would here be a weak lane. */
typedef struct {
    vector a[PARTS], b[PARTS], c[PARTS], counter;
} generator;

/* Keeps each bit with chance 1/2. */
LEAF void halve(vector *parts, generator *random) {
    EACH_PART(part) {
        const vector word = random->a[part] + random->counter + random->b[part];
        random->a[part] = random->b[part] ^ random->b[part] >> 11;
        random->b[part] = random->c[part] + (random->c[part] << 3);
        random->c[part] = ROTATE_THREE_BYTES(random->c[part]) + word;
        parts[part] &= word;
    }
    random->counter += 1;
}

typedef struct {
    generator random;
    vector first_digit[PARTS];
    vector changes[BIS_CHANCE_BITS][PARTS]; /* where a digit differs from the next */
} coin_source;

LEAF void coin_source_init(coin_source *source, bis_chain_batch *batch) {
    *source = (coin_source){0};
    for (size_t word = 0; word < BIS_BATCH_LANES / 64; word++) {
        const size_t part = word / LANES;
        const size_t slot = word % LANES;
        source->random.a[part][slot] = bis_random_word(&batch->random);
        source->random.b[part][slot] = bis_random_word(&batch->random);
        source->random.c[part][slot] = bis_random_word(&batch->random);
        uint64_t next = 0;
        for (size_t bit = 0; bit < BIS_CHANCE_BITS; bit++) {
            uint64_t digits = 0;
            for (size_t lane = 0; lane < 64; lane++) {
                digits |= (batch->chances[64 * word + lane] >> bit & 1) << lane;
            }
            source->changes[BIS_CHANCE_BITS - 1 - bit][part][slot] = digits ^ next;
            next = digits;
        }
        source->first_digit[part][slot] = next;
    }
}

/* Goes one digit on in the lanes that are still `open` after another random bit. */
LEAF void next_digit(vector *coin, vector *open, generator *random, const vector *changes) {
    halve(open, random);
    EACH_PART(part) {
        coin[part] ^= open[part] & changes[part];
    }
}

/* In each lane, the first place whose coin is open takes `flips`. Leaves in `waiting` the lanes
 * that have another. */
LEAF void settle_first(vector (*coins)[PARTS], vector (*open)[PARTS], vector *waiting,
                       const vector *flips) {
    EACH_PART(part) {
        vector served = {0};
        waiting[part] = served;
#pragma GCC unroll 4
        for (size_t i = 0; i < BIS_SWEEP_GROUP; i++) {
            const vector was_open = open[i][part];
            coins[i][part] ^= was_open & ~served & flips[part];
            open[i][part] = was_open & served;
            waiting[part] |= was_open & served;
            served |= was_open;
        }
    }
}

LEAF void toss_group(vector (*coins)[PARTS], coin_source *source) {
    generator random = source->random;
    vector open[BIS_SWEEP_GROUP][PARTS];
    vector waiting[PARTS] = {{0}};
#pragma GCC unroll 1
    for (size_t i = 0; i < BIS_SWEEP_GROUP; i++) {
        vector coin[PARTS];
        vector still_open[PARTS];
        EACH_PART(part) {
            coin[part] = source->first_digit[part];
            still_open[part] = ~(vector){0};
        }
#pragma GCC unroll 6
        for (size_t digit = 0; digit < HEAD_DIGITS; digit++) {
            next_digit(coin, still_open, &random, source->changes[digit]);
        }
        EACH_PART(part) {
            coins[i][part] = coin[part];
            open[i][part] = still_open[part];
            waiting[part] |= still_open[part];
        }
    }
    while (any_lane(waiting)) {
        vector flips[PARTS] = {{0}};
        for (size_t digit = HEAD_DIGITS; digit < BIS_CHANCE_BITS && any_lane(waiting); digit++) {
            next_digit(flips, waiting, &random, source->changes[digit]);
        }
        settle_first(coins, open, waiting, flips);
    }
    source->random = random;
}

#endif
