#include "kernels/core/number.h"
#include "kernels/lemmas/lemmas.h"
#include "tests/support/brute.h"
#include "tests/support/fixture.h"
#include "tests/support/program.h"

#include <criterion/criterion.h>
#include <math.h>

enum { LARGEST = 8, SIDE = LARGEST + 1 };

static const brute_rule EXPANDING = {"expanding", 1, 2, UINT32_MAX};
static const fmpq ALPHA = {1, 2};
static const fmpq LAMBDA = {3, 1};
static const fmpq SHARE = {1, 3};

typedef struct {
    double expanding[LARGEST], weight[LARGEST], sharing[1 << LARGEST];
} class_counts;

static bis_lemma_constants constants_by_definition(const bis_bigraph *graph) {
    const double log_d = log2(graph->d);
    const double beta = 4 / (2 + log2(4 * pow(graph->d, 5)));
    class_counts classes[SIDE][SIDE] = {0};
    double containers[SIDE][LARGEST] = {{0}};
    bis_lemma_constants worst = {.c1 = NAN, .c2 = NAN, .c3 = NAN, .c5 = NAN};
    for (uint32_t set = 1; set < 1U << graph->n; set++) {
        if (!brute_is_linked(graph, set)) {
            continue;
        }
        const uint32_t closure = brute_closure(graph, set);
        const uint32_t a = brute_size(closure);
        const uint32_t w = brute_size(brute_neighborhood(graph, set));
        const bool expands = brute_is_polymer(graph, &EXPANDING, set);
        class_counts *counts = &classes[a][w];
        for (uint32_t v = 0; v < graph->n; v++) {
            if ((set >> v & 1) == 0) {
                continue;
            }
            if (expands) {
                worst.c1 = fmin(worst.c1, (w - log2(++counts->expanding[v])) / (w - a));
            } else if (closure == set) {
                worst.c2 =
                    fmax(worst.c2, log2(++containers[a][v]) * graph->d / (a * log_d * log_d));
            }
            counts->weight[v] += pow(3, brute_size(set)) / pow(4, w);
            if (2 * a <= graph->n && w > a) {
                worst.c5 = fmin(worst.c5, -log2(counts->weight[v]) / (w - a) / beta);
            }
        }
        for (uint32_t subset = 0; expands && subset < 1U << graph->n; subset++) {
            if (brute_is_essential(graph, subset, closure)) {
                worst.c3 = fmin(worst.c3, (w - log2(++counts->sharing[subset])) / (w - a));
            }
        }
    }
    return worst;
}

static double xi_from(const bis_bigraph *graph, uint32_t least_size) {
    fmpq_poly_t xi;
    fmpq_t term;
    fmpq_poly_init(xi);
    fmpq_init(term);
    brute_xi(xi, graph, &EXPANDING, UINT32_MAX, &LAMBDA);
    double sum = 0;
    for (uint32_t size = least_size; size <= graph->n; size++) {
        fmpq_poly_get_coeff_fmpq(term, xi, size);
        sum += bis_rational_to_double(term);
    }
    fmpq_clear(term);
    fmpq_poly_clear(xi);
    return sum;
}

static bool same(double a, double b) {
    return isnan(a) ? isnan(b) : fabs(a - b) < 1e-10;
}

Test(lemmas, constants_agree_with_the_definitions) {
    uint32_t complete = 0;
    for (uint32_t seed = 0; seed < 60; seed++) {
        fixture made;
        fixture_init_small(&made, seed, LARGEST);
        const bis_bigraph *graph = &made.bigraph;
        bis_lemma_constants found;
        if (bis_lemmas_measure(&found, graph, &ALPHA, &LAMBDA, &SHARE, &made.context) == BIS_OK) {
            const bis_lemma_constants expected = constants_by_definition(graph);
            cr_assert(same(found.c1, expected.c1) && same(found.c2, expected.c2) &&
                          same(found.c3, expected.c3) && same(found.c5, expected.c5),
                      "%s", made.source);
            const bis_bigraph flipped = bis_bigraph_flipped(graph);
            fmpq_t z;
            fmpq_init(z);
            brute_partition_function(z, graph, &LAMBDA);
            const double phases = pow(4, graph->n) * (xi_from(graph, 0) + xi_from(&flipped, 0));
            cr_assert(same(found.overlap, phases / bis_rational_to_double(z) - 1));
            cr_assert(same(found.tail, xi_from(graph, (graph->n + 2) / 3) / xi_from(graph, 0)));
            fmpq_clear(z);
            complete += isfinite(found.c1 + found.c2 + found.c3 + found.c5) != 0;
        }
        fixture_clear(&made);
    }
    cr_assert_geq(complete, 25);
}

Test(lemmas, a_tail_too_small_for_a_double_is_null) {
    json_t *result = program_json("lemmas random:n=8,d=3 --lambda 1e-400");
    cr_assert(json_is_null(json_object_get(result, "tail")));
    json_decref(result);
}
