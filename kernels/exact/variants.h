/* What a variant of exact counting provides.
 *
 * The driver splits the graph into connected pieces and weighs paths and cycles by formula. It
 * offers every other piece to the variant. If the piece is too large, or the variant declines it,
 * the driver branches on one vertex and offers the pieces that remain. */
#ifndef BIS_EXACT_VARIANTS_H
#define BIS_EXACT_VARIANTS_H

#include "kernels/core/graph.h"
#include "kernels/exact/weights.h"

typedef struct bis_exact_variant bis_exact_variant;

/* A separator vertex with one neighbour on a side of the cut would make two nearly equal versions
 * of the piece there. Branching on that partner too makes one that is whole and one that is small.
 */
typedef enum { BIS_RANK_NONE, BIS_RANK_PARTNER, BIS_RANK_SEPARATOR } bis_separator_rank;

/* A variant that declines a piece may advise the driver. Vertices are the piece's. */
typedef struct {
    const bis_exact_variant *heir; /* takes over the piece and its parts; NULL for no change */
    uint32_t pivot;                /* BIS_NO_VERTEX for one of largest degree */
    /* A bis_separator_rank for each vertex, at first none. Ranked vertices are branched on before
     * others, here and in later pieces, and from then on the weights of pieces are cached. */
    uint8_t *separator;
} bis_exact_advice;

struct bis_exact_variant {
    const char *name;
    bool needs_bipartite;
    uint32_t most_vertices;
    /* True once the piece is weighed. Failures go to the context. */
    bool (*weigh)(fmpz_t weight, bis_exact_advice *advice, const bis_graph *piece,
                  const bis_weights *weights, bis_context *context);
};

/* The reference comes first. */
#define BIS_EXACT_VARIANTS(ROW)                                                                    \
    ROW(bis_exact_branching)                                                                       \
    ROW(bis_exact_sides)                                                                           \
    ROW(bis_exact_frontier)                                                                        \
    ROW(bis_exact_separators)

#define BIS_DECLARE(variant) extern const bis_exact_variant variant;
BIS_EXACT_VARIANTS(BIS_DECLARE)
#undef BIS_DECLARE

#endif
