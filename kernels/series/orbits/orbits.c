/* The series by supports, with one set from each orbit of the automorphism group. Any rule.
 *
 * Weighted sets stand for all the 2-linked sets of a size. Each is grown by one vertex from each
 * orbit of its stabiliser, and grown sets are merged when an automorphism is found between them.
 * A set S arises once for each vertex whose removal leaves it 2-linked, so its weight is divided by
 * their number. An automorphism that is missed leaves more sets, with fractional weights, and the
 * same sum. Memory grows with the number of orbits. */
#include "kernels/series/orbits/orbits.h"

#include "kernels/core/bitset.h"
#include "kernels/core/parallel.h"
#include "kernels/series/shapes/shape_sum.h"
#include "kernels/series/variants.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    uint32_t members[BIS_SHAPE_MAX_SIZE];
    uint32_t removable; /* how many of them */
    uint64_t weight;    /* over the census's denominator; 0 once merged into another */
    uint64_t digest;
} weighted_set;

typedef struct {
    weighted_set *items;
    size_t count, capacity;
} set_list;

typedef struct {
    bis_orbit_grower grower;
    set_list grown;
} worker_state;

typedef struct {
    const bis_series_job *job;
    set_list sets;
    uint32_t size, largest;
    uint64_t denominator;
    uint64_t scale; /* every number of removable vertices divides it */
    bis_shape_sum **sums;
    worker_state **workers;
    bis_context *context;
} census;

static void check_overflow(bool overflowed, bis_context *context) {
    if (overflowed) {
        bis_fail(context, BIS_OVERFLOW, "the number of sets outgrew 64 bits");
    }
}

static uint64_t checked_product(uint64_t a, uint64_t b, bis_context *context) {
    uint64_t product = 0;
    check_overflow(__builtin_mul_overflow(a, b, &product), context);
    return product;
}

static void append(set_list *list, const weighted_set *set, bis_context *context) {
    weighted_set *items =
        bis_reserve(context, list->items, &list->capacity, list->count + 1, sizeof *items);
    if (items != NULL) {
        list->items = items;
        items[list->count++] = *set;
    }
}

/* Adds a set's children to the sum, and keeps them if they are to be grown in turn. */
static void grow_task(void *state, uint64_t task, uint32_t worker) {
    const census *run = state;
    const weighted_set *parent = &run->sets.items[task];
    worker_state *own = run->workers[worker];
    bis_orbit_grower *grower = &own->grower;
    bis_context *context = run->context;
    const uint32_t size = run->size;
    bis_orbit_grower_find(grower, run->job, parent->members, size - 1);
    weighted_set child = *parent;
    for (uint32_t i = 0; i < grower->growth.frontier_size && bis_status_of(context) == BIS_OK;
         i++) {
        const uint32_t x = child.members[size - 1] = grower->growth.frontier[i];
        child.weight = checked_product(parent->weight, grower->orbit_size[x], context);
        child.removable = bis_popcount(bis_growth_removable(&grower->growth, child.members, size));
        bis_shape_sum_add(run->sums[worker], child.members, size,
                          checked_product(child.weight, run->scale / child.removable, context));
        if (size < run->largest) {
            child.digest = bis_symmetry_digest(&grower->search, child.members, size);
            append(&own->grown, &child, context);
        }
    }
    bis_add_work(context, 1);
}

/* The first of a run of equal digests merges the run. Refinement seldom confuses many orbits, so
 * the sets left after some rounds stay apart. */
static void merge_task(void *state, uint64_t task, uint32_t worker) {
    enum { MOST_ROUNDS = 32 };
    const census *run = state;
    weighted_set *sets = run->sets.items;
    if (task > 0 && sets[task - 1].digest == sets[task].digest) {
        return;
    }
    size_t end = task;
    while (end < run->sets.count && sets[end].digest == sets[task].digest) {
        end++;
    }
    bis_symmetry_search *search = &run->workers[worker]->grower.search;
    const uint64_t steps = bis_orbit_steps(search->coloured->graph);
    uint32_t rounds = 0;
    for (weighted_set *first = &sets[task]; first + 1 < sets + end && rounds < MOST_ROUNDS;
         first++) {
        if (first->weight == 0 || !bis_path_record(search, first->members, run->size, steps)) {
            continue;
        }
        rounds++;
        for (weighted_set *other = first + 1; other < sets + end; other++) {
            if (other->weight != 0 && bis_status_of(run->context) == BIS_OK &&
                bis_symmetry_match(search, other->members, steps)) {
                check_overflow(__builtin_add_overflow(first->weight, other->weight, &first->weight),
                               run->context);
                other->weight = 0;
            }
        }
    }
}

/* A total order, so that the threads' timing cannot change which sets are merged. */
static int compare_sets(const void *left, const void *right) {
    const weighted_set *a = left;
    const weighted_set *b = right;
    return a->digest != b->digest ? (a->digest > b->digest) - (a->digest < b->digest)
                                  : memcmp(a->members, b->members, sizeof a->members);
}

