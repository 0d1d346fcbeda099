/* What the variant `sides` shares with its search, which is built once for each vector level. */
#ifndef BIS_EXACT_SIDES_SIDES_H
#define BIS_EXACT_SIDES_SIDES_H

#include "kernels/core/random.h"
#include "kernels/exact/weights.h"

enum { BIS_SIDE_SIZE = 64 };

/* A star is a vertex together with its neighbours. A shape counts the stars of degree 1, 2 and 3 in
 * its octal digits, from the lowest. */
enum { BIS_LARGEST_STAR = 3, BIS_MOST_STARS = 7, BIS_SHAPES = 4 << 6 };

typedef struct {
    _Alignas(64) uint64_t neighbors[2][BIS_SIDE_SIZE]; /* by side and vertex */
    bool unit;                                         /* lambda = 1 */
    /* Steps in a tally; a `free_stride` of 1 leaves no room for shapes, and so forbids stars. */
    uint32_t chosen_stride, free_stride;
    bis_context *context;
} bis_sides_graph;

/* What remains after some decisions. */
typedef struct {
    uint64_t vertices[2];
    uint32_t chosen, isolated;
} bis_sides_node;

/* A worker's sums. Neither can overflow: `sets` is emptied after each search, a graph on 128
 * vertices with an edge has fewer than 2^128 independent sets, and a cell of the tally grows by one
 * at a time. */
typedef struct {
    bis_uint128 sets; /* at lambda = 1 */
    /* Otherwise the number of ways to end with so many vertices chosen, so many isolated or at the
     * centre of a star, and a shape. It grows as more are chosen. */
    uint64_t *tally;
    size_t tally_capacity;
    uint64_t leaves;
} bis_sides_sums;

/* What the search would do at a node. */
typedef struct {
    uint32_t attempts; /* to make a leaf whose products fit */
    uint32_t subsets;  /* in that leaf */
    uint32_t child_count;
    bis_sides_node children[BIS_SIDE_SIZE];
} bis_sides_preview;

typedef struct {
    void (*search)(bis_sides_sums *sums, const bis_sides_graph *graph, bis_sides_node node);
    void (*preview)(bis_sides_preview *seen, const bis_sides_graph *graph, bis_sides_node node);
    /* For the forecast: the time for a node, and for a subset in each kind of leaf. */
    double node_seconds, count_seconds, tally_seconds;
} bis_sides_kernel;

extern const bis_sides_kernel bis_sides_portable, bis_sides_avx2, bis_sides_avx512;

/* The time that the search would take from a node, from a sample of its tree. */
double bis_sides_search_seconds(const bis_sides_kernel *kernel, const bis_sides_graph *graph,
                                bis_sides_node node);

/* Adds the tally of `from`, and frees it. */
void bis_sides_absorb_tally(bis_sides_sums *sums, bis_sides_sums *from);

/* Adds the tally's share of the weight of a graph with so many vertices. */
void bis_sides_weigh_tally(fmpz_t weight, const bis_sides_sums *sums, const bis_sides_graph *graph,
                           uint32_t vertex_count, const bis_weights *weights);

#endif
