/* The census by member, closure size and neighbourhood size. It visits each polymer. */
#include "kernels/polymers/polymers.h"
#include "kernels/polymers/walk.h"

static bool count_members(void *state, const bis_walker *walker) {
    bis_table *tables = state;
    for (uint32_t i = 0; i < walker->size; i++) {
        const uint32_t key[] = {walker->members[i], walker->tracker.closure_size,
                                walker->tracker.neighborhood_size};
        bis_table_add(&tables[walker->worker], key, 3, 1, walker->context);
    }
    return true;
}

bis_status bis_polymers_by_vertex(bis_census *census, const bis_model *model,
                                  bis_context *context) {
    *census = (bis_census){0};
    bis_table *tables = bis_alloc(context, context->threads, sizeof *tables);
    if (tables != NULL) {
        bis_walk_polymers(model, true, count_members, tables, context);
        bis_census_init(census, tables, context->threads, 3, context);
    }
    bis_free(tables);
    return bis_status_of(context);
}
