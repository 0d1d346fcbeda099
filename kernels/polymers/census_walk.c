/* The reference census: visits each polymer and counts it. Any rule, any size. */
#include "kernels/polymers/variants.h"
#include "kernels/polymers/walk.h"

static bool count_set(void *state, const bis_walker *walker) {
    bis_table *tables = state;
    const uint32_t key[] = {walker->size, walker->tracker.neighborhood_size};
    bis_table_add(&tables[walker->worker], key, 2, 1, walker->context);
    return true;
}

static bool count_members(void *state, const bis_walker *walker) {
    bis_table *tables = state;
    for (uint32_t i = 0; i < walker->size; i++) {
        const uint32_t key[] = {walker->members[i], walker->tracker.closure_size,
                                walker->tracker.neighborhood_size};
        bis_table_add(&tables[walker->worker], key, 3, 1, walker->context);
    }
    return true;
}

static bis_status tally(bis_table *counts, const bis_model *model, bool track_closure,
                        bis_visitor count, bis_context *context) {
    bis_table *tables = bis_alloc(context, context->threads, sizeof *tables);
    if (tables == NULL) {
        return BIS_NO_MEMORY;
    }
    bis_walk_polymers(model, track_closure, count, tables, context);
    for (uint32_t i = 0; i < context->threads; i++) {
        bis_table_absorb(counts, &tables[i], context);
    }
    bis_free(tables);
    return bis_status_of(context);
}

bis_status bis_polymers_census_walk(bis_table *counts, const bis_model *model,
                                    bis_context *context) {
    return tally(counts, model, false, count_set, context);
}

bis_status bis_polymers_by_vertex(bis_census *census, const bis_model *model,
                                  bis_context *context) {
    bis_table counts = {0};
    tally(&counts, model, true, count_members, context);
    return bis_census_init(census, &counts, 1, 3, context);
}
