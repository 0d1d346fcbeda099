#include "harness/commands/results/count_result.h"

#include "harness/cli/result.h"
#include "kernels/core/number.h"

#include <inttypes.h>
#include <math.h>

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

static bool has_effort(const bis_count_plan *plan) {
    return (plan->method == BIS_COUNT_WEITZ || plan->method == BIS_COUNT_HOLDER) &&
           plan->effort != BIS_ANY_EFFORT;
}

/* The options that, added to the user's, give the same answer with no regard to the clock. */
static json_t *repeat_options(const bis_count_plan *plan, const bis_count_plan *asked) {
    char text[200];
    int used = snprintf(text, sizeof text, "--method %s", bis_count_method_names[plan->method]);
    if (plan->method == BIS_COUNT_EXPANDER || plan->method == BIS_COUNT_CONTAINERS) {
        used += snprintf(text + used, sizeof text - (size_t)used, " --order %u", plan->order);
    }
    if (plan->method == BIS_COUNT_EXPANDER) {
        used += snprintf(text + used, sizeof text - (size_t)used, " --max-size %u --form %s",
                         plan->max_size, bis_count_form_names[plan->form]);
    }
    if (plan->method == BIS_COUNT_BETHE &&
        (asked->order != BIS_ANY_ORDER || asked->form != BIS_FORM_BEST)) {
        used += snprintf(text + used, sizeof text - (size_t)used, " --form best");
    }
    if (plan->method == BIS_COUNT_MONOTONE && plan->samples != 0) {
        used +=
            snprintf(text + used, sizeof text - (size_t)used, " --samples %" PRIu64, plan->samples);
    }
    if (has_effort(plan)) {
        used += snprintf(text + used, sizeof text - (size_t)used, " --effort %u", plan->effort);
    }
    if (plan->eps != asked->eps || plan->delta != asked->delta) {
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

static void describe_reason(json_t *result, const bis_count_result *count) {
    const double eps = count->reason != NULL ? bis_count_sufficient_eps(count) : NAN;
    if (isnan(eps)) {
        set_text(result, "reason", count->reason);
        return;
    }
    json_object_set_new(result, "reason",
                        json_sprintf("%s; --eps %.2g would be certified", count->reason, eps));
    json_object_set_new(result, "sufficient_eps", json_estimate(eps));
}

static void describe_doubts(json_t *result, const bis_count_result *count,
                            const bis_count_request *request) {
    json_object_set_new(result, "eps", json_estimate(count->plan.eps));
    if (count->guarantee == BIS_PROBABILISTIC || !isnan(count->probable.lower)) {
        json_object_set_new(result, "delta", json_estimate(request->plan.delta));
    }
    set_if_known(result, "probable_lower", count->probable.lower);
    set_if_known(result, "probable_upper", count->probable.upper);
    json_object_set_new(result, "error_estimate", json_estimate(count->error_estimate));
    describe_reason(result, count);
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
        set_if_known(result, "sigma_probable", count->chance.sigma_probable);
        json_object_set_new(result, "max_size", json_whole(count->plan.max_size));
        if (count->chance.tail_samples > 0) {
            json_object_set_new(result, "tail_samples", json_whole(count->chance.tail_samples));
        }
    } else if (count->plan.method == BIS_COUNT_BETHE && count->guarantee != BIS_EXACT) {
        json_object_set_new(result, "log_bethe", json_estimate(count->log_bethe));
    } else if (count->plan.method == BIS_COUNT_CONTAINERS && !fmpq_is_zero(request->lambda)) {
        describe_containers(result, &count->containers, request->shortcut);
    } else if (count->plan.method == BIS_COUNT_MONOTONE && count->guarantee != BIS_EXACT) {
        json_object_set_new(result, "samples", json_whole(count->plan.samples));
        json_object_set_new(result, "sweeps", json_whole(count->chain_sweeps));
    } else if (has_effort(&count->plan)) {
        json_object_set_new(result, "effort", json_whole(count->plan.effort));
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

void describe_count(json_t *result, const bis_count_result *count, const bis_count_request *request,
                    const bis_graph *graph) {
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
        describe_doubts(result, count, request);
    }
    describe_method(result, count, request);
    bis_count_plan asked = request->plan;
    if (isnan(count->probable.lower) && count->containers.samples == 0) {
        asked.delta = count->plan.delta; /* its share went unused */
    }
    if (count->part_count > 0) {
        json_object_set_new(result, "parts", describe_parts(count, graph));
    } else if (count->plan.method != request->plan.method ||
               count->plan.order != request->plan.order ||
               count->plan.samples != request->plan.samples ||
               count->plan.effort != request->plan.effort ||
               (count->plan.max_size != request->plan.max_size &&
                (count->warnings & BIS_WARN_LIMIT) != 0)) {
        json_object_set_new(result, "repeat", repeat_options(&count->plan, &asked));
    }
    if (count->lower_plan.method != BIS_COUNT_AUTO) {
        json_object_set_new(result, "repeat_lower", repeat_options(&count->lower_plan, &asked));
    }
    if (count->upper_plan.method != BIS_COUNT_AUTO) {
        json_object_set_new(result, "repeat_upper", repeat_options(&count->upper_plan, &asked));
    }
}
