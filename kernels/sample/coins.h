/* Random choices. An exact coin compares a uniform real with a fraction, 64 bits at a time, so no
 * chance is too near 0 or 1 for it. */
#ifndef BIS_SAMPLE_COINS_H
#define BIS_SAMPLE_COINS_H

#include "kernels/core/flint.h"
#include "kernels/core/random.h"

#include <stdbool.h>

/* True with chance exactly numerator / denominator. */
bool bis_exact_coin(bis_random *random, const fmpz_t numerator, const fmpz_t denominator);

/* An exact coin with chance lambda / (1 + lambda) that nearly always costs one comparison. */
typedef struct {
    uint64_t first_word; /* of the chance, in binary */
    const fmpq *lambda;  /* borrowed */
} bis_occupation_coin;

bis_occupation_coin bis_occupation_coin_at(const fmpq_t lambda);

/* Goes on from a random word that equals the first one. */
bool bis_occupation_coin_after_tie(bis_occupation_coin coin, bis_random *random);

static inline bool bis_occupation_coin_toss(bis_occupation_coin coin, bis_random *random) {
    const uint64_t word = bis_random_word(random);
    if (__builtin_expect(word != coin.first_word, 1)) {
        return word < coin.first_word;
    }
    bis_random copy = *random; /* so that the caller's can stay in registers */
    const bool occupied = bis_occupation_coin_after_tie(coin, &copy);
    *random = copy;
    return occupied;
}

/* The chances that a vertex with no occupied neighbour is occupied and vacant, each rounded
 * on its own, so that neither is lost beside 1. */
typedef struct {
    double occupied, vacant;
} bis_chances;

bis_chances bis_chances_at(const fmpq_t lambda);

/* 64 independent bits, each set with the chance of being occupied. */
uint64_t bis_occupied_bits(bis_chances chances, bis_random *random);

#endif
