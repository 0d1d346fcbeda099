#include "kernels/sample/coins.h"

#include "kernels/core/number.h"

bool bis_exact_coin(bis_random *random, const fmpz_t numerator, const fmpz_t denominator) {
    fmpz_t gap; /* (ratio - the real so far) * denominator, in units of the last word drawn */
    fmpz_init_set(gap, numerator);
    do {
        fmpz_mul_2exp(gap, gap, 64);
        fmpz_submul_ui(gap, denominator, bis_random_word(random));
    } while (fmpz_sgn(gap) > 0 && fmpz_cmp(gap, denominator) < 0);
    const bool below = fmpz_sgn(gap) > 0;
    fmpz_clear(gap);
    return below;
}

/* With lambda = a / b, divides 2^64 a by `total`, which is a + b. */
static uint64_t first_word_of_chance(fmpz_t remainder, fmpz_t total, const fmpq_t lambda) {
    fmpz_t quotient;
    fmpz_init(quotient);
    fmpz_add(total, fmpq_numref(lambda), fmpq_denref(lambda));
    fmpz_mul_2exp(quotient, fmpq_numref(lambda), 64);
    fmpz_fdiv_qr(quotient, remainder, quotient, total);
    const uint64_t word = fmpz_get_ui(quotient);
    fmpz_clear(quotient);
    return word;
}

bis_occupation_coin bis_occupation_coin_at(const fmpq_t lambda) {
    fmpz_t remainder, total;
    fmpz_init(remainder);
    fmpz_init(total);
    const bis_occupation_coin coin = {first_word_of_chance(remainder, total, lambda), lambda};
    fmpz_clear(total);
    fmpz_clear(remainder);
    return coin;
}

bool bis_occupation_coin_after_tie(bis_occupation_coin coin, bis_random *random) {
    fmpz_t remainder, total;
    fmpz_init(remainder);
    fmpz_init(total);
    first_word_of_chance(remainder, total, coin.lambda);
    const bool occupied = bis_exact_coin(random, remainder, total);
    fmpz_clear(total);
    fmpz_clear(remainder);
    return occupied;
}

bis_chances bis_chances_at(const fmpq_t lambda) {
    fmpq_t chance;
    fmpq_init(chance);
    fmpq_add_ui(chance, lambda, 1);
    fmpq_inv(chance, chance);
    const double vacant = bis_rational_to_double(chance);
    fmpq_mul(chance, chance, lambda);
    const double occupied = bis_rational_to_double(chance);
    fmpq_clear(chance);
    return (bis_chances){occupied, vacant};
}

/* 64 independent bits, each set with this chance, which is below 1. Their uniform numbers are
 * compared with it a binary digit at a time, which takes about 8 words. */
static uint64_t random_bits(bis_random *random, double chance) {
    uint64_t below = 0;
    for (uint64_t tied = UINT64_MAX; tied != 0 && chance > 0;) {
        const uint64_t digits = bis_random_word(random);
        chance *= 2;
        if (chance >= 1) {
            chance -= 1;
            below |= tied & ~digits;
            tied &= digits;
        } else {
            tied &= ~digits;
        }
    }
    return below;
}

uint64_t bis_occupied_bits(bis_chances chances, bis_random *random) {
    return chances.occupied < chances.vacant ? random_bits(random, chances.occupied)
                                             : ~random_bits(random, chances.vacant);
}
