#include "kernels/count/count.h"
#include "harness/cli/result.h"
#include "harness/commands/commands.h"
#include "harness/commands/sigma_option.h"
#include "kernels/count/exact.h"

#include "kernels/series/series.h"

#include <math.h>
#include <string.h>

static const option_spec own_options[] = {
    {"method", OPTION_CHOICE, "NAME", "algorithm", "auto", .choices = bis_count_method_names},
    {"require", OPTION_CHOICE, "LEVEL", "exit 3 rather than give less", "estimate",
     .choices = bis_guarantee_names},
    {"polynomial", OPTION_FLAG, .help = "give the independence polynomial too (exact only)"},
    {"order", OPTION_WHOLE, "K", "terms of the series (default: from --eps and the time limit)",
     .most = BIS_MAX_ORDER},
    {"form", OPTION_CHOICE, "FORM", "expander's value (default: series with --order, else best)",
     .choices = bis_count_form_names},
    {"alpha", OPTION_POSITIVE, "X", "for containers (default: chosen) and --rule expanding (1/4)",
     .most = 2},
    {"shortcut", OPTION_FLAG, .help = "containers: drop the series, as the paper does if d^2 > n"},
    {"exact-size", OPTION_WHOLE, "K", "containers: sum sets of up to K vertices exactly", "20",
     .most = BIS_MAX_EXACT_SIZE},
    SIGMA_STEPS_OPTION,
    {0}};

/* The exact engine's variants, and then the series'. */
static const char *variant_name(size_t index) {
    size_t exact_count = 0;
    while (bis_exact_variant_name(exact_count) != NULL) {
        exact_count++;
    }
    return index < exact_count ? bis_exact_variant_name(index)
                               : bis_series_variant_name(index - exact_count);
}

static bis_status check_variant(const bis_count_request *request, bis_context *context) {
    if (request->variant == NULL) {
        return BIS_OK;
    }
    bool is_exact = false;
    for (size_t i = 0; bis_exact_variant_name(i) != NULL; i++) {
        is_exact |= strcmp(bis_exact_variant_name(i), request->variant) == 0;
    }
    const bis_count_method method = request->plan.method;
    if (is_exact ? method > BIS_COUNT_WARMUP : method != BIS_COUNT_EXPANDER) {
        return bis_fail(context, BIS_UNSUPPORTED, "variant %s serves method %s, not %s",
                        request->variant, is_exact ? "exact, warmup or auto" : "expander",
                        bis_count_method_names[method]);
    }
    return BIS_OK;
}

static bis_count_request read_request(fmpq_t lambda, fmpq_t alpha, const job *run) {
    const options *set = run->options;
    option_rational(lambda, set, "lambda");
    bis_count_request request = bis_count_defaults(lambda);
    bis_count_plan *plan = &request.plan;
    plan->method = (bis_count_method)option_choice(set, "method");
    plan->eps = option_real(set, "eps");
    plan->delta = option_real(set, "delta");
    if (option_given(set, "order")) {
        plan->order = (uint32_t)option_whole(set, "order");
        plan->form = plan->method == BIS_COUNT_AUTO ? BIS_FORM_BEST : BIS_FORM_SERIES;
    }
    if (option_given(set, "form")) {
        plan->form = (bis_count_form)option_choice(set, "form");
    }
    if (option_given(set, "alpha")) {
        option_rational(alpha, set, "alpha");
        request.alpha = alpha;
    }
    request.rule = (bis_rule_kind)option_choice(set, "rule");
    request.required = (bis_guarantee)option_choice(set, "require");
    request.variant = run->variant;
    request.polynomial = option_flag(set, "polynomial");
    request.shortcut = option_flag(set, "shortcut");
    request.exact_size = (uint32_t)option_whole(set, "exact-size");
    request.sigma_steps = option_whole(set, "sigma-steps");
    request.seed = option_whole(set, "seed");
    return request;
}

static void set_text(json_t *object, const char *key, const char *text) {
    if (text != NULL) {
        json_object_set_new(object, key, json_string(text));
    }
}

static void set_if_known(json_t *object, const char *key, double value) {
    if (!isnan(value)) {
        json_object_set_new(object, key, json_estimate(value));
    }
}

/* The options that, added to the user's, give the same answer with no regard to the clock. */
static json_t *repeat_options(const bis_count_plan *plan, const bis_count_plan *asked) {
    char text[200];
    int used = snprintf(text, sizeof text, "--method %s", bis_count_method_names[plan->method]);
    if (plan->method == BIS_COUNT_EXPANDER || plan->method == BIS_COUNT_CONTAINERS) {
        used += snprintf(text + used, sizeof text - (size_t)used, " --order %u", plan->order);
    }
    if (plan->method == BIS_COUNT_EXPANDER) {
        used += snprintf(text + used, sizeof text - (size_t)used, " --form %s",
                         bis_count_form_names[plan->form]);
    }
    if (plan->eps != asked->eps) {
        snprintf(text + used, sizeof text - (size_t)used, " --eps %.17g --delta %.17g", plan->eps,
                 plan->delta);
    }
    return json_string(text);
}

static json_t *describe_parts(const bis_count_result *count, const bis_graph *graph) {
    json_t *parts = json_array();
    for (uint32_t i = 0; i < count->part_count; i++) {
        const bis_count_part *part = &count->parts[i];
        json_array_append_new(parts, json_pack("{s:o, s:o, s:s, s:o}", "lowest_vertex",
                                               json_label(graph, part->lowest_vertex), "vertices",
                                               json_whole(part->vertex_count), "guarantee",
                                               bis_guarantee_names[part->guarantee], "repeat",
                                               repeat_options(&part->plan, &count->plan)));
    }
    return parts;
}

