/* The definitions, applied to subsets of X held in one word (n <= 20). It shares no code with the
 * kernels: of the library it reads only the graph's arrays. */
#ifndef BIS_TESTS_BRUTE_H
#define BIS_TESTS_BRUTE_H

#include "kernels/core/bigraph.h"
#include "kernels/core/flint.h"

uint32_t brute_size(uint32_t set);
uint32_t brute_neighborhood(const bis_bigraph *graph, uint32_t set);
uint32_t brute_closure(const bis_bigraph *graph, uint32_t set);

/* The 2-linked component of the set's lowest vertex; 0 for the empty set. */
uint32_t brute_first_component(const bis_bigraph *graph, uint32_t set);
bool brute_is_linked(const bis_bigraph *graph, uint32_t set);

/* Whether a subset of Y is essential for a closed set. */
bool brute_is_essential(const bis_bigraph *graph, uint32_t subset, uint32_t closure);

typedef struct {
    const char *name; /* "small", "expanding" or "all" */
    uint32_t alpha_numerator, alpha_denominator;
    uint32_t max_size;
} brute_rule;

bool brute_is_polymer(const bis_bigraph *graph, const brute_rule *rule, uint32_t set);

/* Whether every component is a polymer; always, if the rule is NULL. */
bool brute_is_configuration(const bis_bigraph *graph, const brute_rule *rule, uint32_t set);

/* Xi as a polynomial in z, over the polymers within `allowed`. */
void brute_xi(fmpq_poly_t xi, const bis_bigraph *graph, const brute_rule *rule, uint32_t allowed,
              const fmpq_t lambda);

/* Z(lambda). */
void brute_partition_function(fmpq_t z, const bis_bigraph *graph, const fmpq_t lambda);

#endif
