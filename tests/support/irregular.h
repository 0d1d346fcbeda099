/* Seeded graphs that are not regular. */
#ifndef BIS_TESTS_IRREGULAR_H
#define BIS_TESTS_IRREGULAR_H

#include "tests/support/fixture.h"

/* Each pair across the sides is an edge with that chance; X is the first `left` vertices. */
void fixture_init_scattered(fixture *made, uint32_t left, uint32_t right, double chance,
                            uint64_t seed);

/* A grid, with each edge left out with that chance. */
void fixture_init_diluted_grid(fixture *made, uint32_t rows, uint32_t columns, double chance,
                               uint64_t seed);

/* `copies` of the first graph, then the second if it is not NULL, and then the edges given. */
void fixture_init_union(fixture *made, const bis_graph *first, uint32_t copies,
                        const bis_graph *second, const bis_edge *links, uint32_t link_count);

#endif
