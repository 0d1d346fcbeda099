#include "kernels/count/methods/containers/collections.h"

#include "kernels/closure/components.h"
#include "kernels/core/bitset.h"

#include <string.h>

enum { MOST_REMAINDERS = 1 << 16, MOST_EXTENSIONS = 1 << 20, WORD_BITS = 32 };

/* Adding the container to a collection with one remainder leaves the other. Extensions are in the
 * order of their containers, so each collection is built once. Remainder 0 is all of X. */
struct bis_extension {
    uint32_t from, container, to;
};

struct bis_membership {
    uint32_t remainder, component;
};

/* A remainder is known by the covered part of Y, as a table key with a bit for each vertex. */
typedef struct {
    bis_table covers;
    uint32_t words;
    uint32_t *neighborhood, *joined;
} cover_table;

static uint32_t mark_neighborhood(cover_table *table, const bis_bigraph *graph, bis_set set) {
    memset(table->neighborhood, 0, table->words * sizeof *table->neighborhood);
    for (uint32_t i = 0; i < set.size; i++) {
        for (uint32_t j = 0; j < graph->d; j++) {
            const uint32_t y = bis_x_neighbors(graph, set.members[i])[j];
            table->neighborhood[y / WORD_BITS] |= UINT32_C(1) << y % WORD_BITS;
        }
    }
    uint32_t size = 0;
    for (uint32_t i = 0; i < table->words; i++) {
        size += bis_popcount(table->neighborhood[i]);
    }
    return size;
}

static bool join_if_disjoint(cover_table *table, uint32_t remainder) {
    const uint32_t *covered = bis_table_key(&table->covers, remainder);
    for (uint32_t i = 0; i < table->words; i++) {
        if ((covered[i] & table->neighborhood[i]) != 0) {
            return false;
        }
        table->joined[i] = covered[i] | table->neighborhood[i];
    }
    return true;
}

static void extend_by(bis_collections *all, cover_table *table, uint32_t container,
                      bis_context *context) {
    all->neighborhood_sizes[container] =
        mark_neighborhood(table, all->graph, all->found.list.sets[container]);
    for (uint32_t from = 0, count = table->covers.size; from < count; from++) {
        if (!join_if_disjoint(table, from)) {
            continue;
        }
        const uint32_t to = bis_table_insert(&table->covers, table->joined, table->words, context);
        struct bis_extension *grown =
            bis_reserve(context, all->extensions, &all->extension_capacity,
                        all->extension_count + 1, sizeof *grown);
        if (grown == NULL) {
            return;
        }
        all->extensions = grown;
        grown[all->extension_count++] = (struct bis_extension){from, container, to};
    }
    if (table->covers.size > MOST_REMAINDERS || all->extension_count > MOST_EXTENSIONS) {
        bis_fail(context, BIS_UNSUPPORTED,
                 "the %zu containers form too many collections; a lower alpha has fewer",
                 all->found.list.count);
    }
}

static void split_remainder(bis_collections *all, bis_linked_search *search,
                            const uint32_t *covered, uint32_t remainder, bis_context *context) {
    const bis_bigraph *graph = all->graph;
    for (uint32_t x = 0; x < graph->n; x++) {
        search->waiting[x] = 1;
        for (uint32_t i = 0; i < graph->d && search->waiting[x]; i++) {
            const uint32_t y = bis_x_neighbors(graph, x)[i];
            search->waiting[x] = (covered[y / WORD_BITS] >> y % WORD_BITS & 1) == 0;
        }
    }
    for (uint32_t x = 0; x < graph->n; x++) {
        if (!search->waiting[x]) {
            continue;
        }
        const uint32_t size =
            bis_linked_search_from(search, x); /* its order depends on the component alone */
        const uint32_t component = bis_table_insert(&all->components, search->order, size, context);
        struct bis_membership *grown =
            bis_reserve(context, all->memberships, &all->membership_capacity,
                        all->membership_count + 1, sizeof *grown);
        if (grown == NULL) {
            return;
        }
        all->memberships = grown;
        grown[all->membership_count++] = (struct bis_membership){remainder, component};
    }
}

static void group_collections(bis_collections *all, bis_context *context) {
    const size_t count = all->found.list.count;
    bis_pool pool = bis_pool_of(context);
    cover_table table = {.words = (all->graph->n + WORD_BITS - 1) / WORD_BITS};
    table.neighborhood = bis_pool_alloc(&pool, table.words, sizeof *table.neighborhood);
    table.joined = bis_pool_alloc(&pool, table.words, sizeof *table.joined);
    bis_linked_search search;
    bis_linked_search_init(&search, all->graph, &pool);
    all->neighborhood_sizes = bis_alloc(context, count, sizeof *all->neighborhood_sizes);
    if (!pool.failed) {
        bis_table_insert(&table.covers, table.joined, table.words, context);
    }
    for (uint32_t container = 0; container < count && !bis_stopped(context); container++) {
        extend_by(all, &table, container, context);
    }
    all->remainder_count = table.covers.size;
    for (uint32_t i = 0; i < all->remainder_count && !bis_stopped(context); i++) {
        split_remainder(all, &search, bis_table_key(&table.covers, i), i, context);
    }
    bis_table_clear(&table.covers);
    bis_pool_clear(&pool);
}

bis_status bis_collections_init(bis_collections *all, const bis_bigraph *graph, const fmpq *alpha,
                                uint64_t most, bis_context *context) {
    *all = (bis_collections){.graph = graph};
    const bis_containers_request request = {graph, &all->rule, .list = true, .most = most};
    if (bis_rule_init(&all->rule, BIS_RULE_EXPANDING, alpha, graph->n, context) == BIS_OK &&
        bis_containers_init(&all->found, &request, context) == BIS_OK) {
        group_collections(all, context);
    }
    return bis_status_of(context);
}

void bis_collections_clear(bis_collections *all) {
    bis_rule_clear(&all->rule);
    bis_containers_clear(&all->found);
    bis_table_clear(&all->components);
    bis_free(all->neighborhood_sizes);
    bis_free(all->extensions);
    bis_free(all->memberships);
    *all = (bis_collections){0};
}

void bis_collections_sum(arb_t sum, const bis_collections *all, arb_srcptr container_values,
                         arb_srcptr component_values, slong precision) {
    arb_ptr weights = _arb_vec_init(all->remainder_count);
    arb_one(weights);
    for (size_t i = 0; i < all->extension_count; i++) {
        const struct bis_extension step = all->extensions[i];
        if (container_values == NULL) {
            arb_add(weights + step.to, weights + step.to, weights + step.from, precision);
        } else {
            arb_addmul(weights + step.to, weights + step.from, container_values + step.container,
                       precision);
        }
    }
    for (size_t i = 0; i < all->membership_count && component_values != NULL; i++) {
        arb_ptr weight = weights + all->memberships[i].remainder;
        arb_mul(weight, weight, component_values + all->memberships[i].component, precision);
    }
    arb_zero(sum);
    for (uint32_t i = 0; i < all->remainder_count; i++) {
        arb_add(sum, sum, weights + i, precision);
    }
    _arb_vec_clear(weights, all->remainder_count);
}
