#include "kernels/core/random.h"
#include "kernels/expansion/expansion.h"
#include "kernels/expansion/sigma_proofs.h"
#include "tests/support/brute.h"
#include "tests/support/fixture.h"

#include <criterion/criterion.h>
#include <math.h>

enum { LARGEST = 13 };

typedef struct {
    bis_spectrum spectrum;
    bis_witness witness;
    bis_expansion facts;
    bis_cut alpha_lower;
} analysis;

static analysis analyze(fixture *made, uint64_t steps) {
    analysis found = {0};
    const bis_bigraph *graph = &made->bigraph;
    bis_context *context = &made->context;
    ASSERT_OK(*made, bis_spectrum_init(&found.spectrum, graph, context));
    ASSERT_OK(*made, bis_witness_init(&found.witness, graph, &found.spectrum, context));
    ASSERT_OK(*made,
              bis_expansion_prove(&found.facts, graph, found.spectrum.sigma, steps, context));
    ASSERT_OK(*made,
              bis_alpha_lower(&found.alpha_lower, &found.witness, graph, &found.facts, context));
    return found;
}

static void forget(analysis *found, fixture *made) {
    bis_witness_clear(&found->witness);
    bis_spectrum_clear(&found->spectrum);
    fixture_clear(made);
}

/* The top eigenvalue of B B^T - (d^2/n) J, from its norm after 40 squarings. */
static double brute_sigma_squared(const bis_bigraph *graph) {
    const uint32_t n = graph->n;
    long double power[LARGEST][LARGEST] = {{0}};
    long double square[LARGEST][LARGEST] = {{0}};
    if (n == 0) {
        return 0;
    }
    for (uint32_t i = 0; i < n * n; i++) {
        const uint32_t shared = brute_size(brute_neighborhood(graph, 1U << (i / n)) &
                                           brute_neighborhood(graph, 1U << (i % n)));
        power[i / n][i % n] = shared - (long double)(graph->d * graph->d) / n;
    }
    long double log_value = 0;
    for (int round = 0; round < 40; round++) {
        long double norm = 0;
        for (uint32_t i = 0; i < n * n; i++) {
            square[i / n][i % n] = 0;
            for (uint32_t k = 0; k < n; k++) {
                square[i / n][i % n] += power[i / n][k] * power[k][i % n];
            }
            norm += power[i / n][i % n] * power[i / n][i % n];
        }
        if (norm == 0) {
            return 0;
        }
        log_value += ldexpl(logl(norm), -round - 1);
        for (uint32_t i = 0; i < n * n; i++) {
            power[i / n][i % n] = square[i / n][i % n] / norm;
        }
    }
    return (double)expl(log_value);
}

Test(sigma, every_proof_stays_above_the_true_value) {
    for (uint32_t seed = 0; seed < 200; seed++) {
        fixture made;
        fixture_init_small(&made, seed, LARGEST);
        const bis_bigraph *graph = &made.bigraph;
        const double truth = brute_sigma_squared(graph);
        const double least = truth * (1 - 1e-10);
        analysis found = analyze(&made, BIS_SIGMA_STEPS);
        cr_assert_float_eq(pow(found.spectrum.sigma, 2), truth, 1e-7, "%s", made.source);
        cr_assert_geq(found.facts.sigma_squared, least, "%s", made.source);
        cr_assert_leq(found.facts.sigma_squared, truth + 1e-5, "%s", made.source);

        bis_expansion cheap;
        ASSERT_OK(made, bis_expansion_prove(&cheap, graph, 0, 0, &made.context));
        cr_assert_geq(cheap.sigma_squared, least, "%s", made.source);
        cr_assert_eq(cheap.connected, truth < graph->d * graph->d - 1e-6, "%s", made.source);
        for (int tenths = 0; tenths < 3; tenths++) { /* a guess that is too low */
            const double guess = truth * (0.9999 - 0.05 * tenths);
            cr_assert_geq(bis_sigma_by_cholesky(graph, guess, &made.context), least);
        }
        const uint32_t length = 1 + seed % 15;
        const double by_trace = bis_sigma_by_trace(graph, length, &made.context);
        cr_assert_geq(by_trace, least, "%s", made.source);
        cr_assert_leq(by_trace, truth * pow(graph->n, 1.0 / length), "%s", made.source);
        forget(&found, &made);
    }
}

Test(sigma, known_spectra) {
    const struct {
        const char *spec, *proof;
        uint64_t steps;
        double sigma, slack;
    } cases[] = {{"hypercube:d=9", "cholesky", BIS_SIGMA_STEPS, 7, 1e-6},
                 {"cycle:n=300", "cholesky", BIS_SIGMA_STEPS, 2 * cos(M_PI / 300), 1e-6},
                 {"plane:q=9", "design", BIS_SIGMA_STEPS, 3, 0},
                 {"crown:n=50", "design", BIS_SIGMA_STEPS, 1, 0},
                 {"complete:d=1", "design", BIS_SIGMA_STEPS, 0, 0},
                 {"random:n=9,d=1", "degree", BIS_SIGMA_STEPS, 1, 0},
                 {"hypercube:d=11", "trace", 170000000, 9, 1},
                 {"hypercube:d=11", "distances", 0, 9, 2 - 1e-5}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fixture made;
        fixture_init(&made, "%s", cases[i].spec);
        analysis found = analyze(&made, cases[i].steps);
        const double upper = bis_sigma_upper(&found.facts);
        cr_assert_float_eq(found.spectrum.sigma, cases[i].sigma, 1e-7, "%s", made.source);
        cr_assert(cases[i].sigma <= upper && upper <= cases[i].sigma + cases[i].slack, "%s: %g",
                  made.source, upper);
        cr_assert_str_eq(found.facts.sigma_proof, cases[i].proof, "%s", made.source);
        forget(&found, &made);
    }
}

