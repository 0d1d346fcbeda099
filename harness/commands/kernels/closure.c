#include "kernels/closure/closure.h"
#include "harness/cli/result.h"
#include "harness/commands/answers/answers.h"
#include "harness/commands/commands.h"
#include "harness/commands/options/set_option.h"
#include "kernels/core/bitset.h"
#include "kernels/core/random.h"

#include <string.h>

static const option_spec set_option = {"set", OPTION_TEXT, "LABELS",
                                       .help = "the set, such as 0,3,5; without it, random sets"};
static const option_spec sets_option = {
    "sets", OPTION_WHOLE, "N", "how many random sets", "1024", .least = 1, .most = UINT32_MAX};
static const option_spec density_option = {"density", OPTION_RATIONAL, "X",
                                           "their chance of holding a vertex, to 16 bits",
                                           .fallback = "1/8"};
static const option_spec bandwidth_option = {
    "bandwidth", OPTION_FLAG, .help = "measure bitsliced's share of the cache's bandwidth"};

static void close_timed(json_t *result, const bis_closure_job *batch, job *run,
                        bis_context *context) {
    const char *used = "";
    job_start_timer(run);
    bis_closure(batch, &used, run->variant, context);
    job_stop_timer(run);
    json_object_set_new(result, "variant", json_string(used));
}

static void close_named_set(json_t *result, job *run, bis_pool *pool) {
    const bis_bigraph *graph = run->bigraph;
    const bis_closure_job batch = bis_closure_defaults(graph, 1, pool);
    uint32_t *members = bis_pool_alloc(pool, (size_t)graph->n + 1, sizeof *members);
    uint32_t *starts = bis_pool_alloc(pool, (size_t)graph->n + 1, sizeof *starts);
    vertex_list set;
    if (pool->failed || vertex_list_from_option(&set, run, &set_option, pool) != BIS_OK) {
        return;
    }
    for (uint32_t i = 0; i < set.size; i++) {
        bis_bit_set(batch.sets.words, set.members[i]);
    }
    close_timed(result, &batch, run, pool->context);
    uint32_t size = bis_bitset_list(members, batch.neighborhoods.words, batch.sets.stride);
    json_object_set_new(result, "neighborhood",
                        json_labels(run->graph, graph->y_vertex, members, size));
    size = bis_bitset_list(members, batch.closures.words, batch.sets.stride);
    json_object_set_new(result, "closure", json_labels(run->graph, graph->x_vertex, members, size));
    uint32_t count = 0;
    bis_linked_components(members, starts, &count, graph, batch.sets.words, pool->context);
    json_t *components = json_array();
    for (uint32_t i = 0; i < count; i++) {
        json_array_append_new(components,
                              json_labels(run->graph, graph->x_vertex, members + starts[i],
                                          starts[i + 1] - starts[i]));
    }
    json_object_set_new(result, "components", components);
}

/* Each bit is 1 with chance threshold / 2^16: a random word is folded in for each binary digit. */
static uint64_t biased_word(bis_random *random, uint32_t threshold) {
    uint64_t word = threshold >> 16 != 0 ? UINT64_MAX : 0;
    for (uint32_t digit = bis_lowest_bit(threshold | 1U << 16); digit < 16; digit++) {
        const uint64_t coins = bis_random_word(random);
        word = (threshold >> digit & 1) != 0 ? word | coins : word & coins;
    }
    return word;
}

static void draw_sets(const bis_closure_job *batch, const options *set, bis_context *context) {
    const uint32_t n = batch->graph->n;
    const uint32_t threshold = (uint32_t)(option_real(set, &density_option) * 0x1p16 + 0x1p-20);
    bis_random random = bis_random_stream(option_whole(set, &seed_option), 0);
    uint64_t polls = 0;
    for (uint64_t i = 0; i < batch->sets.count && !bis_poll(context, &polls); i++) {
        for (uint32_t v = 0; v < n; v += 64) {
            bis_set_at(&batch->sets, i)[v / 64] =
                biased_word(&random, threshold) >> (n - v < 64 ? 64 - (n - v) : 0);
        }
        /* Touched now, so that the kernel is not charged for page faults. */
        memset(bis_set_at(&batch->neighborhoods, i), 0, batch->sets.stride * sizeof(uint64_t));
        memset(bis_set_at(&batch->closures, i), 0, batch->sets.stride * sizeof(uint64_t));
    }
}

static uint64_t summarize(json_t *result, const char *key, const bis_set_batch *batch,
                          uint64_t digest) {
    uint64_t total = 0;
    for (uint64_t i = 0; i < batch->count * batch->stride; i++) {
        total += bis_popcount(batch->words[i]);
        digest += bis_mix(batch->words[i] + i * UINT64_C(0x9e3779b97f4a7c15));
    }
    json_object_set_new(result, key, json_real((double)total / (double)batch->count));
    return bis_mix(digest);
}

static void add_bandwidth(json_t *result, const bis_closure_job *batch, bis_context *context) {
    bis_bandwidth rates;
    bis_closure_bandwidth(&rates, batch, context);
    json_object_set_new(result, "kernel_gb_per_second", json_estimate(rates.kernel / 1e9));
    json_object_set_new(result, "cache_gb_per_second", json_estimate(rates.cache / 1e9));
    json_object_set_new(result, "bandwidth_share", json_estimate(rates.kernel / rates.cache));
}

static void close_random_sets(json_t *result, job *run, bis_pool *pool) {
    if (option_real(run->options, &density_option) > 1) {
        bis_fail(pool->context, BIS_INVALID, "--density must be at most 1");
        return;
    }
    const bis_closure_job batch =
        bis_closure_defaults(run->bigraph, option_whole(run->options, &sets_option), pool);
    if (pool->failed) {
        return;
    }
    draw_sets(&batch, run->options, pool->context);
    close_timed(result, &batch, run, pool->context);
    json_object_set_new(result, "sets", json_whole(batch.sets.count));
    uint64_t digest = summarize(result, "mean_neighborhood", &batch.neighborhoods, 0);
    digest = summarize(result, "mean_closure", &batch.closures, digest);
    json_object_set_new(result, "digest", json_digest(digest));
    if (option_flag(run->options, &bandwidth_option)) {
        add_bandwidth(result, &batch, pool->context);
    }
}

static bis_status run_closure(json_t *result, job *run, bis_context *context) {
    const bool named = option_given(run->options, &set_option);
    if (named &&
        (option_given(run->options, &sets_option) || option_given(run->options, &density_option))) {
        return bis_fail(context, BIS_INVALID, "give either --set, or --sets and --density");
    }
    bis_pool pool = bis_pool_of(context);
    (named ? close_named_set : close_random_sets)(result, run, &pool);
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

static const char *const ANSWER_KEYS[] = {"neighborhood", "closure", "components", "digest", NULL};

const command closure_command = {
    .name = "closure",
    .operands = "GRAPH",
    .summary = "Find a set's neighborhood, closure and 2-linked components",
    .example = "closure hypercube:d=4 --set 0,3,5",
    .own_options = OPTION_LIST(&set_option, &sets_option, &density_option, &bandwidth_option),
    .shared_used = OPTION_LIST(&side_option, &seed_option),
    .run_kernel = run_closure,
    .print = print_closure_answer,
    .needs_bigraph = true,
    .variant_name = bis_closure_variant_name,
    .answer_keys = ANSWER_KEYS,
};
