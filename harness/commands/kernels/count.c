#include "harness/commands/answers/answers.h"
#include "harness/commands/commands.h"
#include "harness/commands/kernels/count_shard.h"
#include "harness/commands/kernels/counting.h"
#include "harness/commands/options/sigma_option.h"
#include "harness/commands/results/observables_result.h"
#include "kernels/exact/exact.h"
#include "kernels/monotone/monotone.h"
#include "kernels/series/series.h"

#include <string.h>

static const option_spec method_option = {
    "method", OPTION_CHOICE, "NAME", "algorithm", "auto", .choices = bis_count_method_names};
static const option_spec require_option = {"require",  OPTION_CHOICE,
                                           "LEVEL",    "exit 3 rather than give less",
                                           "estimate", .choices = bis_guarantee_names};
static const option_spec polynomial_option = {
    "polynomial", OPTION_FLAG, .help = "give the independence polynomial too (exact only)"};
static const option_spec count_order_option = {
    "order", OPTION_WHOLE, "K", "terms of the series (default: from --eps and the time limit)",
    .most = BIS_MAX_ORDER};
static const option_spec count_max_size_option = {
    "max-size", OPTION_WHOLE, "K",
    "expander: the largest k0 to take a census for (default: chosen)", .most = BIS_MAX_VERTICES};
static const option_spec effort_option = {
    "effort", OPTION_WHOLE, "K", "weitz: how far to go; holder: block size (default: chosen)",
    .most = BIS_MAX_EFFORT};
enum { PROOF_BY_CONTAINERS, PROOF_BY_SIZES };
static const char *const PROOFS[] = {"containers", "sizes", NULL};
static const option_spec proof_option = {"proof",      OPTION_CHOICE,
                                         "NAME",       "expander: how to bound the large polymers",
                                         "containers", .choices = PROOFS};
static const option_spec form_option = {
    "form", OPTION_CHOICE, "FORM", "expander's value (default: series with --order, else best)",
    .choices = bis_count_form_names};
static const option_spec count_alpha_option = {
    "alpha", OPTION_POSITIVE, "X", "for containers (default: chosen) and --rule expanding (1/4)",
    .most = 2};
static const option_spec shortcut_option = {
    "shortcut", OPTION_FLAG, .help = "containers: drop the series, as the paper does if d^2 > n"};
static const option_spec exact_size_option = {
    "exact-size", OPTION_WHOLE,
    "K",          "containers: sum sets of up to K vertices exactly",
    "20",         .most = BIS_MAX_EXACT_SIZE};
static const option_spec count_samples_option = {
    "samples",  OPTION_WHOLE,
    "N",        "monotone: chains to run (default: from --eps and the time limit)",
    .least = 1, .most = BIS_MONOTONE_MAX_SAMPLES};
static const option_spec count_sweeps_option = {
    "sweeps",   OPTION_WHOLE,
    "N",        "monotone: the most sweeps to wait for the chains to meet",
    .least = 1, .most = BIS_MONOTONE_MAX_SWEEPS};

/* The kernels whose variants `--variant` names, and the run of methods that each serves. */
static const struct {
    const char *(*name)(size_t index);
    bis_count_method first, last;
    const char *methods;
} ENGINES[] = {
    {bis_exact_variant_name, BIS_COUNT_AUTO, BIS_COUNT_WARMUP, "exact, warmup or auto"},
    {bis_series_variant_name, BIS_COUNT_EXPANDER, BIS_COUNT_EXPANDER, "expander"},
    {bis_monotone_variant_name, BIS_COUNT_MONOTONE, BIS_COUNT_MONOTONE, "monotone"},
    {bis_weitz_variant_name, BIS_COUNT_WEITZ, BIS_COUNT_WEITZ, "weitz"},
};
enum { ENGINE_COUNT = sizeof ENGINES / sizeof *ENGINES };

static const char *variant_name(size_t index) {
    for (size_t engine = 0; engine < ENGINE_COUNT; engine++) {
        for (size_t i = 0; ENGINES[engine].name(i) != NULL; i++) {
            if (index-- == 0) {
                return ENGINES[engine].name(i);
            }
        }
    }
    return NULL;
}

static bis_status check_variant(const bis_count_request *request, bis_context *context) {
    const bis_count_method method = request->plan.method;
    for (size_t engine = 0; request->variant != NULL && engine < ENGINE_COUNT; engine++) {
        const bool serves = ENGINES[engine].first <= method && method <= ENGINES[engine].last;
        for (size_t i = 0; !serves && ENGINES[engine].name(i) != NULL; i++) {
            if (strcmp(ENGINES[engine].name(i), request->variant) == 0) {
                return bis_fail(context, BIS_UNSUPPORTED, "variant %s serves method %s, not %s",
                                request->variant, ENGINES[engine].methods,
                                bis_count_method_names[method]);
            }
        }
    }
    return BIS_OK;
}

