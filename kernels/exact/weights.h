/* Exact counting stays in the integers. With lambda = in/out, an independent set weighs `in` for
 * each vertex in it and `out` for each other one, and a graph weighs the sum over its independent
 * sets: out^vertices Z(lambda). */
#ifndef BIS_EXACT_WEIGHTS_H
#define BIS_EXACT_WEIGHTS_H

#include "kernels/core/context.h"
#include "kernels/core/flint.h"

typedef struct {
    fmpz_t in, out;
    fmpz_t isolated; /* in + out, the weight of a lone vertex */
} bis_weights;

void bis_weights_init(bis_weights *weights, const fmpq_t lambda);

/* lambda = 2^bits. If no coefficient of the independence polynomial needs more bits, they are the
 * digits of the weight (Kronecker substitution). */
void bis_weights_init_digits(bis_weights *weights, uint64_t bits);
void bis_weights_clear(bis_weights *weights);

static inline bool bis_weights_are_unit(const bis_weights *weights) {
    return fmpz_is_one(weights->in) && fmpz_is_one(weights->out);
}

/* Each vertex adds at most this many bits to a weight. */
uint64_t bis_weights_vertex_bits(const bis_weights *weights);

/* Multiplies by the weight of so many vertices in the set, out of it, and isolated. */
void bis_weights_scale(fmpz_t weight, const bis_weights *weights, uint32_t in, uint32_t out,
                       uint32_t isolated);

/* The weight of a path or a cycle, in O(log vertices) multiplications. */
void bis_weigh_chain(fmpz_t weight, const bis_weights *weights, uint32_t vertices, bool cycle);

/* Z from the weight of a graph of so many vertices. */
void bis_weight_to_rational(fmpq_t z, const fmpz_t weight, const bis_weights *weights,
                            uint32_t vertices);

/* Refuses a negative lambda, and one whose weights on so many vertices would not fit in memory. */
bis_status bis_check_lambda(const fmpq_t lambda, uint32_t vertices, bis_context *context);

/* FLINT aborts when it cannot allocate, so a result's size is checked beforehand. */
bis_status bis_check_result_bits(double bits, bis_context *context);

#endif
