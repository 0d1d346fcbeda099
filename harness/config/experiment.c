#include "harness/config/experiment.h"

#include "harness/cli/options.h"

#include <math.h>

const option_spec sweep_repeats_option = {"repeats", OPTION_WHOLE, .fallback = "6", .least = 1,
                                          .most = MAX_REPEATS};
const option_spec min_time_option = {"min-time", OPTION_SECONDS, .fallback = "20ms"};
const option_spec tolerance_option = {"tolerance", OPTION_RATIONAL, .fallback = "1e-9", .most = 1};
/* The default is ApproxMC's: 1 + epsilon, with epsilon = 0.8. */
const option_spec approx_factor_option = {"approx-factor", OPTION_POSITIVE, .fallback = "1.8",
                                          .most = 1000000};
const option_spec *const measurement_options[] = {&sweep_repeats_option, &min_time_option,
                                                  &tolerance_option, &approx_factor_option, NULL};

static const char DEFAULT_TIME_LIMIT[] = "60s";
static const double LEAST_SETUP_SECONDS = 600;

sweep_experiment *experiment_named(experiment_list experiments, const char *name) {
    FOR_EACH(experiment, experiments) {
        if (same_text(experiment->name, name)) {
            return experiment;
        }
    }
    return NULL;
}

static double or_default(double given, const option_spec *option) {
    return isnan(given) ? number_in_text(option->fallback) : given;
}

double experiment_tolerance(const sweep_experiment *experiment) {
    return or_default(experiment->tolerance, &tolerance_option);
}

double experiment_approx_factor(const sweep_experiment *experiment) {
    return fmax(1, or_default(experiment->approx_factor, &approx_factor_option));
}

/* Ids are digests of JSON, in which each number has one spelling. */
static json_t *canonical_parameters(text_pairs parameters, const char *const *without) {
    json_t *canonical = json_object();
    fmpq_t number;
    fmpq_init(number);
    FOR_EACH(pair, parameters) {
        if (is_among(pair->key, without)) {
            continue;
        }
        bis_context unused = {0};
        char *exact = bis_rational_parse(number, pair->value, pair->key, &unused) == BIS_OK
                          ? fmpq_get_str(NULL, 10, number)
                          : NULL;
        json_object_set_new(canonical, pair->key, json_string(exact != NULL ? exact : pair->value));
        flint_free(exact);
    }
    fmpq_clear(number);
    return canonical;
}

fingerprint point_id_in(const sweep_experiment *experiment, const sweep_point *point) {
    return fingerprint_of_new(json_pack("[s, s, o, s, s, b]", experiment->name, experiment->command,
                                        canonical_parameters(point->parameters, WORDS("")),
                                        or_empty(point->plan.file_digest),
                                        or_empty(point->plan.external), point->untimed));
}

fingerprint parameters_fingerprint(text_pairs parameters, const char *const *without) {
    return fingerprint_of_new(canonical_parameters(parameters, without));
}

bool is_family_key(const char *key) {
    return is_among(key, WORDS("n", "d")) || after_prefix(key, "graph.") != NULL;
}

const char *point_time_limit_text(text_pairs parameters) {
    const char *given = pairs_get(parameters, time_limit_option.name);
    return given != NULL ? given : DEFAULT_TIME_LIMIT;
}

double point_time_limit(text_pairs parameters) {
    options set = {0};
    bis_context unused = {0};
    options_set(&set, time_limit_option.name, point_time_limit_text(parameters), &unused);
    return option_real(&set, &time_limit_option);
}

double setup_time_limit(text_pairs parameters) {
    return fmax(point_time_limit(parameters), LEAST_SETUP_SECONDS);
}
