/* Graphs and reference values for tests. */
#ifndef BIS_TESTS_FIXTURE_H
#define BIS_TESTS_FIXTURE_H

#include "kernels/core/bigraph.h"
#include "kernels/core/flint.h"

#include <jansson.h>

/* A graph with a context of two threads. It must not be moved. */
typedef struct {
    char source[256];
    bis_context context;
    bis_graph graph;
    bis_bigraph bigraph; /* zeroed unless the graph is regular and bipartite */
} fixture;

/* From a spec, or from the name of a graph in data/graphs, such as "heawood". */
void fixture_init(fixture *made, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* A seeded regular bipartite graph with 2 to `largest` vertices a side, of any degree, connected
 * or not. It owes nothing to the generators. */
void fixture_init_small(fixture *made, uint64_t seed, uint32_t largest);

enum { FIXTURE_FAMILIES = 12 };

/* A seeded graph of up to 31 vertices a side. Consecutive seeds go through all the families. */
void fixture_init_family(fixture *made, uint32_t seed);
void fixture_clear(fixture *made);

/* The rows of tests/data/by-definition.jsonl whose "what" is `what`; there is at least one. */
json_t *reference_rows(const char *what);

/* The GRAPH operand and the shared options that a row describes. */
const char *reference_arguments(char *text, size_t size, const json_t *row);

void rational_from_text(fmpq_t value, const char *text);

#define ASSERT_OK(made, call)                                                                      \
    cr_assert_eq((call), BIS_OK, "%s: %s", (made).source, (made).context.message)

#endif
