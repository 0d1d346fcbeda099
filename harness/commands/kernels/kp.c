#include "kernels/kp/kp.h"
#include "harness/cli/result.h"
#include "harness/commands/answers/answers.h"
#include "harness/commands/commands.h"
#include "harness/commands/options/model_options.h"
#include "kernels/core/memory.h"
#include "kernels/kp/rounding.h"

static const option_spec f_option = {"f", OPTION_POSITIVE, "F",
                                     .help = "f = F |polymer| (default: searched for)"};
static const option_spec g_option = {
    "g", OPTION_RATIONAL, "G", .help = "g = G |N(polymer)| (default: the largest that passes)"};
static const option_spec preset_option = {"preset", OPTION_CHOICE, "LEMMA",
                                          "the paper's f, g and modified weights",
                                          .choices = bis_kp_preset_names};
static const option_spec c5_option = {"c5", OPTION_POSITIVE, "X",
                                      "the open constant of lemma18 and lemma19", .fallback = "1"};
static const option_spec plain_weights_option = {
    "plain-weights", OPTION_FLAG, .help = "take a preset's f and g, but not its weights"};
static const option_spec upper_bound_option = {
    "upper-bound", OPTION_FLAG, .help = "sum by vertex even where that only bounds the ratio"};

static bis_status read_preset(bis_kp_check *check, const job *run, const fmpq_t lambda,
                              bis_context *context) {
    const options *set = run->options;
    if (option_given(set, &f_option) || option_given(set, &g_option)) {
        return bis_fail(context, BIS_INVALID, "--preset sets F and G: leave out --f and --g");
    }
    fmpq_t alpha, c5;
    fmpq_init(alpha);
    fmpq_init(c5);
    option_rational(alpha, set, &alpha_option);
    option_rational(c5, set, &c5_option);
    bis_kp_use_preset(check, (bis_kp_preset)option_choice(set, &preset_option), run->bigraph->d,
                      lambda, alpha, c5);
    fmpq_clear(c5);
    fmpq_clear(alpha);
    if (option_flag(set, &plain_weights_option)) {
        arb_zero(check->tilt);
    }
    if (!arb_is_positive(check->f)) {
        return bis_fail(context, BIS_INVALID, "the f of %s is 0 at this d and lambda",
                        option_text(set, &preset_option));
    }
    return BIS_OK;
}

/* Returns whether the option was given. */
static bool read_constant(arb_t constant, const options *set, const option_spec *option) {
    fmpq_t value;
    fmpq_init(value);
    option_rational(value, set, option);
    arb_set_fmpq(constant, value, BIS_PRECISION);
    fmpq_clear(value);
    return option_given(set, option);
}

static bis_kp_unknowns read_constants(bis_kp_check *check, const job *run, const fmpq_t lambda,
                                      bis_context *context) {
    if (option_given(run->options, &preset_option)) {
        read_preset(check, run, lambda, context);
        return BIS_KP_FIND_NOTHING;
    }
    if (option_given(run->options, &c5_option) ||
        option_flag(run->options, &plain_weights_option)) {
        bis_fail(context, BIS_INVALID, "--c5 and --plain-weights need a --preset");
    }
    const bool has_f = read_constant(check->f, run->options, &f_option);
    if (read_constant(check->g, run->options, &g_option)) {
        return has_f ? BIS_KP_FIND_NOTHING : BIS_KP_FIND_F;
    }
    return has_f ? BIS_KP_FIND_G : BIS_KP_FIND_BOTH;
}

static json_t *json_witness(const bis_kp_check *check, const bis_kp_counts *counts,
                            const job *run) {
    if (check->worst == NULL) {
        return json_array();
    }
    const uint64_t subject = check->worst[BIS_KP_SUBJECT];
    const uint32_t vertex = (uint32_t)subject;
    return json_labels(run->graph, run->bigraph->x_vertex,
                       counts->members != NULL ? counts->members + subject : &vertex,
                       (uint32_t)check->worst[BIS_KP_SUBJECT_SIZE]);
}

static json_t *json_scope(const bis_kp_counts *counts, const bis_model *model) {
    const char *rule = bis_rule_names[model->rule->kind];
    if (counts->whole_model) {
        return json_sprintf("the whole model: every polymer of rule %s", rule);
    }
    return json_sprintf("polymers of rule %s up to size %u; no proof for the whole model", rule,
                        model->max_size);
}

