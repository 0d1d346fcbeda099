#include "kernels/core/number.h"
#include "kernels/count/methods/containers/container_sum.h"
#include "tests/support/brute.h"
#include "tests/support/fixture.h"

#include <criterion/criterion.h>
#include <math.h>

typedef struct {
    fixture made;
    fmpq_t lambda, alpha;
    bis_container_sum_request request;
} trial;

/* Its graph comes first. An alpha of NULL is chosen. */
static void trial_start(trial *run, const char *lambda, const char *alpha) {
    fmpq_init(run->lambda);
    fmpq_init(run->alpha);
    rational_from_text(run->lambda, lambda);
    rational_from_text(run->alpha, alpha != NULL ? alpha : "0");
    run->made.context.threads = 1;
    run->request = (bis_container_sum_request){.graph = &run->made.bigraph,
                                               .lambda = run->lambda,
                                               .alpha = alpha != NULL ? run->alpha : NULL,
                                               .eps = 0.01,
                                               .delta = 0.05,
                                               .seed = 1,
                                               .order = BIS_CHOOSE_ORDER,
                                               .exact_size = BIS_DEFAULT_EXACT_SIZE};
}

static void trial_sum(bis_container_sum *sum, trial *run) {
    ASSERT_OK(run->made, bis_container_sum_init(sum, &run->request, &run->made.context));
}

static void trial_clear(trial *run, bis_container_sum *sum) {
    bis_container_sum_clear(sum);
    fmpq_clear(run->lambda);
    fmpq_clear(run->alpha);
    fixture_clear(&run->made);
}

static const char *const ALPHAS[] = {"1/100", "1/4", "1/2", "2/3", "1", "19/10", NULL};
static const char *const LAMBDAS[] = {"1", "1/10", "2/3", "5", "100"};

Test(container_sum, with_exact_parts_it_equals_z) {
    fmpq_t z;
    fmpq_init(z);
    for (uint32_t seed = 0; seed < 280; seed++) {
        trial run;
        fixture_init_small(&run.made, seed, 12);
        trial_start(&run, LAMBDAS[seed / 7 % 5], ALPHAS[seed % 7]);
        bis_container_sum sum;
        trial_sum(&sum, &run);
        brute_partition_function(z, &run.made.bigraph, run.lambda);
        cr_assert(sum.guarantee == BIS_SUM_EXACT && fmpq_equal(sum.value, z), "%s",
                  run.made.source);
        trial_clear(&run, &sum);
    }
    fmpq_clear(z);
}

Test(container_sum, what_it_claims_holds_with_inexact_parts) {
    uint32_t seen[BIS_SUM_ESTIMATE + 1] = {0};
    uint32_t understated = 0;
    fmpq_t z;
    fmpq_init(z);
    for (uint32_t seed = 0; seed < 280; seed++) {
        trial run;
        fixture_init_small(&run.made, seed, 11);
        trial_start(&run, LAMBDAS[seed / 7 % 5], ALPHAS[seed % 7]);
        run.request.exact_size = seed % 11 + seed % 2;
        run.request.shortcut = seed % 8 < 2;
        run.request.eps = 0.2;
        run.request.delta = 1e-4;
        run.request.order = seed % 3 == 0 ? BIS_CHOOSE_ORDER : seed % 4;
        bis_container_sum sum;
        trial_sum(&sum, &run);
        brute_partition_function(z, &run.made.bigraph, run.lambda);
        const double log_z = log(bis_rational_to_double(z));
        const bool is_proven = sum.guarantee != BIS_SUM_ESTIMATE;
        const bool is_within = fabs(log_z - sum.log_z) <= sum.error_estimate + 1e-12;
        cr_assert(sum.log_lower <= log_z + 1e-13 && log_z - 1e-13 <= sum.log_upper, "%s",
                  run.made.source);
        cr_assert(is_proven == (sum.reason == NULL));
        cr_assert(!is_proven || (is_within && sum.error_estimate <= log(1.2)), "%s",
                  run.made.source);
        seen[sum.guarantee]++;
        understated += !is_within;
        trial_clear(&run, &sum);
    }
    cr_assert(seen[BIS_SUM_CERTIFIED] > 0 && seen[BIS_SUM_PROBABILISTIC] > 0);
    cr_assert_lt(20 * understated, seen[BIS_SUM_ESTIMATE], "%u understated", understated);
    fmpq_clear(z);
}

static const double BLOCKS_3X48 = 119867710869462683537770823950002173671192255.0;
static const double BLOCKS_4X24 = 744855604502334744567426164106.0;

