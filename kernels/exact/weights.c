#include "kernels/exact/weights.h"

#include "kernels/core/memory.h"

static const double MOST_RESULT_BITS = 0x1p35; /* GMP stops at 2^37 */
static const double COPIES_OF_RESULT = 8;      /* operands, and the scratch of a multiplication */

void bis_weights_init(bis_weights *weights, const fmpq_t lambda) {
    fmpz_init_set(weights->in, fmpq_numref(lambda));
    fmpz_init_set(weights->out, fmpq_denref(lambda));
    fmpz_init(weights->isolated);
    fmpz_add(weights->isolated, weights->in, weights->out);
}

void bis_weights_init_digits(bis_weights *weights, uint64_t bits) {
    fmpq_t lambda;
    fmpq_init(lambda);
    fmpz_setbit(fmpq_numref(lambda), bits);
    bis_weights_init(weights, lambda);
    fmpq_clear(lambda);
}

void bis_weights_clear(bis_weights *weights) {
    fmpz_clear(weights->in);
    fmpz_clear(weights->out);
    fmpz_clear(weights->isolated);
}

uint64_t bis_weights_vertex_bits(const bis_weights *weights) {
    return bis_weights_are_unit(weights) ? 1 : fmpz_bits(weights->isolated);
}

static void scale_by_power(fmpz_t weight, const fmpz_t base, uint32_t exponent) {
    if (exponent == 0 || fmpz_is_one(base)) {
        return;
    }
    fmpz_t power;
    fmpz_init(power);
    fmpz_pow_ui(power, base, exponent);
    fmpz_mul(weight, weight, power);
    fmpz_clear(power);
}

void bis_weights_scale(fmpz_t weight, const bis_weights *weights, uint32_t in, uint32_t out,
                       uint32_t isolated) {
    scale_by_power(weight, weights->in, in);
    scale_by_power(weight, weights->out, out);
    scale_by_power(weight, weights->isolated, isolated);
}

/* With the Lucas sequence U(0) = 0, U(1) = 1, U(k + 1) = out U(k) + in out U(k - 1), a path on k
 * vertices weighs U(k + 1) + in U(k), and a cycle weighs V(k) = 2 U(k + 1) - out U(k). */
void bis_weigh_chain(fmpz_t weight, const bis_weights *weights, uint32_t vertices, bool cycle) {
    fmpz_t low;  /* U(k), for k the leading bits of `vertices` */
    fmpz_t high; /* U(k + 1) */
    fmpz_t spare;
    fmpz_init(low);
    fmpz_init_set_ui(high, 1);
    fmpz_init(spare);
    for (uint32_t bit = (uint32_t)FLINT_BIT_COUNT(vertices); bit-- > 0;) {
        fmpz_mul_2exp(weight, high, 1);
        fmpz_submul(weight, weights->out, low);
        fmpz_mul(spare, low, low);
        bis_weights_scale(spare, weights, 1, 1, 0);
        fmpz_mul(high, high, high);
        fmpz_add(high, high, spare);
        fmpz_mul(low, low, weight);
        if ((vertices >> bit & 1) != 0) {
            fmpz_mul(low, low, weights->in);
            fmpz_add(low, low, high);
            fmpz_mul(low, low, weights->out);
            fmpz_swap(low, high);
        }
    }
    fmpz_mul_2exp(weight, high, cycle ? 1 : 0);
    if (cycle) {
        fmpz_submul(weight, weights->out, low);
    } else {
        fmpz_addmul(weight, weights->in, low);
    }
    fmpz_clear(low);
    fmpz_clear(high);
    fmpz_clear(spare);
}

void bis_weight_to_rational(fmpq_t z, const fmpz_t weight, const bis_weights *weights,
                            uint32_t vertices) {
    fmpz_set(fmpq_numref(z), weight);
    fmpz_pow_ui(fmpq_denref(z), weights->out, vertices);
    fmpq_canonicalise(z);
}

bis_status bis_check_lambda(const fmpq_t lambda, uint32_t vertices, bis_context *context) {
    if (fmpq_sgn(lambda) < 0) {
        return bis_fail(context, BIS_INVALID, "lambda must not be negative");
    }
    return bis_check_result_bits((double)fmpq_height_bits(lambda) * vertices, context);
}

bis_status bis_check_result_bits(double bits, bis_context *context) {
    const double bytes = bits / 8;
    if (bits > MOST_RESULT_BITS || COPIES_OF_RESULT * bytes > (double)bis_memory_left(context)) {
        return bis_fail(context, BIS_NO_MEMORY,
                        "the exact answer could take %.1f MiB to write down, too much to work with",
                        bytes / (1 << 20));
    }
    return BIS_OK;
}
