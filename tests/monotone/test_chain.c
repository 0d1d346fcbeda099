/* Batches of the chain: their coins, and that no vector width changes them. */
#include "kernels/monotone/monotone.h"
#include "tests/support/fixture.h"

/* The code of the widest vectors, lowered for any processor. It passes none to a function that is
 * not inlined. */
#pragma GCC diagnostic ignored "-Wpsabi"
#define LANES 8
#define TARGET
#include "kernels/monotone/bitsliced/sweeps.h"

#include <criterion/criterion.h>
#include <math.h>

/* The batch to run, and then the batch that was run. */
static void copy_in(bis_chain_batch *batch, void *state, uint64_t index, uint32_t worker) {
    (void)index, (void)worker;
    *batch = *(bis_chain_batch *)state;
}

static void copy_out(const bis_chain_batch *batch, void *state, uint64_t index) {
    (void)index;
    *(bis_chain_batch *)state = *batch;
}

/* With a NULL variant, runs the code above. */
static void run_one(bis_chain_batch *batch, fixture *made, const char *variant) {
    bis_pool pool = bis_pool_of(&made->context);
    bis_sweep_layout layout;
    ASSERT_OK(*made, bis_sweep_layout_init(&layout, &made->graph, &pool));
    bis_chain_job job = {&layout, 1, copy_in, copy_out, batch};
    ASSERT_OK(*made, variant != NULL
                         ? bis_chain_job_run(NULL, &job, variant, &made->context)
                         : bis_run_batches(&job, run_batch, ROW * sizeof(vector), &made->context));
    bis_pool_clear(&pool);
}

/* On a graph without edges, a lane's total is a sum of its coins. Some of the chances lie wholly in
 * the digits whose random words the places share, where a bit used twice would swell the variance.
 */
Test(chain, coins_are_independent_and_have_their_chances) {
    static const double CHANCES[] = {0.5, 1.0 / 3, 0.9, 0.0151, 0.003, 0.0004, 0.9971, 0};
    enum { KINDS = sizeof CHANCES / sizeof *CHANCES, SIZE = 75, SWEEPS = 400, ROUNDS = 32 };
    fixture made = {.source = "isolated vertices"};
    bis_context_init(&made.context);
    ASSERT_OK(made, bis_graph_init(&made.graph, SIZE, NULL, 0, &made.context));
    for (size_t row = 0; bis_monotone_variant_name(row) != NULL; row++) {
        const double rounds = row == 0 ? 1 : ROUNDS;
        double sums[KINDS] = {0};
        double squares[KINDS] = {0};
        for (uint64_t round = 0; round < (uint64_t)rounds; round++) {
            bis_chain_batch batch = {bis_random_stream(round, 1), .measured_sweeps = SWEEPS};
            for (size_t lane = 0; lane < BIS_BATCH_LANES; lane++) {
                batch.chances[lane] = (uint64_t)(CHANCES[(lane + round) % KINDS] / BIS_CHANCE_UNIT);
            }
            run_one(&batch, &made, bis_monotone_variant_name(row));
            for (size_t lane = 0; lane < BIS_BATCH_LANES; lane++) {
                const size_t kind = (lane + round) % KINDS;
                const double mean = SIZE * SWEEPS * CHANCES[kind];
                const double score = ((double)batch.occupied[BIS_SURELY][lane] - mean) /
                                     sqrt(mean * (1 - CHANCES[kind]) + 1e-9);
                cr_assert_eq(batch.free[BIS_POSSIBLY][lane], (uint64_t)SIZE * SWEEPS);
                sums[kind] += score;
                squares[kind] += score * score;
            }
        }
        const double count = rounds * BIS_BATCH_LANES / KINDS;
        for (size_t kind = 0; kind < KINDS; kind++) {
            cr_assert_lt(fabs(sums[kind]), 4 * sqrt(count), "the mean at %g", CHANCES[kind]);
            cr_assert_lt(fabs(squares[kind] - (CHANCES[kind] > 0 ? count : 0)), 4 * sqrt(2 * count),
                         "the variance at %g", CHANCES[kind]);
        }
    }
    fixture_clear(&made);
}

static bis_chain_batch batch_of_many_chances(uint32_t sweeps) {
    bis_chain_batch batch = {bis_random_stream(5, 1), .sweeps = sweeps, .measured_sweeps = 3};
    for (size_t lane = 0; lane < BIS_BATCH_LANES; lane++) {
        batch.chances[lane] = bis_random_word(&batch.random) >> 12;
    }
    return batch;
}

Test(chain, a_batch_is_the_same_at_every_width) {
    static const char *const GRAPHS[] = {"grid-30-thinned", "random:n=37,d=11", "complete:d=1"};
    for (size_t i = 0; i < sizeof GRAPHS / sizeof *GRAPHS; i++) {
        fixture made;
        fixture_init(&made, "%s", GRAPHS[i]);
        bis_chain_batch widest = batch_of_many_chances(4);
        run_one(&widest, &made, NULL);
        cr_assert_gt(widest.free[BIS_SURELY][0], 0);
        for (int level = (int)made.context.vector_level; level >= 0; level--) {
            bis_chain_batch batch = batch_of_many_chances(4);
            made.context.vector_level = (bis_vector_level)level;
            run_one(&batch, &made, "bitsliced");
            cr_assert_arr_eq(batch.occupied, widest.occupied, sizeof batch.occupied);
            cr_assert_arr_eq(batch.free, widest.free, sizeof batch.free);
        }
        fixture_clear(&made);
    }
}

/* After one sweep the copies are far apart, so this compares the bounds and not just their limit.
 */
Test(chain, the_variants_agree_before_the_copies_meet) {
    fixture made;
    fixture_init(&made, "grid-30-thinned");
    bis_chain_batch scalar = batch_of_many_chances(1);
    bis_chain_batch sliced = scalar;
    run_one(&scalar, &made, "scalar");
    run_one(&sliced, &made, "bitsliced");
    for (int total = 0; total < 4; total++) {
        const uint64_t *first = (total < 2 ? scalar.occupied : scalar.free)[total % 2];
        const uint64_t *second = (total < 2 ? sliced.occupied : sliced.free)[total % 2];
        double sum = 0;
        double squares = 0;
        for (size_t lane = 0; lane < BIS_BATCH_LANES; lane++) {
            const double difference = (double)first[lane] - (double)second[lane];
            sum += difference;
            squares += difference * difference;
        }
        cr_assert_lt(fabs(sum), 4 * sqrt(squares), "total %d", total);
    }
    fixture_clear(&made);
}
