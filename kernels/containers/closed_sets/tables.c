/* Visits every closed set, with sets as bit masks.
 *
 * The complement of a closed set A is N(B), where B is the complement of N(A). A table for each
 * byte of B holds that byte's neighbourhood, so closing a set takes n/8 look-ups and no branch.
 * A vertex whose addition would bring in a barred one is dropped from the whole subtree, so few
 * steps fail. Sides of one word get their own copy of the loop. */
#include "kernels/containers/closed_sets/slice.h"
#include "kernels/containers/closed_sets/variants.h"
#include "kernels/core/bitset.h"
#include "kernels/core/parallel.h"
#include "kernels/core/targets.h"

#include <math.h>
#include <string.h>

enum { MAX_SIDE = 4096 }; /* above it, the tables would pass 64 MiB */

/* The masks of one level of the search. */
enum {
    UNCOVERED, /* B */
    BARRED,    /* vertices that no set of this subtree holds */
    UNTRIED,   /* candidates: barred from the children made so far */
    TRIED,     /* candidates: open to the children still to come */
    MASKS
};

typedef struct {
    uint64_t *levels;
    uint32_t *members;
    uint64_t *counts; /* the collector's cells */
} search;

typedef struct {
    bis_collector *collector;
    uint32_t n;
    uint64_t *rows;   /* N(x) for each x */
    uint64_t *tables; /* for each byte of Y and each value of it, the neighbourhood in X */
    search *searches;
} shared_state;

BIS_INLINE void neighborhood_of(uint64_t *restrict outside, const shared_state *shared,
                                const uint64_t *uncovered, size_t words, size_t bytes) {
    memset(outside, 0, words * sizeof *outside);
    for (size_t byte = 0; byte < bytes; byte++) {
        const size_t value = uncovered[byte / 8] >> (8 * (byte % 8)) & 255;
        for (size_t i = 0; i < words; i++) {
            outside[i] |= shared->tables[(256 * byte + value) * words + i];
        }
    }
}

BIS_INLINE bool is_within(const uint64_t *part, const uint64_t *whole, size_t words) {
    uint64_t beyond = 0;
    for (size_t i = 0; i < words; i++) {
        beyond |= part[i] & ~whole[i];
    }
    return beyond == 0;
}

BIS_INLINE void record(const shared_state *shared, uint32_t worker, const uint64_t *uncovered,
                       const uint64_t *outside, size_t words) {
    const search *own = &shared->searches[worker];
    const uint32_t size = shared->n - bis_bitset_size(outside, words);
    const uint32_t neighborhood_size = shared->n - bis_bitset_size(uncovered, words);
    if (own->counts != NULL) {
        own->counts[size * (shared->n + 1) + neighborhood_size]++;
    } else if (bis_collector_wants(shared->collector, size, neighborhood_size)) {
        for (uint32_t x = 0, listed = 0; listed < size; x++) {
            own->members[listed] = x;
            listed += !bis_bit_test(outside, x);
        }
        bis_collector_offer(shared->collector, worker, (bis_set){own->members, size},
                            neighborhood_size);
    }
}

/* Removes and returns the least member; BIS_NO_VERTEX if there is none. */
BIS_INLINE uint32_t take_least(uint64_t *set, size_t words) {
    for (size_t i = 0; i < words; i++) {
        if (set[i] != 0) {
            const uint32_t x = (uint32_t)(64 * i) + bis_lowest_bit(set[i]);
            set[i] &= set[i] - 1;
            return x;
        }
    }
    return BIS_NO_VERTEX;
}

/* The descendants of the set in the first level. */
BIS_INLINE void descend(const shared_state *shared, uint32_t worker, size_t words, size_t bytes) {
    bis_context *context = shared->collector->context;
    uint64_t *const first = shared->searches[worker].levels;
    uint64_t outside[MAX_SIDE / 64];
    uint64_t steps = 0;
    for (uint64_t *level = first; !bis_poll(context, &steps);) {
        const uint32_t x = take_least(level + UNTRIED * words, words);
        if (x == BIS_NO_VERTEX) {
            if (level == first) {
                break;
            }
            level -= MASKS * words;
            continue;
        }
        uint64_t *child = level + MASKS * words;
        for (size_t i = 0; i < words; i++) {
            child[UNCOVERED * words + i] =
                level[UNCOVERED * words + i] & ~shared->rows[x * words + i];
        }
        neighborhood_of(outside, shared, child + UNCOVERED * words, words, bytes);
        if (!is_within(level + BARRED * words, outside, words)) {
            continue;
        }
        uint64_t candidates = 0;
        for (size_t i = 0; i < words; i++) {
            child[BARRED * words + i] = level[BARRED * words + i] | level[UNTRIED * words + i];
            candidates |= child[UNTRIED * words + i] = level[TRIED * words + i] & outside[i];
            child[TRIED * words + i] = 0;
        }
        bis_bit_set(level + TRIED * words, x);
        if (is_within(level + UNTRIED * words, outside, words)) {
            record(shared, worker, child + UNCOVERED * words, outside, words);
            level = candidates != 0 ? child : level;
        }
    }
    bis_add_work(context, steps);
}

/* The part of one word that lies below `end`. */
static uint64_t word_below(uint32_t end, size_t word) {
    if (word != end / 64) {
        return word < end / 64 ? UINT64_MAX : 0;
    }
    return (UINT64_C(1) << end % 64) - 1;
}

