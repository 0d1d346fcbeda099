/* A subset is a configuration if its 2-linked components are polymers, so its weight follows from
 * those of smaller subsets. Summing over subsets, a vertex at a time, takes n 2^n steps. No weight
 * is above 1, whatever lambda is. */
#include "kernels/sample/mixture/subset_sums.h"

#include "kernels/closure/masks.h"
#include "kernels/core/number.h"

#include <float.h>
#include <math.h>

enum { SIZES = BIS_LARGEST_SUMMED + 1 };

double bis_polymer_weight(bis_chances chances, uint32_t size, uint32_t neighborhood_size) {
    return pow(chances.occupied, size) * pow(chances.vacant, neighborhood_size - size);
}

static bool is_kept(uint32_t set, uint32_t neighborhood, const bis_masks *masks,
                    const bis_model *model) {
    return bis_popcount(set) <= model->max_size &&
           bis_rule_keeps(model->rule, bis_popcount(bis_masks_closure(masks, neighborhood)),
                          bis_popcount(neighborhood));
}

/* Gives each subset its own weight, or 0, and tallies it. A weight may underflow, so the
 * configurations are marked apart. */
static void weigh_subsets(bis_subset_sums *sums, uint64_t *is_configuration, const bis_model *model,
                          bis_chances chances) {
    const bis_masks masks = bis_masks_of(model->graph);
    double weights[SIZES][SIZES] = {{0}};
    for (uint32_t width = 1; width <= masks.n; width++) {
        for (uint32_t size = 1; size <= width; size++) {
            weights[size][width] = bis_polymer_weight(chances, size, width);
        }
    }
    double *xi = sums->xi_within;
    xi[0] = sums->configurations[0][0] = 1;
    for (uint32_t set = 1; set < UINT32_C(1) << masks.n; set++) {
        uint32_t neighborhood = 0;
        const uint32_t first = bis_masks_first_component(&neighborhood, &masks, set);
        neighborhood |= bis_masks_neighborhood(masks.x_rows, set ^ first);
        const uint32_t size = bis_popcount(set);
        const uint32_t width = bis_popcount(neighborhood);
        if (first == set ? is_kept(set, neighborhood, &masks, model)
                         : bis_bit_test(is_configuration, first) &&
                               bis_bit_test(is_configuration, set ^ first)) {
            xi[set] = first == set ? weights[size][width] : xi[first] * xi[set ^ first];
            bis_bit_set(is_configuration, set);
            sums->configurations[size][width]++;
        } else {
            sums->others[size][width]++;
        }
    }
}

const bis_subset_sums *bis_sum_subsets(const bis_model *model, bis_chances chances,
                                       bis_pool *pool) {
    const uint32_t subsets = UINT32_C(1) << model->graph->n;
    bis_subset_sums *sums = bis_pool_alloc(pool, 1, sizeof *sums);
    double *xi = bis_pool_alloc(pool, subsets, sizeof *xi);
    uint64_t *is_configuration = bis_pool_alloc(pool, bis_words_for(subsets), sizeof(uint64_t));
    if (pool->failed) {
        return NULL;
    }
    sums->xi_within = xi;
    weigh_subsets(sums, is_configuration, model, chances);
    for (uint32_t bit = 1; bit < subsets; bit *= 2) {
        for (uint32_t set = bit; set < subsets; set = (set + 1) | bit) {
            xi[set] += xi[set ^ bit];
        }
    }
    return sums;
}

/* The tallied sets' weight, times a power of 1 + lambda that is the same for every tally. */
static void weigh_tally(fmpq_t weight, const uint32_t tally[SIZES][SIZES], const fmpq_t lambda) {
    fmpz_poly_t sum, term;
    fmpz_poly_init(sum);
    fmpz_poly_init(term);
    for (uint32_t width = 0; width < SIZES; width++) {
        fmpz_poly_shift_left(term, sum, 1);
        fmpz_poly_add(sum, sum, term);
        fmpz_poly_zero(term);
        for (uint32_t size = 0; size <= width; size++) {
            fmpz_poly_set_coeff_ui(term, size, tally[size][width]);
        }
        fmpz_poly_add(sum, sum, term);
    }
    fmpz_poly_evaluate_fmpq(weight, sum, lambda);
    fmpz_poly_clear(term);
    fmpz_poly_clear(sum);
}

/* Let the sets that are counted once weigh S, and those counted twice D, so that Z = S + D. The
 * mixture gives the latter 2D / (Z + D) in place of D / Z, which is S D / (Z (Z + D)) too much. */
double bis_mixture_distance(const bis_subset_sums *on_x, const bis_subset_sums *on_y,
                            const fmpq_t lambda) {
    fmpq *numbers = _fmpq_vec_init(4);
    fmpq *once = numbers;
    fmpq *twice = numbers + 1;
    fmpq *z = numbers + 2;
    fmpq *distance = numbers + 3;
    weigh_tally(z, on_x->configurations, lambda);
    weigh_tally(once, on_x->others, lambda);
    fmpq_add(z, z, once);
    weigh_tally(distance, on_y->others, lambda);
    fmpq_add(once, once, distance);
    fmpq_sub(twice, z, once);
    fmpq_mul(distance, once, twice);
    fmpq_div(distance, distance, z);
    fmpq_add(z, z, twice);
    fmpq_div(distance, distance, z);
    const double rounded =
        fmpq_is_zero(distance) ? 0 : fmax(bis_rational_to_double(distance), DBL_MIN);
    _fmpq_vec_clear(numbers, 4);
    return rounded;
}
