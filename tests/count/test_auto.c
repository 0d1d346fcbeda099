#include "kernels/core/memory.h"
#include "kernels/core/number.h"
#include "kernels/count/count.h"
#include "tests/support/fixture.h"

#include <criterion/criterion.h>
#include <math.h>

static const fmpq ONE = {1, 1};

/* A disjoint union, built up one graph at a time. */
typedef struct {
    fixture made;
    bis_edge *edges;
    size_t edge_count, capacity;
    uint32_t vertex_count;
    bis_count_result result;
} assembly;

static void assembly_init(assembly *a) {
    *a = (assembly){.made = {.source = "a union"}};
    bis_context_init(&a->made.context);
    bis_count_result_init(&a->result);
}

static void add_edge(assembly *a, uint32_t from, uint32_t to) {
    a->edges =
        bis_reserve(&a->made.context, a->edges, &a->capacity, a->edge_count + 1, sizeof *a->edges);
    a->edges[a->edge_count++] = (bis_edge){from, to};
}

static void add_copies(assembly *a, uint32_t copies, const char *spec) {
    fixture piece;
    fixture_init(&piece, "%s", spec);
    for (uint32_t copy = 0; copy < copies; copy++, a->vertex_count += piece.graph.vertex_count) {
        for (uint32_t v = 0; v < piece.bigraph.n; v++) {
            for (uint32_t i = 0; i < piece.bigraph.d; i++) {
                add_edge(a, a->vertex_count + v,
                         a->vertex_count + bis_neighbors(&piece.graph, v)[i]);
            }
        }
    }
    fixture_clear(&piece);
}

static const bis_count_result *count_union(assembly *a, double eps) {
    bis_count_request request = bis_count_defaults(&ONE);
    request.plan.eps = eps;
    bis_context *context = &a->made.context;
    ASSERT_OK(a->made,
              bis_graph_init(&a->made.graph, a->vertex_count, a->edges, a->edge_count, context));
    ASSERT_OK(a->made, bis_count(&a->result, &a->made.graph, &request, context));
    return &a->result;
}

static void assembly_clear(assembly *a) {
    bis_count_result_clear(&a->result);
    bis_free(a->edges);
    fixture_clear(&a->made);
}

Test(auto, counts_many_small_components_exactly) {
    assembly a;
    assembly_init(&a);
    add_copies(&a, 5000, "cycle:n=2");
    add_copies(&a, 2, "torus:side=6");
    a.vertex_count += 3;
    const bis_count_result *result = count_union(&a, 0.01);
    fmpz_t known;
    fmpz_init_set_ui(known, 7);
    fmpz_pow_ui(known, known, 5000);
    fmpz_mul_ui(known, known, UINT64_C(2406862) * 2406862 * 8);
    cr_assert_eq(result->plan.method, BIS_COUNT_EXACT);
    cr_assert(fmpq_cmp_fmpz(result->value, known) == 0);
    fmpz_clear(known);
    assembly_clear(&a);
}

Test(auto, shares_eps_among_components) {
    assembly one;
    assembly_init(&one);
    add_copies(&one, 1, "plane:q=13");
    const double plane = count_union(&one, 1e-6)->log_z;
    cr_assert_eq(one.result.guarantee, BIS_CERTIFIED);
    assembly_clear(&one);

    assembly a;
    assembly_init(&a);
    add_copies(&a, 1, "hypercube:d=4");
    add_copies(&a, 4, "plane:q=13");
    const bis_count_result *result = count_union(&a, 1e-4);
    cr_assert_eq(result->guarantee, BIS_CERTIFIED);
    cr_assert_float_eq(result->log_z, log(743) + 4 * plane, 1e-4);
    cr_assert_eq(result->part_count, 4);
    cr_assert_eq(result->parts[0].lowest_vertex, 16);
    cr_assert_leq(result->parts[0].plan.eps, 1e-4 / 4);
    assembly_clear(&a);
}

Test(auto, is_only_as_sure_as_its_weakest_component) {
    assembly a;
    assembly_init(&a);
    add_copies(&a, 1, "plane:q=13");
    add_copies(&a, 1, "random:n=500,d=9");
    const bis_count_result *result = count_union(&a, 0.01);
    cr_assert_eq(result->guarantee, BIS_ESTIMATE);
    cr_assert_eq(result->parts[0].guarantee, BIS_CERTIFIED);
    cr_assert_eq(result->parts[1].guarantee, BIS_ESTIMATE);
    assembly_clear(&a);
}

Test(auto, bounds_a_graph_that_no_method_reaches) {
    assembly a;
    assembly_init(&a);
    add_copies(&a, 1, "random:n=500,d=12");
    add_edge(&a, 0, 1);
    const bis_count_result *result = count_union(&a, 0.01);
    cr_assert_eq(result->plan.method, BIS_COUNT_HOLDER);
    cr_assert_eq(result->guarantee, BIS_ESTIMATE);
    cr_assert(result->bounds.lower < 501 * log(2) && 501 * log(2) < result->bounds.upper);
    cr_assert_geq(result->error_estimate, result->bounds.upper - result->log_z);
    assembly_clear(&a);
}

Test(auto, counts_the_empty_graph) {
    assembly a;
    assembly_init(&a);
    cr_assert(fmpq_is_one(count_union(&a, 0.01)->value));
    assembly_clear(&a);
}
