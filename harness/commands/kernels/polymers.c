#include "kernels/polymers/polymers.h"
#include "harness/cli/result.h"
#include "harness/commands/answers/answers.h"
#include "harness/commands/commands.h"
#include "harness/commands/options/model_options.h"
#include "harness/commands/results/census_result.h"

static const option_spec by_vertex_option = {
    "by-vertex", OPTION_FLAG, .help = "add rows [v, |[A]|, |N(A)|, count] over the sets holding v"};

static void add_by_vertex(json_t *result, job *run, const bis_model *model, bis_context *context) {
    bis_census census;
    job_start_timer(run);
    bis_polymers_by_vertex(&census, model, context);
    job_stop_timer(run);
    json_t *rows = json_census(&census);
    for (size_t i = 0; i < census.length; i++) {
        const uint32_t vertex = run->bigraph->x_vertex[census.rows[i].key[0]];
        json_array_set_new(json_array_get(rows, i), 0, json_label(run->graph, vertex));
    }
    json_object_set_new(result, "by_vertex", rows);
    bis_census_clear(&census);
}

static bis_status run_polymers(json_t *result, job *run, bis_context *context) {
    bis_model model;
    bis_rule rule;
    if (model_from_options(&model, &rule, run, context) == BIS_OK) {
        bis_census census;
        const char *used = NULL;
        job_start_timer(run);
        const bis_status status =
            bis_polymers_census(&census, &used, &model, run->variant, context);
        job_stop_timer(run);
        json_object_set_new(result, "variant", json_string(used));
        json_object_set_new(result, "count", json_whole(census.total));
        json_object_set_new(result, "census", json_census(&census));
        bis_census_clear(&census);
        if (status == BIS_OK && option_flag(run->options, &by_vertex_option)) {
            add_by_vertex(result, run, &model, context);
        }
    }
    bis_rule_clear(&rule);
    return bis_status_of(context);
}

static const char *const ANSWER_KEYS[] = {"count", "census", "by_vertex", NULL};

const command polymers_command = {
    .name = "polymers",
    .operands = "GRAPH",
    .summary = "Count the polymers, in rows [size, neighborhood size, count]",
    .example = "polymers random:n=1000,d=8 --max-size 4",
    .own_options = OPTION_LIST(&by_vertex_option),
    .shared_used = OPTION_LIST(&max_size_option, &rule_option, &alpha_option, &side_option),
    .run_kernel = run_polymers,
    .print = print_polymers_answer,
    .needs_bigraph = true,
    .variant_name = bis_polymers_variant_name,
    .answer_keys = ANSWER_KEYS,
};
