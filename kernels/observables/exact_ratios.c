/* P(v in I) = lambda Z(G - N[v]) / Z(G), which takes a count for each orbit of the vertices. The
 * mean size alone is lambda Z'(lambda) / Z(lambda), from the polynomial, if that is cheaper. */
#include "kernels/observables/exact_ratios.h"

#include "kernels/core/memory.h"
#include "kernels/core/structure.h"
#include "kernels/exact/exact.h"
#include "kernels/symmetry/symmetry.h"

#include <math.h>

/* Up to this size a component needs no forecast, and its symmetry is not worth a search. */
enum { SMALL_COMPONENT = 32 };
/* The polynomial costs about one count more for each so many vertices. */
static const double VERTICES_PER_COUNT = 24;
/* Of the time that is left, the most that a component's forecast may be. */
static const double FORECAST_SHARE = 0.5;

typedef struct {
    const bis_exact_ratios *job;
    const bis_graph *graph;
    const uint32_t *vertices; /* its own, in the whole graph */
    bool is_all;
    bis_orbits orbits;
} component;

static void add_size_from(fmpq_t sum, const fmpz_poly_t polynomial, const fmpq_t lambda) {
    fmpz_poly_t derivative;
    fmpq_t slope, z;
    fmpz_poly_init(derivative);
    fmpq_init(slope);
    fmpq_init(z);
    fmpz_poly_derivative(derivative, polynomial);
    fmpz_poly_evaluate_fmpq(slope, derivative, lambda);
    fmpz_poly_evaluate_fmpq(z, polynomial, lambda);
    fmpq_div(slope, slope, z);
    fmpq_addmul(sum, slope, lambda);
    fmpq_clear(z);
    fmpq_clear(slope);
    fmpz_poly_clear(derivative);
}

static void use_polynomial(const component *part, bis_context *context) {
    const bis_exact_ratios *job = part->job;
    fmpz_poly_t polynomial;
    fmpz_poly_init(polynomial);
    if (bis_exact_polynomial(polynomial, NULL, part->graph, job->request->variant, context) ==
        BIS_OK) {
        add_size_from(job->mean_size, polynomial, job->request->lambda);
        if (part->is_all) {
            fmpz_poly_swap(job->polynomial, polynomial);
        }
    }
    fmpz_poly_clear(polynomial);
}

/* lambda Z(G - N[v]). `kept` is scratch for each vertex. */
static void weigh_sets_with(fmpq_t weight, const component *part, uint32_t v, uint32_t *kept,
                            bis_context *context) {
    const bis_graph *graph = part->graph;
    const bis_count_request *request = part->job->request;
    uint32_t count = 0;
    for (uint32_t u = 0, passed = 0; u < graph->vertex_count; u++) {
        if (passed < bis_degree(graph, v) && bis_neighbors(graph, v)[passed] == u) {
            passed++;
        } else if (u != v) {
            kept[count++] = u;
        }
    }
    bis_graph rest = {0};
    if (bis_graph_init_induced(&rest, graph, kept, count, context) == BIS_OK &&
        bis_exact_count(weight, NULL, &rest, request->lambda, request->variant, context) ==
            BIS_OK) {
        fmpq_mul(weight, weight, request->lambda);
    }
    bis_graph_clear(&rest);
}

static void use_counts(const component *part, bis_pool *pool) {
    const bis_exact_ratios *job = part->job;
    const uint32_t size = part->graph->vertex_count;
    bis_context *context = pool->context;
    uint32_t *kept = bis_pool_alloc(pool, size, sizeof *kept);
    fmpq *chances = _fmpq_vec_init(size);
    fmpq_t z;
    fmpq_init(z);
    if (part->is_all && job->count->guarantee == BIS_EXACT) {
        fmpq_set(z, job->count->value);
    } else {
        bis_exact_count(z, NULL, part->graph, job->request->lambda, job->request->variant, context);
    }
    for (uint32_t v = 0; v < size && !bis_stopped(context); v++) {
        if (part->orbits.least[v] == v) {
            weigh_sets_with(&chances[v], part, v, kept, context);
            fmpq_div(&chances[v], &chances[v], z);
        }
    }
    for (uint32_t v = 0; v < size && bis_status_of(context) == BIS_OK; v++) {
        fmpq_add(job->mean_size, job->mean_size, &chances[part->orbits.least[v]]);
        if (job->marginals != NULL) {
            fmpq_set(&job->marginals[part->vertices[v]], &chances[part->orbits.least[v]]);
        }
    }
    fmpq_clear(z);
    _fmpq_vec_clear(chances, size);
}

