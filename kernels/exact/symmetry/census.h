/* Estimates of a core's classes, and a rough model of the time for what each leaves. Both take
 * microseconds, so that hundreds of cores can be compared. */
#ifndef BIS_EXACT_SYMMETRY_CENSUS_H
#define BIS_EXACT_SYMMETRY_CENSUS_H

#include "kernels/exact/symmetry/classes.h"

enum { BIS_LARGEST_SYMMETRIC_GRAPH = 2048, BIS_SYMMETRIC_WORDS = BIS_LARGEST_SYMMETRIC_GRAPH / 64 };

/* To sort one subset into its class, and to set up one subproblem. */
static const double BIS_SUBSET_SECONDS = 25e-9, BIS_SUBPROBLEM_SECONDS = 60e-6;

/* A branching tree's time, taken to be exponential in the size of a side. */
typedef struct {
    const bis_graph *graph;
    uint64_t side_x[BIS_SYMMETRIC_WORDS]; /* empty if the graph is not bipartite */
    double whole_seconds, whole_side, bits_per_vertex;
} bis_tree_model;

void bis_tree_model_init(bis_tree_model *model, const bis_graph *graph, double whole_seconds,
                         bis_context *context);

typedef struct {
    /* By the size of the subset. */
    double classes[BIS_LARGEST_CORE + 1];
    uint32_t example[BIS_LARGEST_CORE + 1];
    double tree_seconds[BIS_LARGEST_CORE + 1]; /* for what the example leaves */

    double subsets, all_classes;
    double spent; /* seconds that the census took, by a model */
} bis_core_census;

/* From so many random chains of subsets. */
bis_core_census bis_take_core_census(bis_classes *classes, const bis_core *core,
                                     const bis_tree_model *model, uint32_t chains,
                                     bis_context *context);

/* The time for a count, given that for a subproblem by the size of its subset. */
double bis_core_seconds(const bis_core_census *census, const double *subproblem_seconds);

/* Makes `set` the vertices that remain once the subset is chosen and the rest of the core is not.
 */
void bis_core_leave(uint64_t *set, const bis_graph *graph, const bis_core *core, uint32_t subset);

#endif
