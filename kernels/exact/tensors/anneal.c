/* A rotation turns (kept moved) other into (kept other) moved. Only the inner product's open
 * indices change, so it is priced by a few population counts. It is judged by the two products that
 * it touches and not by the whole tree, whose few largest products would hide all the others. */
#include "kernels/exact/tensors/anneal.h"

#include "kernels/core/bitset.h"
#include "kernels/core/targets.h"

enum { STAGES = 16, TOLERANCES = 64 };
static const double COLDEST = 0.04;

BIS_INLINE void try_rotation(bis_slice *slice, uint32_t node, uint64_t choice, double tolerance,
                             size_t words) {
    bis_tensor_node *nodes = slice->nodes;
    bis_tensor_node *outer = nodes + node;
    const uint32_t leaves = slice->network->leaf_count;
    const uint64_t side = (choice & 1) ^ (outer->child[choice & 1] < leaves);
    const uint32_t middle = outer->child[side];
    if (middle < leaves) {
        return;
    }
    bis_tensor_node *inner = nodes + middle;
    const uint64_t place = choice >> 1 & 1;
    const uint32_t moved = inner->child[place];
    const uint32_t kept = inner->child[place ^ 1];
    const uint32_t other = outer->child[side ^ 1];
    uint64_t *open = slice->open;
    uint32_t rank = 0;
    uint32_t inner_all = 0;
    uint32_t outer_all = 0;
    for (size_t i = 0; i < words; i++) {
        const uint64_t inside = open[kept * words + i] | open[other * words + i];
        const uint64_t outside = open[moved * words + i] | open[node * words + i];
        rank += bis_popcount(inside & outside);
        inner_all += bis_popcount(inside);
        outer_all += bis_popcount(outside);
    }
    const double inner_cost =
        bis_product_cost(nodes[kept].rank, nodes[other].rank, rank, inner_all);
    const double outer_cost = bis_product_cost(rank, nodes[moved].rank, outer->rank, outer_all);
    if (inner_cost + outer_cost > tolerance * (inner->cost + outer->cost)) {
        return;
    }
    for (size_t i = 0; i < words; i++) {
        open[middle * words + i] = (open[kept * words + i] | open[other * words + i]) &
                                   (open[moved * words + i] | open[node * words + i]);
    }
    inner->child[place] = other;
    inner->rank = rank;
    inner->cost = inner_cost;
    outer->child[side ^ 1] = moved;
    outer->cost = outer_cost;
}

/* Tries a rotation at every product, and returns the new cost. */
BIS_INLINE double sweep_with(bis_slice *slice, const double *tolerances, bis_random *random,
                             size_t words) {
    uint64_t bits = 0;
    for (uint32_t i = 0; i < slice->product_count; i++) {
        bits = i % 8 == 0 ? bis_random_word(random) : bits >> 8;
        try_rotation(slice, slice->products[i], bits, tolerances[(bits >> 2) % TOLERANCES], words);
    }
    double cost = 0;
    for (uint32_t i = 0; i < slice->product_count; i++) {
        cost += slice->nodes[slice->products[i]].cost;
    }
    return cost;
}

static double sweep_portable(bis_slice *slice, const double *tolerances, bis_random *random) {
    return sweep_with(slice, tolerances, random, slice->network->words);
}

BIS_AVX2 static double sweep_avx2(bis_slice *slice, const double *tolerances, bis_random *random) {
    const size_t words = slice->network->words;
    return words == 2 ? sweep_with(slice, tolerances, random, 2)
                      : sweep_with(slice, tolerances, random, words);
}

void bis_slice_anneal(bis_slice *slice, double moves, double heat, bis_random *random,
                      bis_context *context) {
    bis_slice *trial = slice->product_count > 1 ? bis_slice_clone(slice, context) : NULL;
    if (trial == NULL) {
        return;
    }
    const uint64_t sweeps = (uint64_t)ceil(moves / slice->product_count);
    const uint64_t stages = sweeps < STAGES ? sweeps : STAGES;
    uint64_t polls = 0;
    for (uint64_t stage = 1; stage <= stages; stage++) {
        const double now = heat * pow(COLDEST / heat, (double)stage / (double)stages);
        double tolerances[TOLERANCES];
        for (uint32_t i = 0; i < TOLERANCES; i++) {
            tolerances[i] = pow((i + 0.5) / TOLERANCES, -now);
        }
        for (uint64_t i = 0; i < sweeps / stages && !bis_poll(context, &polls); i++) {
            trial->cost = context->vector_level >= BIS_VECTOR_AVX2
                              ? sweep_avx2(trial, tolerances, random)
                              : sweep_portable(trial, tolerances, random);
            if (trial->cost < slice->cost) {
                bis_slice_copy(slice, trial);
            }
        }
    }
    bis_free(trial);
    bis_slice_measure(slice);
}
