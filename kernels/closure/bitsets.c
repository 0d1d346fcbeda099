/* Closure by dense bitsets: N(A) is the OR of its members' rows of the biadjacency matrix, and [A]
 * is what the rows of the vertices outside N(A) leave uncovered. A row costs n/64 steps and not d,
 * and the matrices take n^2/4 bytes, so it suits small or dense graphs. */
#include "kernels/closure/variants.h"
#include "kernels/core/bitset.h"
#include "kernels/core/parallel.h"

#include <string.h>

typedef struct {
    const bis_closure_job *job;
    bis_set_batch x_rows, y_rows;
} matrix_run;

static void fill_rows(void *state, uint64_t task, uint32_t worker) {
    (void)worker;
    const matrix_run *run = state;
    const bis_bigraph *graph = run->job->graph;
    for (uint32_t i = 0; i < graph->d; i++) {
        bis_bit_set(bis_set_at(&run->x_rows, task), bis_x_neighbors(graph, (uint32_t)task)[i]);
        bis_bit_set(bis_set_at(&run->y_rows, task), bis_y_neighbors(graph, (uint32_t)task)[i]);
    }
}

static uint64_t bits_in_use(size_t word, uint64_t n) {
    return 64 * (word + 1) <= n ? UINT64_MAX : (UINT64_C(1) << n % 64) - 1;
}

/* The union of the rows in `set`, or with `flip` all ones, the complement of that for its own. */
static void unite(uint64_t *restrict result, const bis_set_batch *rows, const uint64_t *set,
                  uint64_t flip) {
    const size_t words = bis_words_for(rows->count);
    memset(result, 0, words * sizeof *result);
    for (size_t word = 0; word < words; word++) {
        for (uint64_t rest = (set[word] ^ flip) & bits_in_use(word, rows->count); rest != 0;
             rest &= rest - 1) {
            const uint64_t *row = bis_set_at(rows, 64 * word + bis_lowest_bit(rest));
            for (size_t i = 0; i < words; i++) {
                result[i] |= row[i];
            }
        }
    }
    for (size_t word = 0; word < words; word++) {
        result[word] ^= flip & bits_in_use(word, rows->count);
    }
}

static void close_set(void *state, uint64_t task, uint32_t worker) {
    (void)worker;
    const matrix_run *run = state;
    uint64_t *neighborhood = bis_set_at(&run->job->neighborhoods, task);
    unite(neighborhood, &run->x_rows, bis_set_at(&run->job->sets, task), 0);
    unite(bis_set_at(&run->job->closures, task), &run->y_rows, neighborhood, UINT64_MAX);
}

static bis_status close_all(bis_closure_job *job, bis_context *context) {
    const uint32_t n = job->graph->n;
    bis_pool pool = bis_pool_of(context);
    matrix_run run = {job, bis_set_batch_of(n, n, &pool), bis_set_batch_of(n, n, &pool)};
    if (!pool.failed && bis_parallel_for(n, fill_rows, &run, context) == BIS_OK) {
        bis_parallel_for(job->sets.count, close_set, &run, context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

const bis_closure_variant bis_closure_bitsets = {
    .name = "bitsets",
    .run = close_all,
};
