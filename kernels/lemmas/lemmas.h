/* The constants that the paper leaves open, measured on one small graph by going through every
 * subset of a side. Counts are exact; the constants are floating-point logarithms of them, and are
 * NAN where the lemma has nothing to bound. They hold for this graph and say nothing of others. */
#ifndef BIS_LEMMAS_LEMMAS_H
#define BIS_LEMMAS_LEMMAS_H

#include "kernels/polymers/rule.h"

BIS_BEGIN_DECLS

enum { BIS_LEMMAS_MAX_N = 24 };

typedef struct {
    double c1; /* Lemma 4: the largest with |G(v,a,w)| <= 2^(w - c1 (w - a)) */
    double c2; /* Lemma 5: the least with |G'(v,a)| <= 2^(c2 a log^2 d / d) */
    double c3; /* Lemma 8: the largest with |G(F,a,w)| <= 2^(w - c3 (w - a)) */
    double c5; /* Lemma 20: the largest with W(v,a,w) <= 2^(-c5 (w - a) beta) */
    /* Lemma 14: the chance that the expanding polymers hold at least `share` of X. */
    double tail, paper_tail;
    /* Lemma 16: (1 + lambda)^n (Xi^X + Xi^Y) / Z - 1, under rule `expanding`. */
    double overlap, paper_overlap;
} bis_lemma_constants;

bis_status bis_lemmas_measure(bis_lemma_constants *constants, const bis_bigraph *graph,
                              const fmpq_t alpha, const fmpq_t lambda, const fmpq_t share,
                              bis_context *context);

BIS_END_DECLS

#endif