static bis_count_request read_request(fmpq_t lambda, fmpq_t alpha, const job *run) {
    const options *set = run->options;
    option_rational(lambda, set, &lambda_option);
    bis_count_request request = bis_count_defaults(lambda);
    bis_count_plan *plan = &request.plan;
    plan->method = (bis_count_method)option_choice(set, &method_option);
    plan->eps = option_real(set, &eps_option);
    plan->delta = option_real(set, &delta_option);
    if (option_given(set, &count_order_option)) {
        plan->order = (uint32_t)option_whole(set, &count_order_option);
        plan->form = plan->method == BIS_COUNT_AUTO ? BIS_FORM_BEST : BIS_FORM_SERIES;
    }
    if (option_given(set, &form_option)) {
        plan->form = (bis_count_form)option_choice(set, &form_option);
    }
    if (option_given(set, &count_alpha_option)) {
        option_rational(alpha, set, &count_alpha_option);
        request.alpha = alpha;
    }
    request.rule = (bis_rule_kind)option_choice(set, &rule_option);
    request.required = (bis_guarantee)option_choice(set, &require_option);
    request.variant = run->variant;
    request.polynomial = option_flag(set, &polynomial_option);
    request.shortcut = option_flag(set, &shortcut_option);
    request.exact_size = (uint32_t)option_whole(set, &exact_size_option);
    if (option_given(set, &sigma_steps_option)) {
        request.sigma_steps = option_whole(set, &sigma_steps_option);
    }
    if (option_given(set, &count_max_size_option)) {
        plan->max_size = (uint32_t)option_whole(set, &count_max_size_option);
    }
    if (option_given(set, &effort_option)) {
        plan->effort = (uint32_t)option_whole(set, &effort_option);
    }
    request.sizes_only = option_choice(set, &proof_option) == PROOF_BY_SIZES;
    plan->samples = option_whole(set, &count_samples_option);
    plan->sweeps = (uint32_t)option_whole(set, &count_sweeps_option);
    request.seed = option_whole(set, &seed_option);
    return request;
}

static bis_status run_count(json_t *result, job *run, bis_context *context) {
    fmpq_t lambda;
    fmpq_t alpha;
    fmpq_init(lambda);
    fmpq_init(alpha);
    const bis_count_request request = read_request(lambda, alpha, run);
    if (check_variant(&request, context) == BIS_OK) {
        if (option_given(run->options, &count_shard_option)) {
            count_one_shard(result, &request, run, context);
        } else {
            count_and_describe(result, &request, run, context);
        }
    }
    fmpq_clear(alpha);
    fmpq_clear(lambda);
    return bis_status_of(context);
}

static bool agree_if_present(const json_t *first, const json_t *second, const char *key) {
    const json_t *a = json_object_get(first, key);
    const json_t *b = json_object_get(second, key);
    return a == NULL || b == NULL || json_equal(a, b);
}

static bool starts_by_the_end_of(const json_t *first, const json_t *second) {
    const json_t *lower = json_object_get(first, "log_lower");
    const json_t *upper = json_object_get(second, "log_upper");
    return json_is_number(lower) && json_is_number(upper) &&
           json_number_value(lower) <= json_number_value(upper);
}

static bool counts_are_consistent(const json_t *first, const json_t *second) {
    if (json_object_get(first, "shard") != NULL || json_object_get(second, "shard") != NULL) {
        return shards_are_consistent(first, second);
    }
    return agree_if_present(first, second, "value") &&
           agree_if_present(first, second, "polynomial") && starts_by_the_end_of(first, second) &&
           starts_by_the_end_of(second, first) && observables_are_consistent(first, second);
}

static const char *const answer_keys[] = {"value",     "polynomial", "log_z", "log_lower",
                                          "log_upper", "share",      "shard", NULL};

const command count_command = {
    .name = "count",
    .operands = "GRAPH",
    .summary = "Count independent sets, weighted by lambda, and say what is proven",
    .example = "count plane:q=13 --eps 1e-3 --require certified",
    .own_options = OPTION_LIST(
        &method_option, &require_option, &polynomial_option, &occupancy_option, &marginals_option,
        &count_order_option, &count_max_size_option, &proof_option, &form_option,
        &count_alpha_option, &shortcut_option, &exact_size_option, &sigma_steps_option,
        &count_samples_option, &count_sweeps_option, &effort_option, &count_shard_option),
    .shared_used =
        OPTION_LIST(&lambda_option, &eps_option, &delta_option, &rule_option, &seed_option),
    .run_kernel = run_count,
    .print = print_count_answer,
    .takes_lambda_list = true,
    .variant_name = variant_name,
    .answer_keys = answer_keys,
    .consistent = counts_are_consistent,
};
