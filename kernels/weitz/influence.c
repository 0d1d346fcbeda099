/* Variant `influence`: follows a branch for as long as it matters to the root.
 *
 * A lower bound at one level needs only upper bounds at the next, so each end has a tree of its
 * own, cut where the product of the slopes along the branch falls below a threshold. That spends
 * the work where the width is, across the roots too. Every vertex's field (see layout.h) is kept
 * up to date in integers, so one look-up at a leaf stands for two more levels. The slopes only
 * choose where to cut, and no bound rests on them. */
#include "kernels/core/parallel.h"
#include "kernels/core/targets.h"
#include "kernels/weitz/variants.h"

#include <math.h>

enum { DEEPEST_LEVEL = 2000, LONGEST_SORT = 8 };
/* Times the threshold, the influence from which a branch is large enough to repay a sort. */
static const double SORTED_INFLUENCE = 16;

/* A deleted root stays in the lists, as a vertex that is out, so that the loops over a regular
 * graph all have one length. */
typedef struct {
    uint32_t offset, degree;
    uint32_t undeleted, weight; /* neighbours, and the weight that their number gives */
} vertex;

typedef struct {
    _Alignas(64) bis_weitz_job *job;
    bis_context *context;
    bis_weitz_layout layout;
    bis_weitz_fugacity lambda;
    double threshold;

    vertex *vertices;
    uint32_t *fields, *stack;
    uint32_t deleted; /* the vertices below this */
    uint32_t level;
    uint64_t steps;
    uint64_t leaves;
    double doubt; /* the sum of their influences */
} walker;

typedef struct {
    double value;
    uint32_t factors;
} product;

/* Takes v out of the graph and lists its neighbours that are in it. Their product as leaves is a
 * lower bound unless two of them are adjacent. */
BIS_INLINE product take_out(walker *walk, uint32_t v, uint32_t *children) {
    const vertex self = walk->vertices[v];
    const uint32_t *neighbors = walk->layout.neighbors + self.offset;
    const uint32_t removed = walk->layout.removed;
    const double *least_vacancy = walk->layout.least_vacancy;
    uint32_t *fields = walk->fields;
    product leaves = {1, 0};
    for (uint32_t i = 0; i < self.degree; i++) {
        const uint32_t u = neighbors[i];
        const uint32_t field = fields[u] -= self.weight;
        children[leaves.factors] = u;
        leaves.factors += field < removed;
        leaves.value *= least_vacancy[field];
    }
    fields[v] += removed;
    walk->steps += self.degree + 1;
    return leaves;
}

BIS_INLINE void put_back(walker *walk, const uint32_t *list, uint32_t count) {
    uint32_t *fields = walk->fields;
    for (uint32_t j = 0; j < count; j++) {
        const vertex self = walk->vertices[list[j]];
        const uint32_t *neighbors = walk->layout.neighbors + self.offset;
        for (uint32_t i = 0; i < self.degree; i++) {
            fields[neighbors[i]] += self.weight;
        }
        fields[list[j]] -= walk->layout.removed;
    }
}

static double multiply_adjacent_leaves(walker *walk, uint32_t *leaves, uint32_t count) {
    double value = 1;
    for (uint32_t i = 0; i < count; i++) {
        value *= walk->layout.least_vacancy[walk->fields[leaves[i]]];
        take_out(walk, leaves[i], leaves + count);
    }
    put_back(walk, leaves, count);
    return value;
}

/* The neighbour with the most behind it goes first, so that the others' trees lose it. */
BIS_INLINE void sort_children(const walker *walk, uint32_t *children, uint32_t count,
                              double influence) {
    if (influence < SORTED_INFLUENCE * walk->threshold || count > LONGEST_SORT) {
        return;
    }
    for (uint32_t i = 1; i < count; i++) {
        const uint32_t child = children[i];
        uint32_t j = i;
        for (; j > 0 && walk->fields[children[j - 1]] < walk->fields[child]; j--) {
            children[j] = children[j - 1];
        }
        children[j] = child;
    }
}

static product most_product(walker *walk, uint32_t v, double influence, uint32_t *children);

