#include "kernels/bounds/interval.h"

#include "kernels/core/number.h"

#include <math.h>

bis_interval bis_interval_of_ball(const arb_t ball) {
    return (bis_interval){bis_ball_lower(ball), bis_ball_upper(ball)};
}

bis_interval bis_interval_meet(bis_interval a, bis_interval b) {
    return (bis_interval){fmax(a.lower, b.lower), fmin(a.upper, b.upper)};
}

/* The values of log_z that the interval certifies, with a step to spare for printing; empty if its
 * ends cross. eps is shaded too, since it may have been rounded up from the user's number. */
static bis_interval certified_window(bis_interval bounds, double eps) {
    double ends[2];
    arb_t end;
    arb_t slack;
    arb_init(end);
    arb_init(slack);
    for (int i = 0; i < 2; i++) {
        arb_set_d(slack, nextafter(i == 0 ? eps : -eps, 0));
        arb_log1p(slack, slack, BIS_PRECISION);
        arb_set_d(end, i == 0 ? bounds.upper : bounds.lower);
        arb_sub(end, end, slack, BIS_PRECISION);
        ends[i] = i == 0 ? bis_ball_upper(end) : bis_ball_lower(end);
    }
    arb_clear(slack);
    arb_clear(end);
    return (bis_interval){nextafter(ends[0], INFINITY), nextafter(ends[1], -INFINITY)};
}

bool bis_interval_certifies(bis_interval bounds, double log_z, double eps) {
    const bis_interval window = certified_window(bounds, eps);
    return window.lower <= log_z && log_z <= window.upper;
}

double bis_interval_nearest(bis_interval bounds, double log_z, double eps) {
    const bis_interval window = bis_interval_meet(bounds, certified_window(bounds, eps));
    const bis_interval allowed = window.lower <= window.upper ? window : bounds;
    return fmin(fmax(log_z, allowed.lower), allowed.upper);
}

void bis_log_one_plus(arb_t result, ulong factor, const fmpq_t lambda) {
    arb_set_fmpq(result, lambda, BIS_PRECISION);
    arb_mul_ui(result, result, factor, BIS_PRECISION);
    arb_log1p(result, result, BIS_PRECISION);
}
