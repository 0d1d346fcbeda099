/* The occupancy and marginals against a plain enumeration of the independent sets. */
#include "kernels/core/number.h"
#include "kernels/observables/observables.h"
#include "tests/support/irregular.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

enum { MOST_VERTICES = 16 };

typedef struct {
    fmpq_t lambda;
    bis_count_request request;
    bis_count_result count;
    bis_observables seen;
} observed;

static void observed_init(observed *o, bis_count_method method, const char *lambda) {
    bis_context unused = {0};
    fmpq_init(o->lambda);
    cr_assert_eq(bis_rational_parse(o->lambda, lambda, "lambda", &unused), BIS_OK);
    o->request = bis_count_defaults(o->lambda);
    o->request.plan.method = method;
    bis_count_result_init(&o->count);
    bis_observables_init(&o->seen);
}

static void observe(observed *o, fixture *made, uint32_t wanted) {
    ASSERT_OK(*made, bis_count_and_observe(&o->count, &o->seen, wanted, &made->graph, &o->request,
                                           &made->context));
}

static void observed_clear(observed *o) {
    bis_observables_clear(&o->seen);
    bis_count_result_clear(&o->count);
    fmpq_clear(o->lambda);
}

/* Entry v is v's chance, and the entry after the last vertex is their mean. */
static fmpq *enumerate(const bis_graph *graph, const fmpq_t lambda) {
    const uint32_t size = graph->vertex_count;
    cr_assert_leq(size, MOST_VERTICES);
    uint32_t adjacent[MOST_VERTICES] = {0};
    for (uint32_t v = 0; v < size; v++) {
        for (uint32_t i = 0; i < bis_degree(graph, v); i++) {
            adjacent[v] |= 1U << bis_neighbors(graph, v)[i];
        }
    }
    ulong sets[MOST_VERTICES + 1][MOST_VERTICES + 1] = {0}; /* with v, or any; by their size */
    for (uint32_t set = 0; set < 1U << size; set++) {
        bool independent = true;
        for (uint32_t v = 0; v < size; v++) {
            independent &= (set >> v & 1) == 0 || (set & adjacent[v]) == 0;
        }
        for (uint32_t v = 0; v <= size && independent; v++) {
            sets[v][__builtin_popcount(set)] += v == size || (set >> v & 1);
        }
    }
    fmpq *truth = _fmpq_vec_init(MOST_VERTICES + 2);
    fmpq *z = &truth[MOST_VERTICES + 1];
    for (uint32_t v = size + 1; v-- > 0;) {
        fmpq *weight = v == size ? z : &truth[v];
        for (uint32_t k = size + 1; k-- > 0;) {
            fmpq_mul(weight, weight, lambda);
            fmpq_add_ui(weight, weight, sets[v][k]);
        }
        if (v < size) {
            fmpq_div(weight, weight, z);
            fmpq_add(&truth[size], &truth[size], weight);
        }
    }
    fmpq_mul(&truth[size], &truth[size], &(fmpq){1, size});
    return truth;
}

/* The sign of truth - value. */
static int compare(const fmpq_t truth, double value) {
    arf_t exact;
    fmpq_t other;
    arf_init(exact);
    fmpq_init(other);
    arf_set_d(exact, value);
    arf_get_fmpq(other, exact);
    const int sign = fmpq_cmp(truth, other);
    fmpq_clear(other);
    arf_clear(exact);
    return sign;
}

static bool holds(bis_interval interval, const fmpq_t truth) {
    return compare(truth, interval.lower) >= 0 && compare(truth, interval.upper) <= 0;
}

/* With delta tiny, a probable claim is held to account as a proven one is. */
static void assert_claims(const bis_chance *chance, bis_standing standing, const fmpq_t truth,
                          double allowed, const char *source) {
    cr_assert(holds(chance->bounds, truth), "%s by %s", source, standing.method);
    cr_assert(chance->bounds.lower <= chance->value && chance->value <= chance->bounds.upper);
    cr_assert(isnan(chance->probable.lower) || holds(chance->probable, truth), "%s", source);
    cr_assert(standing.guarantee == BIS_ESTIMATE ||
                  fabs(chance->value - bis_rational_to_double(truth)) <= allowed,
              "%s by %s", source, standing.method);
}

