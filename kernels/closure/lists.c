/* The reference closure, by adjacency lists: mark the members' neighbours, then keep each x whose
 * neighbours are all marked. */
#include "kernels/closure/variants.h"
#include "kernels/core/bitset.h"
#include "kernels/core/parallel.h"

#include <string.h>

typedef struct {
    const bis_closure_job *job;
    uint8_t *marks; /* for each worker, a byte for each bit of a set */
} list_run;

/* Stopping at the first unmarked neighbour costs more in wrong guesses than it saves in loads, so
 * this looks for a reason to stop only after each run of 16. */
static bool all_marked(const uint8_t *marked, const uint32_t *row, size_t d) {
    enum { RUN = 16 };
    uint32_t all = 1;
    size_t i = 0;
    for (; i + RUN <= d && all; i += RUN) {
        for (size_t j = 0; j < RUN; j++) {
            all &= marked[row[i + j]];
        }
    }
    for (i = all ? i : d; i < d; i++) {
        all &= marked[row[i]];
    }
    return all != 0;
}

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
            const bool inside = all_marked(marked, bis_x_neighbors(graph, v), d);
            neighborhood |= (uint64_t)marked[v] << bit;
            closure |= (uint64_t)inside << bit;
        }
        bis_set_at(&run->job->neighborhoods, task)[word] = neighborhood;
        bis_set_at(&run->job->closures, task)[word] = closure;
    }
}

static bis_status close_all(bis_closure_job *job, bis_context *context) {
    list_run run = {job, bis_alloc(context, context->threads, 64 * job->sets.stride)};
    if (run.marks != NULL) {
        bis_parallel_for(job->sets.count, close_set, &run, context);
    }
    bis_free(run.marks);
    return bis_status_of(context);
}

static double forecast(bis_closure_job *job, double to_beat, bis_context *context) {
    (void)to_beat;
    (void)context;
    return (double)job->sets.count * job->graph->n * (2e-9 + 0.4e-9 * job->graph->d);
}

const bis_closure_variant bis_closure_lists = {
    .name = "lists",
    .forecast = forecast,
    .run = close_all,
};
