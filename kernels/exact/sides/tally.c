/* From the tallies of the variant `sides` to a weight. */
#include "kernels/exact/sides/sides.h"

#include "kernels/core/memory.h"

void bis_sides_absorb_tally(bis_sides_sums *sums, bis_sides_sums *from) {
    if (from->tally_capacity > sums->tally_capacity) {
        const bis_sides_sums longer = *from;
        *from = *sums;
        *sums = longer;
    }
    for (size_t cell = 0; cell < from->tally_capacity; cell++) {
        if (from->tally[cell] != 0) { /* most pages have never been touched */
            sums->tally[cell] += from->tally[cell];
        }
    }
    bis_free(from->tally);
}

/* The weight of the stars of a shape. Returns their number, and counts their vertices. */
static uint32_t weigh_shape(fmpz_t weight, uint32_t *vertices, uint32_t shape,
                            const bis_weights *weights) {
    fmpz_t star;
    fmpz_t centre_in;
    fmpz_init(star);
    fmpz_init(centre_in);
    fmpz_one(weight);
    uint32_t stars = 0;
    *vertices = 0;
    for (uint32_t degree = 1; shape != 0; degree++, shape /= 8) {
        fmpz_one(star);
        fmpz_one(centre_in);
        bis_weights_scale(star, weights, 0, 1, degree);
        bis_weights_scale(centre_in, weights, 1, degree, 0);
        fmpz_add(star, star, centre_in);
        fmpz_pow_ui(star, star, shape % 8);
        fmpz_mul(weight, weight, star);
        stars += shape % 8;
        *vertices += shape % 8 * (degree + 1);
    }
    fmpz_clear(star);
    fmpz_clear(centre_in);
    return stars;
}

void bis_sides_weigh_tally(fmpz_t weight, const bis_sides_sums *sums, const bis_sides_graph *graph,
                           uint32_t vertex_count, const bis_weights *weights) {
    fmpz_t term;
    fmpz_init(term);
    for (size_t cell = 0; cell < sums->tally_capacity; cell++) {
        if (sums->tally[cell] != 0) {
            const uint32_t chosen = (uint32_t)(cell / graph->chosen_stride);
            const uint32_t within = (uint32_t)(cell % graph->chosen_stride);
            uint32_t in_stars = 0;
            const uint32_t stars =
                weigh_shape(term, &in_stars, within % graph->free_stride, weights);
            const uint32_t isolated = within / graph->free_stride - stars;
            bis_weights_scale(term, weights, chosen, vertex_count - chosen - in_stars - isolated,
                              isolated);
            fmpz_addmul_ui(weight, term, sums->tally[cell]);
        }
    }
    fmpz_clear(term);
}