static double multiply_branches(walker *walk, uint32_t *children, uint32_t count,
                                double influence) {
    if (walk->steps >= BIS_WEITZ_STEPS_PER_REPORT &&
        bis_weitz_report(walk->job, &walk->steps, walk->context)) {
        walk->threshold = INFINITY; /* the round is void, and this ends it soonest */
    }
    sort_children(walk, children, count, influence);
    double value = 1;
    walk->level += 2;
    for (uint32_t i = 0; i < count; i++) {
        const product below = most_product(walk, children[i], influence, children + count);
        value *= bis_least_vacancy(walk->lambda, below.value, below.factors);
    }
    walk->level -= 2;
    put_back(walk, children, count);
    return value;
}

/* Bounds the product over the neighbours of v from below, and leaves v out of the graph. */
BIS_INLINE product least_product(walker *walk, uint32_t v, double influence, uint32_t *children) {
    product result = take_out(walk, v, children);
    const double odds = walk->lambda.value * result.value;
    influence *= odds / (1 + odds);
    if (influence >= walk->threshold && walk->level < DEEPEST_LEVEL) {
        result.value = multiply_branches(walk, children, result.factors, influence);
        return result;
    }
    walk->leaves += result.factors;
    walk->doubt += influence * result.factors;
    if (walk->layout.on_triangle[v]) {
        result.value = multiply_adjacent_leaves(walk, children, result.factors);
    }
    return result;
}

/* If the branch at v is cut, bounds its vacancy from above without taking it out. */
BIS_INLINE bool try_cut(double *vacancy, walker *walk, uint32_t v, double influence) {
    const vertex self = walk->vertices[v];
    const uint32_t *neighbors = walk->layout.neighbors + self.offset;
    product leaves = {1, 0};
    for (uint32_t i = 0; i < self.degree; i++) {
        const uint32_t field = walk->fields[neighbors[i]] - self.weight;
        leaves.factors += field < walk->layout.removed;
        leaves.value *= walk->layout.least_vacancy[field];
    }
    *vacancy = bis_most_vacancy(walk->lambda, leaves.value, leaves.factors);
    influence *= walk->lambda.value * leaves.value * *vacancy;
    if (influence >= walk->threshold || walk->layout.on_triangle[v]) {
        return false;
    }
    walk->steps += self.degree + 1;
    walk->leaves += leaves.factors;
    walk->doubt += influence * leaves.factors;
    return true;
}

/* Bounds the product from above, and leaves v out. Most of the children are cut. Such a child stays
 * in the graph until a later one would notice: by going deeper, or through a short cycle. */
static product most_product(walker *walk, uint32_t v, double influence, uint32_t *children) {
    influence *= 1 - walk->layout.least_vacancy[walk->fields[v]];
    product result = {1, take_out(walk, v, children).factors};
    sort_children(walk, children, result.factors, influence);
    const bool are_apart = !(walk->layout.on_triangle[v] | walk->layout.on_square[v]);
    uint32_t *const stack = children + result.factors;
    uint32_t out = 0;
    for (uint32_t i = 0; i < result.factors; i++) {
        double vacancy;
        if (!(are_apart || i + 1 == result.factors) ||
            !try_cut(&vacancy, walk, children[i], influence)) {
            for (; out < i; out++) {
                take_out(walk, children[out], stack);
            }
            const product below = least_product(walk, children[out++], influence, stack);
            vacancy = bis_most_vacancy(walk->lambda, below.value, below.factors);
        }
        result.value *= vacancy;
    }
    put_back(walk, children, out);
    return result;
}

static void set_undeleted(walker *walk, uint32_t v, uint32_t undeleted) {
    vertex *self = &walk->vertices[v];
    const uint32_t change = walk->layout.weights[undeleted] - self->weight; /* modulo 2^32 */
    self->undeleted = undeleted;
    self->weight += change;
    for (uint32_t i = 0; i < self->degree && change != 0; i++) {
        walk->fields[walk->layout.neighbors[self->offset + i]] += change;
    }
}

/* Each thread does this for itself, so its steps are not counted. */
static void delete_up_to(walker *walk, uint32_t root) {
    const uint64_t steps = walk->steps;
    for (uint64_t polls = 0; walk->deleted < root && !bis_poll(walk->context, &polls);) {
        const uint32_t count = take_out(walk, walk->deleted++, walk->stack).factors;
        for (uint32_t i = 0; i < count; i++) {
            set_undeleted(walk, walk->stack[i], walk->vertices[walk->stack[i]].undeleted - 1);
        }
    }
    walk->steps = steps;
}

