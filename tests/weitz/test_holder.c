#include "kernels/bounds/holder.h"
#include "tests/weitz/small_graph.h"

#include <criterion/criterion.h>
#include <math.h>

static const fmpq ONE = {1, 1};

static double bound_of(fixture *made, const fmpq_t lambda, uint32_t size) {
    double upper = NAN;
    ASSERT_OK(*made, bis_bound_by_holder(&upper, &made->graph, lambda, size, &made->context));
    return upper;
}

Test(holder, is_never_below_the_exact_value) {
    uint32_t finite = 0;
    for (uint64_t seed = 0; seed < 400; seed++) {
        small_graph small;
        small_graph_init(&small, seed, SMALL_VERTICES - 1, seed % 4 != 0);
        const uint32_t size = 1 + (uint32_t)(seed / 7 % 6);
        const double upper = bound_of(&small.made, small.lambda, size);
        cr_assert(isinf(upper) || interval_holds(0, upper, small.log_z), "%s, size %u: %.17g",
                  small.made.source, size, upper);
        finite += isfinite(upper) != 0;
        small_graph_clear(&small);
    }
    cr_assert_gt(finite, 280);
}

/* Nothing is shared out then, so all that is left is the table's error. */
Test(holder, is_tight_when_one_block_holds_a_whole_side) {
    fixture made;
    fixture_init(&made, "hypercube:d=4");
    const double upper = bound_of(&made, &ONE, 8);
    cr_assert(log(743) <= upper && upper <= log(743) + 1e-3, "%.17g", upper);
    fixture_clear(&made);
}

/* Kahn's bound is Z itself on a complete bipartite graph. */
Test(holder, meets_kahn_where_he_is_exact) {
    fixture made;
    fixture_init(&made, "complete:d=6");
    for (uint32_t size = 1; size <= 6; size++) {
        const double upper = bound_of(&made, &ONE, size);
        cr_assert(log(127) <= upper && upper <= log(127) + 1e-3, "%u: %.17g", size, upper);
    }
    fixture_clear(&made);
}

Test(holder, beats_mini_buckets_alike_on_any_threads) {
    static const struct {
        const char *spec;
        uint32_t size;
        double known_lower, mini_buckets;
    } cases[] = {{"hypercube:d=8", 7, 90.038, 94.85}, {"random:n=1000,d=8", 4, 697.58, 759.93}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fixture made;
        fixture_init(&made, "%s", cases[i].spec);
        const double upper = bound_of(&made, &ONE, cases[i].size);
        cr_assert(cases[i].known_lower < upper && upper < cases[i].mini_buckets, "%g", upper);
        made.context.threads = 1;
        cr_assert_eq(bound_of(&made, &ONE, cases[i].size), upper);
        fixture_clear(&made);
    }
}