static void describe_doubts(json_t *result, const bis_count_result *count) {
    json_object_set_new(result, "eps", json_estimate(count->plan.eps));
    if (count->guarantee == BIS_PROBABILISTIC) {
        json_object_set_new(result, "delta", json_estimate(count->plan.delta));
    }
    json_object_set_new(result, "error_estimate", json_estimate(count->error_estimate));
    set_text(result, "reason", count->reason);
    if (count->guarantee == BIS_ESTIMATE) {
        json_t *warnings = json_array();
        for (uint32_t bit = 0; bis_count_warning_texts[bit] != NULL; bit++) {
            if ((count->warnings >> bit & 1) != 0) {
                json_array_append_new(warnings, json_string(bis_count_warning_texts[bit]));
            }
        }
        json_object_set_new(result, "warnings", warnings);
    }
}

static void describe_containers(json_t *result, const bis_container_sum *sum, bool shortcut) {
    json_object_set_new(result, "alpha", json_rational_string(sum->alpha));
    json_object_set_new(result, "alpha_value", json_estimate(bis_rational_to_double(sum->alpha)));
    json_object_set_new(result, "containers", json_whole(sum->containers));
    json_object_set_new(result, "sampled_containers", json_whole(sum->sampled_containers));
    json_object_set_new(result, "samples", json_whole(sum->samples));
    json_object_set_new(result, "collections", json_estimate(sum->collections));
    json_object_set_new(result, "remainders", json_whole(sum->remainders));
    json_object_set_new(result, "order", json_whole(sum->order));
    if (shortcut) {
        json_object_set_new(result, "shortcut_cost", json_estimate(sum->shortcut_cost));
    }
}

static void describe_method(json_t *result, const bis_count_result *count,
                            const bis_count_request *request) {
    if (count->plan.method == BIS_COUNT_WARMUP) {
        json_object_set_new(result, "threshold", json_whole(count->warmup.threshold));
        json_object_set_new(result, "certificates",
                            json_integer_string(count->warmup.certificates));
        json_object_set_new(result, "largest_container",
                            json_whole(count->warmup.largest_container));
    } else if (count->plan.method == BIS_COUNT_EXPANDER && count->guarantee != BIS_EXACT) {
        json_object_set_new(result, "order", json_whole(count->plan.order));
        set_text(result, "form", bis_count_form_names[count->expander.form]);
        json_object_set_new(result, "terms_used", json_whole(count->expander.terms));
        set_if_known(result, "sigma", count->expander.sigma);
        set_if_known(result, "sigma_upper", count->expander.sigma_upper);
    } else if (count->plan.method == BIS_COUNT_CONTAINERS && !fmpq_is_zero(request->lambda)) {
        describe_containers(result, &count->containers, request->shortcut);
    }
    set_text(result, "variant", count->variant);
}

static json_t *coefficients_of(const fmpz_poly_t polynomial) {
    json_t *coefficients = json_array();
    for (slong k = 0; k < fmpz_poly_length(polynomial); k++) {
        json_array_append_new(coefficients, json_integer_string(polynomial->coeffs + k));
    }
    return coefficients;
}

static void describe(json_t *result, const bis_count_result *count,
                     const bis_count_request *request, const bis_graph *graph) {
    set_text(result, "method", bis_count_method_names[count->plan.method]);
    set_text(result, "guarantee", bis_guarantee_names[count->guarantee]);
    if (count->guarantee == BIS_EXACT) {
        json_object_set_new(result, "value", json_rational_string(count->value));
    }
    json_object_set_new(result, "log_z", json_estimate(count->log_z));
    json_object_set_new(result, "log_lower", json_estimate(count->bounds.lower));
    json_object_set_new(result, "log_upper", json_estimate(count->bounds.upper));
    if (request->polynomial) {
        json_object_set_new(result, "polynomial", coefficients_of(count->polynomial));
    }
    if (count->guarantee != BIS_EXACT) {
        describe_doubts(result, count);
    }
    describe_method(result, count, request);
    if (count->part_count > 0) {
        json_object_set_new(result, "parts", describe_parts(count, graph));
    } else if (count->plan.method != request->plan.method ||
               count->plan.order != request->plan.order) {
        json_object_set_new(result, "repeat", repeat_options(&count->plan, &request->plan));
    }
}

static bis_status run_count(json_t *result, job *run, bis_context *context) {
    fmpq_t lambda;
    fmpq_t alpha;
    bis_count_result count;
    fmpq_init(lambda);
    fmpq_init(alpha);
    bis_count_result_init(&count);
    const bis_count_request request = read_request(lambda, alpha, run);
    if (check_variant(&request, context) == BIS_OK) {
        job_start_timer(run);
        bis_count(&count, run->graph, &request, context);
        job_stop_timer(run);
    }
    if (bis_status_of(context) == BIS_OK) {
        describe(result, &count, &request, run->graph);
    }
    bis_count_result_clear(&count);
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
    return agree_if_present(first, second, "value") &&
           agree_if_present(first, second, "polynomial") && starts_by_the_end_of(first, second) &&
           starts_by_the_end_of(second, first);
}

static const char *const answer_keys[] = {"value",     "polynomial", "log_z",
                                          "log_lower", "log_upper",  NULL};

const command count_command = {
    .name = "count",
    .operands = "GRAPH",
    .summary = "Count independent sets, weighted by lambda, and say what is proven",
    .example = "count plane:q=13 --eps 1e-3 --require certified",
    .own_options = own_options,
    .shared_used = "lambda eps delta rule seed",
    .to_lower = "--order",
    .run_kernel = run_count,
    .variant_name = variant_name,
    .answer_keys = answer_keys,
    .consistent = counts_are_consistent,
};
