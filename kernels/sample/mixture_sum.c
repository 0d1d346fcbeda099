/* Xi within every subset of a side of a small graph, in floating point.
 *
 * A subset is a configuration if its 2-linked components are polymers, so its weight follows from
 * those of smaller subsets. Summing over subsets, a vertex at a time, takes n 2^n steps. No weight
 * is above 1, whatever lambda is. */
#include "kernels/core/bitset.h"
#include "kernels/sample/mixture.h"

typedef struct {
    uint32_t n;
    uint32_t neighbors[BIS_LARGEST_SUMMED];
} side_masks;

/* The 2-linked component of the set's lowest vertex. */
static uint32_t first_component(uint32_t set, const side_masks *side) {
    uint32_t covered = side->neighbors[bis_lowest_bit(set)];
    uint32_t outside = set;
    for (uint32_t before = 0; outside != before;) {
        before = outside;
        for (uint32_t left = outside; left != 0; left &= left - 1) {
            const uint32_t x = bis_lowest_bit(left);
            if ((side->neighbors[x] & covered) != 0) {
                covered |= side->neighbors[x];
                outside ^= UINT32_C(1) << x;
            }
        }
    }
    return set ^ outside;
}

static bool is_kept(uint32_t set, const side_masks *side, const bis_model *model,
                    uint32_t *neighborhood_size) {
    uint32_t covered = 0;
    for (uint32_t left = set; left != 0; left &= left - 1) {
        covered |= side->neighbors[bis_lowest_bit(left)];
    }
    uint32_t closure_size = 0;
    for (uint32_t x = 0; x < side->n; x++) {
        closure_size += (side->neighbors[x] & ~covered) == 0;
    }
    *neighborhood_size = bis_popcount(covered);
    return bis_popcount(set) <= model->max_size &&
           bis_rule_keeps(model->rule, closure_size, *neighborhood_size);
}

double bis_mixture_sum(bis_mixture *mixture, bis_side side, bis_pool *pool) {
    const bis_model *model = &mixture->models[side];
    side_masks masks = {.n = model->graph->n};
    const uint32_t subsets = UINT32_C(1) << masks.n;
    double *xi = mixture->xi_within[side] = bis_pool_alloc(pool, subsets, sizeof *xi);
    if (xi == NULL) {
        return 0;
    }
    double weights[BIS_LARGEST_SUMMED + 1][BIS_LARGEST_SUMMED + 1] = {{0}};
    for (uint32_t x = 0; x < masks.n; x++) {
        for (uint32_t i = 0; i < model->graph->d; i++) {
            masks.neighbors[x] |= UINT32_C(1) << bis_x_neighbors(model->graph, x)[i];
        }
        for (uint32_t size = 1; size <= x + 1; size++) {
            weights[size][x + 1] = bis_mixture_weight(mixture, size, x + 1);
        }
    }
    double z = xi[0] = 1;
    for (uint32_t set = 1; set < subsets; set++) {
        uint32_t neighborhood_size = 0;
        const bool kept = is_kept(set, &masks, model, &neighborhood_size);
        const double weight = weights[bis_popcount(set)][neighborhood_size];
        const uint32_t first = first_component(set, &masks);
        xi[set] = first != set ? xi[first] * xi[set ^ first] : kept ? weight : 0;
        z += weight;
    }
    for (uint32_t bit = 1; bit < subsets; bit *= 2) {
        for (uint32_t set = bit; set < subsets; set = (set + 1) | bit) {
            xi[set] += xi[set ^ bit];
        }
    }
    return z;
}