/* The share of the width that should lie below the truth. Each end's error goes with its doubt, but
 * the lower end's branches have one low slope more. The power 3/4 of that bias is fitted. */
static double share_below(double least_doubt, double most_doubt, double high_over_low_slope) {
    const double root = sqrt(high_over_low_slope);
    const double below = least_doubt * root * sqrt(root);
    const double share = below / (below + most_doubt);
    return isnan(share) ? 0.5 : share;
}

static void walk_from_root(void *state, uint64_t task, uint32_t worker) {
    walker *walk = (walker *)state + worker;
    bis_weitz_job *job = walk->job;
    const uint32_t root = job->roots[task];
    delete_up_to(walk, job->in_turn ? root : 0);
    const double high_slope = 1 - walk->layout.least_vacancy[walk->fields[root]];
    const double low_odds = walk->lambda.value * take_out(walk, root, walk->stack).value;
    put_back(walk, &root, 1);

    walk->leaves = 0;
    walk->doubt = 0;
    const product least = least_product(walk, root, 1, walk->stack);
    put_back(walk, &root, 1);
    const double least_doubt = walk->doubt;
    product most = {1, least.factors};
    double share = 0;
    if (high_slope > walk->threshold) {
        walk->doubt = 0;
        most = most_product(walk, root, 1, walk->stack);
        put_back(walk, &root, 1);
        share = share_below(least_doubt, walk->doubt, high_slope * (1 + low_odds) / low_odds);
    } else {
        walk->leaves += least.factors;
    }
    job->found[task] = (bis_weitz_root){
        {bis_least_product(least.value, least.factors), bis_most_product(most.value, most.factors)},
        least.value + share * (most.value - least.value),
        walk->leaves > 0};
    bis_weitz_report(job, &walk->steps, walk->context);
}

static double threshold_of(uint32_t effort) {
    return ldexp(sqrt(sqrt(ldexp(1, -(int)(effort % 4)))), -(int)(effort / 4));
}

static bis_status run(bis_weitz_job *job, bis_context *context) {
    if (job->layout.offsets == NULL && bis_weitz_layout_init(&job->layout, job->graph, job->lambda,
                                                             job->in_turn, context) != BIS_OK) {
        return bis_status_of(context);
    }
    const bis_weitz_layout *layout = &job->layout;
    const uint32_t n = job->graph->vertex_count;
    /* A branch lists each vertex's neighbours at most once. */
    const size_t stack_size =
        (size_t)fmin(layout->offsets[n], (DEEPEST_LEVEL + 4.0) * layout->max_degree) + 1;
    bis_pool pool = bis_pool_of(context);
    walker *walkers = bis_pool_alloc(&pool, context->threads, sizeof *walkers);
    for (uint32_t i = 0; i < context->threads && !bis_stopped(context); i++) {
        walker *walk = &walkers[i];
        *walk = (walker){.job = job,
                         .context = context,
                         .layout = *layout,
                         .lambda = job->lambda,
                         .threshold = threshold_of(job->effort),
                         .vertices = bis_pool_alloc(&pool, n, sizeof(vertex)),
                         .fields = bis_pool_alloc(&pool, n, sizeof(uint32_t)),
                         .stack = bis_pool_alloc(&pool, stack_size, sizeof(uint32_t))};
        for (uint32_t v = 0; v < n && !pool.failed; v++) {
            const uint32_t degree = layout->offsets[v + 1] - layout->offsets[v];
            walk->vertices[v] = (vertex){.offset = layout->offsets[v], .degree = degree};
            set_undeleted(walk, v, degree);
        }
    }
    if (bis_status_of(context) == BIS_OK) {
        bis_parallel_for(job->root_count, walk_from_root, walkers, context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

/* It is the default at every size, and the effort decides its time. */
static double forecast(bis_weitz_job *job, double to_beat, bis_context *context) {
    (void)job, (void)to_beat, (void)context;
    return INFINITY;
}

const bis_weitz_variant bis_weitz_by_influence = {
    .name = "influence", .forecast = forecast, .run = run};