/* Every third graph has odd cycles, and every third is regular. */
static void small_graph(fixture *made, uint32_t seed) {
    if (seed % 3 == 0) {
        fixture_init_small(made, seed, 7);
        return;
    }
    fixture plain;
    fixture_init_scattered(&plain, 3 + seed % 4, 2 + seed % 7, 0.15 * (1 + seed % 5), seed);
    fixture_init_union(made, &plain.graph, 1, NULL, (bis_edge[]){{0, 1}, {1, 2}, {2, 0}},
                       seed % 3 == 1 ? 3 : 0);
    fixture_clear(&plain);
}

static const char *const LAMBDAS[] = {"0", "1e-30", "1/10", "1", "7/2", "40", "1e400"};

Test(observables, exact_ones_are_the_exact_ratios) {
    for (uint32_t seed = 0; seed < 84; seed++) {
        fixture made;
        small_graph(&made, seed);
        const uint32_t size = made.graph.vertex_count;
        observed o;
        observed_init(&o, seed % 2 ? BIS_COUNT_AUTO : BIS_COUNT_EXACT, LAMBDAS[seed % 7]);
        const bool with_marginals = seed % 4 != 0;
        observe(&o, &made, BIS_OBSERVE_OCCUPANCY | (with_marginals ? BIS_OBSERVE_MARGINALS : 0));
        fmpq *truth = enumerate(&made.graph, o.lambda);
        cr_assert_eq(o.seen.occupancy_standing.guarantee, BIS_EXACT);
        cr_assert(fmpq_equal(o.seen.exact_occupancy, &truth[size]), "seed %u", seed);
        assert_claims(&o.seen.occupancy, o.seen.occupancy_standing, &truth[size], 0, made.source);
        for (uint32_t v = 0; v < size && with_marginals; v++) {
            cr_assert(fmpq_equal(&o.seen.exact_marginals[v], &truth[v]), "seed %u", seed);
            assert_claims(&o.seen.marginals[v], o.seen.marginals_standing, &truth[v], 0,
                          made.source);
        }
        _fmpq_vec_clear(truth, MOST_VERTICES + 2);
        observed_clear(&o);
        fixture_clear(&made);
    }
}

/* Returns the number of guarantees that it gave. */
static uint32_t check_method(bis_count_method method, fixture *made, const char *lambda) {
    const uint32_t size = made->graph.vertex_count;
    observed o;
    observed_init(&o, method, lambda);
    const double eps = o.request.plan.eps = 0.1;
    o.request.plan.delta = 1e-6;
    o.request.plan.order = 2;
    observe(&o, made, BIS_OBSERVE_OCCUPANCY | BIS_OBSERVE_MARGINALS);
    fmpq *truth = enumerate(&made->graph, o.lambda);
    assert_claims(&o.seen.occupancy, o.seen.occupancy_standing, &truth[size],
                  eps * o.seen.occupancy.value, made->source);
    for (uint32_t v = 0; v < size; v++) {
        assert_claims(&o.seen.marginals[v], o.seen.marginals_standing, &truth[v], eps,
                      made->source);
    }
    const char *name = bis_count_method_names[method];
    const char *basis =
        method == BIS_COUNT_BETHE || method == BIS_COUNT_EXPANDER ? "convexity" : name;
    const bis_standing standing = o.seen.occupancy_standing;
    const bool earned = standing.guarantee > BIS_ESTIMATE && strcmp(standing.method, basis) == 0;
    _fmpq_vec_clear(truth, MOST_VERTICES + 2);
    observed_clear(&o);
    return earned;
}

Test(observables, no_interval_excludes_the_truth) {
    uint32_t by_weitz = 0, by_monotone = 0, by_chords = 0;
    for (uint32_t seed = 0; seed < 63; seed++) {
        fixture made;
        small_graph(&made, seed);
        made.context.threads = 1;
        const char *lambda = LAMBDAS[seed % 7];
        check_method(BIS_COUNT_DEGREES, &made, lambda);
        by_weitz += check_method(BIS_COUNT_WEITZ, &made, lambda);
        if (seed % 3 != 1) {
            by_chords += check_method(BIS_COUNT_BETHE, &made, lambda);
        }
        if (seed % 3 != 1 && (seed % 7 == 2 || seed % 7 == 3)) {
            by_monotone += check_method(BIS_COUNT_MONOTONE, &made, lambda);
        }
        if (seed % 3 == 0) {
            by_chords += check_method(BIS_COUNT_EXPANDER, &made, lambda);
        }
        fixture_clear(&made);
    }
    cr_assert(by_weitz >= 10 && by_monotone >= 2 && by_chords >= 1, "%u, %u, %u", by_weitz,
              by_monotone, by_chords);
}