/* Fills the first level with the least set of the slice. False if the slice is empty. */
static bool start_slice(const shared_state *shared, uint32_t worker, const bis_slice *slice) {
    const size_t words = bis_words_for(shared->n);
    uint64_t *level = shared->searches[worker].levels;
    uint64_t *outside = level + MASKS * words; /* the next level is free as yet */
    for (size_t i = 0; i < words; i++) {
        level[UNCOVERED * words + i] = word_below(shared->n, i);
        level[BARRED * words + i] = word_below(slice->end, i);
        level[UNTRIED * words + i] = ~word_below(slice->end, i);
        level[TRIED * words + i] = 0;
    }
    for (uint32_t j = 0; j < slice->size; j++) {
        bis_bit_clear(level + BARRED * words, slice->members[j]);
        for (size_t i = 0; i < words; i++) {
            level[UNCOVERED * words + i] &= ~shared->rows[slice->members[j] * words + i];
        }
    }
    neighborhood_of(outside, shared, level + UNCOVERED * words, words, (shared->n + 7) / 8);
    if (!is_within(level + BARRED * words, outside, words)) {
        return false;
    }
    for (size_t i = 0; i < words; i++) {
        level[UNTRIED * words + i] &= outside[i];
    }
    record(shared, worker, level + UNCOVERED * words, outside, words);
    return true;
}

BIS_INLINE void visit_slice(const shared_state *shared, uint64_t task, uint32_t worker) {
    bis_slice slice;
    if (!bis_slice_at(&slice, shared->collector->request.graph, (uint32_t)task) ||
        !start_slice(shared, worker, &slice)) {
        return;
    }
    if (shared->n <= 32) {
        descend(shared, worker, 1, 4);
    } else if (shared->n <= 64) {
        descend(shared, worker, 1, 8);
    } else {
        descend(shared, worker, bis_words_for(shared->n), (shared->n + 7) / 8);
    }
}

static void portable_task(void *state, uint64_t task, uint32_t worker) {
    visit_slice(state, task, worker);
}

BIS_AVX2 static void avx2_task(void *state, uint64_t task, uint32_t worker) {
    visit_slice(state, task, worker);
}

#ifdef __x86_64__
BIS_AVX512 static void avx512_task(void *state, uint64_t task, uint32_t worker) {
    visit_slice(state, task, worker);
}
#endif

static bis_task task_for(uint32_t n, const bis_context *context) {
#ifdef __x86_64__
    if (context->vector_level == BIS_VECTOR_AVX512 && bis_words_for(n) >= 8) {
        return avx512_task; /* a set fills a vector */
    }
#endif
    (void)n;
    return context->vector_level == BIS_VECTOR_PORTABLE ? portable_task : avx2_task;
}

static void fill_tables(shared_state *shared, const bis_bigraph *graph) {
    const size_t words = bis_words_for(graph->n);
    for (uint32_t v = 0; v < graph->n; v++) {
        const size_t bit = (size_t)1 << v % 8;
        uint64_t *table = shared->tables + (size_t)(v / 8) * 256 * words;
        for (uint32_t i = 0; i < graph->d; i++) {
            bis_bit_set(shared->rows + v * words, bis_x_neighbors(graph, v)[i]);
            bis_bit_set(table + bit * words, bis_y_neighbors(graph, v)[i]);
        }
        for (size_t i = words; i < bit * words; i++) {
            table[bit * words + i] = table[i] | table[bit * words + i % words];
        }
    }
}

static bis_status offer_all(bis_collector *collector) {
    const bis_containers_request *request = &collector->request;
    bis_context *context = collector->context;
    const uint32_t n = request->graph->n;
    const size_t words = bis_words_for(n);
    const size_t side = (size_t)n + 1;
    bis_pool pool = bis_pool_of(context);
    shared_state shared = {.collector = collector, .n = n};
    shared.rows = bis_pool_alloc(&pool, n * words, sizeof *shared.rows);
    shared.tables = bis_pool_alloc(&pool, 8 * words * 256 * words, sizeof *shared.tables);
    shared.searches = bis_pool_alloc(&pool, context->threads, sizeof *shared.searches);
    for (uint32_t worker = 0; worker < context->threads && !pool.failed; worker++) {
        search *own = &shared.searches[worker];
        own->levels = bis_pool_alloc(&pool, (side + 1) * MASKS * words, sizeof *own->levels);
        own->members = bis_pool_alloc(&pool, n, sizeof *own->members);
        own->counts = collector->cells[worker];
    }
    if (!pool.failed) {
        fill_tables(&shared, request->graph);
        bis_parallel_for(bis_slice_count(request->graph), task_for(n, context), &shared, context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

static bis_status run(bis_containers_job *job, bis_context *context) {
    return bis_collect_closed_sets(job, offer_all, context);
}

static bis_status applies(const bis_containers_job *job, bis_context *context) {
    if (job->request.graph->n > MAX_SIDE) {
        return bis_fail(context, BIS_UNSUPPORTED, "tables takes at most %d vertices a side",
                        MAX_SIDE);
    }
    return BIS_OK;
}

/* From a fit to the number of closed sets of random graphs. None for containers alone, which may
 * be few among very many. */
static double forecast(bis_containers_job *job, double to_beat, bis_context *context) {
    enum { OUT_OF_REACH = 100 };
    (void)to_beat;
    (void)context;
    const double n = job->request.graph->n;
    const double d = job->request.graph->d;
    const double bits = fmin(n * pow((d + 1) / 2, -0.4), log2(n) + n - d);
    const double seconds_each = 10e-9 + 0.3e-9 * n / 8 * ceil(n / 64);
    return job->request.rule == NULL ? exp2(fmin(bits, OUT_OF_REACH)) * seconds_each : NAN;
}

const bis_containers_variant bis_containers_tables = {
    .name = "tables",
    .applies = applies,
    .forecast = forecast,
    .run = run,
};
