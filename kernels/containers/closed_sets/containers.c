#include "kernels/containers/closed_sets/variants.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    bis_containers_variant *run;
    const char *name;
} variant;

#define ROW(function, name) {function, name},
static const variant VARIANTS[] = {BIS_CONTAINERS_VARIANTS(ROW)};

const char *bis_containers_variant_name(size_t index) {
    return index < sizeof VARIANTS / sizeof *VARIANTS ? VARIANTS[index].name : NULL;
}

static const char *fastest_for(const bis_containers_request *request) {
    if (request->rule != NULL) {
        return "pruned";
    }
    return request->graph->n <= BIS_TABLES_MAX_SIDE ? "tables" : "filter";
}

static const variant *choose_variant(const bis_containers_request *request, bis_context *context) {
    const char *name = request->variant != NULL ? request->variant : fastest_for(request);
    for (size_t i = 0; bis_containers_variant_name(i) != NULL; i++) {
        if (strcmp(name, VARIANTS[i].name) == 0) {
            return &VARIANTS[i];
        }
    }
    bis_fail(context, BIS_INVALID, "containers has no variant '%.60s'", name);
    return NULL;
}

bis_status bis_collector_require_rule(const bis_collector *collector) {
    if (collector->request.rule != NULL) {
        return BIS_OK;
    }
    return bis_fail(collector->context, BIS_UNSUPPORTED,
                    "this variant finds only the non-expanding closed sets");
}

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

bis_containers_request bis_containers_defaults(const bis_bigraph *graph, const bis_rule *rule) {
    return (bis_containers_request){.graph = graph, .rule = rule};
}

bis_status bis_containers_init(bis_containers *found, const bis_containers_request *request,
                               bis_context *context) {
    *found = (bis_containers){0};
    const variant *chosen = choose_variant(request, context);
    if (chosen == NULL) {
        return bis_status_of(context);
    }
    found->variant = chosen->name;
    const uint32_t workers = context->threads;
    bis_pool pool = bis_pool_of(context);
    bis_collector collector = {.request = *request, .context = context};
    collector.censuses = bis_pool_alloc(&pool, workers, sizeof *collector.censuses);
    collector.lists = bis_pool_alloc(&pool, workers, sizeof *collector.lists);
    collector.searches = bis_pool_alloc(&pool, workers, sizeof *collector.searches);
    for (uint32_t worker = 0; worker < workers && !pool.failed; worker++) {
        bis_linked_search_init(&collector.searches[worker], request->graph, &pool);
    }
    if (!pool.failed) {
        if (chosen->run(&collector) == BIS_OK && request->list) {
            bis_set_list_init(&found->list, collector.lists, workers, context);
        }
        bis_census_init(&found->census, collector.censuses, workers, 2, context);
        for (uint32_t worker = 0; worker < workers; worker++) {
            bis_table_clear(&collector.lists[worker]);
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

void bis_containers_clear(bis_containers *found) {
    bis_census_clear(&found->census);
    bis_set_list_clear(&found->list);
}
