/* The reference, from the proof of Lemma 7: a 2-linked set of s vertices is the trace of a walk
 * round a spanning tree, so try every walk of up to 2(s - 1) steps from v in the square graph.
 *
 * A walk ends once it has met s vertices, since its trace can then only stay or grow too large.
 * A task is a choice of the first three edges. */
#include "kernels/containers/fingerprints/variants.h"
#include "kernels/core/memory.h"
#include "kernels/core/parallel.h"

typedef struct {
    uint32_t *vertices; /* of the walk */
    uint64_t *tried;    /* for each of them, the pairs of edges tried from it */
    uint32_t *visits;   /* to each x */
    uint32_t length, distinct;
    uint64_t steps;
} walk;

typedef struct {
    bis_family *family;
    walk **walks;
} shared_state;

static uint32_t first_shared_neighbor(const bis_bigraph *graph, uint32_t from, uint32_t to) {
    const uint32_t *a = bis_x_neighbors(graph, from);
    const uint32_t *b = bis_x_neighbors(graph, to);
    while (*a != *b) {
        const bool a_is_behind = *a < *b;
        a += a_is_behind;
        b += !a_is_behind;
    }
    return *a;
}

/* Follows one of the d^2 pairs of edges, if that is the first way to a new place. */
static bool step(walk *own, const bis_bigraph *graph, uint64_t pair) {
    const uint32_t from = own->vertices[own->length - 1];
    const uint32_t y = bis_x_neighbors(graph, from)[pair / graph->d];
    const uint32_t to = bis_y_neighbors(graph, y)[pair % graph->d];
    if (to == from || first_shared_neighbor(graph, from, to) != y) {
        return false;
    }
    own->distinct += own->visits[to]++ == 0;
    own->tried[own->length] = 0;
    own->vertices[own->length++] = to;
    return true;
}

static void step_back(walk *own) {
    own->distinct -= --own->visits[own->vertices[--own->length]] == 0;
}

static void walk_task(void *state, uint64_t task, uint32_t worker) {
    const shared_state *shared = state;
    bis_family *family = shared->family;
    const bis_bigraph *graph = family->request.graph;
    const uint32_t size = family->request.size;
    const uint64_t d = graph->d;
    walk *own = shared->walks[worker];
    const uint64_t steps_before = own->steps;
    if (!step(own, graph, task / d)) {
        return;
    }
    if (task % d == 0) {
        bis_family_add(family, worker, own->vertices, own->length);
    }
    own->tried[1] = task % d * d;
    while (own->length > 1 && !bis_poll(family->context, &own->steps)) {
        uint64_t *tried = &own->tried[own->length - 1];
        const uint64_t end = own->length == 2 ? (task % d + 1) * d : d * d;
        if (*tried == end || own->distinct == size || own->length == 2 * size - 1) {
            step_back(own);
        } else if (step(own, graph, (*tried)++)) {
            bis_family_add(family, worker, own->vertices, own->length);
        }
    }
    bis_add_work(family->context, own->steps - steps_before);
}

static bis_status add_all(bis_family *family) {
    const bis_fingerprints_request *request = &family->request;
    const uint64_t d = request->graph->d;
    bis_context *context = family->context;
    bis_pool pool = bis_pool_of(context);
    shared_state shared = {family, bis_pool_alloc(&pool, context->threads, sizeof(walk *))};
    for (uint32_t worker = 0; worker < context->threads && !pool.failed; worker++) {
        walk own = {.length = 1, .distinct = 1};
        own.vertices = bis_pool_alloc(&pool, 2 * (size_t)request->size, sizeof *own.vertices);
        own.tried = bis_pool_alloc(&pool, 2 * (size_t)request->size, sizeof *own.tried);
        own.visits = bis_pool_alloc(&pool, request->graph->n, sizeof *own.visits);
        shared.walks[worker] = bis_pool_alloc(&pool, 1, sizeof own);
        if (!pool.failed) {
            own.vertices[0] = request->vertex;
            own.visits[request->vertex] = 1;
            *shared.walks[worker] = own;
        }
    }
    if (!pool.failed) {
        bis_family_add(family, 0, &request->vertex, 1);
        bis_parallel_for(request->size > 1 ? d * d * d : 0, walk_task, &shared, context);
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
