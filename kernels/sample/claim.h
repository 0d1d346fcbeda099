/* How a method words and rounds what it claims, and how long it runs a chain. */
#ifndef BIS_SAMPLE_CLAIM_H
#define BIS_SAMPLE_CLAIM_H

#include "kernels/sample/sample.h"

/* Adds to the claim's statement. */
void bis_claim_say(bis_sample_claim *claim, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* A bound proven for exact coins, plus what this many coins in floating point can add, rounded up
 * to two digits. It is at most 1, and never 0, which would mean exact. */
double bis_claimed_distance(const arb_t bound, double rounded_coins);

/* The request's sweeps, or else those that bring a chain on `size` vertices within eps if each
 * sweep contracts distances by e^-rate. */
uint64_t bis_sweeps_for(const bis_sample_request *request, uint32_t size, double rate);

/* The rate that is assumed where none is proven. */
#define BIS_ASSUMED_RATE 0.25

#endif
