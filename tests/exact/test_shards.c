/* Exact counts in shards: the library, the commands and the scripts. */
#include "kernels/core/memory.h"
#include "kernels/exact/exact.h"
#include "tests/exact/graphs.h"
#include "tests/support/runs.h"

#include <criterion/criterion.h>
#include <math.h>

/* Each shard runs as if on another machine. */
static void assert_shards_add_up(fixture *graph, const char *variant, uint32_t count,
                                 const fmpq_t lambda, const fmpz_poly_t expected) {
    const bis_vector_level best = graph->context.vector_level;
    fmpq_t value;
    fmpq_t share;
    fmpz_poly_t left;
    fmpz_poly_t part;
    fmpq_init(value);
    fmpq_init(share);
    fmpz_poly_init(left);
    fmpz_poly_init(part);
    fmpz_poly_set(left, expected);
    fmpz_poly_evaluate_fmpq(value, expected, lambda);
    uint64_t cut = 0;
    for (uint32_t index = 0; index < count; index++) {
        bis_exact_shard shard = {.index = index, .count = count};
        graph->context.threads = 1 + index % 2;
        graph->context.vector_level = index % 2 == 0 ? best : BIS_VECTOR_PORTABLE;
        ASSERT_OK(*graph, bis_exact_count_shard(share, &shard, &graph->graph, lambda, variant,
                                                &graph->context));
        cr_assert(index == 0 || shard.cut == cut, "%s, %s", graph->source, variant);
        cut = shard.cut;
        ASSERT_OK(*graph, bis_exact_polynomial_shard(part, &shard, &graph->graph, variant,
                                                     &graph->context));
        fmpq_sub(value, value, share);
        fmpz_poly_sub(left, left, part);
    }
    graph->context.vector_level = best;
    cr_assert(fmpq_is_zero(value) && fmpz_poly_is_zero(left), "%s, %s", graph->source, variant);
    fmpz_poly_clear(part);
    fmpz_poly_clear(left);
    fmpq_clear(share);
    fmpq_clear(value);
}

/* These include the empty graph, graphs in many components, and more shards than subproblems. */
Test(shards, add_up_to_brute_force) {
    fmpz_poly_t expected;
    fmpz_poly_init(expected);
    for (uint32_t seed = 0; seed < 26; seed++) {
        fixture graph;
        graph_at_random(&graph, seed, 0, 0.06 + 0.08 * (seed % 4), seed);
        brute_polynomial(expected, &graph.graph);
        assert_shards_add_up(&graph, seed % 3 == 0 ? "frontier" : NULL, 1 + seed % 5,
                             &(fmpq){seed % 7, 11 - 10 * (seed % 7 == 0)}, expected);
        fixture_clear(&graph);
    }
    fmpz_poly_clear(expected);
}

Test(shards, add_up_with_every_variant) {
    const char *sources[] = {"torus:side=6", "plane:q=3", "random:n=20,d=4"};
    fmpz_poly_t expected;
    fmpz_poly_init(expected);
    for (size_t i = 0; i < sizeof sources / sizeof *sources; i++) {
        fixture graph;
        fixture_init(&graph, "%s", sources[i]);
        ASSERT_OK(graph,
                  bis_exact_polynomial(expected, NULL, &graph.graph, "branching", &graph.context));
        for (size_t row = 0; bis_exact_variant_name(row) != NULL; row++) {
            assert_shards_add_up(&graph, bis_exact_variant_name(row), 3, &(fmpq){2, 3}, expected);
        }
        fixture_clear(&graph);
    }
    fmpz_poly_clear(expected);
}

/* By the steps that each really takes. */
Test(shards, are_balanced) {
    const char *cases[][2] = {
        {"random:n=42,d=8", "sides"}, {"torus:side=10", "frontier"}, {"torus:side=12", "symmetry"}};
    fmpq_t share;
    fmpq_init(share);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fixture graph;
        fixture_init(&graph, "%s", cases[i][0]);
        graph.context.threads = 1;
        graph.context.vector_level = BIS_VECTOR_PORTABLE;
        double most = 0;
        for (uint32_t index = 0; index < 4; index++) {
            const uint64_t before = graph.context.work;
            ASSERT_OK(graph,
                      bis_exact_count_shard(share, &(bis_exact_shard){index, 4, 0, 0}, &graph.graph,
                                            &(fmpq){1, 1}, cases[i][1], &graph.context));
            most = fmax(most, (double)(graph.context.work - before));
        }
        cr_assert_lt(most, 0.4 * (double)graph.context.work, "%s: %g", graph.source,
                     most / (double)graph.context.work);
        fixture_clear(&graph);
    }
    fmpq_clear(share);
}

