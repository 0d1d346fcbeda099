/* Xi within every subset of a side of a small graph, in floating point.
 *
 * A subset is a configuration if its 2-linked components are polymers, so its weight follows from
 * those of smaller subsets. Summing over subsets, a vertex at a time, takes n 2^n steps. No weight
 * is above 1, whatever lambda is. */
#include "kernels/closure/masks.h"
#include "kernels/sample/mixture.h"

static bool is_kept(uint32_t set, uint32_t neighborhood, const bis_masks *masks,
                    const bis_model *model) {
    return bis_popcount(set) <= model->max_size &&
           bis_rule_keeps(model->rule, bis_popcount(bis_masks_closure(masks, neighborhood)),
                          bis_popcount(neighborhood));
}

double bis_mixture_sum(bis_mixture *mixture, bis_side side, bis_pool *pool) {
    const bis_model *model = &mixture->models[side];
    const bis_masks masks = bis_masks_of(model->graph);
    const uint32_t subsets = UINT32_C(1) << masks.n;
    double *xi = mixture->xi_within[side] = bis_pool_alloc(pool, subsets, sizeof *xi);
    if (xi == NULL) {
        return 0;
    }
    double weights[BIS_LARGEST_SUMMED + 1][BIS_LARGEST_SUMMED + 1] = {{0}};
    for (uint32_t x = 0; x < masks.n; x++) {
        for (uint32_t size = 1; size <= x + 1; size++) {
            weights[size][x + 1] = bis_mixture_weight(mixture, size, x + 1);
        }
    }
    double z = xi[0] = 1;
    for (uint32_t set = 1; set < subsets; set++) {
        uint32_t neighborhood = 0;
        const uint32_t first = bis_masks_first_component(&neighborhood, &masks, set);
        neighborhood |= bis_masks_neighborhood(masks.x_rows, set ^ first);
        const double weight = weights[bis_popcount(set)][bis_popcount(neighborhood)];
        if (first != set) {
            xi[set] = xi[first] * xi[set ^ first];
        } else if (is_kept(set, neighborhood, &masks, model)) {
            xi[set] = weight;
        }
        z += weight;
    }
    for (uint32_t bit = 1; bit < subsets; bit *= 2) {
        for (uint32_t set = bit; set < subsets; set = (set + 1) | bit) {
            xi[set] += xi[set ^ bit];
        }
    }
    return z;
}
