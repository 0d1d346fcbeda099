#include "kernels/sample/claim.h"

#include "kernels/core/number.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

void bis_claim_say(bis_sample_claim *claim, const char *format, ...) {
    const size_t used = strlen(claim->statement);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(claim->statement + used, sizeof claim->statement - used, format, arguments);
    va_end(arguments);
}

double bis_claimed_distance(const arb_t bound, double rounded_coins) {
    static const double LEAST = 9.9e-301; /* so that the scale is finite */
    const double distance = bis_ball_upper(bound) + rounded_coins * 0x1p-48;
    if (!(distance >= 0 && distance < 1)) {
        return 1;
    }
    const double positive = fmax(distance, LEAST);
    const double scale = pow(10, 1 - floor(log10(positive)));
    return fmin(1, ceil(positive * scale * (1 + 0x1p-40)) / scale);
}

uint64_t bis_sweeps_for(const bis_sample_request *request, uint32_t size, double rate) {
    const double halved_eps = fmax(request->eps / 2, 0x1p-64);
    return request->sweeps != 0 ? request->sweeps
                                : (uint64_t)ceil(log((size + 1) / halved_eps) / rate);
}