static void check_block_graph(const char *name, const char *alpha, double z) {
    trial run;
    fixture_init(&run.made, "%s", name);
    trial_start(&run, "1", alpha);
    bis_container_sum sum;
    trial_sum(&sum, &run);
    cr_assert_float_eq(sum.log_z, log(z), fmin(0.01, sum.error_estimate), "%s", name);
    cr_assert_lt(sum.error_estimate, 0.01);
    trial_clear(&run, &sum);
}

Test(slow, it_is_within_one_percent_on_the_block_graphs) {
    check_block_graph("blocks-3x48", "1/4", BLOCKS_3X48);
    check_block_graph("blocks-4x24", "1/4", BLOCKS_4X24);
    check_block_graph("blocks-3x48", NULL, BLOCKS_3X48);
    check_block_graph("blocks-4x24", NULL, BLOCKS_4X24);
}

/* Up to terms in 2^-32, each block is on one side or the other, and a link between two blocks
 * weighs 3/4 if they differ and 1 if they do not. */
Test(slow, it_sums_a_ring_of_eight_blocks) {
    trial run;
    fixture_init(&run.made, "blocks:count=8,size=128,d=32,links=1");
    trial_start(&run, "1", NULL);
    bis_container_sum sum;
    trial_sum(&sum, &run);
    cr_assert_float_eq(sum.log_z, 1024 * log(2) + log(pow(1.75, 8) + pow(0.25, 8)), 0.01);
    cr_assert_lt(sum.error_estimate, 0.01);
    trial_clear(&run, &sum);
}

Test(container_sum, a_seed_fixes_it_on_any_number_of_threads) {
    trial run;
    fixture_init(&run.made, "blocks:count=3,size=12,d=6");
    trial_start(&run, "3/2", NULL);
    run.request.eps = 0.1;
    run.request.exact_size = 12;
    bis_container_sum alone;
    bis_container_sum sum;
    trial_sum(&alone, &run);
    run.made.context.threads = 3;
    trial_sum(&sum, &run);
    cr_assert(sum.samples > 0 && sum.samples == alone.samples);
    cr_assert(sum.log_z == alone.log_z && sum.error_estimate == alone.error_estimate);
    bis_container_sum_clear(&alone);
    trial_clear(&run, &sum);
}

Test(container_sum, it_warns_when_alpha_is_too_low_to_see_the_bottlenecks) {
    trial run;
    fixture_init(&run.made, "blocks-3x48");
    trial_start(&run, "1", "1/100");
    bis_container_sum sum;
    trial_sum(&sum, &run);
    cr_assert_eq(sum.guarantee, BIS_SUM_ESTIMATE);
    cr_assert_not_null(strstr(sum.reason, "higher alpha"));
    cr_assert_gt(log(BLOCKS_3X48) - sum.log_z, 0.9);
    cr_assert_lt(log(BLOCKS_3X48) - sum.log_z, sum.error_estimate);
    trial_clear(&run, &sum);
}

Test(container_sum, the_shortcut_costs_the_single_vertices) {
    trial run;
    fixture_init(&run.made, "random-64-16");
    trial_start(&run, "1", "1/4");
    run.request.shortcut = true;
    bis_container_sum sum;
    trial_sum(&sum, &run);
    /* They weigh n 2^-d, in the half of Z where X is nearly empty. */
    cr_assert_float_eq(sum.shortcut_cost, 64.0 / 65536 / 2, 1e-5);
    cr_assert_float_eq(sum.log_z, log(36929975775383955802.0), 0.01);
    trial_clear(&run, &sum);
}

Test(container_sum, it_is_probabilistic_on_a_dense_graph_whose_z_overflows_a_double) {
    trial run;
    fixture_init(&run.made, "crown:n=200");
    trial_start(&run, "1000", NULL);
    run.request.eps = 0.1;
    bis_container_sum sum;
    trial_sum(&sum, &run);
    cr_assert_eq(sum.guarantee, BIS_SUM_PROBABILISTIC);
    cr_assert_float_eq(sum.log_z, log(2) + 200 * log(1001), 0.1);
    trial_clear(&run, &sum);
}

static void assert_gives_up(const char *graph, const char *alpha, const char *why) {
    trial run;
    fixture_init(&run.made, "%s", graph);
    trial_start(&run, "1", alpha);
    bis_container_sum sum;
    cr_assert_eq(bis_container_sum_init(&sum, &run.request, &run.made.context), BIS_UNSUPPORTED);
    cr_assert_not_null(strstr(run.made.context.message, why), "%s", run.made.context.message);
    trial_clear(&run, &sum);
}

Test(container_sum, it_gives_up_on_too_many_containers_or_collections) {
    assert_gives_up("random:n=60,d=5", "1", "containers; a lower alpha");
    assert_gives_up("circulant:n=40,shifts=0+20", NULL, "too many collections");
}
