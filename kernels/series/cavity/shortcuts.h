/* The tuned cavity's last three levels, where nearly all the time goes. Included after recursion.h.
 *
 * Write w(x) for the odds' first coefficient, kept up to date through `standing`. The second
 * coefficient is w(x) times the sum of w(x')((1 + lambda)^c - 1) over the x' that share c remaining
 * neighbours with x. Mostly c is 1, so d tallies give the sum, with a correction for each 4-cycle.
 * Tallies are integers, so keeping them up to date loses no precision. */

/* The sum for any c: each shared neighbour raises w(x') by a factor 1 + lambda. */
static number pair_sum_by_deleting(const recursion *run, uint32_t x) {
    const bis_cavity_graph *cavity = run->cavity;
    const uint32_t d = cavity->graph->d;
    const uint32_t *ys = bis_x_neighbors(cavity->graph, x);
    uint32_t *restrict standing = cavity->standing;
    wide_number sum = 0;
    standing[x] += d + 1;
    for (uint32_t i = 0; i < d; i++) {
        const uint32_t *row = bis_y_neighbors(cavity->graph, ys[i]);
        wide_number part = 0;
        for (uint32_t j = cavity->y_gone[ys[i]] ? 0 : d; j-- > 0;) {
            part += run->first_odds[--standing[row[j]]];
        }
        sum += part;
    }
    for (uint32_t i = 0; i < d; i++) {
        const uint32_t *row = bis_y_neighbors(cavity->graph, ys[i]);
        for (uint32_t j = cavity->y_gone[ys[i]] ? 0 : d; j-- > 0;) {
            standing[row[j]]++;
        }
    }
    standing[x] -= d + 1;
    return multiply(&run->arithmetic, narrow(&run->arithmetic, sum), run->occupancy);
}

/* The sum where no c is above 2 and the tally's last field is empty. */
BIS_INLINE number pair_sum_by_tally(const recursion *run, const bis_cavity_graph *cavity,
                                    uint32_t x, uint64_t tally, uint32_t d) {
    const bis_squares *squares = &run->plan->squares;
    const uint64_t field = (UINT64_C(1) << cavity->field_bits) - 1;
    wide_number once = 0;
    for (uint32_t lost = 0; tally != 0 || (lost < 3 && lost <= d); lost++) {
        once += (wide_number)(uint32_t)(tally & field) * run->first_odds[d - lost];
        tally >>= cavity->field_bits;
    }
    wide_number twice = 0;
    const uint32_t *end = squares->rows + 3 * (size_t)squares->starts[x + 1];
    for (const uint32_t *square = squares->rows + 3 * (size_t)squares->starts[x]; square < end;
         square += 3) {
        const uint32_t broken = cavity->y_gone[square[1]] | cavity->y_gone[square[2]];
        const uint32_t standing = cavity->standing[square[0]];
        twice += run->first_odds[standing + broken * (d + 1 - standing)];
    }
    const ring *arithmetic = &run->arithmetic;
    once += multiply(arithmetic, narrow(arithmetic, twice), run->lambda);
    return multiply(arithmetic, narrow(arithmetic, once), run->lambda);
}

/* The sum for x, which leaves the tallies but keeps its standing. */
BIS_INLINE number take_pair_sum(const recursion *run, const bis_cavity_graph *cavity, uint32_t x,
                                uint32_t d) {
    const uint32_t *ys = cavity->graph->x_neighbors + (size_t)x * d;
    const uint64_t unit = cavity->field_unit[cavity->standing[x]];
    uint64_t tally = 0;
    for (uint32_t i = 0; i < d; i++) {
        tally += (cavity->tally[ys[i]] -= unit) & ((uint64_t)cavity->y_gone[ys[i]] - 1);
    }
    const bool fits = tally >> cavity->last_field * cavity->field_bits == 0;
    return fits && !run->plan->squares.unlisted[x] ? pair_sum_by_tally(run, cavity, x, tally, d)
                                                   : pair_sum_by_deleting(run, x);
}

