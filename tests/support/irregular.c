#include "tests/support/irregular.h"

#include "kernels/core/random.h"

#include <criterion/criterion.h>
#include <stdlib.h>

/* Frees the edges. */
static void finish(fixture *made, const char *kind, uint32_t size, bis_edge *edges, size_t count) {
    *made = (fixture){0};
    snprintf(made->source, sizeof made->source, "%s of %u vertices, %zu edges", kind, size, count);
    bis_context_init(&made->context);
    made->context.threads = 2;
    ASSERT_OK(*made, bis_graph_init(&made->graph, size, edges, count, &made->context));
    free(edges);
}

static bis_edge *room_for(size_t count) {
    bis_edge *edges = calloc(count + 1, sizeof *edges);
    cr_assert_not_null(edges);
    return edges;
}

void fixture_init_scattered(fixture *made, uint32_t left, uint32_t right, double chance,
                            uint64_t seed) {
    bis_random random = bis_random_stream(seed, 0);
    bis_edge *edges = room_for((size_t)left * right);
    size_t count = 0;
    for (uint32_t x = 0; x < left; x++) {
        for (uint32_t y = 0; y < right; y++) {
            edges[count] = (bis_edge){x, left + y};
            count += bis_random_unit(&random) < chance;
        }
    }
    finish(made, "a scattered graph", left + right, edges, count);
}

void fixture_init_diluted_grid(fixture *made, uint32_t rows, uint32_t columns, double chance,
                               uint64_t seed) {
    bis_random random = bis_random_stream(seed, 0);
    const uint32_t size = rows * columns;
    bis_edge *edges = room_for(2 * (size_t)size);
    size_t count = 0;
    for (uint32_t v = 0; v < size; v++) {
        edges[count] = (bis_edge){v, v + 1};
        count += (v + 1) % columns != 0 && bis_random_unit(&random) >= chance;
        edges[count] = (bis_edge){v, v + columns};
        count += v + columns < size && bis_random_unit(&random) >= chance;
    }
    finish(made, "a grid", size, edges, count);
}

void fixture_init_union(fixture *made, const bis_graph *first, uint32_t copies,
                        const bis_graph *second, const bis_edge *links, uint32_t link_count) {
    bis_edge *edges = room_for(
        2 * (copies * first->edge_count + link_count + (second != NULL ? second->edge_count : 0)));
    size_t count = 0;
    uint32_t size = 0;
    for (uint32_t copy = 0; copy < copies + (second != NULL); copy++) {
        const bis_graph *part = copy < copies ? first : second;
        for (uint32_t v = 0; v < part->vertex_count; v++) {
            for (uint32_t i = 0; i < bis_degree(part, v); i++) {
                edges[count++] = (bis_edge){size + v, size + bis_neighbors(part, v)[i]};
            }
        }
        size += part->vertex_count;
    }
    for (uint32_t i = 0; i < link_count; i++) {
        edges[count++] = links[i];
    }
    finish(made, "a union", size, edges, count);
}
