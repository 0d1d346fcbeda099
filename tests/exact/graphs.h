/* Irregular graphs, and a checker for them that shares no code with the kernels. */
#ifndef BIS_TESTS_EXACT_GRAPHS_H
#define BIS_TESTS_EXACT_GRAPHS_H

#include "tests/support/fixture.h"

/* The fixture has no bigraph. */
void graph_from_edges(fixture *made, const char *name, uint32_t vertices, const bis_edge *edges,
                      size_t count);

/* Each edge is there with the given chance. If `x_count` is not 0, only those from a vertex below
 * it to one that is not. */
void graph_at_random(fixture *made, uint32_t vertices, uint32_t x_count, double chance,
                     uint64_t seed);

/* Renumbers the vertices at random. The fixture then has no bigraph. */
void shuffle_vertices(fixture *graph, uint64_t seed);

/* Visits every independent set of a graph on at most 64 vertices. */
void each_independent_set(const bis_graph *graph, void (*visit)(void *state, uint64_t set),
                          void *state);
void brute_polynomial(fmpz_poly_t polynomial, const bis_graph *graph);

/* Asserts that the variant gives the polynomial's value at lambda. False if it does not apply. */
bool assert_count(fixture *graph, const char *variant, const char *lambda,
                  const fmpz_poly_t polynomial);

/* Asserts that the variant applies and gives i(G), and returns the name of the one used. */
const char *assert_known(fixture *graph, const char *variant, const char *digits);

#endif
