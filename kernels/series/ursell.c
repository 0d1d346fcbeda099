/* The reference series, as in the paper: list the clusters, and add up the Ursell function of each
 * one's incompatibility graph times its weight. Any rule.
 *
 * A cluster is listed once, as a multiset of polymers, under the 2-linked set that they cover. The
 * paper's Ursell function lacks the factor 1/k! for an ordered k-tuple; for a multiset that factor
 * leaves 1/m! for each polymer that is used m times. */
#include "kernels/core/bitset.h"
#include "kernels/polymers/walk.h"
#include "kernels/series/shapes/shape.h"
#include "kernels/series/variants.h"

enum { MAX_ORDER = 10, MAX_SUBSETS = 1 << MAX_ORDER };

typedef struct {
    uint32_t vertices; /* within the support */
    uint32_t reach;    /* those, and the ones that share a neighbour with them */
    uint32_t size, excess;
} polymer;

typedef struct {
    const bis_series_request *request;
    bis_shape_reader reader;
    int64_t *sums; /* the coefficients of each Q_k */
    size_t width;
    uint32_t support, polymer_count;
    polymer polymers[MAX_SUBSETS];
    const polymer *cluster[MAX_ORDER];
    uint64_t polls;
    bis_context *context;
} worker;

/* The sum of (-1)^|E| over the connected spanning subgraphs. Over all spanning subgraphs that sum
 * is 1 without edges and otherwise 0, which leaves a recursion on the first vertex's component. */
static int64_t ursell_function(const uint32_t *adjacent, uint32_t count) {
    bool edgeless[MAX_SUBSETS];
    int64_t connected[MAX_SUBSETS];
    edgeless[0] = true;
    for (uint32_t set = 1; set < 1U << count; set++) {
        edgeless[set] = edgeless[set & (set - 1)] && (adjacent[bis_lowest_bit(set)] & set) == 0;
    }
    int64_t value = 0;
    for (uint32_t set = 1; set < 1U << count; set += 2) {
        value = edgeless[set];
        for (uint32_t rest = set - 1; rest != 0; rest = (rest - 1) & (set - 1)) {
            value -= edgeless[rest] ? connected[set & ~rest] : 0;
        }
        connected[set] = value;
    }
    return value;
}

static void add_cluster(worker *own, uint32_t count, uint32_t total_size) {
    uint32_t adjacent[MAX_ORDER] = {0};
    uint32_t excess = 0;
    int64_t repeats = 0;
    int64_t symmetries = 1;
    for (uint32_t i = 0; i < count; i++) {
        excess += own->cluster[i]->excess;
        repeats = i > 0 && own->cluster[i] == own->cluster[i - 1] ? repeats + 1 : 1;
        symmetries *= repeats;
        for (uint32_t j = 0; j < i; j++) {
            if ((own->cluster[i]->reach & own->cluster[j]->vertices) != 0) {
                adjacent[i] |= 1U << j;
                adjacent[j] |= 1U << i;
            }
        }
    }
    /* The division is exact: each multiplicity times phi / symmetries is an integer. */
    const int64_t share = ursell_function(adjacent, count) * total_size / symmetries;
    int64_t *sum = &own->sums[(total_size - 1) * own->width + excess];
    if (__builtin_add_overflow(*sum, share, sum)) {
        bis_fail(own->context, BIS_OVERFLOW, "a cluster sum outgrew 64 bits");
    }
}

static void extend_cluster(worker *own, uint32_t count, uint32_t first, uint32_t covered,
                           uint32_t total_size) {
    if (covered == own->support) {
        add_cluster(own, count, total_size);
    }
    if (total_size == own->request->order || bis_poll(own->context, &own->polls)) {
        return;
    }
    for (uint32_t i = first; i < own->polymer_count; i++) {
        const polymer *next = &own->polymers[i];
        const uint32_t uncovered = own->support & ~(covered | next->vertices);
        /* Polymers come in decreasing order of mask, so no later one holds a higher vertex. */
        if (uncovered > next->vertices) {
            break;
        }
        if (total_size + next->size + bis_popcount(uncovered) <= own->request->order) {
            own->cluster[count] = next;
            extend_cluster(own, count + 1, i, covered | next->vertices, total_size + next->size);
        }
    }
}

