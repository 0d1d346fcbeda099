/* Orders the vertices so that the graph thins out fast, and tabulates the bounds at the leaves. */
#include "kernels/weitz/layout.h"

#include "kernels/core/structure.h"

#include <math.h>

/* The weight of an isolated vertex is a power of two up to the first; less if the table of fields
 * would be longer than the second. */
enum { FINEST_WEIGHT = 256, LONGEST_TABLE = 1 << 16 };
/* In steps: from one vertex, and from all together. */
enum { LONGEST_TRIANGLE_SEARCH = 4096, LONGEST_SQUARE_SEARCH = 1 << 22 };

/* Steps of this size visit every number below n, evenly from the start. On a lattice that thins out
 * all regions at once. */
static uint32_t scattering_stride(uint32_t n) {
    uint32_t stride = (uint32_t)(0.618034 * n) + 1;
    while (n_gcd(stride, n) > 1 && n > 0) {
        stride++;
    }
    return stride;
}

/* Always a vertex of the largest remaining degree, and among those the one that has had it longest.
 * Each degree has a queue, in which an entry is stale if the vertex has moved on. */
static void order_by_degree(uint32_t *order, const bis_graph *graph, uint32_t max_degree,
                            bis_context *context) {
    const uint32_t n = graph->vertex_count;
    bis_pool pool = bis_pool_of(context);
    uint32_t *degrees = bis_pool_alloc(&pool, n, sizeof *degrees);
    uint32_t *starts = bis_pool_alloc(&pool, (size_t)max_degree + 1, sizeof *starts);
    uint32_t *ends = bis_pool_alloc(&pool, (size_t)max_degree + 1, sizeof *ends);
    uint32_t *queues = bis_pool_alloc(&pool, n + 2 * graph->edge_count, sizeof *queues);
    if (!pool.failed) {
        for (uint32_t v = 0; v < n; v++) {
            ends[degrees[v] = bis_degree(graph, v)]++;
        }
        for (uint32_t d = 0, start = 0, at_least = n; d <= max_degree; d++) {
            const uint32_t exactly = ends[d];
            starts[d] = ends[d] = start;
            start += at_least;
            at_least -= exactly;
        }
        const uint32_t stride = scattering_stride(n);
        for (uint32_t i = 0, v = 0; i < n; i++, v = (v + stride) % n) {
            queues[ends[degrees[v]]++] = v;
        }
    }
    uint64_t polls = 0;
    for (uint32_t d = max_degree, placed = 0; placed < n && !bis_poll(context, &polls);) {
        if (starts[d] == ends[d]) {
            d--;
            continue;
        }
        const uint32_t v = queues[starts[d]++];
        if (degrees[v] != d) {
            continue;
        }
        order[placed++] = v;
        degrees[v] = UINT32_MAX;
        for (uint32_t i = 0; i < bis_degree(graph, v); i++) {
            const uint32_t u = bis_neighbors(graph, v)[i];
            if (degrees[u] != UINT32_MAX) {
                queues[ends[--degrees[u]]++] = u;
            }
        }
    }
    bis_pool_clear(&pool);
}

static void renumber(bis_weitz_layout *layout, const bis_graph *graph, const uint32_t *order,
                     bis_context *context) {
    const uint32_t n = graph->vertex_count;
    uint32_t *next = bis_alloc(context, n, sizeof *next); /* by the old number */
    for (uint32_t v = 0; v < n && next != NULL; v++) {
        next[order[v]] = layout->offsets[v];
        layout->offsets[v + 1] = layout->offsets[v] + bis_degree(graph, order[v]);
    }
    uint64_t polls = 0;
    for (uint32_t v = n; v-- > 0 && !bis_poll(context, &polls);) {
        for (uint32_t i = 0; i < bis_degree(graph, order[v]); i++) {
            layout->neighbors[next[bis_neighbors(graph, order[v])[i]]++] = v;
        }
    }
    bis_free(next);
}

/* `marks` holds v + 1 at the neighbours of v. */
static bool may_be_on_triangle(const bis_weitz_layout *layout, uint32_t v, const uint32_t *marks) {
    uint32_t searched = 0;
    for (uint32_t i = layout->offsets[v]; i < layout->offsets[v + 1]; i++) {
        const uint32_t u = layout->neighbors[i];
        for (uint32_t j = layout->offsets[u]; j < layout->offsets[u + 1]; j++) {
            if (marks[layout->neighbors[j]] == v + 1 || ++searched > LONGEST_TRIANGLE_SEARCH) {
                return true;
            }
        }
    }
    return false;
}

static void find_triangles(bis_weitz_layout *layout, uint32_t n, bis_context *context) {
    uint32_t *marks = bis_alloc(context, n, sizeof *marks);
    uint64_t polls = 0;
    for (uint32_t v = 0; v < n && !bis_poll(context, &polls); v++) {
        for (uint32_t i = layout->offsets[v]; i < layout->offsets[v + 1]; i++) {
            marks[layout->neighbors[i]] = v + 1;
        }
        layout->on_triangle[v] = may_be_on_triangle(layout, v, marks);
    }
    bis_free(marks);
}

