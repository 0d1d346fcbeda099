#include "harness/cli/help.h"
#include "harness/commands/commands.h"
#include "harness/commands/options/formula_options.h"
#include "harness/commands/results/formula_result.h"
#include "kernels/polymers/rule.h"

#include <stdlib.h>

static const option_spec only_rule_option = {
    "rule", OPTION_CHOICE, "RULE", "only `all` has formulas", "all", .choices = bis_rule_names};

/* The options may have been read as those of `series`, so they go by name. */
static bool takes_option(const char *name) {
    const option_spec *found = option_find(formulas_command.own_options, name);
    return found != NULL &&
           (found != option_find(NULL, name) || command_shows_option(&formulas_command, found));
}

static bis_status check_options(const options *set, bis_context *context) {
    for (size_t i = 0; i < set->given_count; i++) {
        if (!takes_option(set->given[i].spec->name)) {
            return bis_fail(context, BIS_INVALID,
                            "--%s does not apply to formulas, which are exact, whole, and for "
                            "every d and lambda; `bisbench formulas --help` lists what does",
                            set->given[i].spec->name);
        }
    }
    if (option_given(set, &rule_option) && option_choice(set, &rule_option) != BIS_RULE_ALL) {
        return bis_fail(context, BIS_INVALID, "the formulas are for rule 'all', not '%s'",
                        option_text(set, &rule_option));
    }
    if (option_flag(set, &latex_option) && option_flag(set, &json_option)) {
        return bis_fail(context, BIS_INVALID, "--latex and --json are two formats; choose one");
    }
    return BIS_OK;
}

/* For print_formulas(), which sees only the result. */
static void set_text(json_t *result, const bis_formula *formulas, uint32_t order, bool in_latex,
                     bis_context *context) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (stream != NULL) {
        write_formulas(stream, formulas, order, in_latex);
    }
    if (stream == NULL || fclose(stream) != 0 ||
        json_object_set_new(result, "text", json_string(text)) != 0) {
        bis_fail(context, BIS_NO_MEMORY, "no memory is left for the formulas' text");
    }
    free(text);
}

static bis_status run_formulas(json_t *result, job *run, bis_context *context) {
    const options *set = run->options;
    if (check_options(set, context) != BIS_OK) {
        return bis_status_of(context);
    }
    const uint32_t order = (uint32_t)option_whole(set, &order_option);
    bis_formula formulas[BIS_FORMULA_MAX_ORDER];
    for (uint32_t i = 0; i < BIS_FORMULA_MAX_ORDER; i++) {
        bis_formula_init(&formulas[i]);
    }
    const char *used = "";
    job_start_timer(run);
    bis_hypercube_formulas(formulas, &used, order, run->variant, context);
    job_stop_timer(run);
    if (bis_status_of(context) == BIS_OK && (run->measuring || option_flag(set, &json_option))) {
        json_object_set_new(result, "formulas", json_formulas(formulas, order));
        json_object_set_new(result, "rule", json_string(bis_rule_names[BIS_RULE_ALL]));
        json_object_set_new(result, "least_d", json_integer(1));
        json_object_set_new(result, "variant", json_string(used));
    } else if (bis_status_of(context) == BIS_OK) {
        set_text(result, formulas, order, option_flag(set, &latex_option), context);
    }
    for (uint32_t i = 0; i < BIS_FORMULA_MAX_ORDER; i++) {
        bis_formula_clear(&formulas[i]);
    }
    return bis_status_of(context);
}

static void print_formulas(const json_t *result, const job *run) {
    (void)run;
    fputs(json_string_value(json_object_get(result, "text")), stdout);
}

static const char *const ANSWER_KEYS[] = {"formulas", NULL};

const command formulas_command = {
    .name = "formulas",
    .operands = "hypercube",
    .summary = "Give the hypercube's terms L_1, L_2, ... as formulas in d and lambda",
    .example = "formulas hypercube --order 4 --latex",
    .own_options = OPTION_LIST(&latex_option, &symbolic_option, &only_rule_option),
    .shared_used = OPTION_LIST(&order_option),
    .run_kernel = run_formulas,
    .family = "hypercube",
    .variant_name = bis_formulas_variant_name,
    .answer_keys = ANSWER_KEYS,
    .print = print_formulas,
    .prints_alone = true,
};
