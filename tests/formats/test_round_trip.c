#include "kernels/core/random.h"
#include "tests/formats/reading.h"
#include "tests/support/fixture.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

static void assert_round_trip(fixture *made, const bis_format *format, bis_layout layout) {
    char *bytes = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&bytes, &size);
    const bis_write_options options = {.format = format, .layout = layout};
    ASSERT_OK(*made, bis_write_graph(stream, &made->graph, &options, &made->context));
    fclose(stream);
    /* Without an edge, only the extension shows what bare numbers are. */
    char name[32];
    snprintf(name, sizeof name, "graph.%s", made->graph.edge_count == 0 ? format->name : "txt");
    const reading got = read_bytes(name, bytes, size, NULL);
    if (got.status != BIS_OK || got.digest != bis_graph_digest(&made->graph)) {
        cr_assert_fail("%s in %s: %s\n%.300s", made->source, format->name, got.said, bytes);
    }
    free(bytes);
}

static void init_any_graph(fixture *made, uint64_t seed) {
    enum { MOST_EDGES = 200 };
    *made = (fixture){0};
    bis_context_init(&made->context);
    bis_random random = bis_random_stream(seed, 0);
    const uint32_t count = 1 + (uint32_t)bis_random_below(&random, seed % 2 ? 9 : 70);
    bis_edge edges[MOST_EDGES];
    size_t filled = 0;
    for (uint64_t tries = bis_random_below(&random, seed % 3 ? 2 * count : MOST_EDGES); tries > 0;
         tries--) {
        edges[filled].from = (uint32_t)bis_random_below(&random, count);
        edges[filled].to = (uint32_t)bis_random_below(&random, count);
        filled += edges[filled].from != edges[filled].to;
    }
    snprintf(made->source, sizeof made->source, "graph of seed %u", (unsigned)seed);
    ASSERT_OK(*made, bis_graph_init(&made->graph, count, edges, filled, &made->context));
}

Test(round_trip, any_simple_graph_is_recognised_and_read_back) {
    for (uint64_t seed = 0; seed < 400; seed++) {
        fixture made;
        init_any_graph(&made, seed);
        for (size_t i = 0; bis_format_at(i) != NULL; i++) {
            if (bis_format_at(i)->read != NULL && bis_format_at(i)->write != NULL &&
                strcmp(bis_format_name(i), "alist") != 0) {
                assert_round_trip(&made, bis_format_at(i), BIS_LAYOUT_ADJACENCY);
            }
        }
        fixture_clear(&made);
    }
}

Test(round_trip, regular_bipartite_graphs_in_both_layouts) {
    for (uint32_t n = 1; n <= 9; n++) {
        for (uint32_t d = 1; d <= n; d++) {
            fixture made;
            fixture_init(&made, "random:n=%u,d=%u", n, d);
            for (size_t i = 0; bis_format_at(i) != NULL; i++) {
                if (bis_format_at(i)->read != NULL && bis_format_at(i)->write != NULL) {
                    assert_round_trip(&made, bis_format_at(i), BIS_LAYOUT_ADJACENCY);
                    assert_round_trip(&made, bis_format_at(i), BIS_LAYOUT_BIADJACENCY);
                }
            }
            fixture_clear(&made);
        }
    }
}

Test(round_trip, files_longer_than_a_chunk) {
    fixture made;
    fixture_init(&made, "random:n=600,d=30");
    for (size_t i = 0; bis_format_at(i) != NULL; i++) {
        if (bis_format_at(i)->read != NULL && bis_format_at(i)->write != NULL) {
            assert_round_trip(&made, bis_format_at(i), BIS_LAYOUT_BIADJACENCY);
        }
    }
    fixture_clear(&made);
}