/* Whether two neighbours of v share another. It leaves v + 1 in `marks` two steps from v. */
static bool is_on_square(const bis_weitz_layout *layout, uint32_t v, uint32_t *marks) {
    for (uint32_t i = layout->offsets[v]; i < layout->offsets[v + 1]; i++) {
        const uint32_t u = layout->neighbors[i];
        for (uint32_t j = layout->offsets[u]; j < layout->offsets[u + 1]; j++) {
            const uint32_t w = layout->neighbors[j];
            if (w != v && marks[w] == v + 1) {
                return true;
            }
            marks[w] = v + 1;
        }
    }
    return false;
}

static void find_squares(bis_weitz_layout *layout, uint32_t n, bis_context *context) {
    const bool is_quick =
        (uint64_t)layout->offsets[n] * layout->max_degree <= LONGEST_SQUARE_SEARCH;
    uint32_t *marks = bis_alloc(context, n, sizeof *marks);
    for (uint32_t v = 0; v < n && marks != NULL; v++) {
        layout->on_square[v] = !is_quick || is_on_square(layout, v, marks);
    }
    bis_free(marks);
}

/* Only square roots and the four operations, so that every processor makes the same tables. */
static void tabulate(bis_weitz_layout *layout, bis_weitz_fugacity lambda, uint32_t finest) {
    double ratio = 1 / (1 + lambda.value);
    for (uint32_t j = 1; j < finest; j *= 2) {
        ratio = sqrt(ratio);
    }
    double powers[FINEST_WEIGHT + 1] = {0};
    double power = 1;
    for (uint32_t field = 0; field < layout->removed; field++) {
        if (field <= finest) {
            powers[field] = power;
        }
        layout->least_vacancy[field] = bis_least_vacancy(lambda, power, field);
        layout->least_vacancy[layout->removed + field] = 1;
        power *= ratio;
    }
    uint32_t weight = finest;
    double product = 1;
    for (uint32_t others = 0; others < layout->max_degree; others++) {
        const double vacancy = bis_most_vacancy(lambda, product, others);
        while (weight > 0 && bis_least_product(powers[weight], weight) < vacancy) {
            weight--;
        }
        layout->weights[others + 1] = weight;
        product *= layout->least_vacancy[0];
    }
}

bis_status bis_weitz_layout_init(bis_weitz_layout *layout, const bis_graph *graph,
                                 bis_weitz_fugacity lambda, bool reorder, bis_context *context) {
    const uint32_t n = graph->vertex_count;
    uint32_t degree = 0;
    for (uint32_t v = 0; v < n; v++) {
        degree = bis_degree(graph, v) > degree ? bis_degree(graph, v) : degree;
    }
    uint32_t finest = FINEST_WEIGHT;
    while (finest > 1 && (uint64_t)finest * degree > LONGEST_TABLE) {
        finest /= 2;
    }
    *layout = (bis_weitz_layout){
        .pool = bis_pool_of(context), .max_degree = degree, .removed = finest * degree + 1};
    bis_pool *pool = &layout->pool;
    layout->offsets = bis_pool_alloc(pool, (size_t)n + 1, sizeof(uint32_t));
    layout->neighbors = bis_pool_alloc(pool, 2 * graph->edge_count, sizeof(uint32_t));
    layout->on_triangle = bis_pool_alloc(pool, n, sizeof(uint8_t));
    layout->on_square = bis_pool_alloc(pool, n, sizeof(uint8_t));
    layout->least_vacancy = bis_pool_alloc(pool, 2 * (size_t)layout->removed, sizeof(double));
    layout->weights = bis_pool_alloc(pool, (size_t)degree + 1, sizeof(uint32_t));
    uint32_t *order = bis_alloc(context, n, sizeof *order);
    if (bis_status_of(context) == BIS_OK) {
        tabulate(layout, lambda, finest);
        for (uint32_t v = 0; v < n; v++) {
            order[v] = v;
        }
        if (reorder) {
            order_by_degree(order, graph, degree, context);
        }
    }
    if (bis_status_of(context) == BIS_OK) {
        renumber(layout, graph, order, context);
    }
    if (bis_status_of(context) == BIS_OK) {
        find_squares(layout, n, context);
    }
    bis_free(order);
    if (bis_status_of(context) == BIS_OK && !bis_graph_is_bipartite(NULL, graph, context)) {
        find_triangles(layout, n, context);
    }
    if (bis_status_of(context) != BIS_OK) {
        bis_weitz_layout_clear(layout);
    }
    return bis_status_of(context);
}

void bis_weitz_layout_clear(bis_weitz_layout *layout) {
    bis_pool_clear(&layout->pool);
    *layout = (bis_weitz_layout){0};
}
