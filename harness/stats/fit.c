#include "harness/stats/fit.h"

#include <math.h>

void line_fit_add(line_fit *fit, double x, double y) {
    const double step_x = x - fit->mean_x;
    const double step_y = y - fit->mean_y;
    fit->count++;
    fit->mean_x += step_x / (double)fit->count;
    fit->mean_y += step_y / (double)fit->count;
    fit->xx += step_x * (x - fit->mean_x);
    fit->xy += step_x * (y - fit->mean_y);
    fit->yy += step_y * (y - fit->mean_y);
}

double line_fit_slope(const line_fit *fit) {
    return fit->xx > 0 ? fit->xy / fit->xx : NAN;
}

static double residual_squares(const line_fit *fit) {
    return fit->count < 3 || fit->xx <= 0 ? NAN : fmax(0, fit->yy - fit->xy * fit->xy / fit->xx);
}

double line_fit_slope_error(const line_fit *fit) {
    return sqrt(residual_squares(fit) / ((double)fit->count - 2) / fit->xx);
}

double line_fit_r_squared(const line_fit *fit) {
    return 1 - residual_squares(fit) / fit->yy;
}
