/* The columns' uses are shuffled over the rows (the configuration model), which may repeat a column
 * within a row. One move then both repairs and mixes: two rows pool their columns, take equal
 * shares of those that occur more than once, and split the rest at random. Between rows with no
 * repeats this is a Curveball trade, whose stationary distribution is uniform. It takes O(d) steps,
 * and a repeat survives it only if the other row has that column too, so density costs little. */
#include "generators/trades.h"

#include "kernels/core/bitset.h"
#include "kernels/core/memory.h"

#include <string.h>

/* Small graphs get many rounds of mixing, since they cost nothing and the repairs touch a large
 * share of their edges. */
enum { FEWEST_ROUNDS = 2, MOST_ROUNDS = 24, MIXING_STEPS = 1 << 22 };

typedef struct {
    uint32_t *rows;
    uint32_t count, d;
    uint32_t *order; /* neighbours in this order trade */
    uint32_t *pooled;
    bool *repeats; /* for each row */
    bis_random *random;
    bis_context *context;
} trading_rows;

static void shuffle(uint32_t *items, uint64_t count, bis_random *random, bis_context *context) {
    uint64_t polls = 0;
    for (uint64_t i = count; i > 1 && !bis_poll(context, &polls); i--) {
        const uint64_t j = bis_random_below(random, i);
        const uint32_t item = items[j];
        items[j] = items[i - 1];
        items[i - 1] = item;
    }
}

static bool has_repeat(const uint32_t *row, uint32_t d) {
    bool found = false;
    for (uint32_t i = 1; i < d; i++) {
        found |= row[i] == row[i - 1];
    }
    return found;
}

/* Merges two rows, and returns how many entries are left when equal ones are paired off. */
static uint32_t pool_rows(uint32_t *pooled, const uint32_t *first, const uint32_t *second,
                          uint32_t d) {
    uint32_t i = 0;
    uint32_t j = 0;
    while (i < d && j < d) {
        const bool from_first = first[i] <= second[j];
        pooled[i + j] = from_first ? first[i] : second[j];
        i += from_first;
        j += !from_first;
    }
    memcpy(pooled + i + j, i < d ? first + i : second + j, (2 * d - i - j) * sizeof *pooled);
    pooled[(size_t)2 * d] = UINT32_MAX;
    uint32_t unpaired = 2 * d;
    for (uint32_t k = 0; k < 2 * d; k++) {
        if (pooled[k] == pooled[k + 1]) {
            unpaired -= 2;
            k++;
        }
    }
    return unpaired;
}

static void trade(trading_rows *work, uint32_t first, uint32_t second) {
    const uint32_t d = work->d;
    uint32_t *ends[] = {work->rows + (size_t)first * d, work->rows + (size_t)second * d};
    uint32_t unpaired = pool_rows(work->pooled, ends[0], ends[1], d);
    uint32_t owed_to_second = unpaired / 2;
    bis_random random = *work->random; /* a copy stays in registers */
    for (uint32_t k = 0; k < 2 * d; k++) {
        const uint32_t column = work->pooled[k];
        if (column == work->pooled[k + 1]) {
            *ends[0]++ = column;
            *ends[1]++ = column;
            k++;
        } else {
            const bool to_second = bis_random_below(&random, unpaired--) < owed_to_second;
            owed_to_second -= to_second;
            *ends[to_second]++ = column;
        }
    }
    *work->random = random;
}

/* Pairs the rows at random. Returns whether a repeat is left. */
static bool trade_round(trading_rows *work, bool repairing) {
    shuffle(work->order, work->count, work->random, work->context);
    uint64_t polls = 0;
    for (uint32_t i = 1; i < work->count && !bis_poll(work->context, &polls); i += 2) {
        const uint32_t first = work->order[i - 1];
        const uint32_t second = work->order[i];
        if (!repairing) {
            trade(work, first, second);
        } else if (work->repeats[first] || work->repeats[second]) {
            trade(work, first, second);
            work->repeats[first] = has_repeat(work->rows + (size_t)first * work->d, work->d);
            work->repeats[second] = has_repeat(work->rows + (size_t)second * work->d, work->d);
        }
    }
    return memchr(work->repeats, true, work->count) != NULL;
}

