/* Points (X) against lines (Y) of the projective plane over GF(q). The field is built here, from
 * the first primitive polynomial, so that the numbering does not depend on a library's tables. */
#include "generators/spec.h"

#include <inttypes.h>

enum { MOST_ORDER = 1024 }; /* past the limit on edges */

/* An element is a polynomial in t, written as the number whose digits base p are its coefficients.
 */
typedef struct {
    uint32_t p, q;
    uint32_t power[MOST_ORDER]; /* of t */
    uint32_t logarithm[MOST_ORDER];
} field;

/* a + scale * b, for a scale in GF(p). */
static uint32_t add_scaled(const field *gf, uint32_t a, uint32_t scale, uint32_t b) {
    uint32_t sum = 0;
    for (uint32_t place = 1; place < gf->q; place *= gf->p) {
        sum += (a / place + scale * (b / place)) % gf->p * place;
    }
    return sum;
}

static uint32_t multiply(const field *gf, uint32_t a, uint32_t b) {
    return a == 0 || b == 0 ? 0 : gf->power[(gf->logarithm[a] + gf->logarithm[b]) % (gf->q - 1)];
}

/* Fills the tables with t^k = `reduction`, where q = p^k. Returns whether t has order q - 1. */
static bool try_reduction(field *gf, uint32_t reduction) {
    uint32_t element = 1;
    for (uint32_t exponent = 0; exponent + 1 < gf->q; exponent++) {
        if (exponent > 0 && element == 1) {
            return false;
        }
        gf->power[exponent] = element;
        gf->logarithm[element] = exponent;
        element = add_scaled(gf, element * gf->p % gf->q, element * gf->p / gf->q, reduction);
    }
    return element == 1;
}

static uint32_t least_prime_factor(uint32_t q) {
    uint32_t p = 2;
    while (q % p != 0) {
        p++;
    }
    return p;
}

static bis_status measure_plane(bis_spec *spec, bis_context *context) {
    const uint64_t q = bis_spec_whole(spec, "q", 2, MOST_ORDER, context);
    const uint32_t p = least_prime_factor((uint32_t)q);
    uint64_t power = p;
    while (power < q) {
        power *= p;
    }
    if (power != q) {
        return bis_fail(context, BIS_INVALID, "q must be a prime power, and %" PRIu64 " is not", q);
    }
    spec->n = q * q + q + 1;
    spec->d = q + 1;
    return bis_status_of(context);
}

/* Point (u, v) is number uq + v, and lies on line mq + k when k = mu + v. Point q^2 + m is where
 * the lines mq + k meet, and line q^2 + u holds the points (u, v). The last point is on these q
 * lines, and the last line holds the q + 1 points from q^2 on. */
static bis_status fill_plane(uint32_t *rows, const bis_spec *spec, bis_context *context) {
    const uint32_t q = (uint32_t)spec->d - 1;
    field gf = {.p = least_prime_factor(q), .q = q};
    for (uint32_t reduction = 1; !try_reduction(&gf, reduction); reduction++) {
    }
    for (uint32_t u = 0; u < q && !bis_stopped(context); u++) {
        for (uint32_t v = 0; v < q; v++) {
            for (uint32_t m = 0; m < q; m++) {
                *rows++ = m * q + add_scaled(&gf, v, 1, multiply(&gf, m, u));
            }
            *rows++ = q * q + u;
        }
    }
    for (uint32_t m = 0; m <= q; m++) {
        for (uint32_t k = 0; k < q; k++) {
            *rows++ = m * q + k;
        }
        *rows++ = q * q + q;
    }
    return bis_status_of(context);
}

const bis_family bis_family_plane = {"plane",
                                     "points and lines of the projective plane of order q",
                                     {{"q", NULL}},
                                     measure_plane,
                                     fill_plane};
