/* A sweep is fast because it looks only at the vertices near A. Each of the others is occupied with
 * at most one tiny chance, so those that get a turn are reached by geometric jumps. A sweep costs
 * n / 64 steps, and d^2 for each change. */
#include "kernels/sample/methods/polymer/chain.h"

#include "kernels/core/bitset.h"

#include <math.h>

void bis_chain_init(bis_chain *chain, const bis_bigraph *graph, const double *chances,
                    bis_pool *pool) {
    const uint32_t n = graph->n;
    *chain = (bis_chain){.chances = chances};
    chain->occupied = bis_pool_alloc(pool, bis_words_for(n), sizeof(uint64_t));
    chain->near = bis_pool_alloc(pool, bis_words_for(n), sizeof(uint64_t));
    chain->cover = bis_pool_alloc(pool, n, sizeof(uint32_t));
    chain->touch = bis_pool_alloc(pool, n, sizeof(uint32_t));
    chain->drained = bis_pool_alloc(pool, n, sizeof(uint32_t));
    chain->examined = bis_pool_alloc(pool, graph->d, sizeof(bool));
    bis_linked_search_init(&chain->search, graph, pool);
    bis_tracker_init(&chain->component, graph, true, pool);
}

static void flip(bis_chain *chain, uint32_t x) {
    const bis_bigraph *graph = chain->model->graph;
    const uint32_t d = graph->d;
    const uint32_t *neighbors = bis_x_neighbors(graph, x);
    const bool adding = !bis_bit_test(chain->occupied, x);
    uint32_t *touch = chain->touch;
    uint32_t closed = 0;
    for (uint32_t i = 0; i < d; i++) {
        __builtin_prefetch(bis_y_neighbors(graph, neighbors[i]));
    }
    for (uint32_t i = 0; i < d; i++) {
        const uint32_t *row = bis_y_neighbors(graph, neighbors[i]);
        if (adding && chain->cover[neighbors[i]]++ == 0) {
            for (uint32_t j = 0; j < d; j++) {
                const uint32_t touched = ++touch[row[j]];
                closed += touched == d;
                if (touched == 2) {
                    bis_bit_set(chain->near, row[j]);
                }
            }
        } else if (!adding && --chain->cover[neighbors[i]] == 0) {
            for (uint32_t j = 0; j < d; j++) {
                closed += touch[row[j]]-- == d;
            }
        }
    }
    bis_bit_set(chain->near, x);
    chain->occupied[x / 64] ^= UINT64_C(1) << (x % 64);
    chain->size = adding ? chain->size + 1 : chain->size - 1;
    chain->closure_size = adding ? chain->closure_size + closed : chain->closure_size - closed;
}

/* Draws x afresh, from a uniform number. */
static void update(bis_chain *chain, uint32_t x, double unit, bis_context *context) {
    const bis_bigraph *graph = chain->model->graph;
    const bool occupied = bis_bit_test(chain->occupied, x);
    uint32_t own = graph->d - chain->touch[x];
    for (uint32_t i = 0; occupied && i < graph->d; i++) {
        own += chain->cover[bis_x_neighbors(graph, x)[i]] == 1;
    }
    if ((unit < chain->chances[own]) == occupied) {
        return;
    }
    flip(chain, x);
    const bool is_lone_polymer = own == graph->d && chain->singles_kept;
    if (!is_lone_polymer && !bis_chain_is_legal(chain, x, context)) {
        flip(chain, x);
    }
}

/* The failures before a success, where `log_miss` is the logarithm of the chance of a failure. */
static uint64_t jump(bis_random *random, double log_miss) {
    const double never = 0x1p62;
    return (uint64_t)(log_miss < 0 ? fmin(log(1 - bis_random_unit(random)) / log_miss, never)
                                   : never);
}

/* The first vertex of `near` from `from` on; `end` if there is none before that. */
static uint32_t next_near(const uint64_t *near, uint32_t from, uint32_t end) {
    uint64_t wanted = UINT64_MAX << (from % 64);
    for (uint32_t word = from / 64; 64 * word < end; word++, wanted = UINT64_MAX) {
        if ((near[word] & wanted) != 0) {
            const uint32_t x = 64 * word + bis_lowest_bit(near[word] & wanted);
            return x < end ? x : end;
        }
    }
    return end;
}

void bis_chain_run(bis_chain *chain, uint64_t sweeps, bis_random *random, bis_context *context) {
    const uint32_t n = chain->model->graph->n;
    const double far_chance = chain->chances[chain->model->graph->d - 1];
    const double log_miss = log1p(-far_chance);
    uint64_t polls = 0;
    uint64_t landing = jump(random, log_miss); /* counted from the start of this sweep */
    for (uint64_t sweep = 0; sweep < sweeps; sweep++, landing -= n) {
        for (uint32_t x = 0; !bis_poll(context, &polls); x++) {
            x = next_near(chain->near, x, landing < n ? (uint32_t)landing : n);
            if (x == n) {
                break;
            }
            landing += x == landing ? 1 + jump(random, log_miss) : 0;
            /* A jump lands with the far chance, as if x had drawn a number below it. */
            const double most = bis_bit_test(chain->near, x) ? 1 : far_chance;
            update(chain, x, most * bis_random_unit(random), context);
            if (chain->touch[x] < 2 && !bis_bit_test(chain->occupied, x)) {
                bis_bit_clear(chain->near, x);
            }
        }
        if (bis_status_of(context) != BIS_OK) {
            return;
        }
    }
    bis_add_work(context, sweeps * n);
}

uint32_t bis_chain_drain(bis_chain *chain) {
    const size_t words = bis_words_for(chain->model->graph->n);
    const uint32_t count = bis_bitset_list(chain->drained, chain->occupied, words);
    for (uint32_t i = 0; i < count; i++) {
        flip(chain, chain->drained[i]);
    }
    for (size_t word = 0; word < words; word++) {
        chain->near[word] = 0;
    }
    return count;
}
