/* Bit-sliced closure. Each vertex holds one vector, with a bit for each set of a batch. Then N is
 * an OR over each neighbour list and the closure an AND, with no branch, for 128 to 512 sets at
 * once. The sets are transposed on the way in and out.
 *
 * slices.h is the code for any vector width; portable.c, avx2.c and avx512.c compile it. */
#ifndef BIS_CLOSURE_BITSLICED_H
#define BIS_CLOSURE_BITSLICED_H

#include "kernels/closure/closure.h"
#include "kernels/core/targets.h"

typedef struct {
    size_t bytes; /* of a vector */
    /* Closes the batch that starts at set `first`. `scratch` holds two vectors for each bit of a
     * set's stride, and three more for each bit of a vector. */
    void (*close_batch)(const bis_closure_job *job, uint64_t first, void *scratch);
    /* Reads `count` vectors, a multiple of 8. */
    uint64_t (*read_through)(const void *buffer, size_t count);
} bis_slicer;

extern const bis_slicer bis_slicer_portable, bis_slicer_avx2, bis_slicer_avx512;

#endif