static void start_shuffled(trading_rows *work) {
    shuffle(work->rows, (uint64_t)work->count * work->d, work->random, work->context);
    uint64_t polls = 0;
    for (uint32_t x = 0; x < work->count && !bis_poll(work->context, &polls); x++) {
        bis_sort_vertices(work->rows + (size_t)x * work->d, work->d);
        work->repeats[x] = has_repeat(work->rows + (size_t)x * work->d, work->d);
    }
    while (!bis_stopped(work->context) && trade_round(work, true)) {
    }
}

/* Deals the uses to the rows in turn, which repeats nothing. Returns the most uses of a column. */
static uint32_t deal(trading_rows *work, const uint32_t *uses, uint32_t columns) {
    uint32_t most = 0;
    uint32_t row = 0;
    uint32_t place = 0;
    uint64_t polls = 0;
    for (uint32_t y = 0; y < columns && !bis_poll(work->context, &polls); y++) {
        most = uses[y] > most ? uses[y] : most;
        for (uint32_t i = 0; i < uses[y]; i++) {
            work->rows[(size_t)row * work->d + place] = y;
            place += ++row == work->count;
            row = row == work->count ? 0 : row;
        }
    }
    return most;
}

static uint64_t mixing_rounds(uint64_t entries) {
    const uint64_t affordable = MIXING_STEPS / entries;
    return affordable < FEWEST_ROUNDS ? FEWEST_ROUNDS
           : affordable > MOST_ROUNDS ? MOST_ROUNDS
                                      : affordable;
}

bis_status bis_random_rows(uint32_t *rows, uint32_t count, uint32_t d, const uint32_t *uses,
                           uint32_t columns, bis_random *random, bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    trading_rows work = {.count = count, .d = d, .random = random, .context = context};
    work.rows = rows;
    work.order = bis_pool_alloc(&pool, count, sizeof *work.order);
    work.pooled = bis_pool_alloc(&pool, (size_t)2 * d + 1, sizeof *work.pooled);
    work.repeats = bis_pool_alloc(&pool, count, sizeof *work.repeats);
    if (!pool.failed && count > 0 && d > 0) {
        for (uint32_t x = 0; x < count; x++) {
            work.order[x] = x;
        }
        uint64_t rounds = mixing_rounds((uint64_t)count * d);
        if (deal(&work, uses, columns) <= count / 2) {
            start_shuffled(&work);
        } else { /* repeats in nearly full columns are slow to go, so mix the dealt rows longer */
            rounds += MOST_ROUNDS;
        }
        for (; rounds > 0 && !bis_stopped(context); rounds--) {
            trade_round(&work, false);
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

/* In place, from n rows of n - d to n rows of d; last row first, since the rows grow. */
static void complement_rows(uint32_t *rows, uint32_t n, uint32_t d, uint32_t *absent,
                            bis_context *context) {
    for (uint32_t x = n; x-- > 0 && !bis_stopped(context);) {
        memcpy(absent, rows + (size_t)x * (n - d), (n - d) * sizeof *absent);
        absent[n - d] = n;
        for (uint32_t y = 0, skipped = 0; y < n; y++) {
            if (absent[skipped] == y) {
                skipped++;
            } else {
                rows[(size_t)x * d + y - skipped] = y;
            }
        }
    }
}

bis_status bis_random_regular_rows(uint32_t *rows, uint32_t n, uint32_t d, bis_random *random,
                                   bis_context *context) {
    const uint32_t drawn = d <= n / 2 ? d : n - d;
    uint32_t *uses = bis_alloc(context, n, sizeof *uses);
    if (uses == NULL) {
        return BIS_NO_MEMORY;
    }
    for (uint32_t y = 0; y < n; y++) {
        uses[y] = drawn;
    }
    if (bis_random_rows(rows, n, drawn, uses, n, random, context) == BIS_OK && drawn != d) {
        complement_rows(rows, n, d, uses, context);
    }
    bis_free(uses);
    return bis_status_of(context);
}