static void find_orbits(component *part, bis_pool *pool) {
    const uint32_t size = part->graph->vertex_count;
    part->orbits =
        (bis_orbits){.least = bis_pool_alloc(pool, size, sizeof(uint32_t)), .count = size};
    for (uint32_t v = 0; v < size && !pool->failed; v++) {
        part->orbits.least[v] = v;
    }
    if (size <= SMALL_COMPONENT) {
        return;
    }
    const uint32_t *one_colour = bis_pool_alloc(pool, size, sizeof *one_colour);
    bis_coloured_graph coloured;
    bis_symmetry_search search = {0};
    if (!pool->failed &&
        bis_coloured_graph_init(&coloured, part->graph, one_colour, pool) == BIS_OK) {
        bis_symmetry_search_init(&search, &coloured, pool);
    }
    if (bis_status_of(pool->context) == BIS_OK) {
        bis_symmetry_orbits(&part->orbits, &search, NULL, 0, bis_symmetry_ample_steps(part->graph));
    }
    bis_symmetry_search_clear(&search);
}

/* BIS_UNSUPPORTED if it looks too slow. */
static void solve_component(component *part, bis_pool *pool) {
    const bis_exact_ratios *job = part->job;
    bis_context *context = pool->context;
    const uint32_t size = part->graph->vertex_count;
    const double allowed = FORECAST_SHARE * bis_seconds_left(context);
    double per_count = 0;
    if (isfinite(job->seconds) && size > SMALL_COMPONENT) {
        bis_exact_seconds(&per_count, part->graph, job->request->lambda, context);
    }
    if (per_count <= allowed) {
        find_orbits(part, pool);
    }
    const double by_polynomial = job->marginals != NULL ? INFINITY : 1 + size / VERTICES_PER_COUNT;
    const double by_counts = 1.0 + part->orbits.count;
    if (part->orbits.least == NULL || bis_stopped(context) ||
        per_count * fmin(by_polynomial, by_counts) > allowed) {
        bis_fail(context, BIS_UNSUPPORTED, "exact ratios are out of reach");
    } else if (by_polynomial <= by_counts) {
        use_polynomial(part, context);
    } else {
        use_counts(part, pool);
    }
}

static void try_component(const bis_exact_ratios *job, const uint32_t *vertices, uint32_t count,
                          double seconds, bis_context *context) {
    bis_context attempt;
    bis_context_init_child(&attempt, context, seconds);
    bis_pool pool = bis_pool_of(&attempt);
    bis_graph induced = {0};
    const bool is_all = count == job->graph->vertex_count;
    component part = {job, is_all ? job->graph : &induced, vertices, is_all, {0}};
    if (is_all ||
        bis_graph_init_induced(&induced, job->graph, vertices, count, &attempt) == BIS_OK) {
        solve_component(&part, &pool);
    }
    for (uint32_t i = 0; i < count; i++) {
        job->is_done[vertices[i]] = bis_status_of(&attempt) == BIS_OK;
    }
    if (isinf(job->seconds)) {
        bis_adopt_failure(context, &attempt);
    }
    bis_graph_clear(&induced);
    bis_pool_clear(&pool);
    bis_context_clear(&attempt);
}

bis_status bis_find_exact_ratios(const bis_exact_ratios *job, bis_context *context) {
    const bool is_empty = fmpq_is_zero(job->request->lambda); /* the set, always */
    if (is_empty || (job->marginals == NULL && !fmpz_poly_is_zero(job->count->polynomial))) {
        if (!is_empty) {
            add_size_from(job->mean_size, job->count->polynomial, job->request->lambda);
        }
        for (uint32_t v = 0; v < job->graph->vertex_count; v++) {
            job->is_done[v] = true;
        }
        return BIS_OK;
    }
    const double deadline = bis_clock() + job->seconds;
    bis_components components = {0};
    bis_components_init(&components, job->graph, context);
    for (uint32_t i = 0;
         i < components.count && bis_clock() < deadline && bis_status_of(context) == BIS_OK; i++) {
        try_component(job, components.vertices + components.starts[i],
                      components.starts[i + 1] - components.starts[i], deadline - bis_clock(),
                      context);
    }
    bis_components_clear(&components);
    return bis_status_of(context);
}
