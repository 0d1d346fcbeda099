/* The distinct neighbourhoods that a variant adds, from any number of threads. */
#include "kernels/containers/fingerprints/variants.h"
#include "kernels/core/memory.h"
#include "kernels/core/random.h"

#include <omp.h>

enum { SHARDS = 256 };

/* A neighbourhood's hash picks its shard, so workers seldom wait and nothing is merged after. */
struct bis_family_shard {
    _Alignas(64) omp_lock_t lock;
    bis_table table;
};

struct bis_family_worker {
    uint32_t *neighborhood, *spare;
    uint64_t visited;
    bis_table sizes; /* of the neighbourhoods that it was the first to add */
};

/* The union of two increasing lists. */
static uint32_t merge(uint32_t *merged, bis_set first, bis_set second) {
    uint32_t size = 0;
    uint32_t i = 0;
    uint32_t j = 0;
    while (i < first.size || j < second.size) {
        const uint32_t a = i < first.size ? first.members[i] : BIS_NO_VERTEX;
        const uint32_t b = j < second.size ? second.members[j] : BIS_NO_VERTEX;
        merged[size++] = a < b ? a : b;
        i += a <= b;
        j += b <= a;
    }
    return size;
}

void bis_family_add(bis_family *family, uint32_t worker, const uint32_t *members, uint32_t count) {
    const bis_bigraph *graph = family->request.graph;
    struct bis_family_worker *own = family->workers[worker];
    bis_set set = {own->spare, 0};
    for (uint32_t i = 0; i < count; i++) {
        uint32_t *merged = i % 2 == 0 ? own->neighborhood : own->spare;
        const bis_set row = {bis_x_neighbors(graph, members[i]), graph->d};
        set = (bis_set){merged, merge(merged, set, row)};
    }
    uint64_t sum = 0;
    for (uint32_t i = 0; i < set.size; i++) {
        sum += set.members[i];
    }
    struct bis_family_shard *shard = &family->shards[bis_mix(sum) % SHARDS];
    omp_set_lock(&shard->lock);
    const uint32_t known = shard->table.size;
    const bool is_new =
        bis_table_insert(&shard->table, set.members, set.size, family->context) == known;
    omp_unset_lock(&shard->lock);
    if (is_new) {
        bis_table_add(&own->sizes, &set.size, 1, 1, family->context);
    }
    own->visited++;
}

void bis_family_count_repeats(bis_family *family, uint32_t worker, uint64_t count) {
    family->workers[worker]->visited += count;
}

static void run_and_gather(bis_fingerprints *result, bis_family *family,
                           bis_status (*search)(bis_family *)) {
    bis_context *context = family->context;
    for (uint32_t i = 0; i < SHARDS; i++) {
        omp_init_lock(&family->shards[i].lock);
    }
    search(family);
    bis_table sizes = {0};
    for (uint32_t worker = 0; worker < context->threads; worker++) {
        result->visited += family->workers[worker]->visited;
        bis_table_absorb(&sizes, &family->workers[worker]->sizes, context);
    }
    bis_table tables[SHARDS];
    for (uint32_t i = 0; i < SHARDS; i++) {
        omp_destroy_lock(&family->shards[i].lock);
        tables[i] = family->shards[i].table;
    }
    if (bis_census_init(&result->census, &sizes, 1, 1, context) == BIS_OK && family->request.list) {
        bis_set_list_init(&result->list, tables, SHARDS, context);
    }
    for (uint32_t i = 0; i < SHARDS; i++) {
        bis_table_clear(&tables[i]);
    }
}

bis_status bis_collect_family(bis_fingerprints_job *job, bis_status (*search)(bis_family *),
                              bis_context *context) {
    const bis_fingerprints_request *request = &job->request;
    const uint32_t n = request->graph->n;
    bis_pool pool = bis_pool_of(context);
    bis_family shared = {.request = *request, .context = context};
    shared.shards = bis_pool_alloc(&pool, SHARDS, sizeof *shared.shards);
    shared.workers = bis_pool_alloc(&pool, context->threads, sizeof(struct bis_family_worker *));
    for (uint32_t worker = 0; worker < context->threads && !pool.failed; worker++) {
        struct bis_family_worker *own = bis_pool_alloc(&pool, 1, sizeof *own);
        shared.workers[worker] = own;
        if (own != NULL) {
            own->neighborhood = bis_pool_alloc(&pool, n, sizeof *own->neighborhood);
            own->spare = bis_pool_alloc(&pool, n, sizeof *own->spare);
        }
    }
    if (!pool.failed) {
        run_and_gather(job->found, &shared, search);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