Test(shards, a_memory_limit_fails_a_shard_or_leaves_it_the_same) {
    fixture graph;
    fixture_init(&graph, "torus:side=8");
    fmpq_t expected;
    fmpq_t share;
    fmpq_init(expected);
    fmpq_init(share);
    bis_exact_shard shard = {.index = 1, .count = 2};
    ASSERT_OK(graph, bis_exact_count_shard(expected, &shard, &graph.graph, &(fmpq){1, 1},
                                           "symmetry", &graph.context));
    bis_status status = BIS_NO_MEMORY;
    for (uint64_t limit = 64; status == BIS_NO_MEMORY; limit += limit / 8) {
        bis_context tight;
        bis_context_init(&tight);
        tight.threads = 2;
        tight.memory_limit = limit;
        const uint64_t left = bis_memory_left(&tight);
        status =
            bis_exact_count_shard(share, &shard, &graph.graph, &(fmpq){1, 1}, "symmetry", &tight);
        cr_assert_eq(bis_memory_left(&tight), left, "a leak");
        bis_context_clear(&tight);
    }
    cr_assert(status == BIS_OK && fmpq_equal(share, expected));
    fmpq_clear(share);
    fmpq_clear(expected);
    fixture_clear(&graph);
}

#define SHARD "bisbench count --method exact --json --shard "
#define THREE_SHARDS "for i in 0 1 2; do " SHARD "$i/3 hypercube:d=4 >$i.json; done; "

Test(shards, count_sum_gives_the_whole_and_a_shard_does_not) {
    assert_run(0, "\"value\": \"743\"",
               THREE_SHARDS "bisbench count-sum --json 2.json 0.json 1.json");
    assert_run(1, "", "grep -E '\"(value|guarantee|log_z|log_lower)\"' 0.json");
    assert_run(0, "\"polynomial\": [\"1\", \"8\", \"16\", \"8\", \"2\"]",
               "for i in 0 1; do " SHARD "$i/2 hypercube:d=3 --polynomial --lambda 2/3; done |"
               " bisbench count-sum - --json");
    assert_run(2, "--shard needs --method exact", "bisbench count hypercube:d=3 --shard 0/2");
    assert_run(2, "--occupancy", SHARD "0/2 hypercube:d=3 --occupancy");
}

Test(shards, count_sum_names_what_is_wrong) {
    assert_run(1, "2 shards are missing: 0/3 2/3", THREE_SHARDS "bisbench count-sum 1.json");
    assert_run(2, "1.json, line 1: shard 1/3 is repeated", "bisbench count-sum ?.json 1.json");
    const char *strangers[][2] = {{"1/3 hypercube:d=5", "1/3 has another graph"},
                                  {"1/3 hypercube:d=4 --lambda 2", "1/3 has another lambda"},
                                  {"1/3 hypercube:d=4 --polynomial", "choice of --polynomial"},
                                  {"1/3 hypercube:d=4 --variant symmetry", "1/3 has another cut"},
                                  {"1/4 hypercube:d=4", "1/4 has another number of shards"}};
    for (size_t i = 0; i < sizeof strangers / sizeof *strangers; i++) {
        char line[200];
        snprintf(line, sizeof line, SHARD "%s | bisbench count-sum 0.json - 2.json",
                 strangers[i][0]);
        assert_run(2, strangers[i][1], line);
    }
    assert_run(2, "shard 0/3 is damaged",
               "sed 's/\"share\": \"/&-/' 0.json | bisbench count-sum - 1.json 2.json");
    assert_run(2, "not the output of count --shard",
               "bisbench count hypercube:d=3 --json | bisbench count-sum -");
}

Test(shards, the_slurm_script_runs_a_count) {
    assert_run(0, "743",
               "for i in 0 1; do SLURM_ARRAY_TASK_ID=$i \"$SOURCE/scripts/cluster/slurm-array.sh\""
               " --count out 2 hypercube:d=4 || exit; done; bisbench count-sum out/shard-*.json");
}

#define PARALLEL "HOME=$SCRATCH \"$SOURCE/scripts/cluster/parallel.sh\" --count "

Test(shards, the_parallel_script_runs_resumes_and_sums_a_count) {
    shell_run probe = shell("parallel --version | grep -q 'GNU parallel'");
    shell_run_clear(&probe);
    if (probe.status != 0) {
        cr_skip_test("GNU parallel is not installed");
    }
    scratch_write_fake_ssh();
    assert_run(0, "743",
               "mkdir home && chmod +x fake-ssh && echo \"2/$SCRATCH/fake-ssh node\" >logins &&"
               " bisbench gen hypercube:d=4 >\"it's {}.edges\" && " PARALLEL
               "'my {} $out' 3 --sshloginfile ./logins -- \"it's {}.edges\"");
    assert_run(1, "1 shard is missing: 1/3",
               "rm my*/shard-1.json && " PARALLEL "'my {} $out' 3 --dry-run -- \"it's {}.edges\"");
    assert_run(0, "743", PARALLEL "'my {} $out' 3 -- \"it's {}.edges\"");
    assert_run(2, "another count", PARALLEL "'my {} $out' 3 -- hypercube:d=5");
}
