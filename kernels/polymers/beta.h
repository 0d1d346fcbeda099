/* The paper's beta(lambda) = log^2(1 + lambda) / (log(1 + lambda) + log(2 d^5 / alpha)), with
 * logarithms to base 2: the rate in Lemma 20's bound on the weight of polymers. */
#ifndef BIS_POLYMERS_BETA_H
#define BIS_POLYMERS_BETA_H

#include "kernels/core/flint.h"

#include <stdint.h>

void bis_paper_beta(arb_t beta, const fmpq_t lambda, const fmpq_t alpha, uint32_t d);

#endif
