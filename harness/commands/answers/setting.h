/* What an answer is about: the graph that was read, and the options that shape the question. */
#ifndef BIS_ANSWERS_SETTING_H
#define BIS_ANSWERS_SETTING_H

#include "harness/cli/command.h"
#include "harness/commands/answers/symbols.h"

/* "14 vertices, 21 edges, 3-regular, bipartite", and the components if there are several. */
phrase graph_phrase(const bis_graph *graph);

/* " at λ = 1/2"; nothing at λ = 1, or for a NULL job. */
phrase at_lambda_of(const char *lambda);
phrase at_lambda(const job *run);

/* "X" or "Y". */
const char *side_name(const job *run);

#endif
