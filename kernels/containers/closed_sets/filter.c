/* The reference: visits every closed set, and keeps the containers.
 *
 * This is Kuznetsov's Close-by-One on adjacency lists. A closed set grows by a vertex x above the
 * one it last grew by, and the step stands only if closing adds nothing below x. So each closed
 * set has one history, and at most n steps are tried from each. */
#include "kernels/closure/tracker.h"
#include "kernels/containers/closed_sets/slice.h"
#include "kernels/containers/closed_sets/variants.h"
#include "kernels/core/parallel.h"

typedef struct {
    bis_tracker tracker;
    uint32_t *path; /* the vertices that the set grew by */
    uint32_t *members;
    uint64_t steps;
} search;

typedef struct {
    bis_collector *collector;
    search **searches;
} shared_state;

static bool is_member(const search *own, uint32_t x) {
    return own->tracker.touch[x] == own->tracker.graph->d;
}

static uint32_t members_below(const search *own, uint32_t end) {
    uint32_t count = 0;
    for (uint32_t x = 0; x < end; x++) {
        count += is_member(own, x);
    }
    return count;
}

static void offer(bis_collector *collector, uint32_t worker, search *own) {
    const bis_tracker *tracker = &own->tracker;
    if (!bis_collector_wants(collector, tracker->closure_size, tracker->neighborhood_size)) {
        return;
    }
    uint32_t size = 0;
    for (uint32_t x = 0; size < tracker->closure_size; x++) {
        own->members[size] = x;
        size += is_member(own, x);
    }
    bis_collector_offer(collector, worker, (bis_set){own->members, size},
                        tracker->neighborhood_size);
}

/* The tracked set, and all that grow from it by vertices from `x` on. */
static void visit_from(bis_collector *collector, uint32_t worker, search *own, uint32_t x) {
    const uint32_t n = own->tracker.graph->n;
    uint32_t depth = 0;
    uint32_t below = members_below(own, x);
    offer(collector, worker, own);
    while ((x < n || depth > 0) && !bis_poll(collector->context, &own->steps)) {
        if (x == n) {
            x = own->path[--depth];
            bis_tracker_remove(&own->tracker, x);
            below = members_below(own, x);
        } else if (is_member(own, x)) {
            below++;
        } else {
            bis_tracker_add(&own->tracker, x);
            if (members_below(own, x) == below) {
                own->path[depth++] = x;
                below++;
                offer(collector, worker, own);
            } else {
                bis_tracker_remove(&own->tracker, x);
            }
        }
        x++;
    }
}

static void visit_slice(void *state, uint64_t task, uint32_t worker) {
    const shared_state *shared = state;
    search *own = shared->searches[worker];
    bis_slice slice;
    if (!bis_slice_at(&slice, own->tracker.graph, (uint32_t)task)) {
        return;
    }
    const uint64_t steps_before = own->steps;
    for (uint32_t i = 0; i < slice.size; i++) {
        bis_tracker_add(&own->tracker, slice.members[i]);
    }
    if (members_below(own, slice.end) == slice.size) {
        visit_from(shared->collector, worker, own, slice.end);
    }
    for (uint32_t i = 0; i < slice.size; i++) {
        bis_tracker_remove(&own->tracker, slice.members[i]);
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
            bis_tracker_init(&own->tracker, graph, true, &pool);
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
