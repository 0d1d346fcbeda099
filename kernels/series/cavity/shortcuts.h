/* The tuned cavity's last levels, where nearly all the time goes. Included after recursion.h.
 *
 * Write w(x) for the odds' first coefficient, kept up to date through `standing`. The second
 * coefficient is w(x) times the sum of w(x')((1 + lambda)^c - 1) over the x' that share c remaining
 * neighbours with x. Mostly c is 1, so this is a plain sum over neighbour lists, with nothing
 * deleted or put back, and a correction for each 4-cycle. */

static inline number weight_of(const recursion *run, uint32_t x) {
    return run->first_odds[run->cavity->standing[x]];
}

/* x must be deleted. The sum of w(x')((1 + lambda)^c - 1), where no c is above 2. */
static inline number pair_sum_by_squares(const recursion *run, uint32_t x) {
    const bis_cavity_graph *cavity = run->cavity;
    const bis_squares *squares = &run->plan->squares;
    const uint32_t d = cavity->graph->d;
    const uint32_t *ys = bis_x_neighbors(cavity->graph, x);
    wide_number once = 0;
    for (uint32_t i = 0; i < d; i++) {
        if (cavity->y_gone[ys[i]]) {
            continue;
        }
        const uint32_t *row = bis_y_neighbors(cavity->graph, ys[i]);
        wide_number even = 0;
        wide_number odd = d % 2 != 0 ? weight_of(run, row[d - 1]) : 0;
        for (uint32_t j = 1; j < d; j += 2) {
            even += weight_of(run, row[j - 1]);
            odd += weight_of(run, row[j]);
        }
        once += even + odd;
    }
    wide_number twice = 0;
    for (uint32_t i = squares->starts[x]; i < squares->starts[x + 1]; i++) {
        const uint32_t *square = squares->rows + 3 * (size_t)i;
        const bool broken = (cavity->y_gone[square[1]] | cavity->y_gone[square[2]]) != 0;
        twice += run->first_odds[broken ? d + 1 : cavity->standing[square[0]]];
    }
    const ring *arithmetic = &run->arithmetic;
    once += multiply(arithmetic, narrow(arithmetic, twice), run->lambda);
    return multiply(arithmetic, narrow(arithmetic, once), run->lambda);
}

/* The same for any c: each shared neighbour raises w(x') by a factor 1 + lambda. */
static number pair_sum_by_deleting(const recursion *run, uint32_t x) {
    const bis_cavity_graph *cavity = run->cavity;
    const uint32_t d = cavity->graph->d;
    const uint32_t *ys = bis_x_neighbors(cavity->graph, x);
    uint32_t *restrict standing = cavity->standing;
    wide_number sum = 0;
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
    return multiply(&run->arithmetic, narrow(&run->arithmetic, sum), run->occupancy);
}

static void last_levels(recursion *run, number *odds, uint32_t x, uint32_t order, uint64_t slot) {
    (void)slot;
    odds[1] = weight_of(run, x);
    if (order == 2) {
        const bis_squares *squares = &run->plan->squares;
        bis_cavity_flip_x(run->cavity, x, 1);
        const number sum = squares->unlisted == NULL || squares->unlisted[x]
                               ? pair_sum_by_deleting(run, x)
                               : pair_sum_by_squares(run, x);
        bis_cavity_flip_x(run->cavity, x, -1);
        odds[2] = multiply(&run->arithmetic, odds[1], sum);
    }
}