Test(observables, orbits_give_the_same_ratios) {
    fixture made;
    fixture_init_diluted_grid(&made, 6, 7, 0, 1);
    observed by_counts, by_polynomial;
    observed_init(&by_counts, BIS_COUNT_AUTO, "3/2");
    observed_init(&by_polynomial, BIS_COUNT_AUTO, "3/2");
    observe(&by_counts, &made, BIS_OBSERVE_MARGINALS | BIS_OBSERVE_OCCUPANCY);
    observe(&by_polynomial, &made, BIS_OBSERVE_OCCUPANCY);
    cr_assert(!fmpz_poly_is_zero(by_polynomial.seen.polynomial));
    cr_assert(fmpq_equal(by_counts.seen.exact_occupancy, by_polynomial.seen.exact_occupancy));
    const fmpq *chances = by_counts.seen.exact_marginals;
    cr_assert(fmpq_equal(&chances[0], &chances[41]) && !fmpq_equal(&chances[1], &chances[7]));
    observed_clear(&by_polynomial);
    observed_clear(&by_counts);
    fixture_clear(&made);
}

Test(observables, two_unequal_phases_count_by_their_odds) {
    fixture block, made;
    fixture_init(&block, "random:n=16,d=7,seed=141");
    fixture_init_diluted_grid(&made, 1, 1, 0, 0);
    fixture lopsided; /* one more vertex on the side of Y makes that phase four times as heavy */
    fixture_init_union(&lopsided, &block.graph, 1, &made.graph,
                       (bis_edge[]){{32, 0}, {32, 1}, {32, 2}, {32, 3}, {32, 4}}, 5);
    observed exact, estimate;
    observed_init(&exact, BIS_COUNT_EXACT, "3");
    observed_init(&estimate, BIS_COUNT_BETHE, "3");
    observe(&exact, &lopsided, BIS_OBSERVE_MARGINALS);
    observe(&estimate, &lopsided, BIS_OBSERVE_MARGINALS);
    cr_assert_eq(estimate.seen.marginals_standing.guarantee, BIS_ESTIMATE);
    cr_assert_float_eq(exact.seen.marginals[10].value, 0.75 / 5, 0.01);
    for (uint32_t v = 0; v <= 32; v++) {
        cr_assert_float_eq(estimate.seen.marginals[v].value, exact.seen.marginals[v].value, 0.002);
    }
    observed_clear(&estimate);
    observed_clear(&exact);
    fixture_clear(&lopsided);
    fixture_clear(&made);
    fixture_clear(&block);
}

Test(observables, exact_components_join_the_others) {
    fixture large, edge, made;
    fixture_init(&large, "random:n=400,d=3");
    fixture_init(&edge, "complete:d=1");
    fixture_init_union(&made, &edge.graph, 100, &large.graph, NULL, 0);
    observed alone, joined;
    observed_init(&alone, BIS_COUNT_AUTO, "1/4");
    observed_init(&joined, BIS_COUNT_AUTO, "1/4");
    observe(&alone, &large, BIS_OBSERVE_OCCUPANCY);
    observe(&joined, &made, BIS_OBSERVE_OCCUPANCY | BIS_OBSERVE_MARGINALS);
    cr_assert_eq(joined.seen.occupancy_standing.guarantee, BIS_CERTIFIED);
    cr_assert_eq(joined.seen.marginals_standing.guarantee, BIS_CERTIFIED);
    cr_assert_null(joined.seen.exact_marginals);
    cr_assert_eq(joined.seen.marginals[199].value, 1.0 / 6);
    cr_assert_float_eq(joined.seen.marginals[200].value, alone.seen.occupancy.value, 0.001);
    const double mean = 0.2 / 6 + 0.8 * alone.seen.occupancy.value;
    cr_assert(joined.seen.occupancy.bounds.lower < mean &&
              mean < joined.seen.occupancy.bounds.upper);
    cr_assert_float_eq(joined.seen.occupancy.value, mean, 1e-4);
    observed_clear(&joined);
    observed_clear(&alone);
    fixture_clear(&made);
    fixture_clear(&edge);
    fixture_clear(&large);
}
