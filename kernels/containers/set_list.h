/* A list of vertex sets in lexicographic order, so that it is the same however they were found. */
#ifndef BIS_CONTAINERS_SET_LIST_H
#define BIS_CONTAINERS_SET_LIST_H

#include "kernels/core/table.h"

BIS_BEGIN_DECLS

typedef struct {
    const uint32_t *members; /* increasing */
    uint32_t size;
} bis_set;

/* A zeroed list is empty. */
typedef struct {
    size_t count;
    bis_set *sets;
    uint32_t *storage;
} bis_set_list;

/* Copies the keys of the tables. */
bis_status bis_set_list_init(bis_set_list *list, const bis_table *tables, uint32_t table_count,
                             bis_context *context);
void bis_set_list_clear(bis_set_list *list);

BIS_END_DECLS

#endif
