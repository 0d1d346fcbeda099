#include "tests/monotone/small_model.h"

#include "kernels/core/bitset.h"
#include "kernels/core/number.h"
#include "kernels/core/random.h"

#include <criterion/criterion.h>
#include <math.h>

/* The sides are the multiples of 3 and the rest, so they are unequal and interleaved. */
static void make_irregular(fixture *made, uint64_t seed) {
    bis_random random = bis_random_stream(seed, 0);
    const uint32_t size = 4 + (uint32_t)bis_random_below(&random, MOST_VERTICES - 3);
    bis_edge edges[MOST_VERTICES * MOST_VERTICES];
    uint32_t count = 0;
    for (uint32_t x = 0; x < size; x += 3) {
        for (uint32_t y = 0; y < size; y++) {
            if (y % 3 != 0 && bis_random_unit(&random) < 0.45) {
                edges[count++] = (bis_edge){x, y};
            }
        }
    }
    *made = (fixture){.source = "an irregular graph"};
    bis_context_init(&made->context);
    ASSERT_OK(*made, bis_graph_init(&made->graph, size, edges, count, &made->context));
}

static bool is_independent(const bis_graph *graph, uint32_t set) {
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        for (uint32_t i = 0; (set >> v & 1) != 0 && i < bis_degree(graph, v); i++) {
            if ((set >> bis_neighbors(graph, v)[i] & 1) != 0) {
                return false;
            }
        }
    }
    return true;
}

void small_model_init(small_model *model, uint64_t seed) {
    static const char *const LAMBDAS[] = {"1/3", "1", "7/5", "1/20", "2"};
    *model = (small_model){0};
    if (seed % 2 == 0) {
        fixture_init_small(&model->made, seed, MOST_VERTICES / 2);
    } else {
        make_irregular(&model->made, seed);
    }
    model->made.context.threads = 1;
    fmpq_init(model->lambda);
    rational_from_text(model->lambda, LAMBDAS[seed % 5]);
    model->request = (bis_monotone_request){
        .lambda = model->lambda, .eps = 0.02, .delta = 0.05, .seed = seed, .seconds = INFINITY};
    const bis_graph *graph = &model->made.graph;
    const double lambda = bis_rational_to_double(model->lambda);
    double z = 0;
    for (uint32_t set = 0; set < 1U << graph->vertex_count; set++) {
        model->chances[set] = is_independent(graph, set) ? pow(lambda, bis_popcount(set)) : 0;
        z += model->chances[set];
    }
    model->log_z = log(z);
    for (uint32_t set = 0; set < 1U << graph->vertex_count; set++) {
        model->chances[set] /= z;
        model->occupancy += model->chances[set] * bis_popcount(set) / graph->vertex_count;
        for (uint32_t v = 0; v < graph->vertex_count; v++) {
            model->marginals[v] += (set >> v & 1) * model->chances[set];
        }
    }
}

void small_model_clear(small_model *model) {
    fmpq_clear(model->lambda);
    fixture_clear(&model->made);
}
