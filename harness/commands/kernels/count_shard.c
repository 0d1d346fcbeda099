#include "harness/commands/kernels/count_shard.h"

#include "harness/cli/result.h"
#include "harness/commands/kernels/counting.h"
#include "kernels/exact/exact.h"

const option_spec count_shard_option = {
    "shard", OPTION_SHARD, "I/N", .help = "exact: only this share of the count; see count-sum"};

static bis_status check_options(const bis_count_request *request, const options *set,
                                bis_context *context) {
    if (request->plan.method != BIS_COUNT_EXACT) {
        return bis_fail(context, BIS_INVALID, "--shard needs --method exact");
    }
    if (option_flag(set, &occupancy_option) || option_given(set, &marginals_option)) {
        return bis_fail(context, BIS_INVALID,
                        "--shard cannot be used with --occupancy or --marginals, which are ratios "
                        "of whole counts");
    }
    return BIS_OK;
}

/* `of` is all that two shards must share to belong to one count. */
static json_t *json_shard(const bis_exact_shard *part, const bis_count_request *request,
                          const bis_graph *graph) {
    return json_pack("{s:I, s:I, s:{s:o, s:o, s:b, s:o}}", "index", (json_int_t)part->index,
                     "count", (json_int_t)part->count, "of", "graph",
                     json_digest(bis_graph_digest(graph)), "lambda",
                     json_rational_string(request->lambda), "polynomial", request->polynomial,
                     "cut", json_digest(part->cut));
}

bis_status count_one_shard(json_t *result, const bis_count_request *request, job *run,
                           bis_context *context) {
    if (check_options(request, run->options, context) != BIS_OK) {
        return bis_status_of(context);
    }
    const shard asked = option_shard(run->options, &count_shard_option);
    bis_exact_shard part = {.index = asked.index, .count = asked.count};
    fmpq_t share;
    fmpz_poly_t polynomial;
    fmpq_init(share);
    fmpz_poly_init(polynomial);
    job_start_timer(run);
    if (!request->polynomial) {
        bis_exact_count_shard(share, &part, run->graph, request->lambda, request->variant, context);
    } else if (bis_exact_polynomial_shard(polynomial, &part, run->graph, request->variant,
                                          context) == BIS_OK) {
        fmpz_poly_evaluate_fmpq(share, polynomial, request->lambda);
    }
    job_stop_timer(run);
    if (bis_status_of(context) == BIS_OK) {
        json_object_set_new(result, "note",
                            json_sprintf("shard %u/%u, not the whole count; add the shards up with "
                                         "count-sum",
                                         part.index, part.count));
        json_object_set_new(result, "share", json_rational_string(share));
        if (request->polynomial) {
            json_t *coefficients = json_array();
            for (slong k = 0; k < fmpz_poly_length(polynomial); k++) {
                json_array_append_new(coefficients, json_integer_string(polynomial->coeffs + k));
            }
            json_object_set_new(result, "polynomial_share", coefficients);
        }
        json_object_set_new(result, "forecast_work", json_estimate(part.work));
        json_object_set_new(result, "shard", json_shard(&part, request, run->graph));
    }
    fmpz_poly_clear(polynomial);
    fmpq_clear(share);
    return bis_status_of(context);
}

bool shards_are_consistent(const json_t *first, const json_t *second) {
    return !json_equal(json_object_get(first, "shard"), json_object_get(second, "shard")) ||
           json_equal(json_object_get(first, "share"), json_object_get(second, "share"));
}
