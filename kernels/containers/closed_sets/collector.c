/* Filters, counts and lists the closed sets that a variant offers. */
#include "kernels/containers/closed_sets/variants.h"

#include <inttypes.h>
#include <math.h>

void bis_collector_offer(bis_collector *collector, uint32_t worker, bis_set set,
                         uint32_t neighborhood_size) {
    const bis_containers_request *request = &collector->request;
    if (request->rule != NULL) {
        if (!bis_collector_wants(collector, set.size, neighborhood_size) ||
            !bis_linked_search_reaches_all(&collector->searches[worker], set.members, set.size,
                                           set.members[0])) {
            return;
        }
        if (request->most != 0 && ++collector->found > request->most) {
            bis_fail(collector->context, BIS_UNSUPPORTED,
                     "there are more than %" PRIu64 " containers; a lower alpha has fewer",
                     request->most);
        }
    }
    const uint32_t key[] = {set.size, neighborhood_size};
    bis_table_add(&collector->censuses[worker], key, 2, 1, collector->context);
    if (request->list) {
        bis_table_insert(&collector->lists[worker], set.members, set.size, collector->context);
    }
}

static void empty_cells(bis_collector *collector, uint32_t worker) {
    const uint64_t *cells = collector->cells[worker];
    const uint32_t side = collector->request.graph->n + 1;
    for (uint32_t cell = 0; cells != NULL && cell < side * side; cell++) {
        if (cells[cell] != 0) {
            const uint32_t key[] = {cell / side, cell % side};
            bis_table_add(&collector->censuses[worker], key, 2, cells[cell], collector->context);
        }
    }
}

bis_status bis_collect_closed_sets(bis_containers_job *job, bis_status (*search)(bis_collector *),
                                   bis_context *context) {
    enum { CELLS_MAX_SIDE = 512 };
    const bis_containers_request *request = &job->request;
    const size_t n = request->graph->n;
    bis_containers *found = job->found;
    const uint32_t workers = context->threads;
    bis_pool pool = bis_pool_of(context);
    bis_collector collector = {.request = *request, .context = context};
    collector.censuses = bis_pool_alloc(&pool, workers, sizeof *collector.censuses);
    collector.lists = bis_pool_alloc(&pool, workers, sizeof *collector.lists);
    collector.searches = bis_pool_alloc(&pool, workers, sizeof *collector.searches);
    collector.cells = bis_pool_alloc(&pool, workers, sizeof *collector.cells);
    for (uint32_t worker = 0; worker < workers && !pool.failed; worker++) {
        bis_linked_search_init(&collector.searches[worker], request->graph, &pool);
        if (request->rule == NULL && !request->list && n <= CELLS_MAX_SIDE) {
            collector.cells[worker] = bis_pool_alloc(&pool, (n + 1) * (n + 1), sizeof(uint64_t));
        }
    }
    if (!pool.failed) {
        if (search(&collector) == BIS_OK && request->list) {
            bis_set_list_init(&found->list, collector.lists, workers, context);
        }
        for (uint32_t worker = 0; worker < workers; worker++) {
            empty_cells(&collector, worker);
            bis_table_clear(&collector.lists[worker]);
        }
        bis_census_init(&found->census, collector.censuses, workers, 2, context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

bis_status bis_containers_need_rule(const bis_containers_job *job, bis_context *context) {
    if (job->request.rule != NULL) {
        return BIS_OK;
    }
    return bis_fail(context, BIS_UNSUPPORTED,
                    "this variant finds only the non-expanding closed sets");
}

double bis_containers_last_resort(bis_containers_job *job, double to_beat, bis_context *context) {
    (void)to_beat;
    (void)context;
    return job->request.rule == NULL ? INFINITY : NAN;
}
