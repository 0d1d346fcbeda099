/* The method `auto` of sample.h. */
#ifndef BIS_SAMPLE_AUTO_H
#define BIS_SAMPLE_AUTO_H

#include "kernels/sample/subgraph.h"

/* Cuts the graph into subgraphs, chooses a method for each, and sets it up. `list` starts empty,
 * and is the caller's to free, after a failure too. */
bis_status bis_sample_choose_methods(bis_subgraph_sampler **list, const bis_graph *graph,
                                     const bis_sample_request *request, bis_context *context);

#endif
