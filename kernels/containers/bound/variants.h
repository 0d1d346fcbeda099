/* The variants of the container bound. Each covers a range of w with proven blocks. */
#ifndef BIS_CONTAINERS_BOUND_VARIANTS_H
#define BIS_CONTAINERS_BOUND_VARIANTS_H

#include "kernels/containers/bound/code.h"
#include "kernels/core/memory.h"
#include "kernels/core/registry.h"

typedef struct {
    bis_code_problem problem;
    uint32_t first, last; /* not empty, and from the least width on */
    bis_container_bound *bound;
    size_t capacity;
} bis_container_bound_job;

/* Room for `count` more blocks at the end, which the caller fills; NULL after a failure. */
static inline bis_bound_block *bis_container_bound_extend(bis_container_bound_job *job,
                                                          size_t count, bis_context *context) {
    bis_container_bound *bound = job->bound;
    bis_bound_block *blocks =
        bis_reserve(context, bound->blocks, &job->capacity, bound->count + count, sizeof *blocks);
    if (blocks == NULL) {
        return NULL;
    }
    bound->blocks = blocks;
    bound->count += count;
    return blocks + bound->count - count;
}

typedef BIS_ROW_OF(bis_container_bound_job) bis_container_bound_variant;

/* The reference comes first. */
#define BIS_CONTAINER_BOUND_VARIANTS(ROW)                                                          \
    ROW(bis_container_bound_by_widths)                                                             \
    ROW(bis_container_bound_by_blocks)

#define BIS_DECLARE(row) extern const bis_container_bound_variant row;
BIS_CONTAINER_BOUND_VARIANTS(BIS_DECLARE)
#undef BIS_DECLARE

#endif
