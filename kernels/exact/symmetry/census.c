/* There are as many classes as the sum, over the subsets, of one over the size of a subset's class.
 * A random chain of independent subsets, a vertex longer each time, estimates that sum: if it had
 * c_1, ..., c_k choices, its k-th subset stands for c_1 ... c_k / k! of that size. */
#include "kernels/exact/symmetry/census.h"

#include "kernels/core/bitset.h"
#include "kernels/core/structure.h"
#include "kernels/exact/subproblems/subproblems.h"

#include <math.h>

enum { LARGE_CLASS = 1 << 13 }; /* a larger one is taken to be about this large */
static const double LEAF_SIDE = 18, LEAF_SECONDS = 2e-6; /* the model goes through this point */

void bis_core_leave(uint64_t *set, const bis_graph *graph, const bis_core *core, uint32_t subset) {
    bis_set_all_vertices(set, graph);
    for (uint32_t place = 0; place < core->size; place++) {
        bis_set_decide(set, graph, core->vertices[place], (subset >> place & 1) != 0);
    }
}

/* The harmonic mean of the set's two sides, or else half of it. */
static double side_size(const bis_tree_model *model, const uint64_t *set) {
    const size_t words = bis_words_for(model->graph->vertex_count);
    const double size = bis_bitset_size(set, words);
    double x = 0;
    for (size_t i = 0; i < words; i++) {
        x += bis_popcount(set[i] & model->side_x[i]);
    }
    return bis_bitset_size(model->side_x, words) == 0 ? size / 2
                                                      : 2 * x * (size - x) / fmax(size, 1);
}

void bis_tree_model_init(bis_tree_model *model, const bis_graph *graph, double whole_seconds,
                         bis_context *context) {
    *model = (bis_tree_model){.graph = graph, .whole_seconds = whole_seconds};
    uint8_t sides[BIS_LARGEST_SYMMETRIC_GRAPH];
    if (bis_graph_is_bipartite(sides, graph, context)) {
        for (uint32_t v = 0; v < graph->vertex_count; v++) {
            model->side_x[v / 64] |= (uint64_t)(sides[v] == 0) << v % 64;
        }
    }
    uint64_t all[BIS_SYMMETRIC_WORDS];
    bis_set_all_vertices(all, graph);
    model->whole_side = side_size(model, all);
    model->bits_per_vertex =
        fmin(log2(whole_seconds / LEAF_SECONDS) / fmax(model->whole_side - LEAF_SIDE, 1), 1);
}

static double rough_seconds(const bis_tree_model *model, const bis_core *core, uint32_t subset) {
    uint64_t set[BIS_SYMMETRIC_WORDS];
    bis_core_leave(set, model->graph, core, subset);
    const double bits = model->bits_per_vertex * (side_size(model, set) - model->whole_side);
    return BIS_SUBPROBLEM_SECONDS + model->whole_seconds * exp2(bits);
}

/* The mask must not be 0. */
static uint32_t random_place(uint32_t mask, bis_random *random) {
    for (uint64_t skip = bis_random_below(random, bis_popcount(mask)); skip > 0; skip--) {
        mask &= mask - 1;
    }
    return bis_lowest_bit(mask);
}

/* `subsets` is how many the empty one stands for. */
static void follow_chain(bis_core_census *census, bis_classes *classes, const bis_tree_model *model,
                         double subsets, bis_random *random, bis_context *context) {
    const bis_core *core = classes->core;
    uint32_t subset = 0;
    uint32_t allowed = (UINT32_C(1) << core->size) - 1;
    for (uint32_t size = 0;; size++) {
        const double members = fmax(bis_class_size(classes, subset, LARGE_CLASS, context), 1);
        if (census->classes[size] == 0) {
            census->example[size] = subset;
            census->tree_seconds[size] = rough_seconds(model, core, subset);
        }
        census->classes[size] += subsets / members;
        census->all_classes += subsets / members;
        census->subsets += subsets;
        census->spent += BIS_SUBSET_SECONDS * members;
        if (allowed == 0) {
            return;
        }
        const uint32_t place = random_place(allowed, random);
        subsets *= (double)bis_popcount(allowed) / (size + 1);
        subset |= UINT32_C(1) << place;
        allowed &= ~(subset | core->neighbors[place]);
    }
}

bis_core_census bis_take_core_census(bis_classes *classes, const bis_core *core,
                                     const bis_tree_model *model, uint32_t chains,
                                     bis_context *context) {
    bis_core_census census = {0};
    bis_random random = bis_random_stream(0, chains);
    if (bis_classes_start(classes, core, context)) {
        for (uint32_t chain = 0; chain < chains; chain++) {
            follow_chain(&census, classes, model, 1.0 / chains, &random, context);
        }
    }
    return census;
}

double bis_core_seconds(const bis_core_census *census, const double *subproblem_seconds) {
    double seconds = BIS_SUBSET_SECONDS * census->subsets;
    for (uint32_t size = 0; size <= BIS_LARGEST_CORE; size++) {
        seconds += census->classes[size] * subproblem_seconds[size];
    }
    return seconds;
}
