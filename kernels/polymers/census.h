/* Counts of sets, classified by a short key such as (size, neighbourhood size). */
#ifndef BIS_POLYMERS_CENSUS_H
#define BIS_POLYMERS_CENSUS_H

#include "kernels/core/table.h"

BIS_BEGIN_DECLS

enum { BIS_CENSUS_MAX_KEY = 3 };

typedef struct {
    uint32_t key[BIS_CENSUS_MAX_KEY];
    uint64_t count;
} bis_census_row;

/* Rows are sorted by key, and none counts 0. A zeroed census is empty. */
typedef struct {
    uint32_t key_length;
    size_t length;
    bis_census_row *rows;
    uint64_t total;
} bis_census;

/* Adds up tables, one for each worker, whose keys have `key_length` words. It clears them, after
 * a failure too. */
bis_status bis_census_init(bis_census *census, bis_table *tables, uint32_t table_count,
                           uint32_t key_length, bis_context *context);
void bis_census_clear(bis_census *census);

BIS_END_DECLS

#endif
