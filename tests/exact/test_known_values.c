#include "kernels/exact/exact.h"
#include "tests/exact/graphs.h"

#include <criterion/criterion.h>
#include <flint/fmpz_mat.h>

static void assert_all_variants(fixture *graph, const char *digits) {
    for (size_t i = 0; bis_exact_variant_name(i) != NULL; i++) {
        cr_assert_str_eq(assert_known(graph, bis_exact_variant_name(i), digits),
                         bis_exact_variant_name(i));
    }
    assert_known(graph, NULL, digits);
    fixture_clear(graph);
}

static void assert_default(const char *source, const char *digits) {
    fixture graph;
    fixture_init(&graph, "%s", source);
    assert_known(&graph, NULL, digits);
    fixture_clear(&graph);
}

/* OEIS A027624 */
Test(known, hypercubes) {
    const char *counts[] = {"3", "7", "35", "743", "254475", "19768832143"};
    for (int d = 1; d <= 6; d++) {
        fixture graph;
        fixture_init(&graph, "hypercube:d=%d", d);
        assert_all_variants(&graph, counts[d - 1]);
    }
}

/* OEIS A354802 */
Test(known, polynomial_of_the_four_cube) {
    fixture graph;
    fixture_init(&graph, "hypercube-4");
    fmpz_poly_t polynomial;
    fmpz_poly_init(polynomial);
    ASSERT_OK(graph, bis_exact_polynomial(polynomial, NULL, &graph.graph, NULL, &graph.context));
    char *text = fmpz_poly_get_str(polynomial);
    cr_assert_str_eq(text, "9  1 16 88 208 228 128 56 16 2");
    flint_free(text);
    fmpz_poly_clear(polynomial);
    fixture_clear(&graph);
}

/* OEIS A027683 */
Test(known, tori) {
    const char *counts[] = {"743", "2406862", "213256442503"};
    for (int side = 4; side <= 8; side += 2) {
        fixture graph;
        fixture_init(&graph, "torus:side=%d", side);
        assert_all_variants(&graph, counts[side / 2 - 2]);
    }
    assert_default("torus:side=10", "498819827260367617");
}

/* OEIS A051927 */
Test(known, prisms) {
    const char *counts[] = {"13", "35", "81", "199", "477", "1155"};
    for (uint32_t m = 3; m <= 8; m++) {
        bis_edge edges[24];
        for (uint32_t i = 0; i < m; i++) {
            edges[i] = (bis_edge){i, (i + 1) % m};
            edges[m + i] = (bis_edge){m + i, m + (i + 1) % m};
            edges[2 * m + i] = (bis_edge){i, m + i};
        }
        fixture graph;
        graph_from_edges(&graph, "prism", 2 * m, edges, (size_t)3 * m);
        if (m % 2 == 0) {
            assert_all_variants(&graph, counts[m - 3]);
        } else {
            assert_known(&graph, "branching", counts[m - 3]);
            assert_known(&graph, "frontier", counts[m - 3]);
            fixture_clear(&graph);
        }
    }
}

Test(known, foster) {
    const uint32_t chords[] = {17, 90 - 9, 37, 90 - 37, 9, 90 - 17};
    bis_edge edges[180];
    for (uint32_t v = 0; v < 90; v++) {
        edges[v] = (bis_edge){v, (v + 1) % 90};
        edges[90 + v] = (bis_edge){v, (v + chords[v % 6]) % 90};
    }
    fixture graph;
    graph_from_edges(&graph, "Foster", 90, edges, 180);
    cr_assert_eq(graph.graph.edge_count, 135);
    assert_known(&graph, NULL, "104914791465588879");
    fixture_clear(&graph);
}

Test(known, dense_graphs) {
    const char *sources[] = {"complete:d=64", "random:n=20,d=19", "random:n=20,d=20"};
    const char *counts[] = {"36893488147419103231", "2097171", "2097151"};
    for (size_t i = 0; i < 3; i++) {
        fixture graph;
        fixture_init(&graph, "%s", sources[i]);
        assert_all_variants(&graph, counts[i]);
    }
    assert_default("random-48-8", "717165690525224");
}

Test(known, block_graphs) {
    assert_default("blocks-3x48", "119867710869462683537770823950002173671192255");
    fixture graph;
    fixture_init(&graph, "blocks-4x24");
    assert_known(&graph, NULL, "744855604502334744567426164106");
    assert_known(&graph, "frontier", "744855604502334744567426164106");
    fixture_clear(&graph);
}

Test(slow, random_graphs) {
    assert_default("random-56-8", "190348772338971581");
    assert_default("random-64-16", "36929975775383955802");
}

/* The trace of the 12th power of the transfer matrix between rows. */
Test(known, torus_of_side_12_by_transfer_matrix) {
    enum { SIDE = 12, ROWS = 322 };
    uint32_t rows[ROWS];
    slong count = 0;
    for (uint32_t row = 0; row < 1U << SIDE; row++) {
        if ((row & (row >> 1 | row << (SIDE - 1))) == 0) {
            rows[count++] = row;
        }
    }
    fmpz_mat_t transfer;
    fmpz_mat_init(transfer, ROWS, ROWS);
    for (slong i = 0; i < count * count; i++) {
        fmpz_set_ui(fmpz_mat_entry(transfer, i / count, i % count),
                    (rows[i / count] & rows[i % count]) == 0);
    }
    fmpz_mat_pow(transfer, transfer, SIDE);
    fmpz_t trace;
    fmpz_init(trace);
    fmpz_mat_trace(trace, transfer);
    char *digits = fmpz_get_str(NULL, 10, trace);
    assert_default("torus:side=12", digits);
    flint_free(digits);
    fmpz_clear(trace);
    fmpz_mat_clear(transfer);
}
