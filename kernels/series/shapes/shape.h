/* The shape of a small set S of X: how its vertices' neighbourhoods overlap.
 *
 * Vertex i of S is bit i of a mask. Each y with two or more neighbours in S is a link, the mask of
 * those neighbours. Cluster sums depend on S only through its links, and through which of its
 * subsets the rule drops, since a closure looks outside S. */
#ifndef BIS_SERIES_SHAPES_SHAPE_H
#define BIS_SERIES_SHAPES_SHAPE_H

#include "kernels/closure/tracker.h"
#include "kernels/core/table.h"
#include "kernels/polymers/rule.h"

enum { BIS_SHAPE_MAX_SIZE = 14 };

/* A view of a key, which is: size, link_count, the links, the dropped subsets; each list sorted. */
typedef struct {
    uint32_t size, link_count, dropped_count;
    const uint32_t *links;
    const uint32_t *dropped; /* 2-linked, and not polymers under the rule */
} bis_shape;

static inline bis_shape bis_shape_of_key(const uint32_t *key, uint32_t length) {
    return (bis_shape){key[0], key[1], length - 2 - key[1], key + 2, key + 2 + key[1]};
}

static inline bis_shape bis_shape_at(const bis_table *table, uint32_t entry) {
    return bis_shape_of_key(bis_table_key(table, entry), table->entries[entry].length);
}

/* Room for any key of a set of `size` vertices. */
static inline size_t bis_shape_key_room(uint32_t size, uint32_t d) {
    return 3 + (size_t)size * d + ((size_t)1 << size);
}

/* BIS_UNSUPPORTED if the sets that an order needs are too large for masks. */
bis_status bis_shape_check_order(uint32_t order, uint32_t n, const char *variant,
                                 bis_context *context);

/* One thread's scratch for reading shapes off the graph. */
typedef struct {
    const bis_bigraph *graph;
    const bis_rule *rule; /* NULL if it drops nothing */
    uint32_t *mask;       /* for each y; zero between calls */
    bis_tracker tracker;
    uint32_t *key;
} bis_shape_reader;

void bis_shape_reader_init(bis_shape_reader *reader, const bis_bigraph *graph, const bis_rule *rule,
                           uint32_t largest, bis_pool *pool);

/* Writes reader->key and returns its length. */
uint32_t bis_shape_read(bis_shape_reader *reader, const uint32_t *members, uint32_t size);

/* The 2-linked component of the subset's lowest vertex. */
uint32_t bis_shape_component(const bis_shape *shape, uint32_t subset);

/* d |T| - |N(T)| for a subset T. */
uint32_t bis_shape_excess(const bis_shape *shape, uint32_t subset);

/* Writes the key of the shape on `subset`, with vertices renumbered by how they are linked, and
 * returns its length. Shapes that differ only in numbering mostly get one key. */
uint32_t bis_shape_normalize(uint32_t *key, const bis_shape *shape, uint32_t subset);

#endif
