/* The series by supports, with one set from each orbit of the automorphism group. Any rule.
 *
 * Orbits of 2-linked sets are built size by size. A set is grown by one vertex from each orbit of
 * its stabiliser, and grown sets are merged when Traces' labellings give an automorphism between
 * them. A set S arises once for each vertex whose removal leaves it 2-linked, so its share is
 * divided by their number. Memory grows with the number of orbits. */
#include "kernels/core/bitset.h"
#include "kernels/core/parallel.h"
#include "kernels/series/shape_sum.h"
#include "kernels/series/symmetry.h"
#include "kernels/series/variants.h"

#include <string.h>

enum { BATCH = 2048 };

typedef struct {
    uint32_t members[BIS_SHAPE_MAX_SIZE];
    uint64_t arrivals; /* the orbit's size, times the removable vertices of a member */
    bis_marked_graph marked;
    uint32_t merged_into;
} orbit;

typedef struct {
    orbit *items;
    size_t count, capacity;
} orbit_list;

typedef struct {
    const bis_series_request *request;
    bis_shape_sum **sums;
    uint64_t scale; /* every number of removable vertices divides it */
    uint32_t size;  /* of the sets in `parents` */
    orbit_list parents, batch, children;
    bis_table digests; /* of the children */
    uint32_t *scratch; /* 2n for each worker */
    bis_context *context;
} orbit_search;

static uint32_t removable_vertices(bis_shape_sum *sum, const uint32_t *members, uint32_t size) {
    const uint32_t length = bis_shape_read(&sum->reader, members, size);
    const bis_shape shape = bis_shape_of_key(sum->reader.key, length);
    uint32_t count = 0;
    for (uint32_t i = 0; i < size; i++) {
        const uint32_t rest = ((1U << size) - 1) & ~(1U << i);
        count += bis_shape_component(&shape, rest) == rest;
    }
    return count;
}

static uint64_t checked_product(uint64_t a, uint64_t b, bis_context *context) {
    uint64_t product = 0;
    if (__builtin_mul_overflow(a, b, &product)) {
        bis_fail(context, BIS_OVERFLOW, "the number of sets outgrew 64 bits");
    }
    return product;
}

/* Calls `take` with one grown set for each orbit of the parent's stabiliser. */
static void grow(orbit_search *search, const orbit *parent, uint32_t worker,
                 void (*take)(orbit_search *search, const orbit *child, uint32_t worker)) {
    const bis_model *model = &search->request->model;
    const bis_bigraph *graph = model->graph;
    const uint32_t size = search->size;
    uint32_t *near = search->scratch + 2 * (size_t)graph->n * worker;
    uint32_t *orbit_size = near + graph->n;
    memset(near, 0, 2 * (size_t)graph->n * sizeof *near);
    for (size_t step = 0; step < (size_t)size * graph->d; step++) {
        const uint32_t y = bis_x_neighbors(graph, parent->members[step % size])[step / size];
        for (uint32_t j = 0; j < graph->d; j++) {
            near[bis_y_neighbors(graph, y)[j]] = 1;
        }
    }
    for (uint32_t i = 0; i < size; i++) {
        near[parent->members[i]] = 0;
    }
    for (uint32_t x = 0; x < graph->n; x++) {
        orbit_size[parent->marked.orbit[x]] += (near[x] || size == 0) && bis_model_allows(model, x);
    }
    const uint32_t removable =
        size == 0 ? 1 : removable_vertices(search->sums[worker], parent->members, size);
    orbit child = {0};
    memcpy(child.members, parent->members, sizeof child.members);
    for (uint32_t x = 0; x < graph->n && removable > 0; x++) {
        if (orbit_size[x] != 0) {
            child.members[size] = x;
            child.arrivals =
                checked_product(parent->arrivals / removable, orbit_size[x], search->context);
            take(search, &child, worker);
        }
    }
}

static void add_to_sum(orbit_search *search, const orbit *child, uint32_t worker) {
    bis_shape_sum *sum = search->sums[worker];
    const uint32_t size = search->size + 1;
    const uint32_t removable = removable_vertices(sum, child->members, size);
    if (removable > 0) { /* it always is: a spanning tree has leaves */
        bis_shape_sum_add(
            sum, child->members, size,
            checked_product(child->arrivals, search->scale / removable, sum->context));
    }
}

static void sum_children(void *state, uint64_t task, uint32_t worker) {
    orbit_search *search = state;
    grow(search, &search->parents.items[task], worker, add_to_sum);
    bis_add_work(search->context, 1);
}

static bool append(orbit_list *list, const orbit *item, bis_context *context) {
    orbit *items =
        bis_reserve(context, list->items, &list->capacity, list->count + 1, sizeof *items);
    if (items != NULL) {
        list->items = items;
        items[list->count++] = *item;
    }
    return items != NULL;
}

static void empty(orbit_list *list) {
    for (size_t i = 0; i < list->count; i++) {
        bis_free(list->items[i].marked.orbit);
    }
    bis_free(list->items);
    *list = (orbit_list){0};
}

