#include "generators/generators.h"
#include "kernels/core/bitset.h"
#include "kernels/core/structure.h"
#include "tests/support/fixture.h"

#include <criterion/criterion.h>
#include <inttypes.h>
#include <stdlib.h>

/* Regular, simple and symmetric, with X first. */
static void assert_shape(fixture *made, uint32_t n, uint32_t d) {
    const bis_graph *graph = &made->graph;
    bool sound =
        graph->vertex_count == 2 * n && graph->x_count == n && graph->edge_count == (uint64_t)n * d;
    for (uint32_t v = 0; sound && v < 2 * n; v++) {
        const uint32_t *row = bis_neighbors(graph, v);
        sound = bis_degree(graph, v) == d;
        for (uint32_t i = 0; sound && i < d; i++) {
            sound = row[i] < 2 * n && (row[i] < n) != (v < n) && (i == 0 || row[i - 1] < row[i]) &&
                    bsearch(&v, bis_neighbors(graph, row[i]), d, sizeof v, bis_compare_vertices);
        }
    }
    uint32_t checked_n = 0;
    uint32_t checked_d = 0;
    bis_spec_check(&checked_n, &checked_d, made->source, &made->context);
    if (!sound || checked_n != n || checked_d != d) {
        cr_assert_fail("%s is not a simple graph with n=%u, d=%u", made->source, n, d);
    }
}

static uint32_t codegree(fixture *made) {
    uint32_t most = 0;
    ASSERT_OK(*made, bis_bigraph_codegree(&most, &made->bigraph, &made->context));
    return most;
}

Test(families, each_gives_its_pinned_graph) {
    const struct {
        const char *spec;
        uint32_t n, d;
        uint64_t digest;
    } cases[] = {{"random:n=1000,d=8,seed=1", 1000, 8, 0x5c6f6549e80d065c},
                 {"random:n=31,d=20,seed=18446744073709551615", 31, 20, 0x7c3fa80ea545ba73},
                 {"planted:n=100,d=6,alpha=0.1,seed=2", 100, 6, 0x4d5a32aedc066215},
                 {"planted:n=21,d=11", 21, 11, 0x37fca57d44b58f9c},
                 {"blocks:count=4,size=24,d=16,links=2,seed=3", 96, 16, 0xddbe806932ea3636},
                 {"hypercube:d=7", 64, 7, 0x540eff3429db7ea2},
                 {"middle-layers:d=5", 126, 5, 0xeac12ea99a8f8ab7},
                 {"torus:side=6,dim=3", 108, 6, 0x07b44ad6a8e4e90f},
                 {"plane:q=9", 91, 10, 0x84d24df6bc37b965},
                 {"complete:d=5", 5, 5, 0x15e0d6c8e1148c42},
                 {"crown:n=6", 6, 5, 0x31d520c0604bc787},
                 {"cycle:n=9", 9, 2, 0x5bef7cbbe7f0f4d6},
                 {"circulant:n=7,shifts=0+1+3", 7, 3, 0xcc56fc6401af2cf2},
                 {"lift:n=48,d=3,seed=4", 48, 3, 0xbd0d4129e05b9a51}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fixture made;
        fixture_init(&made, "%s", cases[i].spec);
        assert_shape(&made, cases[i].n, cases[i].d);
        cr_expect_eq(bis_graph_digest(&made.graph), cases[i].digest, "%s gives 0x%016" PRIx64,
                     made.source, bis_graph_digest(&made.graph));
        fixture_clear(&made);
    }
}

Test(families, random_takes_every_degree) {
    for (uint32_t n = 1; n <= 33; n++) {
        for (uint32_t d = 1; d <= n; d++) {
            fixture made;
            fixture_init(&made, "random:n=%u,d=%u,seed=%u", n, d, n + d);
            assert_shape(&made, n, d);
            fixture_clear(&made);
        }
    }
}

Test(families, planted_half_has_the_stated_neighborhood) {
    for (uint32_t n = 6; n <= 25; n++) {
        for (uint32_t tenths = 0; tenths <= 10; tenths++) {
            const uint32_t d = 3 + (n + tenths) % ((tenths == 10 ? n : (n + 1) / 2) - 2);
            fixture made;
            fixture_init(&made, "planted:n=%u,d=%u,alpha=%u/10", n, d, tenths);
            assert_shape(&made, n, d);
            uint64_t reached = 0;
            for (uint32_t i = 0; i < n / 2 * d; i++) {
                bis_bit_set(&reached, made.bigraph.x_neighbors[i]);
            }
            cr_assert_eq(bis_popcount(reached), ((10 + tenths) * n + 19) / 20, "%s", made.source);
            fixture_clear(&made);
        }
    }
}

Test(families, blocks_are_joined_only_to_their_neighbors) {
    enum { SIZE = 6, MOST_BLOCKS = 5 };
    for (uint32_t count = 1; count <= MOST_BLOCKS; count++) {
        for (uint32_t links = 0; links <= 6; links++) {
            fixture made;
            fixture_init(&made, "blocks:count=%u,size=%u,d=4,links=%u", count, SIZE, links);
            assert_shape(&made, count * SIZE, 4);
            uint32_t between[MOST_BLOCKS][MOST_BLOCKS] = {{0}};
            for (uint32_t i = 0; i < count * SIZE * 4; i++) {
                between[i / 4 / SIZE][made.bigraph.x_neighbors[i] / SIZE]++;
            }
            for (uint32_t a = 0; a < count; a++) {
                for (uint32_t b = 0; b < count; b++) {
                    const bool beside = (a + 1) % count == b || (b + 1) % count == a;
                    cr_assert(a == b || between[a][b] == (beside ? links : 0), "%s", made.source);
                }
            }
            fixture_clear(&made);
        }
    }
}

/* With q^2 + q + 1 points on q + 1 lines each, codegree 1 makes any two points collinear. */
Test(families, planes_are_projective) {
    const uint32_t orders[] = {2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 25, 27, 32, 49};
    for (size_t i = 0; i < sizeof orders / sizeof *orders; i++) {
        const uint32_t q = orders[i];
        fixture made;
        fixture_init(&made, "plane:q=%u", q);
        assert_shape(&made, q * q + q + 1, q + 1);
        cr_assert_eq(codegree(&made), 1, "%s", made.source);
        fixture_clear(&made);
    }
}

Test(families, smallest_members) {
    const struct {
        const char *spec;
        uint32_t n, d;
    } cases[] = {{"hypercube:d=1", 1, 1},      {"middle-layers:d=1", 1, 1},
                 {"torus:side=2,dim=3", 4, 3}, {"torus:side=4,dim=1", 2, 2},
                 {"complete:d=1", 1, 1},       {"crown:n=2", 2, 1},
                 {"cycle:n=2", 2, 2},          {"circulant:n=1,shifts=0", 1, 1},
                 {"lift:n=3,d=3", 3, 3},       {"planted:n=2,d=2,alpha=1", 2, 2}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fixture made;
        fixture_init(&made, "%s", cases[i].spec);
        assert_shape(&made, cases[i].n, cases[i].d);
        fixture_clear(&made);
    }
}
