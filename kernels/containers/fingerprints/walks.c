/* The reference, from the proof of Lemma 7: a 2-linked set of s vertices is the trace of a walk
 * round a spanning tree, so try every walk of up to 2(s - 1) steps from v in the square graph.
 *
 * A walk ends once it has met s vertices, since its trace can then only stay or grow too large.
 * A task is a first step and a share of the second ones. */
#include "kernels/containers/fingerprints/variants.h"
#include "kernels/core/memory.h"
#include "kernels/core/parallel.h"

/* A place on the walk. Its ways on are `ways[next]` to `ways[end - 1]`. */
typedef struct {
    uint32_t vertex;
    size_t next, end;
} stop;

typedef struct {
    stop *stops;
    uint32_t *ways, *trace;
    uint32_t *visits; /* to each x */
    uint8_t *listed;  /* for each x; 0 between steps */
    uint32_t length, distinct;
    uint64_t steps;
} walk;

typedef struct {
    bis_family *family;
    walk **walks;
} shared_state;

/* Appends the vertices linked to x, and returns the new end. */
static size_t list_ways(walk *own, const bis_bigraph *graph, uint32_t x, size_t start) {
    size_t end = start;
    own->listed[x] = 1;
    for (uint32_t i = 0; i < graph->d; i++) {
        const uint32_t *row = bis_y_neighbors(graph, bis_x_neighbors(graph, x)[i]);
        for (uint32_t j = 0; j < graph->d; j++) {
            own->ways[end] = row[j];
            end += !own->listed[row[j]];
            own->listed[row[j]] = 1;
        }
    }
    own->listed[x] = 0;
    for (size_t i = start; i < end; i++) {
        own->listed[own->ways[i]] = 0;
    }
    return end;
}

/* Returns whether the trace grew. */
static bool step_to(walk *own, const bis_fingerprints_request *request, uint32_t x) {
    const bool is_new = own->visits[x]++ == 0;
    if (is_new) {
        own->trace[own->distinct++] = x;
    }
    const size_t start = own->length == 0 ? 0 : own->stops[own->length - 1].end;
    const bool goes_on = own->distinct < request->size && own->length + 2 < 2 * request->size;
    own->stops[own->length++] =
        (stop){x, start, goes_on ? list_ways(own, request->graph, x, start) : start};
    return is_new;
}

static void step_back(walk *own) {
    own->distinct -= --own->visits[own->stops[--own->length].vertex] == 0;
}

static void walk_task(void *state, uint64_t task, uint32_t worker) {
    const shared_state *shared = state;
    bis_family *family = shared->family;
    const uint32_t shares = family->request.graph->d;
    walk *own = shared->walks[worker];
    const uint64_t steps_before = own->steps;
    step_to(own, &family->request, own->ways[task / shares]);
    if (task % shares == 0) {
        bis_family_add(family, worker, own->trace, own->distinct);
    }
    own->stops[1].next += task % shares;
    uint64_t repeats = 0;
    while (own->length > 1) {
        stop *last = &own->stops[own->length - 1];
        if (last->next >= last->end || bis_poll(family->context, &own->steps)) {
            step_back(own);
            continue;
        }
        const uint32_t x = own->ways[last->next];
        last->next += own->length == 2 ? shares : 1;
        if (step_to(own, &family->request, x)) {
            bis_family_add(family, worker, own->trace, own->distinct);
        } else {
            repeats++;
        }
    }
    bis_family_count_repeats(family, worker, repeats);
    bis_add_work(family->context, own->steps - steps_before);
}

static bis_status add_all(bis_family *family) {
    const bis_fingerprints_request *request = &family->request;
    const size_t n = request->graph->n;
    const size_t d = request->graph->d;
    const size_t longest = 2 * (size_t)request->size + 1;
    bis_context *context = family->context;
    bis_pool pool = bis_pool_of(context);
    shared_state shared = {family, bis_pool_alloc(&pool, context->threads, sizeof(walk *))};
    for (uint32_t worker = 0; worker < context->threads && !pool.failed; worker++) {
        walk own = {0};
        own.stops = bis_pool_alloc(&pool, longest, sizeof *own.stops);
        own.ways = bis_pool_alloc(&pool, longest * (d * d < n ? d * d : n), sizeof *own.ways);
        own.trace = bis_pool_alloc(&pool, longest, sizeof *own.trace);
        own.visits = bis_pool_alloc(&pool, n, sizeof *own.visits);
        own.listed = bis_pool_alloc(&pool, n, sizeof *own.listed);
        shared.walks[worker] = bis_pool_alloc(&pool, 1, sizeof own);
        if (!pool.failed) {
            step_to(&own, request, request->vertex);
            *shared.walks[worker] = own;
        }
    }
    if (!pool.failed) {
        bis_family_add(family, 0, &request->vertex, 1);
        bis_parallel_for(shared.walks[0]->stops[0].end * d, walk_task, &shared, context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

static bis_status run(bis_fingerprints_job *job, bis_context *context) {
    return bis_collect_family(job, add_all, context);
}

const bis_fingerprints_variant bis_fingerprints_walks = {
    .name = "walks",
    .run = run,
};
