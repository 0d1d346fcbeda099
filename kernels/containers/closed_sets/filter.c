/* The reference: visits every closed set, and keeps the containers.
 *
 * This is Kuznetsov's Close-by-One on adjacency lists. A closed set grows by a vertex x above the
 * one it last grew by, and the step stands only if closing adds nothing below x. So each closed
 * set has one history, and at most n steps are tried from each. */
#include "kernels/containers/closed_sets/slice.h"
#include "kernels/containers/closed_sets/variants.h"
#include "kernels/core/parallel.h"

typedef struct {
    bis_bigraph graph;
    uint32_t *cover;   /* for each y, its neighbours among the vertices that the set grew by */
    uint32_t *path;    /* for each of those, its place in `members` */
    uint32_t *members; /* in order of arrival */
    uint32_t size;
    uint8_t *is_member;
    uint32_t *sorted;
    uint64_t steps;
} search;

typedef struct {
    bis_collector *collector;
    search **searches;
} shared_state;

/* The first x from `x` to `end` - 1 that is in the closure and not yet a member, or else `end`. */
static inline uint32_t next_enclosed(const search *own, uint32_t x, uint32_t end) {
    const size_t d = own->graph.d;
    for (; x < end; x++) {
        if (own->is_member[x]) {
            continue;
        }
        const uint32_t *row = bis_x_neighbors(&own->graph, x);
        size_t i = 0;
        while (i < d && own->cover[row[i]] != 0) {
            i++;
        }
        if (i == d) {
            break;
        }
    }
    return x;
}

static inline void cover_neighbors(search *own, uint32_t x) {
    const uint32_t *row = bis_x_neighbors(&own->graph, x);
    for (size_t i = 0, d = own->graph.d; i < d; i++) {
        own->cover[row[i]]++;
    }
}

static inline void uncover_neighbors(search *own, uint32_t x) {
    const uint32_t *row = bis_x_neighbors(&own->graph, x);
    for (size_t i = 0, d = own->graph.d; i < d; i++) {
        own->cover[row[i]]--;
    }
}

static void admit(search *own, uint32_t x) {
    own->is_member[x] = 1;
    own->members[own->size++] = x;
}

static void shrink_to(search *own, uint32_t size) {
    while (own->size > size) {
        own->is_member[own->members[--own->size]] = 0;
    }
}

/* Admits the rest of the closure, which lies from `x` on, and offers the set. */
static void close_and_offer(bis_collector *collector, uint32_t worker, search *own, uint32_t x) {
    const uint32_t n = own->graph.n;
    while ((x = next_enclosed(own, x, n)) < n) {
        admit(own, x++);
    }
    uint32_t neighborhood_size = 0;
    for (uint32_t y = 0; y < n; y++) {
        neighborhood_size += own->cover[y] != 0;
    }
    if (collector->cells[worker] != NULL) {
        collector->cells[worker][own->size * (n + 1) + neighborhood_size]++;
        return;
    }
    if (!bis_collector_wants(collector, own->size, neighborhood_size)) {
        return;
    }
    for (uint32_t member = 0, listed = 0; listed < own->size; member++) {
        own->sorted[listed] = member;
        listed += own->is_member[member];
    }
    bis_collector_offer(collector, worker, (bis_set){own->sorted, own->size}, neighborhood_size);
}

/* The present set, and all that grow from it by vertices from `x` on. */
static void visit_from(bis_collector *collector, uint32_t worker, search *own, uint32_t x) {
    const uint32_t n = own->graph.n;
    uint32_t depth = 0;
    close_and_offer(collector, worker, own, x);
    for (; (x < n || depth > 0) && !bis_poll(collector->context, &own->steps); x++) {
        if (x == n) {
            x = own->members[own->path[--depth]];
            shrink_to(own, own->path[depth]);
            uncover_neighbors(own, x);
        } else if (!own->is_member[x]) {
            cover_neighbors(own, x);
            if (next_enclosed(own, 0, x) == x) {
                own->path[depth++] = own->size;
                admit(own, x);
                close_and_offer(collector, worker, own, x + 1);
            } else {
                uncover_neighbors(own, x);
            }
        }
    }
}

static void visit_slice(void *state, uint64_t task, uint32_t worker) {
    const shared_state *shared = state;
    search *own = shared->searches[worker];
    bis_slice slice;
    if (!bis_slice_at(&slice, &own->graph, (uint32_t)task)) {
        return;
    }
    const uint64_t steps_before = own->steps;
    for (uint32_t i = 0; i < slice.size; i++) {
        cover_neighbors(own, slice.members[i]);
        admit(own, slice.members[i]);
    }
    if (next_enclosed(own, 0, slice.end) == slice.end) {
        visit_from(shared->collector, worker, own, slice.end);
    }
    shrink_to(own, 0);
    for (uint32_t i = 0; i < slice.size; i++) {
        uncover_neighbors(own, slice.members[i]);
    }
    bis_add_work(shared->collector->context, own->steps - steps_before);
}

static bis_status offer_all(bis_collector *collector) {
    const bis_bigraph *graph = collector->request.graph;
    bis_context *context = collector->context;
    bis_pool pool = bis_pool_of(context);
    shared_state shared = {collector, bis_pool_alloc(&pool, context->threads, sizeof(search *))};
    for (uint32_t worker = 0; worker < context->threads && !pool.failed; worker++) {
        search *own = shared.searches[worker] = bis_pool_alloc(&pool, 1, sizeof *own);
        if (own != NULL) {
            own->graph = *graph;
            own->cover = bis_pool_alloc(&pool, graph->n, sizeof *own->cover);
            own->is_member = bis_pool_alloc(&pool, graph->n, sizeof *own->is_member);
            own->sorted = bis_pool_alloc(&pool, graph->n, sizeof *own->sorted);
            own->path = bis_pool_alloc(&pool, graph->n, sizeof *own->path);
            own->members = bis_pool_alloc(&pool, graph->n, sizeof *own->members);
        }
    }
    if (!pool.failed) {
        bis_parallel_for(bis_slice_count(graph), visit_slice, &shared, context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

static bis_status run(bis_containers_job *job, bis_context *context) {
    return bis_collect_closed_sets(job, offer_all, context);
}

const bis_containers_variant bis_containers_filter = {
    .name = "filter",
    .forecast = bis_containers_last_resort,
    .run = run,
};
