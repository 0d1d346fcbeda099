/* A small set of vertices with some automorphisms that map it onto itself, and the classes into
 * which they sort its subsets. A subset is a mask of places in the set. Any automorphisms will do:
 * fewer of them only make more classes. */
#ifndef BIS_EXACT_SYMMETRY_CLASSES_H
#define BIS_EXACT_SYMMETRY_CLASSES_H

#include "kernels/core/graph.h"

enum { BIS_LARGEST_CORE = 26, BIS_CORE_GENERATORS = 7 };

/* The set is called a core. */
typedef struct {
    uint32_t size, generator_count;
    uint32_t vertices[BIS_LARGEST_CORE];  /* increasing */
    uint32_t neighbors[BIS_LARGEST_CORE]; /* as masks */
    uint8_t generators[BIS_CORE_GENERATORS][BIS_LARGEST_CORE];
} bis_core;

/* With no generators. The vertices are distinct, in any order. */
void bis_core_init(bis_core *core, const bis_graph *graph, const uint32_t *vertices, uint32_t size);

/* For an automorphism that keeps the core. Ignored if it moves none of it, or there is no room. */
void bis_core_add_generator(bis_core *core, const uint32_t *image);

enum { BIS_MASK_DIGIT_BITS = 9, BIS_MASK_DIGITS = 3 };

/* Scratch, which starts zeroed. */
typedef struct {
    const bis_core *core;
    uint32_t images[BIS_MASK_DIGITS][1 << BIS_MASK_DIGIT_BITS][BIS_CORE_GENERATORS];
    uint64_t *seen; /* a bit for each subset, all zero between calls */
    uint32_t *queue;
    size_t seen_capacity, queue_capacity;
} bis_classes;

/* Turns to a core, which must outlive its use. False if memory ran out. */
bool bis_classes_start(bis_classes *classes, const bis_core *core, bis_context *context);
void bis_classes_clear(bis_classes *classes);

/* The size of a subset's class; or some number from `enough` up, if it is that large. */
uint32_t bis_class_size(bis_classes *classes, uint32_t subset, uint32_t enough,
                        bis_context *context);

/* Visits one independent subset from each class, with the size of that class. Afterwards the
 * scratch can only be cleared. */
bis_status bis_classes_visit(bis_classes *classes,
                             void (*visit)(void *state, uint32_t subset, uint32_t size),
                             void *state, bis_context *context);

#endif
