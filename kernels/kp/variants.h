/* What the variants of kp.h share. A variant fills the classes, the two lists of sums and, if its
 * subjects are not single vertices, the members. */
#ifndef BIS_KP_VARIANTS_H
#define BIS_KP_VARIANTS_H

#include "kernels/core/memory.h"
#include "kernels/kp/kp.h"

typedef bis_status bis_kp_variant(bis_kp_counts *counts, const bis_model *model,
                                  bis_context *context);

/* The reference comes first, and the default is the last that applies. The third column says
 * whether the subjects are single vertices. */
#define BIS_KP_VARIANTS(ROW)                                                                       \
    ROW(bis_kp_count_pairwise, "pairwise", false)                                                  \
    ROW(bis_kp_count_per_vertex, "per-vertex", true)                                               \
    ROW(bis_kp_count_bulk, "bulk", true)

#define BIS_DECLARE(function, name, by_vertex) bis_kp_variant function;
BIS_KP_VARIANTS(BIS_DECLARE)
#undef BIS_DECLARE

/* The bulk variant's shortcut, for a model whose polymers are exactly the n single vertices. */
bis_status bis_kp_count_singles(bis_kp_counts *counts, const bis_bigraph *graph,
                                bis_context *context);

static inline size_t bis_kp_row_length(const bis_kp_counts *counts) {
    return (size_t)counts->class_count + BIS_KP_FIRST_COUNT;
}

/* N(A) and N(N(A)) as lists. The polymers incompatible with A are those that meet the second. */
typedef struct {
    const bis_bigraph *graph;
    uint32_t *covered, *reached;
    uint32_t covered_count, reached_count;
    uint8_t *seen; /* all 0 between calls */
} bis_kp_reach;

/* One for each thread, in the pool's memory. */
bis_kp_reach **bis_kp_reaches(const bis_bigraph *graph, bis_pool *pool);
void bis_kp_reach_from(bis_kp_reach *reach, const uint32_t *members, uint32_t size);

/* Vertices come in turn, and on a large graph each waits mostly for memory. This starts to load
 * what the next few will need for N(N(x)). Returns a coming vertex whose N(N(x)) can now be read
 * without waiting, or BIS_NO_VERTEX. */
uint32_t bis_kp_reach_ahead(const bis_kp_reach *reach, uint32_t x);

/* Writes a subject's size and counts into a zeroed row. A size of 0 leaves the subject out. */
typedef void (*bis_kp_row_filler)(uint64_t *row, void *state, uint64_t subject, uint32_t worker);

/* Keeps the distinct rows among those of subjects 0 to subject_count - 1. */
bis_status bis_kp_collect(bis_kp_sums *sums, size_t row_length, uint64_t subject_count,
                          bis_kp_row_filler fill, void *state, bis_context *context);

#endif
