#include "harness/cli/result.h"
#include "harness/commands/answers/answers.h"
#include "harness/commands/commands.h"
#include "harness/commands/options/sigma_option.h"
#include "kernels/bounds/by_width.h"
#include "kernels/containers/bound/bound.h"
#include "kernels/polymers/polymers.h"

static const option_spec cap_option = {"max-size", OPTION_WHOLE,
                                       "K",        "bound the polymers that are larger than this",
                                       "1",        .most = BIS_MAX_VERTICES};
static const option_spec neighborhood_option = {"neighborhood",
                                                OPTION_WHOLE,
                                                "W",
                                                "the w to give in detail (default: half of n)",
                                                .least = 1,
                                                .most = BIS_MAX_VERTICES};
static const option_spec rows_option = {
    "rows", OPTION_WHOLE, "N", "list every w, or this many at even steps", "1000", .most = 1000000};

enum { CURVES = BIS_BOUND_POLYMERS + 1 };
static const char *const CURVE_KEYS[CURVES] = {"log_sets", "log_smaller_side", "log_polymers"};

typedef struct {
    bis_expansion facts;
    bis_census census;
    bis_container_bound_request request;
    bis_container_bound curves[CURVES];
    bis_container_excess excess;
} bound_run;

/* Sigma and the census are other kernels' work, so they are not timed. */
static bis_status prepare(bound_run *bounds, const job *run, const fmpq_t lambda,
                          bis_context *context) {
    const bis_bigraph *graph = run->bigraph;
    bis_spectrum spectrum = {0};
    bis_rule rule = {0};
    bis_model model = bis_model_defaults(graph, &rule);
    model.max_size = (uint32_t)option_whole(run->options, &cap_option) + 1;
    if (bis_spectrum_init(&spectrum, graph, context) == BIS_OK &&
        bis_expansion_prove(&bounds->facts, graph, spectrum.sigma,
                            sigma_steps_for(graph, run->options), context) == BIS_OK &&
        bis_rule_init(&rule, BIS_RULE_ALL, NULL, graph->n, context) == BIS_OK) {
        bis_polymers_census(&bounds->census, NULL, &model, NULL, context);
    }
    bis_rule_clear(&rule);
    bis_spectrum_clear(&spectrum);
    bounds->request =
        bis_container_bound_defaults(graph->n, graph->d, bounds->facts.sigma_squared, lambda);
    bounds->request.census = &bounds->census;
    bounds->request.max_size = model.max_size - 1;
    bounds->request.variant = run->variant;
    return bis_status_of(context);
}

static bis_status compute(bound_run *bounds, bis_context *context) {
    bis_container_bound_request request = bounds->request;
    for (int curve = 0; curve < CURVES && bis_status_of(context) == BIS_OK; curve++) {
        request.sets = (bis_bounded_sets)curve;
        bis_container_bound_init(&bounds->curves[curve], &request, context);
    }
    return bis_status_of(context) == BIS_OK
               ? bis_container_excess_of(&bounds->excess, &request, context)
               : bis_status_of(context);
}

static void set_real(json_t *result, const char *key, double value) {
    json_object_set_new(result, key, json_estimate(value));
}

static void describe_width(json_t *result, const bound_run *bounds, const bis_bigraph *graph,
                           uint32_t w, bis_context *context) {
    const bis_container_bound_request *request = &bounds->request;
    json_object_set_new(result, "neighborhood", json_whole(w));
    for (int curve = 0; curve < CURVES; curve++) {
        set_real(result, CURVE_KEYS[curve], bis_container_bound_at(&bounds->curves[curve], w));
    }
    bis_width_weights weights =
        bis_width_bound_by_sizes(&bounds->facts, request->lambda, request->max_size, w);
    set_real(result, "log_sets_by_sizes", weights.sets);
    set_real(result, "log_polymers_by_sizes", weights.polymers);
    if (graph->n <= BIS_WIDTH_TRUTH_MAX_N &&
        bis_width_true_weights(&weights, graph, request->lambda, request->max_size, w, context) ==
            BIS_OK) {
        set_real(result, "log_sets_true", weights.sets);
        set_real(result, "log_polymers_true", weights.polymers);
    }
}

static json_t *tabulate(const bound_run *bounds, uint64_t most_rows) {
    const uint32_t least = bounds->request.d;
    const uint64_t span = bounds->request.n - least + 1;
    const uint64_t count = span < most_rows ? span : most_rows;
    json_t *rows = json_array();
    for (uint64_t i = 1; i <= count; i++) {
        const uint32_t w = least - 1 + (uint32_t)(i * span / count);
        json_t *row = json_pack("[o]", json_whole(w));
        for (int curve = 0; curve < CURVES; curve++) {
            json_array_append_new(row,
                                  json_estimate(bis_container_bound_at(&bounds->curves[curve], w)));
        }
        json_array_append_new(rows, row);
    }
    return rows;
}

static void describe(json_t *result, const bound_run *bounds, const job *run, uint32_t w,
                     bis_context *context) {
    json_object_set_new(result, "variant", json_string(bounds->curves[0].variant));
    set_real(result, "sigma_upper", bis_sigma_upper(&bounds->facts));
    json_object_set_new(result, "max_size", json_whole(bounds->request.max_size));
    json_object_set_new(result, "split", json_whole(bounds->excess.split));
    set_real(result, "log_tail", bounds->excess.log_tail);
    set_real(result, "log_beyond", bounds->excess.log_beyond);
    set_real(result, "excess", bounds->excess.excess);
    describe_width(result, bounds, run->bigraph, w, context);
    if (!run->measuring) {
        json_object_set_new(result, "bounds",
                            tabulate(bounds, option_whole(run->options, &rows_option)));
    }
}

static bis_status run_container_bound(json_t *result, job *run, bis_context *context) {
    const uint32_t n = run->bigraph->n;
    const uint64_t w = option_given(run->options, &neighborhood_option)
                           ? option_whole(run->options, &neighborhood_option)
                           : (n + 1) / 2;
    if (w > n) {
        return bis_fail(context, BIS_INVALID, "--neighborhood is above n, which is %u", n);
    }
    fmpq_t lambda;
    fmpq_init(lambda);
    option_rational(lambda, run->options, &lambda_option);
    bound_run bounds = {0};
    if (prepare(&bounds, run, lambda, context) == BIS_OK) {
        job_start_timer(run);
        compute(&bounds, context);
        job_stop_timer(run);
    }
    if (bis_status_of(context) == BIS_OK) {
        describe(result, &bounds, run, (uint32_t)w, context);
    }
    for (int curve = 0; curve < CURVES; curve++) {
        bis_container_bound_clear(&bounds.curves[curve]);
    }
    bis_census_clear(&bounds.census);
    fmpq_clear(lambda);
    return bis_status_of(context);
}

/* Variants choose their codes differently, so a sweep that compares them needs a tolerance. */
static const char *const ANSWER_KEYS[] = {"log_sets", "log_smaller_side", "log_polymers", NULL};

const command container_bound_command = {
    .name = "container-bound",
    .operands = "GRAPH",
    .summary = "Bound the weight of the sets, and of the polymers, with w neighbors",
    .example = "container-bound random:n=1000,d=16 --max-size 2 --rows 10",
    .own_options =
        OPTION_LIST(&cap_option, &neighborhood_option, &rows_option, &sigma_steps_option),
    .shared_used = OPTION_LIST(&lambda_option, &side_option),
    .run_kernel = run_container_bound,
    .print = print_container_bound_answer,
    .needs_bigraph = true,
    .variant_name = bis_container_bound_variant_name,
    .answer_keys = ANSWER_KEYS,

};