/* unblocked_chance() to order 2, times the occupancy. y has just been deleted, and `open` lists its
 * remaining neighbours. */
BIS_INLINE void second_order_change(const recursion *run, const bis_cavity_graph *cavity,
                                    number *change, const uint32_t *open, uint32_t count,
                                    uint32_t d) {
    const ring *arithmetic = &run->arithmetic;
    number first = 0;
    number second = 0;
    for (uint32_t j = 0; j < count; j++) {
        const number weight = run->first_odds[cavity->standing[open[j]]];
        first = subtract(arithmetic, first, weight);
        const number rest = add(arithmetic, first, take_pair_sum(run, cavity, open[j], d));
        second = subtract(arithmetic, second, multiply(arithmetic, weight, rest));
        cavity->standing[open[j]] += d + 1;
    }
    for (uint32_t j = 0; j < count; j++) {
        bis_cavity_shift_standing(cavity, open[j], 0 - (d + 1), d);
    }
    change[1] = multiply(arithmetic, first, run->occupancy);
    change[2] = multiply(arithmetic, second, run->occupancy);
}

BIS_INLINE void third_order_odds(recursion *run, number *odds, uint32_t x, uint32_t d) {
    /* A copy that no store can reach, so that its fields stay in registers. */
    const bis_cavity_graph cavity = *run->cavity;
    uint32_t *open = cavity.open;
    uint32_t *ys = cavity.deleted + cavity.deleted_count;
    uint32_t y_count = 0;
    uint32_t open_count = 0;
    odds[2] = odds[3] = 0;
    bis_cavity_shift_standing(&cavity, x, d + 1, d);
    for (uint32_t i = 0; i < d; i++) {
        ys[y_count] = cavity.graph->x_neighbors[(size_t)x * d + i];
        y_count += !cavity.y_gone[ys[y_count]];
    }
    for (uint32_t i = 0; i < y_count; i++) {
        const uint32_t *row = cavity.graph->y_neighbors + (size_t)ys[i] * d;
        const uint32_t first = open_count;
        for (uint32_t j = 0; j < d; j++) {
            open[open_count] = row[j];
            open_count += cavity.standing[row[j]] <= d;
        }
        cavity.y_gone[ys[i]] = 1;
        for (uint32_t j = first; j < open_count; j++) {
            bis_cavity_shift_standing(&cavity, open[j], UINT32_MAX, d);
        }
        number change[3];
        second_order_change(run, &cavity, change, open + first, open_count - first, d);
        divide(&run->arithmetic, odds + 1, change, 2);
    }
    for (uint32_t j = 0; j < open_count; j++) {
        bis_cavity_shift_standing(&cavity, open[j], 1, d);
    }
    for (uint32_t i = 0; i < y_count; i++) {
        cavity.y_gone[ys[i]] = 0;
    }
    bis_cavity_shift_standing(&cavity, x, 0 - (d + 1), d);
}

/* Small degrees get their own code, with the loops over neighbours unrolled. */
static void last_levels(recursion *run, number *odds, uint32_t x, uint32_t order, uint64_t slot) {
    (void)slot;
    odds[1] = run->first_odds[run->cavity->standing[x]];
    if (order == 2) {
        odds[2] = multiply(&run->arithmetic, odds[1], pair_sum_by_deleting(run, x));
    }
    if (order < 3 || bis_poll(run->context, &run->calls)) {
        return;
    }
    switch (run->cavity->graph->d) {
    case 3:
        third_order_odds(run, odds, x, 3);
        break;
    case 4:
        third_order_odds(run, odds, x, 4);
        break;
    case 6:
        third_order_odds(run, odds, x, 6);
        break;
    case 8:
        third_order_odds(run, odds, x, 8);
        break;
    default:
        third_order_odds(run, odds, x, run->cavity->graph->d);
    }
}
