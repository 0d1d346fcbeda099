/* What the variants of kp.h share. A variant fills the classes, the two lists of sums and, if its
 * subjects are not single vertices, the members. */
#ifndef BIS_KP_VARIANTS_H
#define BIS_KP_VARIANTS_H

#include "kernels/core/memory.h"
#include "kernels/core/registry.h"
#include "kernels/kp/kp.h"

typedef struct {
    bis_model model;       /* its size cap is at most n */
    bool singles_kept;     /* every single vertex is a polymer */
    bool accept_bound;     /* sums by vertex will do even where they only bound the ratio */
    bis_kp_counts *counts; /* the answer */
} bis_kp_job;

typedef BIS_ROW_OF(bis_kp_job) bis_kp_variant;

/* The reference comes first. */
#define BIS_KP_VARIANTS(ROW)                                                                       \
    ROW(bis_kp_pairwise)                                                                           \
    ROW(bis_kp_per_vertex)                                                                         \
    ROW(bis_kp_bulk)

#define BIS_DECLARE(row) extern const bis_kp_variant row;
BIS_KP_VARIANTS(BIS_DECLARE)
#undef BIS_DECLARE

/* The `applies` of a variant whose subjects are single vertices. */
static inline bis_status bis_kp_applies_by_vertex(const bis_kp_job *job, bis_context *context) {
    if (job->singles_kept || job->accept_bound) {
        return BIS_OK;
    }
    return bis_fail(context, BIS_UNSUPPORTED,
                    "some single vertex is not a polymer, so sums by vertex only bound the "
                    "ratio; use the pairwise variant, or --upper-bound");
}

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

/* Writes a subject's size and counts into a zeroed row. A size of 0 leaves the subject out. */
typedef void (*bis_kp_row_filler)(uint64_t *row, void *state, uint64_t subject, uint32_t worker);

/* Keeps the distinct rows among those of subjects 0 to subject_count - 1. */
bis_status bis_kp_collect(bis_kp_sums *sums, size_t row_length, uint64_t subject_count,
                          bis_kp_row_filler fill, void *state, bis_context *context);

#endif
