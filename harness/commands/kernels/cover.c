#include "kernels/containers/fingerprints/cover.h"
#include "harness/cli/result.h"
#include "harness/commands/answers/answers.h"
#include "harness/commands/commands.h"
#include "harness/commands/options/set_option.h"
#include "harness/commands/options/vertex_option.h"
#include "kernels/core/bitset.h"

#include <stdlib.h>

static const option_spec set_option = {"set", OPTION_TEXT, "LABELS",
                                       .help = "A, a 2-linked set: 0,3,5"};
static const option_spec vertex_option = {
    "vertex", OPTION_TEXT, "LABEL", .help = "v, held by both subsets (default: the first of A)"};

static void describe(json_t *result, const job *run, const bis_cover *cover) {
    const uint32_t *x_vertex = run->bigraph->x_vertex;
    const uint32_t a = cover->closure_size;
    const uint32_t w = cover->neighborhood_size;
    const double bound = bis_essential_bound(a, w, run->bigraph->d);
    json_object_set_new(result, "vertex", json_label(run->graph, x_vertex[cover->members[0]]));
    json_object_set_new(result, "closure_size", json_whole(a));
    json_object_set_new(result, "neighborhood_size", json_whole(w));
    json_object_set_new(result, "essential",
                        json_labels(run->graph, x_vertex, cover->members, cover->essential_size));
    json_object_set_new(result, "essential_size", json_whole(cover->essential_size));
    json_object_set_new(result, "essential_bound", json_estimate(bound));
    json_object_set_new(result, "fingerprint_size",
                        json_whole(bis_fingerprint_size(a, w, run->bigraph->d)));
    json_object_set_new(result, "cover",
                        json_labels(run->graph, x_vertex, cover->members, cover->size));
    json_object_set_new(result, "cover_size", json_whole(cover->size));
    json_object_set_new(result, "cover_bound", json_estimate(bound + 2.0 * (w - a)));
}

static bis_status cover_set(json_t *result, job *run, bis_set set, bis_pool *pool) {
    bis_context *context = pool->context;
    if (set.size == 0) {
        return bis_fail(context, BIS_INVALID, "--set must name at least one vertex");
    }
    uint32_t vertex = set.members[0];
    bis_cover cover;
    bis_cover_init(&cover, run->bigraph, pool);
    if (vertex_from_option(&vertex, run, &vertex_option, context) != BIS_OK) {
        return bis_status_of(context);
    }
    if (bsearch(&vertex, set.members, set.size, sizeof vertex, bis_compare_vertices) == NULL) {
        return bis_fail(context, BIS_INVALID, "--vertex must be one of --set");
    }
    job_start_timer(run);
    const bool is_linked = bis_cover_find(&cover, set, vertex);
    job_stop_timer(run);
    if (!is_linked) {
        return bis_fail(
            context, BIS_INVALID,
            "--set is not 2-linked, nor is its closure; `closure` gives its components");
    }
    describe(result, run, &cover);
    return BIS_OK;
}

static bis_status run_cover(json_t *result, job *run, bis_context *context) {
    if (!option_given(run->options, &set_option)) {
        return bis_fail(context, BIS_INVALID, "cover needs --set, such as --set 0,3,5");
    }
    bis_pool pool = bis_pool_of(context);
    vertex_list list;
    if (vertex_list_from_option(&list, run, &set_option, &pool) == BIS_OK) {
        cover_set(result, run, (bis_set){list.members, list.size}, &pool);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

static const char *const ANSWER_KEYS[] = {"essential", "cover", NULL};

const command cover_command = {
    .name = "cover",
    .operands = "GRAPH",
    .summary = "Find Corollary 10's two small subsets of a set's closure",
    .example = "cover hypercube:d=5 --set 0,1,2,3,4,5,6,7",
    .own_options = OPTION_LIST(&set_option, &vertex_option),
    .shared_used = OPTION_LIST(&side_option),
    .run_kernel = run_cover,
    .print = print_cover_answer,
    .needs_bigraph = true,
    .answer_keys = ANSWER_KEYS,
};