/* Checks the floor against every set of one side, and keeps the weakest of up to n/2 vertices. */
static void check_side(bis_cut *weakest, const bis_bigraph *graph, const bis_expansion *facts) {
    for (uint32_t set = 1; set < 1U << graph->n; set++) {
        const bis_cut cut = {brute_size(set), brute_size(brute_neighborhood(graph, set))};
        if (cut.neighborhood_size < bis_neighborhood_floor(facts, cut.size)) {
            cr_assert_fail("n=%u, d=%u: set %x is below the floor", graph->n, graph->d, set);
        }
        if (2 * cut.size <= graph->n &&
            (weakest->size == 0 ||
             cut.neighborhood_size * weakest->size < weakest->neighborhood_size * cut.size)) {
            *weakest = cut;
        }
    }
}

static bool same_ratio(bis_cut a, bis_cut b) {
    return a.size > 0 && a.neighborhood_size * b.size == b.neighborhood_size * a.size;
}

Test(alpha, is_exact_on_small_graphs_from_any_witness) {
    for (uint32_t seed = 0; seed < 150; seed++) {
        fixture made;
        fixture_init_small(&made, seed, LARGEST - 1);
        analysis found = analyze(&made, BIS_SIGMA_STEPS);
        const bis_bigraph sides[] = {made.bigraph, bis_bigraph_flipped(&made.bigraph)};
        bis_cut truth = {0, 0};
        check_side(&truth, &sides[0], &found.facts);
        check_side(&truth, &sides[1], &found.facts);
        for (int start = 0; start < 2; start++) {
            bis_witness *witness = &found.witness;
            uint32_t set = 0;
            for (uint32_t i = 0; i < witness->weakest.size; i++) {
                set |= 1U << witness->members[i];
            }
            const bis_cut shown = {brute_size(set),
                                   brute_size(brute_neighborhood(&sides[witness->side], set))};
            cr_assert(same_ratio(shown, truth) && same_ratio(witness->weakest, truth) &&
                          same_ratio(found.alpha_lower, truth),
                      "%s", made.source);
            /* Again from a single vertex and no facts, so that the search has to do the work. */
            const bis_expansion none = bis_expansion_of_any(sides[0].n, sides[0].d);
            witness->weakest = (bis_cut){1, sides[0].d};
            ASSERT_OK(made,
                      bis_alpha_lower(&found.alpha_lower, witness, sides, &none, &made.context));
        }
        forget(&found, &made);
    }
}

Test(alpha, the_witness_finds_bottlenecks_and_no_others) {
    const struct {
        const char *spec;
        double alpha;
        bool heavy;
    } cases[] = {{"planted:n=1000,d=8,alpha=1/10", 0.1, false},
                 {"planted:n=200,d=16,alpha=1/20", 0.05, true},
                 {"blocks:count=8,size=64,d=16,links=1", 2.0 / 256, true},
                 {"blocks-3x48", 2.0 / 48, true},
                 {"cycle:n=400", 1.0 / 200, true},
                 {"hypercube:d=8", 35.0 / 64, false},
                 {"random-64-16", 1, false}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fixture made;
        fixture_init(&made, "%s", cases[i].spec);
        analysis found = analyze(&made, 0);
        const bis_cut cut = found.witness.weakest;
        cr_assert_leq(cut.neighborhood_size, cut.size * (1 + cases[i].alpha) + 1e-9, "%s",
                      made.source);
        cr_assert_eq(bis_bottleneck_weight(&found.witness, made.bigraph.n, 1) > 1e-3,
                     cases[i].heavy, "%s", made.source);
        forget(&found, &made);
    }
}

/* The shortest way round for each edge, by growing a ball in the graph without it. */
static uint32_t brute_girth(const bis_edge *edges, uint32_t count) {
    uint32_t girth = 0;
    for (uint32_t gone = 0; gone < count; gone++) {
        uint32_t ball = 1U << edges[gone].from;
        for (uint32_t length = 2; length <= 32 && (ball >> edges[gone].to & 1) == 0; length++) {
            const uint32_t inner = ball;
            for (uint32_t i = 0; i < count; i++) {
                const uint32_t ends = 1U << edges[i].from | 1U << edges[i].to;
                ball |= i != gone && (ends & inner) != 0 ? ends : 0;
            }
            girth = (ball >> edges[gone].to & 1) && (girth == 0 || length < girth) ? length : girth;
        }
    }
    return girth;
}

Test(girth, matches_brute_force_on_any_graph) {
    enum { VERTICES = 24 };
    bis_context context;
    bis_context_init(&context);
    for (uint32_t seed = 0; seed < 400; seed++) {
        bis_random random = bis_random_stream(seed, 0);
        bis_edge edges[VERTICES * VERTICES];
        uint32_t count = 0;
        for (uint32_t v = 0; v < VERTICES; v++) {
            for (uint32_t u = v + 1; u < VERTICES; u += 1 + seed % 2) {
                if (bis_random_below(&random, seed % 2 ? 7 : 13) == 0) {
                    edges[count++] = (bis_edge){v, u};
                }
            }
        }
        bis_graph graph;
        uint32_t girth = 0;
        bool bipartite = false;
        cr_assert_eq(bis_graph_init(&graph, VERTICES, edges, count, &context), BIS_OK);
        cr_assert_eq(bis_girth(&girth, &bipartite, &graph, &context), BIS_OK);
        cr_assert_eq(girth, brute_girth(edges, count), "seed %u", seed);
        cr_assert(bipartite ? girth % 2 == 0 : seed % 2 == 0, "seed %u", seed);
        bis_graph_clear(&graph);
    }
    bis_context_clear(&context);
}
