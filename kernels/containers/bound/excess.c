/* Splits the sets at w_1 neighbours: below it the bound on polymers is the lower, and above it the
 * bound on the smaller side. Any split is valid, so it is found from estimates on a grid of w. */
#include "kernels/containers/bound/code.h"
#include "kernels/core/number.h"

enum { MOST_GRID_POINTS = 200 }; /* enough for any n */
static const double GRID_RATIO = 1.25;

typedef struct {
    bis_code_problem polymers, smaller_side;
} two_bounds;

static double estimate_at(const bis_code_problem *problem, uint32_t w) {
    return w < bis_code_least_width(problem) || w > problem->request->n
               ? -INFINITY
               : bis_code_fit(problem, w, w).estimate.at_first;
}

/* Where the polymers' bound overtakes the other, between two widths. */
static uint32_t find_crossing(const two_bounds *bounds, uint32_t low, uint32_t high) {
    while (low < high) {
        const uint32_t w = high - (high - low) / 2;
        if (estimate_at(&bounds->polymers, w) <= estimate_at(&bounds->smaller_side, w)) {
            low = w;
        } else {
            high = w - 1;
        }
    }
    return low;
}

typedef struct {
    uint32_t split;
    double polymers; /* the bound at w = split */
    double beyond;   /* on the smaller side, at w = split + 1 */
} grid_point;

static grid_point point_at(const two_bounds *bounds, uint32_t split) {
    return (grid_point){split, estimate_at(&bounds->polymers, split),
                        estimate_at(&bounds->smaller_side, split + 1)};
}

/* Widths in a geometric row, and between them those at which the two bounds cross. */
static size_t fill_grid(grid_point *grid, const two_bounds *bounds) {
    const uint32_t n = bounds->polymers.request->n;
    grid[0] = point_at(bounds, bis_code_least_width(&bounds->polymers) - 1);
    size_t count = 1;
    while (grid[count - 1].split < n) {
        const grid_point last = grid[count - 1];
        const grid_point next = point_at(bounds, (uint32_t)fmin(n, GRID_RATIO * last.split + 1));
        if (last.polymers <= last.beyond && next.polymers > next.beyond) {
            grid[count++] = point_at(bounds, find_crossing(bounds, last.split, next.split));
        }
        grid[count++] = next;
    }
    return count;
}

/* Takes each total to be its largest term. */
static uint32_t find_split(const two_bounds *bounds) {
    grid_point grid[MOST_GRID_POINTS];
    const size_t count = fill_grid(grid, bounds);
    for (size_t i = count - 1; i > 0; i--) {
        grid[i - 1].beyond = fmax(grid[i - 1].beyond, grid[i].beyond);
    }
    uint32_t best = grid[0].split;
    double least = INFINITY;
    double tail = 0;
    for (size_t i = 0; i < count; i++) {
        tail = fmax(tail, exp(grid[i].polymers));
        const double excess = bis_log_add(tail, grid[i].beyond);
        best = excess < least ? grid[i].split : best;
        least = fmin(least, excess);
    }
    return best;
}

static double prove_total(const bis_container_bound_request *request, bis_context *context) {
    bis_container_bound bound;
    bis_container_bound_init(&bound, request, context);
    const double total = bound.log_total;
    bis_container_bound_clear(&bound);
    return total;
}

static void set_exp(arb_t result, double x) {
    arb_zero(result);
    if (x != -INFINITY) {
        arb_set_d(result, x);
        arb_exp(result, result, BIS_PRECISION);
    }
}

static double combine(double log_tail, double log_beyond) {
    arb_t sum;
    arb_t beyond;
    arb_init(sum);
    arb_init(beyond);
    set_exp(sum, log_tail);
    set_exp(beyond, log_beyond);
    arb_expm1(sum, sum, BIS_PRECISION);
    arb_add(sum, sum, beyond, BIS_PRECISION);
    arb_log1p(sum, sum, BIS_PRECISION);
    const double excess = arb_is_finite(sum) ? bis_ball_upper(sum) : INFINITY;
    arb_clear(beyond);
    arb_clear(sum);
    return excess;
}

bis_status bis_container_excess_of(bis_container_excess *excess,
                                   const bis_container_bound_request *request,
                                   bis_context *context) {
    bis_container_bound_request polymers = *request;
    polymers.sets = BIS_BOUND_POLYMERS;
    polymers.total_only = true;
    polymers.first = 1;
    polymers.last = request->n;
    bis_container_bound_request smaller_side = polymers;
    smaller_side.sets = BIS_BOUND_SMALLER_SIDE;
    *excess = (bis_container_excess){0, INFINITY, INFINITY, INFINITY};
    if (bis_container_bound_check(&polymers, context) != BIS_OK) {
        return BIS_INVALID;
    }
    const two_bounds bounds = {bis_code_problem_of(&polymers), bis_code_problem_of(&smaller_side)};
    excess->split = polymers.last = find_split(&bounds);
    smaller_side.first = excess->split + 1;
    excess->log_tail = prove_total(&polymers, context);
    excess->log_beyond = prove_total(&smaller_side, context);
    excess->excess = combine(excess->log_tail, excess->log_beyond);
    return bis_status_of(context);
}
