#include "kernels/containers/closed_sets/containers.h"
#include "harness/cli/result.h"
#include "harness/commands/answers/answers.h"
#include "harness/commands/commands.h"
#include "harness/commands/results/census_result.h"
#include "harness/commands/results/set_list_result.h"
#include "kernels/containers/weight/weight.h"

static const option_spec list_option = {"list", OPTION_FLAG, .help = "give the sets themselves"};
static const option_spec weights_option = {"weights", OPTION_FLAG,
                                           .help = "add up the exact D(A) at --lambda"};
static const option_spec all_closed_option = {
    "all-closed", OPTION_FLAG, .help = "take every closed set, from the empty one to X"};

static void add_sum_of_weights(json_t *result, job *run, const bis_set_list *list,
                               bis_context *context) {
    fmpq_t lambda;
    fmpq_t weight;
    fmpq_t sum;
    fmpq_init(lambda);
    fmpq_init(weight);
    fmpq_init(sum);
    option_rational(lambda, run->options, &lambda_option);
    job_start_timer(run);
    for (size_t i = 0; i < list->count && !bis_stopped(context); i++) {
        bis_weight_exact(weight, run->bigraph, list->sets[i], lambda, context);
        fmpq_add(sum, sum, weight);
    }
    job_stop_timer(run);
    json_object_set_new(result, "sum_of_D", json_rational_string(sum));
    fmpq_clear(sum);
    fmpq_clear(weight);
    fmpq_clear(lambda);
}

static void find_containers(json_t *result, job *run, const bis_rule *rule, bis_context *context) {
    const bool listed = option_flag(run->options, &list_option);
    const bool weighed = option_flag(run->options, &weights_option);
    const bis_containers_request request = {run->bigraph, rule, run->variant, listed || weighed, 0};
    bis_containers found;
    job_start_timer(run);
    const bis_status status = bis_containers_init(&found, &request, context);
    job_stop_timer(run);
    if (status == BIS_OK) {
        json_object_set_new(result, "variant", json_string(found.variant));
        json_object_set_new(result, "count", json_whole(found.census.total));
        json_object_set_new(result, "census", json_census(&found.census));
        if (weighed) {
            add_sum_of_weights(result, run, &found.list, context);
        }
        if (listed) {
            json_object_set_new(result, "sets",
                                json_set_list(run, run->bigraph->x_vertex, &found.list, context));
        }
    }
    bis_containers_clear(&found);
}

static bis_status run_containers(json_t *result, job *run, bis_context *context) {
    if (option_flag(run->options, &all_closed_option)) {
        if (option_flag(run->options, &weights_option)) {
            return bis_fail(context, BIS_INVALID,
                            "--weights needs 2-linked sets, so it does not go with --all-closed");
        }
        find_containers(result, run, NULL, context);
        return bis_status_of(context);
    }
    fmpq_t alpha;
    fmpq_init(alpha);
    option_rational(alpha, run->options, &alpha_option);
    bis_rule rule;
    if (bis_rule_init(&rule, BIS_RULE_EXPANDING, alpha, run->bigraph->n, context) == BIS_OK) {
        find_containers(result, run, &rule, context);
    }
    bis_rule_clear(&rule);
    fmpq_clear(alpha);
    return bis_status_of(context);
}

static const char *const ANSWER_KEYS[] = {"count", "census", "sum_of_D", "sets", NULL};

const command containers_command = {
    .name = "containers",
    .operands = "GRAPH",
    .summary = "Count the closed, 2-linked, non-expanding sets",
    .example = "containers blocks:count=3,size=48,d=16 --alpha 1/8",
    .own_options = OPTION_LIST(&list_option, &weights_option, &all_closed_option),
    .shared_used = OPTION_LIST(&alpha_option, &lambda_option, &side_option),
    .run_kernel = run_containers,
    .print = print_containers_answer,
    .needs_bigraph = true,
    .variant_name = bis_containers_variant_name,
    .answer_keys = ANSWER_KEYS,
};
