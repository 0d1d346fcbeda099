/* The part of exact counting that all variants share: see variant.h. */
#ifndef BIS_EXACT_DRIVER_H
#define BIS_EXACT_DRIVER_H

#include "kernels/exact/cache.h"
#include "kernels/exact/subgraphs.h"
#include "kernels/exact/variants.h"

typedef struct {
    bis_row row;
    bis_pool pool;
    uint32_t *priority;      /* by vertex; above 0 for those of a separator */
    uint32_t separator_size; /* how many those are */
    bis_weight_cache cache;
    struct bis_driver_frame *frames;
    size_t depth, frame_capacity;
    const bis_exact_variant *busiest; /* the variant that took the largest piece so far */
    uint32_t busiest_size;
} bis_exact_driver;

/* Clear it even if this fails. */
bis_status bis_exact_driver_init(bis_exact_driver *driver, const bis_graph *graph,
                                 bis_context *context);
void bis_exact_driver_clear(bis_exact_driver *driver);

/* Weighs a piece of the driver's row. */
bis_status bis_exact_driver_weigh(fmpz_t weight, bis_exact_driver *driver, bis_component piece,
                                  const bis_exact_variant *variant, const bis_weights *weights,
                                  bis_context *context);

#endif
