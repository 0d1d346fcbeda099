#include "kernels/containers/fingerprints/fingerprints.h"
#include "harness/cli/result.h"
#include "harness/commands/answers/answers.h"
#include "harness/commands/commands.h"
#include "harness/commands/options/vertex_option.h"
#include "harness/commands/results/census_result.h"
#include "harness/commands/results/set_list_result.h"
#include "kernels/containers/fingerprints/cover.h"

static const option_spec vertex_option = {
    "vertex", OPTION_TEXT, "LABEL", .help = "v, held by every fingerprint (default: the first)"};
static const option_spec size_option = {
    "size", OPTION_WHOLE, "K", "largest fingerprint", "3", 1, .most = BIS_MAX_VERTICES};
static const option_spec closure_size_option = {
    "closure-size",
    OPTION_WHOLE,
    "A",
    "take the size that serves every set with |[A]| = A",
    .least = 1,
    .most = BIS_MAX_VERTICES};
static const option_spec neighborhood_size_option = {
    "neighborhood-size", OPTION_WHOLE, "W", "and |N(A)| = W", .least = 1, .most = BIS_MAX_VERTICES};
static const option_spec list_option = {"list", OPTION_FLAG,
                                        .help = "give the neighborhoods themselves"};

static bis_status size_from_options(uint32_t *size, const job *run, bis_context *context) {
    const options *set = run->options;
    const uint32_t a = (uint32_t)option_whole(set, &closure_size_option);
    const uint32_t w = (uint32_t)option_whole(set, &neighborhood_size_option);
    *size = (uint32_t)option_whole(set, &size_option);
    if (a == 0 && w == 0) {
        return BIS_OK;
    }
    if (a == 0 || w == 0 || option_given(set, &size_option)) {
        return bis_fail(context, BIS_INVALID,
                        "give either --size, or both --closure-size and --neighborhood-size");
    }
    if (w < a || w < run->bigraph->d || w > run->bigraph->n) {
        return bis_fail(context, BIS_INVALID,
                        "--neighborhood-size must be at least --closure-size and d = %u, and at "
                        "most n = %u",
                        run->bigraph->d, run->bigraph->n);
    }
    *size = bis_fingerprint_size(a, w, run->bigraph->d);
    return BIS_OK;
}

static bis_status run_fingerprints(json_t *result, job *run, bis_context *context) {
    bis_fingerprints_request request = {.graph = run->bigraph,
                                        .variant = run->variant,
                                        .list = option_flag(run->options, &list_option)};
    if (size_from_options(&request.size, run, context) != BIS_OK ||
        vertex_from_option(&request.vertex, run, &vertex_option, context) != BIS_OK) {
        return bis_status_of(context);
    }
    bis_fingerprints family;
    job_start_timer(run);
    const bis_status status = bis_fingerprints_init(&family, &request, context);
    job_stop_timer(run);
    if (status == BIS_OK) {
        json_object_set_new(result, "variant", json_string(family.variant));
        json_object_set_new(result, "vertex",
                            json_label(run->graph, run->bigraph->x_vertex[request.vertex]));
        json_object_set_new(result, "size", json_whole(request.size));
        json_object_set_new(result, "visited", json_whole(family.visited));
        json_object_set_new(result, "count", json_whole(family.census.total));
        json_object_set_new(result, "census", json_census(&family.census));
        if (request.list) {
            json_object_set_new(result, "sets",
                                json_set_list(run, run->bigraph->y_vertex, &family.list, context));
        }
    }
    bis_fingerprints_clear(&family);
    return bis_status_of(context);
}

static const char *const ANSWER_KEYS[] = {"count", "census", "sets", NULL};

const command fingerprints_command = {
    .name = "fingerprints",
    .operands = "GRAPH",
    .summary = "Count Lemma 7's family: the neighborhoods of small 2-linked sets",
    .example = "fingerprints random:n=1000,d=8 --vertex 0 --size 4",
    .own_options = OPTION_LIST(&vertex_option, &size_option, &closure_size_option,
                               &neighborhood_size_option, &list_option),
    .shared_used = OPTION_LIST(&side_option),
    .run_kernel = run_fingerprints,
    .print = print_fingerprints_answer,
    .needs_bigraph = true,
    .variant_name = bis_fingerprints_variant_name,
    .answer_keys = ANSWER_KEYS,
};
