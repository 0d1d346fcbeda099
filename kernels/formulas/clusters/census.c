/* Grows the clusters a row at a time, from the single vertex.
 *
 * F_k is 1/k! times the sum of the weights of the lists of k vertices that start at the origin. A
 * matrix on a axes has a multiplicity m: it stands for k! m (d)_a of those lists. A child has its
 * parent's multiplicity over its ties, halved if it has two new axes, which have no order.
 *
 * Clusters with one key are merged, and their multiplicities added. A merge that is missed leaves
 * more clusters and the same sum. The largest clusters are weighed but never stored, so memory
 * grows with the number that are one row short. All sums are of integers, so the threads' order
 * does not matter. */
#include "kernels/formulas/clusters/census.h"

#include "kernels/core/parallel.h"
#include "kernels/core/table.h"
#include "kernels/formulas/algebra.h"
#include "kernels/formulas/clusters/cumulants.h"

enum { PARENTS_IN_A_TASK = 64 };

typedef struct {
    bis_table grown;
    fmpz_poly_struct by_axes[BIS_CLUSTER_MAX_AXES + 1];
    fmpz_poly_t addend;
    bis_cumulant_scratch scratch;
    bis_child children[BIS_MAX_CHILDREN];
    uint32_t factors[BIS_MAX_CHILDREN];
} census_worker;

typedef struct {
    bis_table parents; /* each one's multiplicity is its count times `unit` */
    fmpq_t unit;
    uint32_t denominator; /* of the children's multiplicities over their parents' */
    uint32_t most_axes;
    bool keeps_children;
    census_worker *workers;
    bis_context *context;
} cluster_census;

static void add_weights(census_worker *worker, const bis_weight_sums *sums, uint32_t parent_axes,
                        uint64_t count) {
    for (uint32_t new_axes = 0; new_axes <= 2; new_axes++) {
        fmpz_poly_zero(worker->addend);
        for (slong power = BIS_WEIGHT_ROOM; power-- > 0;) {
            if (sums->by_new_axes[new_axes][power] != 0) {
                fmpz_poly_set_coeff_si(worker->addend, power, sums->by_new_axes[new_axes][power]);
            }
        }
        fmpz_poly_struct *total = &worker->by_axes[parent_axes + new_axes];
        fmpz_poly_scalar_mul_ui(worker->addend, worker->addend, count);
        fmpz_poly_add(total, total, worker->addend);
    }
}

static void keep_child(census_worker *worker, const bis_cluster *parent, uint32_t child,
                       uint64_t parent_count, bis_context *context) {
    bis_cluster grown = *parent;
    grown.rows[grown.size++] = worker->children[child].row;
    grown.axes += worker->children[child].new_axes;
    uint64_t count = 0;
    if (__builtin_mul_overflow(parent_count, worker->factors[child], &count)) {
        bis_fail(context, BIS_OVERFLOW, "a cluster's multiplicity outgrew 64 bits");
        return;
    }
    uint32_t key[BIS_CLUSTER_KEY_ROOM];
    bis_table_add(&worker->grown, key, bis_cluster_key(key, &grown), count, context);
}

/* Returns the number of children. */
static uint32_t grow_parent(const cluster_census *census, census_worker *worker, uint32_t entry) {
    const bis_vector_level level = census->context->vector_level;
    const bis_table_entry *stored = &census->parents.entries[entry];
    const bis_cluster parent =
        bis_cluster_of_key(bis_table_key(&census->parents, entry), stored->length);
    const uint32_t count = bis_list_children(worker->children, &parent, census->most_axes, level);
    for (uint32_t i = 0; i < count; i++) {
        const bis_child *child = &worker->children[i];
        worker->factors[i] = census->denominator / (child->ties * (child->new_axes == 2 ? 2 : 1));
        if (census->keeps_children) {
            keep_child(worker, &parent, i, stored->count, census->context);
        }
    }
    if (count != 0) {
        bis_weight_sums sums = {0};
        bis_add_cumulants(&sums, &parent, worker->children, worker->factors, count,
                          &worker->scratch, level);
        add_weights(worker, &sums, parent.axes, stored->count);
    }
    return count;
}

static void grow_parents(void *state, uint64_t task, uint32_t worker) {
    const cluster_census *census = state;
    uint64_t children = 0;
    for (uint64_t entry = task * PARENTS_IN_A_TASK;
         entry < (task + 1) * PARENTS_IN_A_TASK && entry < census->parents.size; entry++) {
        children += grow_parent(census, &census->workers[worker], (uint32_t)entry);
    }
    bis_add_work(census->context, children);
}