static void add_to_batch(orbit_search *search, const orbit *child, uint32_t worker) {
    (void)worker;
    append(&search->batch, child, search->context);
}

static void label(orbit *set, uint32_t size, const orbit_search *search) {
    const bis_model *model = &search->request->model;
    set->marked.orbit = bis_alloc_unset(search->context, 4 * (size_t)model->graph->n, sizeof(int));
    if (set->marked.orbit != NULL) {
        set->marked.labelling = set->marked.orbit + 2 * (size_t)model->graph->n;
        bis_marked_graph_find(&set->marked, model, set->members, size, search->context);
    }
}

static void label_task(void *state, uint64_t task, uint32_t worker) {
    (void)worker;
    const orbit_search *search = state;
    label(&search->batch.items[task], search->size + 1, search);
}

/* Goes by the digest alone; verify_task() then checks that. */
static void merge(orbit_search *search, orbit *child) {
    const uint32_t key[] = {(uint32_t)child->marked.digest, (uint32_t)(child->marked.digest >> 32)};
    child->merged_into = bis_table_insert(&search->digests, key, 2, search->context);
    if (child->merged_into < search->children.count) {
        uint64_t *arrivals = &search->children.items[child->merged_into].arrivals;
        if (__builtin_add_overflow(*arrivals, child->arrivals, arrivals)) {
            bis_fail(search->context, BIS_OVERFLOW, "the number of sets outgrew 64 bits");
        }
    } else if (child->merged_into != BIS_NO_ENTRY &&
               append(&search->children, child, search->context)) {
        child->marked.orbit = NULL;
    }
}

static void verify_task(void *state, uint64_t task, uint32_t worker) {
    const orbit_search *search = state;
    const bis_bigraph *graph = search->request->model.graph;
    const orbit *child = &search->batch.items[task];
    if (child->marked.orbit != NULL &&
        !bis_labellings_match(graph, search->children.items[child->merged_into].marked.labelling,
                              child->marked.labelling,
                              search->scratch + 2 * (size_t)graph->n * worker)) {
        bis_fail(search->context, BIS_UNSUPPORTED, "two orbits share a digest; use supports");
    }
}

static void next_size(orbit_search *search) {
    bis_context *context = search->context;
    for (size_t i = 0; i < search->parents.count && !bis_stopped(context); i++) {
        grow(search, &search->parents.items[i], 0, add_to_batch);
        if (search->batch.count >= BATCH || i + 1 == search->parents.count) {
            bis_parallel_for(search->batch.count, label_task, search, context);
            for (size_t j = 0; j < search->batch.count && bis_status_of(context) == BIS_OK; j++) {
                merge(search, &search->batch.items[j]);
            }
            bis_parallel_for(search->batch.count, verify_task, search, context);
            empty(&search->batch);
        }
    }
    empty(&search->batch);
    empty(&search->parents);
    bis_table_clear(&search->digests);
    search->parents = search->children;
    search->children = (orbit_list){0};
    search->size++;
}

static void search_all_sizes(orbit_search *search) {
    bis_context *context = search->context;
    const orbit empty_set = {.arrivals = 1};
    if (!append(&search->parents, &empty_set, context)) {
        return;
    }
    label(&search->parents.items[0], 0, search);
    if (bis_status_of(context) == BIS_OK && search->parents.items[0].marked.group_size < 2) {
        bis_fail(context, BIS_UNSUPPORTED, "orbits needs a symmetry that keeps the sides");
    }
    const uint32_t n = search->request->model.graph->n;
    const uint32_t largest = search->request->order < n ? search->request->order : n;
    while (bis_parallel_for(search->parents.count, sum_children, search, context) == BIS_OK &&
           search->size + 1 < largest) {
        next_size(search);
    }
    empty(&search->parents);
}

static bis_status sum_orbits(fmpz_poly_struct *excess_polynomials,
                             const bis_series_request *request, bis_context *context) {
    if (request->shard_count > 1) {
        return bis_fail(context, BIS_UNSUPPORTED, "orbits has no roots to shard by");
    }
    bis_pool pool = bis_pool_of(context);
    orbit_search search = {.request = request, .scale = 1, .context = context};
    for (uint32_t k = 2; k <= request->order && k <= BIS_SHAPE_MAX_SIZE; k++) {
        search.scale *= k / n_gcd(search.scale, k);
    }
    search.scratch = bis_pool_alloc(&pool, 2 * (size_t)request->model.graph->n * context->threads,
                                    sizeof *search.scratch);
    search.sums = bis_shape_sums_init(request, "orbits", &pool);
    if (search.sums != NULL) {
        search_all_sizes(&search);
        bis_shape_sums_finish(excess_polynomials, search.sums, context);
        for (uint32_t i = 0; i < request->order; i++) {
            fmpz_poly_scalar_fdiv_ui(&excess_polynomials[i], &excess_polynomials[i], search.scale);
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

const bis_series_variant bis_series_orbits = {"orbits", .polynomials = sum_orbits};