static void describe(json_t *result, const bis_kp_check *kp, const bis_kp_check *fp,
                     const bis_kp_counts *counts, const bis_model *model, const fmpq_t lambda,
                     const job *run, bis_context *context) {
    const bis_kp_rounded of_kp = bis_kp_round(kp, BIS_KOTECKY_PREISS, counts, lambda, context);
    const bis_kp_rounded of_fp = bis_kp_round(fp, BIS_FERNANDEZ_PROCACCI, counts, lambda, context);
    json_object_set_new(result, "ratio", json_estimate(of_kp.ratio));
    json_object_set_new(result, "log_ratio", json_estimate(of_kp.log_ratio));
    json_object_set_new(result, "holds", json_boolean(kp->verdict == BIS_KP_HOLDS));
    json_object_set_new(result, "verdict", json_string(bis_kp_verdict_names[kp->verdict]));
    json_object_set_new(result, "witness", json_witness(kp, counts, run));
    json_object_set_new(result, "scope", json_scope(counts, model));
    json_object_set_new(result, "whole_model", json_boolean(counts->whole_model));
    json_object_set_new(result, "upper_bound", json_boolean(counts->upper_bound));
    json_object_set_new(result, "f", json_estimate(of_kp.f));
    json_object_set_new(result, "g", json_estimate(of_kp.g));
    json_object_set_new(result, "tilt", json_estimate(of_kp.tilt));
    json_object_set_new(result, "fp_ratio", json_estimate(of_fp.ratio));
    json_object_set_new(result, "fp_holds", json_boolean(fp->verdict == BIS_KP_HOLDS));
    json_object_set_new(result, "fp_verdict", json_string(bis_kp_verdict_names[fp->verdict]));
    json_object_set_new(result, "fp_a", json_estimate(of_fp.g));
    json_object_set_new(result, "variant", json_string(counts->variant));
}

static void forget_counts(void *kept) {
    bis_kp_counts_clear(kept);
    bis_free(kept);
}

/* The counts do not depend on lambda, so a list of lambdas shares them. */
static const bis_kp_counts *find_counts(bis_kp_counts *own, const bis_model *model, job *run,
                                        bis_context *context) {
    if (run->kept != NULL) {
        return run->kept;
    }
    bis_kp_counts *counts = own;
    if (run->lambdas_follow) {
        run->kept = counts = bis_alloc(context, 1, sizeof *counts);
        run->forget = forget_counts;
    }
    if (bis_status_of(context) == BIS_OK) {
        bis_kp_counts_init(counts, model, run->variant,
                           option_flag(run->options, &upper_bound_option), context);
    }
    return counts;
}

static bis_status run_kp(json_t *result, job *run, bis_context *context) {
    bis_model model;
    bis_rule rule;
    bis_kp_counts own = {0};
    bis_kp_check kp, fp;
    fmpq_t lambda;
    bis_kp_check_init(&kp);
    bis_kp_check_init(&fp);
    fmpq_init(lambda);
    option_rational(lambda, run->options, &lambda_option);
    const bis_kp_unknowns unknowns = read_constants(&kp, run, lambda, context);
    arb_set(fp.tilt, kp.tilt);
    model_from_options(&model, &rule, run, context);
    job_start_timer(run);
    const bis_kp_counts *counts = find_counts(&own, &model, run, context);
    if (bis_status_of(context) == BIS_OK &&
        bis_kp_verify(&kp, unknowns, counts, lambda, context) == BIS_OK) {
        bis_kp_verify_fernandez_procacci(&fp, counts, lambda, context);
    }
    job_stop_timer(run);
    if (bis_status_of(context) == BIS_OK) {
        describe(result, &kp, &fp, counts, &model, lambda, run, context);
    }
    fmpq_clear(lambda);
    bis_kp_check_clear(&fp);
    bis_kp_check_clear(&kp);
    bis_kp_counts_clear(&own);
    bis_rule_clear(&rule);
    return bis_status_of(context);
}

static const char *const ANSWER_KEYS[] = {"ratio", "verdict",  "witness",    "whole_model", "f",
                                          "g",     "fp_ratio", "fp_verdict", NULL};

const command kp_command = {
    .name = "kp",
    .operands = "GRAPH",
    .summary = "Check the Kotecky-Preiss and Fernandez-Procacci conditions",
    .example = "kp random:n=1000,d=8 --lambda 4 --max-size 3",
    .own_options = OPTION_LIST(&f_option, &g_option, &preset_option, &c5_option,
                               &plain_weights_option, &upper_bound_option),
    .shared_used =
        OPTION_LIST(&lambda_option, &rule_option, &alpha_option, &max_size_option, &side_option),
    .run_kernel = run_kp,
    .print = print_kp_answer,
    .needs_bigraph = true,
    .takes_lambda_list = true,
    .variant_name = bis_kp_variant_name,
    .answer_keys = ANSWER_KEYS,
};