static void list_polymers(worker *own, const bis_shape *shape) {
    uint32_t dropped = shape->dropped_count;
    own->polymer_count = 0;
    for (uint32_t set = own->support; set != 0; set--) {
        if (dropped > 0 && shape->dropped[dropped - 1] == set) {
            dropped--;
        } else if (bis_popcount(set) <= own->request->model.max_size &&
                   bis_shape_component(shape, set) == set) {
            polymer *found = &own->polymers[own->polymer_count++];
            *found = (polymer){set, set, bis_popcount(set), bis_shape_excess(shape, set)};
            for (uint32_t i = 0; i < shape->link_count; i++) {
                found->reach |= (shape->links[i] & set) != 0 ? shape->links[i] : 0;
            }
        }
    }
}

static bool add_clusters_on(void *state, const bis_walker *walker) {
    worker *own = (worker *)state + walker->worker;
    if (!bis_series_has_root(own->request, walker->members[0])) {
        return false;
    }
    const uint32_t length = bis_shape_read(&own->reader, walker->members, walker->size);
    const bis_shape shape = bis_shape_of_key(own->reader.key, length);
    own->support = (1U << walker->size) - 1;
    list_polymers(own, &shape);
    extend_cluster(own, 0, 0, 0, 0);
    return true;
}

static void collect(fmpz_poly_struct *excess_polynomials, const worker *own) {
    fmpz_poly_t part;
    fmpz_poly_init(part);
    for (uint32_t k = 0; k < own->request->order; k++) {
        for (size_t power = own->width; power-- > 0;) {
            fmpz_poly_set_coeff_si(part, (slong)power, own->sums[k * own->width + power]);
        }
        fmpz_poly_add(&excess_polynomials[k], &excess_polynomials[k], part);
    }
    fmpz_poly_clear(part);
}

static bis_status sum_clusters(fmpz_poly_struct *excess_polynomials, const bis_series_job *job,
                               bis_context *context) {
    const bis_series_request *request = job->request;
    const bis_model model = bis_series_support_model(request);
    bool keeps_all = false;
    bis_rule_plainly_keeps_all(&keeps_all, &model, request->order, context);
    bis_pool pool = bis_pool_of(context);
    worker *workers = bis_pool_alloc(&pool, context->threads, sizeof *workers);
    for (uint32_t i = 0; i < context->threads && !pool.failed; i++) {
        worker *own = &workers[i];
        own->request = request;
        own->context = context;
        own->width = (size_t)model.graph->d * request->order;
        own->sums = bis_pool_alloc(&pool, request->order * own->width, sizeof *own->sums);
        bis_shape_reader_init(&own->reader, model.graph, keeps_all ? NULL : model.rule,
                              request->order, &pool);
    }
    if (!pool.failed && bis_walk_sets(&model, false, add_clusters_on, workers, context) == BIS_OK) {
        for (uint32_t i = 0; i < context->threads; i++) {
            collect(excess_polynomials, &workers[i]);
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

static bis_status applies(const bis_series_job *job, bis_context *context) {
    return job->request->order <= MAX_ORDER
               ? BIS_OK
               : bis_fail(context, BIS_UNSUPPORTED, "ursell goes up to order %d", MAX_ORDER);
}

static bis_status run_ursell(bis_series_job *job, bis_context *context) {
    return bis_series_compute(job, (bis_series_routines){.polynomials = sum_clusters}, context);
}

const bis_series_variant bis_series_ursell = {"ursell", applies, .run = run_ursell};
