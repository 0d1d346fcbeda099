/* The reference closure, by adjacency lists: mark the members' neighbours, then keep each x whose
 * neighbours are all marked, stopping at the first that is not. */
#include "kernels/closure/variants.h"
#include "kernels/core/bitset.h"
#include "kernels/core/parallel.h"

#include <string.h>

typedef struct {
    const bis_closure_job *job;
    uint8_t *marks; /* for each worker, a byte for each bit of a set */
} list_run;

static void close_set(void *state, uint64_t task, uint32_t worker) {
    const list_run *run = state;
    const bis_bigraph *graph = run->job->graph;
    const uint32_t n = graph->n;
    const uint32_t d = graph->d;
    const uint64_t *set = bis_set_at(&run->job->sets, task);
    uint8_t *restrict marked = run->marks + 64 * run->job->sets.stride * worker;
    memset(marked, 0, n);
    for (uint32_t word = 0; word < bis_words_for(n); word++) {
        for (uint64_t rest = set[word]; rest != 0; rest &= rest - 1) {
            const uint32_t *row = bis_x_neighbors(graph, 64 * word + bis_lowest_bit(rest));
            for (uint32_t i = 0; i < d; i++) {
                marked[row[i]] = 1;
            }
        }
    }
    for (uint32_t word = 0; word < bis_words_for(n); word++) {
        uint64_t neighborhood = 0;
        uint64_t closure = 0;
        for (uint32_t bit = 0, v = 64 * word; bit < 64 && v < n; bit++, v++) {
            const uint32_t *row = bis_x_neighbors(graph, v);
            uint32_t inside = 0;
            while (inside < d && marked[row[inside]]) {
                inside++;
            }
            neighborhood |= (uint64_t)marked[v] << bit;
            closure |= (uint64_t)(inside == d) << bit;
        }
        bis_set_at(&run->job->neighborhoods, task)[word] = neighborhood;
        bis_set_at(&run->job->closures, task)[word] = closure;
    }
}

bis_status bis_closure_lists(const bis_closure_job *job, bis_context *context) {
    list_run run = {job, bis_alloc(context, context->threads, 64 * job->sets.stride)};
    if (run.marks != NULL) {
        bis_parallel_for(job->sets.count, close_set, &run, context);
    }
    bis_free(run.marks);
    return bis_status_of(context);
}
