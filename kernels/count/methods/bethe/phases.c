/* Adds up the components, which choose their phases independently. A regular graph needs no
 * propagation: its messages solve two equations, in bounds/bethe.h. */
#include "kernels/count/methods/bethe/phases.h"

#include "kernels/core/memory.h"
#include "kernels/core/number.h"
#include "kernels/core/structure.h"
#include "kernels/count/methods/bethe/component.h"

#include <math.h>

typedef struct {
    const bis_graph *graph;
    const bis_phases_request *request;
    const uint8_t *sides;
    const bis_bethe *regular;
    double deadline;
    uint8_t *part_sides;
    double *part_marginals;
    bis_phases *total;
    arb_t lower, bethe; /* sums that a million components must not blur */
    double excess;      /* of log_z over log_bethe */
} sum;

static void add_to_ball(arb_t ball, double value) {
    arf_t term;
    arf_init(term);
    arf_set_d(term, value);
    arb_add_arf(ball, ball, term, BIS_PRECISION);
    arf_clear(term);
}

/* `vertices` increase, and are a component. */
static void add_component(sum *s, const uint32_t *vertices, uint32_t count, bis_context *context) {
    const bool is_all = count == s->graph->vertex_count;
    bis_graph induced = {0};
    if (!is_all && bis_graph_init_induced(&induced, s->graph, vertices, count, context) != BIS_OK) {
        bis_graph_clear(&induced);
        return;
    }
    for (uint32_t i = 0; i < count; i++) {
        s->part_sides[i] = s->sides[vertices[i]];
    }
    const bis_graph *graph = is_all ? s->graph : &induced;
    const bis_bethe_component component = {graph, s->part_sides, s->regular,
                                           ((double)graph->edge_count + 1) /
                                               ((double)s->graph->edge_count + 1)};
    bis_phases_request request = *s->request;
    request.seconds = s->deadline - bis_clock();
    request.marginals = s->part_marginals;
    bis_phases part;
    bis_phases_of_component(&part, &component, &request, context);
    add_to_ball(s->lower, part.log_lower);
    add_to_ball(s->bethe, part.log_bethe);
    s->excess += part.log_z - part.log_bethe;
    s->total->error += part.error;
    s->total->mixtures += part.mixtures;
    s->total->variance += part.variance;
    s->total->two_phases |= part.two_phases;
    s->total->cut_short |= part.cut_short;
    for (uint32_t i = 0; i < count && s->request->marginals != NULL; i++) {
        s->request->marginals[vertices[i]] = s->part_marginals[i];
    }
    bis_graph_clear(&induced);
}

/* 0 if the graph is not regular. */
static uint32_t common_degree(const bis_graph *graph) {
    const uint32_t degree = graph->vertex_count > 0 ? bis_degree(graph, 0) : 0;
    for (uint32_t v = 1; v < graph->vertex_count; v++) {
        if (bis_degree(graph, v) != degree) {
            return 0;
        }
    }
    return degree;
}

static void add_components(sum *s, const bis_components *components, bis_context *context) {
    const uint32_t degree = common_degree(s->graph);
    const bis_bethe pair =
        degree > 0 ? bis_bethe_of(1, degree, s->request->lambda) : (bis_bethe){0};
    s->regular = degree > 0 ? &pair : NULL;
    arb_init(s->lower);
    arb_init(s->bethe);
    for (uint32_t i = 0; i < components->count && !bis_stopped(context); i++) {
        add_component(s, components->vertices + components->starts[i],
                      components->starts[i + 1] - components->starts[i], context);
    }
    s->regular = NULL;
    bis_phases *total = s->total;
    if (degree > 0) {
        const bis_bethe all = bis_bethe_of(s->graph->vertex_count / 2, degree, s->request->lambda);
        total->log_bethe = all.log_z;
        total->log_lower = all.log_lower;
    } else {
        total->log_bethe = bis_ball_midpoint(s->bethe);
        total->log_lower = bis_ball_lower(s->lower);
    }
    total->log_z = total->log_bethe + s->excess;
    arb_clear(s->bethe);
    arb_clear(s->lower);
}

bis_status bis_phases_of(bis_phases *phases, const bis_graph *graph,
                         const bis_phases_request *request, bis_context *context) {
    *phases = (bis_phases){0};
    bis_pool pool = bis_pool_of(context);
    uint8_t *sides = bis_pool_alloc(&pool, graph->vertex_count, sizeof *sides);
    sum s = {.graph = graph,
             .request = request,
             .sides = sides,
             .deadline = bis_clock() + request->seconds,
             .part_sides = bis_pool_alloc(&pool, graph->vertex_count, sizeof(uint8_t)),
             .part_marginals = bis_pool_alloc(&pool, graph->vertex_count, sizeof(double)),
             .total = phases};
    bis_components components = {0};
    if (!pool.failed && bis_graph_sides(sides, graph, context) == BIS_OK &&
        bis_components_init(&components, graph, context) == BIS_OK) {
        add_components(&s, &components, context);
    }
    bis_components_clear(&components);
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