/* Drops the merged sets, and divides each weight by its number of removable vertices. */
static void divide_weights(census *run) {
    set_list *sets = &run->sets;
    uint64_t factor = 1;
    size_t kept = 0;
    for (size_t i = 0; i < sets->count; i++) {
        const weighted_set set = sets->items[kept] = sets->items[i];
        const uint64_t lacking = set.removable / n_gcd(set.weight, set.removable);
        factor *= lacking / n_gcd(factor, lacking);
        kept += set.weight != 0;
    }
    sets->count = kept;
    run->denominator = checked_product(run->denominator, factor, run->context);
    for (size_t i = 0; i < kept; i++) {
        weighted_set *set = &sets->items[i];
        set->weight = checked_product(set->weight, factor, run->context) / set->removable;
    }
}

static void merge_grown_sets(census *run) {
    run->sets.count = 0;
    for (uint32_t i = 0; i < run->context->threads; i++) {
        set_list *grown = &run->workers[i]->grown;
        for (size_t j = 0; j < grown->count; j++) {
            append(&run->sets, &grown->items[j], run->context);
        }
        grown->count = 0;
    }
    qsort(run->sets.items, run->sets.count, sizeof *run->sets.items, compare_sets);
    if (bis_parallel_for(run->sets.count, merge_task, run, run->context) == BIS_OK) {
        divide_weights(run);
    }
}

/* The sum over the sets of one size has integer coefficients, so the divisions are exact. */
static void add_next_size(fmpz_poly_struct *excess_polynomials, census *run) {
    const bis_series_request *request = run->job->request;
    bis_pool pool = bis_pool_of(run->context);
    run->size++;
    run->scale *= run->size / n_gcd(run->scale, run->size);
    run->sums = bis_shape_sums_init(request, &pool);
    if (run->sums != NULL) {
        fmpz_poly_struct parts[BIS_MAX_ORDER];
        for (uint32_t i = 0; i < request->order; i++) {
            fmpz_poly_init(&parts[i]);
        }
        bis_parallel_for(run->sets.count, grow_task, run, run->context);
        bis_shape_sums_finish(parts, run->sums, run->context);
        for (uint32_t i = 0; i < request->order; i++) {
            fmpz_poly_scalar_fdiv_ui(&parts[i], &parts[i], run->scale);
            fmpz_poly_scalar_fdiv_ui(&parts[i], &parts[i], run->denominator);
            fmpz_poly_add(&excess_polynomials[i], &excess_polynomials[i], &parts[i]);
            fmpz_poly_clear(&parts[i]);
        }
    }
    bis_pool_clear(&pool);
}

static bis_status sum_orbits(fmpz_poly_struct *excess_polynomials, const bis_series_job *job,
                             bis_context *context) {
    const uint32_t n = job->request->model.graph->n;
    bis_pool pool = bis_pool_of(context);
    census run = {.job = job,
                  .largest = job->request->order < n ? job->request->order : n,
                  .denominator = 1,
                  .scale = 1,
                  .workers = bis_pool_alloc(&pool, context->threads, sizeof(worker_state *)),
                  .context = context};
    bis_series_graph graph;
    bis_series_graph_init(&graph, job, &pool);
    uint32_t ready = 0;
    for (; ready < context->threads && bis_status_of(context) == BIS_OK &&
           (run.workers[ready] = bis_pool_alloc(&pool, 1, sizeof(worker_state))) != NULL;
         ready++) {
        bis_orbit_grower_init(&run.workers[ready]->grower, &graph, job, &pool);
    }
    append(&run.sets, &(weighted_set){.weight = 1}, context);
    while (run.size < run.largest && !bis_stopped(context)) {
        add_next_size(excess_polynomials, &run);
        merge_grown_sets(&run);
    }
    for (uint32_t i = 0; i < ready; i++) {
        bis_symmetry_search_clear(&run.workers[i]->grower.search);
        bis_free(run.workers[i]->grown.items);
    }
    bis_free(run.sets.items);
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

static bis_status applies(const bis_series_job *job, bis_context *context) {
    const bis_series_request *request = job->request;
    if (request->shard_count > 1) {
        return bis_fail(context, BIS_UNSUPPORTED, "orbits has no roots to shard by");
    }
    return bis_shape_check_order(request->order, request->model.graph->n, "orbits", context);
}

static bis_status run_orbits(bis_series_job *job, bis_context *context) {
    if (job->request->order == 0 || bis_series_find_orbits(job, INFINITY, context) != BIS_OK) {
        return bis_status_of(context);
    }
    if (job->orbit_count == 2 * job->request->model.graph->n) {
        return bis_fail(context, BIS_UNSUPPORTED,
                        "orbits needs a symmetry that keeps the sides, and found none");
    }
    return bis_series_compute(job, (bis_series_routines){.polynomials = sum_orbits}, context);
}

const bis_series_variant bis_series_orbits = {"orbits", applies, bis_orbits_forecast, run_orbits};
