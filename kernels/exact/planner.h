/* Gives each component to a variant: the one named, or else the one with the least forecast. A
 * default that takes far longer than forecast is dropped for the next (core/registry.h). */
#ifndef BIS_EXACT_PLANNER_H
#define BIS_EXACT_PLANNER_H

#include "kernels/exact/variants.h"

extern const bis_registry *const bis_exact_registry;

typedef struct {
    const bis_registry *registry;
    const char *variant; /* NULL for the default */
    const char *used;    /* the variant that took the largest component so far */
    uint32_t largest_size;
} bis_exact_planner;

/* The planner must outlive it. */
bis_exact_weigher bis_exact_planner_weigher(bis_exact_planner *planner);

/* The default, with no record of its choices. Threads may share it. */
extern const bis_exact_weigher *const bis_exact_default;

#endif
