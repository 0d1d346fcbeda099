#include "kernels/exact/subproblems/route.h"

#include "kernels/core/bitset.h"
#include "kernels/core/structure.h"
#include "kernels/exact/frontier/frontier.h"
#include "kernels/exact/frontier/layers.h"
#include "kernels/exact/frontier/state_count.h"

#include <math.h>

static const double SETUP_SECONDS_PER_VERTEX = 0.5e-6;

typedef struct {
    bis_pool pool;
    bis_graph graph;
    uint32_t *vertices; /* the whole graph's number for each */
    bis_order order;    /* zeroed unless the route has one */
} subgraph;

static void follow_order(subgraph *part, const bis_route *route, const uint64_t *set) {
    uint32_t *number = bis_pool_alloc(&part->pool, route->graph->vertex_count, sizeof *number);
    if (!bis_order_init(&part->order, &part->graph, &part->pool)) {
        return;
    }
    for (uint32_t v = 0; v < part->graph.vertex_count; v++) {
        number[part->vertices[v]] = v;
    }
    for (uint32_t i = 0, step = 0; i < route->order_length; i++) {
        if (bis_bit_test(set, route->order[i])) {
            part->order.vertex[step++] = number[route->order[i]];
        }
    }
    part->order.bits = route->bits;
    bis_order_measure(&part->order);
}

/* Clear it even if this fails. One without edges gets no order. */
static bool subgraph_init(subgraph *part, const bis_route *route, const uint64_t *set,
                          bis_context *context) {
    const uint32_t size = route->graph->vertex_count;
    *part = (subgraph){.pool = bis_pool_of(context)};
    part->vertices = bis_pool_alloc(&part->pool, size, sizeof *part->vertices);
    if (!part->pool.failed &&
        bis_graph_init_induced(&part->graph, route->graph, part->vertices,
                               bis_bitset_list(part->vertices, set, bis_words_for(size)),
                               context) == BIS_OK &&
        route->order != NULL && part->graph.edge_count > 0) {
        follow_order(part, route, set);
    }
    return bis_status_of(context) == BIS_OK;
}

static void subgraph_clear(subgraph *part) {
    bis_graph_clear(&part->graph);
    bis_pool_clear(&part->pool);
}

double bis_route_find_order(bis_route *route, const uint64_t *set, bis_route_effort effort,
                            bis_pool *pool, bis_context *context) {
    const bis_route unordered = bis_route_by_tree(route->graph, route->weights);
    subgraph part;
    bis_order *order = &part.order;
    double seconds = INFINITY;
    if (subgraph_init(&part, &unordered, set, context) && part.graph.edge_count > 0 &&
        bis_order_init(order, &part.graph, &part.pool) &&
        bis_order_start(order, context) == BIS_OK && order->widest != UINT32_MAX) {
        bis_order_improve(order,
                          effort.runs * bis_frontier_state_seconds(&part.graph, route->weights),
                          INFINITY, effort.search_seconds, context);
        uint32_t *vertices = bis_pool_alloc(pool, part.graph.vertex_count, sizeof *vertices);
        if (vertices != NULL && bis_status_of(context) == BIS_OK) {
            for (uint32_t step = 0; step < part.graph.vertex_count; step++) {
                vertices[step] = part.vertices[order->vertex[step]];
            }
            const double states = effort.sample_states && order->widest <= BIS_WIDEST_FRONTIER
                                      ? bis_frontier_count_states(order)
                                      : order->states;
            route->order = vertices;
            route->order_length = part.graph.vertex_count;
            route->bits = order->bits;
            route->correction = states / order->states;
            seconds = bis_frontier_seconds(order, states, route->weights);
        }
    }
    subgraph_clear(&part);
    return seconds;
}

static const bis_exact_variant *tree_variant(const bis_graph *graph, bis_context *context) {
    return bis_graph_is_bipartite(NULL, graph, context) ? &bis_exact_sides : &bis_exact_branching;
}

static uint32_t vertex_of_largest_degree(const bis_graph *graph) {
    uint32_t best = 0;
    for (uint32_t v = 1; v < graph->vertex_count; v++) {
        best = bis_degree(graph, v) > bis_degree(graph, best) ? v : best;
    }
    return best;
}

double bis_route_seconds(uint32_t *pivot, const bis_route *route, const uint64_t *set,
                         bis_context *context) {
    subgraph part;
    double seconds = SETUP_SECONDS_PER_VERTEX * route->graph->vertex_count;
    uint32_t best = BIS_NO_VERTEX;
    if (subgraph_init(&part, route, set, context) && part.graph.edge_count > 0) {
        if (route->order != NULL) {
            seconds += bis_frontier_seconds(&part.order, route->correction * part.order.states,
                                            route->weights);
            best = bis_frontier_busiest_vertex(&part.order, context);
        } else {
            bis_exact_job job = {.graph = &part.graph, .weights = route->weights};
            seconds += tree_variant(&part.graph, context)->forecast(&job, INFINITY, context);
        }
        best = part.vertices[best != BIS_NO_VERTEX ? best : vertex_of_largest_degree(&part.graph)];
    }
    if (pivot != NULL) {
        *pivot = best;
    }
    subgraph_clear(&part);
    return seconds;
}

static bool weigh_by_tree(fmpz_t weight, bis_exact_advice *advice, const bis_graph *graph,
                          const bis_weights *weights, void *state, bis_context *context) {
    (void)state;
    bis_exact_job job = {.graph = graph, .weights = weights, .advice = advice};
    job.weight = weight;
    tree_variant(graph, context)->run(&job, context);
    return true;
}

static void multiply_components(fmpz_t weight, const bis_graph *graph,
                                const bis_exact_weigher *weigher, const bis_weights *weights,
                                bis_context *context) {
    fmpz_t factor;
    fmpz_init(factor);
    fmpz_one(weight);
    bis_exact_driver driver;
    bis_exact_driver_init(&driver, graph, context);
    for (bis_range rest = {0, graph->vertex_count};
         bis_range_size(rest) > 0 && bis_status_of(context) == BIS_OK;) {
        bis_exact_driver_weigh(factor, &driver, bis_row_take_component(&driver.row, &rest), weigher,
                               weights, context);
        fmpz_mul(weight, weight, factor);
    }
    bis_exact_driver_clear(&driver);
    fmpz_clear(factor);
}

bis_status bis_route_weigh(fmpz_t weight, const bis_route *route, const uint64_t *set,
                           const bis_exact_weigher *weigher, bool straight, bis_context *context) {
    static const bis_exact_weigher BY_TREE = {UINT32_MAX, weigh_by_tree, NULL};
    subgraph part;
    uint32_t pivot = 0;
    if (subgraph_init(&part, route, set, context) &&
        (part.order.graph == NULL ||
         !bis_frontier_weigh(weight, &pivot, &part.order, route->weights, context))) {
        multiply_components(weight, &part.graph,
                            straight && route->order == NULL ? &BY_TREE : weigher, route->weights,
                            context);
    }
    subgraph_clear(&part);
    return bis_status_of(context);
}
