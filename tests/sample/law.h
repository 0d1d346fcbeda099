/* Distributions on the independent sets of a small bipartite graph, from the definitions, and a
 * chi-squared test against them. */
#ifndef BIS_TESTS_SAMPLE_LAW_H
#define BIS_TESTS_SAMPLE_LAW_H

#include "kernels/sample/sample.h"
#include "tests/support/brute.h"
#include "tests/support/fixture.h"

/* A set is a word, with X in its low n bits and Y in the next n. */
typedef struct {
    size_t count;
    uint32_t *sets; /* increasing */
    double *chances;
} law;

/* For each side, a weight for each of its subsets. */
typedef struct {
    double *of[2];
} side_weights;

/* The weights of the two polymer models. With no rule, those of the hard-core measure, on X. */
side_weights model_weights(const bis_bigraph *graph, const brute_rule *rule, double lambda);
void side_weights_clear(side_weights *weights);

/* Draws a side and a subset of it by weight, then fills the other side. */
law law_from_weights(const bis_bigraph *graph, const side_weights *weights, double lambda);
law law_of_model(const bis_bigraph *graph, const brute_rule *rule, double lambda);
void law_clear(law *distribution);

double law_distance(const law *first, const law *second);

/* The chi-squared statistic of `count` samples, in standard deviations above its mean. INFINITY if
 * a sample is impossible. */
double misfit(const law *expected, fixture *made, const bis_sample_request *request, size_t count);

#endif