/* Moves the workers' sums to the formula. */
static void collect_weights(bis_formula *formula, const cluster_census *census) {
    fmpq_poly_t part;
    fmpq_poly_init(part);
    for (uint32_t axes = 0; axes <= BIS_CLUSTER_MAX_AXES; axes++) {
        fmpz_poly_struct *total = &census->workers[0].by_axes[axes];
        for (uint32_t i = 1; i < census->context->threads; i++) {
            fmpz_poly_add(total, total, &census->workers[i].by_axes[axes]);
            fmpz_poly_zero(&census->workers[i].by_axes[axes]);
        }
        fmpq_poly_set_fmpz_poly(part, total);
        fmpz_poly_zero(total);
        fmpq_poly_scalar_mul_fmpq(part, part, census->unit);
        bis_formula_add_falling(formula, axes, part);
    }
    fmpq_poly_clear(part);
}

/* The children become the parents, with their counts in lowest terms. */
static void collect_children(cluster_census *census) {
    bis_table *parents = &census->parents;
    bis_table_clear(parents);
    *parents = census->workers[0].grown;
    census->workers[0].grown = (bis_table){0};
    for (uint32_t i = 1; i < census->context->threads; i++) {
        bis_table_absorb(parents, &census->workers[i].grown, census->context);
    }
    uint64_t divisor = 0;
    for (uint32_t entry = 0; entry < parents->size; entry++) {
        divisor = n_gcd(parents->entries[entry].count, divisor);
    }
    for (uint32_t entry = 0; divisor > 1 && entry < parents->size; entry++) {
        parents->entries[entry].count /= divisor;
    }
    fmpq_mul_ui(census->unit, census->unit, divisor);
}

static void grow_to_order(bis_formula *formulas, cluster_census *census, uint32_t order) {
    const uint32_t single_vertex[] = {1};
    bis_table_add(&census->parents, single_vertex, 1, 1, census->context);
    fmpq_poly_add_si(&formulas[0].by_power_of_d[0], &formulas[0].by_power_of_d[0], 1);
    fmpq_one(census->unit);
    uint32_t all_ties = 1; /* the least common multiple of 1 to size */
    for (uint32_t size = 2; size <= order && !bis_stopped(census->context); size++) {
        all_ties *= size / (uint32_t)n_gcd(all_ties, size);
        census->denominator = 2 * all_ties;
        census->keeps_children = size < order;
        fmpz_mul_ui(fmpq_denref(census->unit), fmpq_denref(census->unit), census->denominator);
        fmpq_canonicalise(census->unit);
        const uint64_t tasks =
            ((uint64_t)census->parents.size + PARENTS_IN_A_TASK - 1) / PARENTS_IN_A_TASK;
        if (bis_parallel_for(tasks, grow_parents, census, census->context) == BIS_OK) {
            collect_weights(&formulas[size - 1], census);
            collect_children(census);
        }
    }
}

static void worker_init(census_worker *worker, uint32_t order, bis_pool *pool) {
    for (uint32_t axes = 0; axes <= BIS_CLUSTER_MAX_AXES; axes++) {
        fmpz_poly_init(&worker->by_axes[axes]);
    }
    fmpz_poly_init(worker->addend);
    bis_cumulant_scratch_init(&worker->scratch, order - 1, pool);
}

static void worker_clear(census_worker *worker) {
    for (uint32_t axes = 0; axes <= BIS_CLUSTER_MAX_AXES; axes++) {
        fmpz_poly_clear(&worker->by_axes[axes]);
    }
    fmpz_poly_clear(worker->addend);
    bis_table_clear(&worker->grown);
}

bis_status bis_sum_clusters(bis_formula *formulas, uint32_t order, uint32_t most_axes,
                            bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    cluster_census census = {.most_axes = most_axes, .context = context};
    census.workers = bis_pool_alloc(&pool, context->threads, sizeof *census.workers);
    if (census.workers == NULL) {
        return bis_status_of(context);
    }
    fmpq_init(census.unit);
    for (uint32_t i = 0; i < context->threads; i++) {
        worker_init(&census.workers[i], order, &pool);
    }
    if (!pool.failed) {
        grow_to_order(formulas, &census, order);
    }
    for (uint32_t i = 0; i < context->threads; i++) {
        worker_clear(&census.workers[i]);
    }
    bis_table_clear(&census.parents);
    fmpq_clear(census.unit);
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
