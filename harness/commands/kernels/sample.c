#include "kernels/sample/sample.h"
#include "harness/cli/result.h"
#include "harness/cli/watchdog.h"
#include "harness/commands/answers/answers.h"
#include "harness/commands/answers/setting.h"
#include "harness/commands/commands.h"
#include "harness/commands/results/sample_output.h"
#include "kernels/core/memory.h"
#include "kernels/sample/summary.h"
#include "kernels/series/series.h"

#include <errno.h>
#include <math.h>
#include <string.h>

static const double DEFAULT_SECONDS = 60;

static const option_spec method_option = {
    "method", OPTION_CHOICE, "NAME", "sampler", "auto", .choices = bis_sample_method_names};
static const option_spec samples_option = {
    "samples", OPTION_WHOLE, "N", "how many sets to draw", "1", 1, .most = UINT64_C(1) << 36};
static const option_spec sample_eps_option = {
    "eps", OPTION_POSITIVE, "X", "total variation distance to aim for", "0.01", .most = 1};
static const option_spec sweeps_option = {
    "sweeps",   OPTION_WHOLE,      "N", "of a Markov chain, for each sample (default: from --eps)",
    .least = 1, .most = UINT32_MAX};
static const option_spec sample_order_option = {
    "order",    OPTION_WHOLE,         "K", "terms of the series for Xi (default: from --eps)",
    .least = 1, .most = BIS_MAX_ORDER};
static const option_spec sample_max_size_option = {
    "max-size", OPTION_WHOLE, "K", "largest polymer (default: any)", .most = BIS_MAX_VERTICES};
static const option_spec summary_option = {
    "summary", OPTION_FLAG, .help = "print statistics of the sets in place of the sets"};

static bis_sample_request request_from(const options *set, const fmpq_t lambda,
                                       const fmpq_t alpha) {
    const bool limited = option_given(set, &time_limit_option);
    return (bis_sample_request){
        .method = (bis_sample_method)option_choice(set, &method_option),
        .lambda = lambda,
        .eps = option_real(set, &sample_eps_option),
        .seed = option_whole(set, &seed_option),
        .sweeps = option_whole(set, &sweeps_option),
        .rule = (bis_rule_kind)option_choice(set, &rule_option),
        .alpha = alpha,
        .max_size = option_given(set, &sample_max_size_option)
                        ? (uint32_t)option_whole(set, &sample_max_size_option)
                        : BIS_ANY_SIZE,
        .order = (uint32_t)option_whole(set, &sample_order_option),
        .samples = option_whole(set, &samples_option),
        .seconds = (limited ? option_real(set, &time_limit_option) : DEFAULT_SECONDS) / 2};
}

/* Adds the text to the array, and takes it over, unless the array has it already. */
static void append_once(json_t *texts, json_t *text) {
    size_t index = 0;
    while (index < json_array_size(texts) && !json_equal(json_array_get(texts, index), text)) {
        index++;
    }
    if (index == json_array_size(texts)) {
        json_array_append(texts, text);
    }
    json_decref(text);
}

static void describe_claims(json_t *result, const bis_sampler *sampler, double eps) {
    const bis_sample_claim *first = bis_sampler_claim(sampler, 0);
    const bool is_whole = bis_sampler_claim(sampler, 1) == NULL;
    const char *method = bis_sample_method_names[first->method];
    json_t *statements = json_array();
    json_t *warnings = json_array();
    const bis_sample_claim *claim = NULL;
    for (size_t i = 0; (claim = bis_sampler_claim(sampler, i)) != NULL; i++) {
        const char *name = bis_sample_method_names[claim->method];
        method = claim->method == first->method ? method : "mixed";
        append_once(statements, is_whole ? json_sprintf("%s: %s", name, claim->statement)
                                         : json_sprintf("%s, on a part of %u vertices: %s", name,
                                                        claim->vertex_count, claim->statement));
        if (claim->warning != NULL) {
            append_once(warnings, json_string(claim->warning));
        }
    }
    const double distance = bis_sampler_distance(sampler);
    const char *guarantee = distance == 0                     ? "exact"
                            : distance <= eps && distance < 1 ? "certified"
                                                              : "estimate";
    json_object_set_new(result, "method", json_string(method));
    json_object_set_new(result, "guarantee", json_string(guarantee));
    json_object_set_new(result, "distance_upper", json_real(distance));
    json_object_set_new(result, "statements", statements);
    json_object_set_new(result, "warnings", warnings);
    if (is_whole && first->sweeps != 0) {
        json_object_set_new(result, "sweeps", json_whole(first->sweeps));
    }
    if (is_whole && first->order != 0) {
        json_object_set_new(result, "order", json_whole(first->order));
    }
    if (is_whole && !isnan(first->mixture_distance)) {
        json_object_set_new(result, "mixture_distance", json_real(first->mixture_distance));
    }
}

static void announce(const json_t *texts, const char *prefix) {
    for (size_t i = 0; i < json_array_size(texts); i++) {
        fprintf(stderr, "bisbench: %s%s\n", prefix, json_string_value(json_array_get(texts, i)));
    }
}

static void describe_summary(json_t *result, const bis_sample_summary *summary) {
    const double count = (double)summary->count;
    json_object_set_new(result, "count", json_whole(summary->count));
    json_object_set_new(result, "digest", json_digest(summary->digest));
    json_object_set_new(result, "mean_size", json_real((double)summary->total_size / count));
    if (summary->x_side != NULL) {
        json_object_set_new(result, "x_majority", json_whole(summary->majorities[BIS_SIDE_X]));
        json_object_set_new(result, "y_majority", json_whole(summary->majorities[BIS_SIDE_Y]));
        json_object_set_new(result, "mean_minority",
                            json_real((double)summary->total_minority / count));
        json_object_set_new(result, "side_changes", json_whole(summary->side_changes));
    }
}

/* Batches start small, so that the first sets appear soon, and grow to a few for each thread or a
 * fixed amount of memory. */
static void draw_all(bis_sample_summary *summary, bis_sampler *sampler, set_style style, job *run,
                     bis_context *context) {
    enum { BATCH_WORDS = 1 << 19, MOST_IN_BATCH = 4096 };
    const uint64_t wanted = option_whole(run->options, &samples_option);
    const size_t words = bis_sample_words(run->graph);
    const double fitting = fmin(MOST_IN_BATCH, BATCH_WORDS / (double)(words + 1));
    const size_t most = (size_t)fmin((double)wanted, fmax(fitting, 4.0 * context->threads));
    uint64_t *sets = bis_alloc(context, most * words, sizeof *sets);
    size_t batch = style == SETS_UNPRINTED ? most : context->threads;
    for (; summary->count < wanted && bis_status_of(context) == BIS_OK; batch *= 2) {
        batch = (size_t)fmin((double)batch, fmin((double)most, (double)(wanted - summary->count)));
        job_start_timer(run);
        bis_sampler_draw(sets, sampler, batch, context);
        job_stop_timer(run);
        for (size_t i = 0; i < batch && !bis_stopped(context); i++) {
            const uint64_t *set = sets + i * words;
            if (bis_sample_summary_add(summary, set, context) == BIS_OK &&
                style != SETS_UNPRINTED) {
                watchdog_hide_progress();
                print_sampled_set(set, summary->count - 1, run->graph, style);
            }
        }
        if (style != SETS_UNPRINTED && (fflush(stdout) != 0 || ferror(stdout))) {
            bis_fail(context, BIS_IO_ERROR, "cannot write to standard output: %s", strerror(errno));
        }
    }
    bis_free(sets);
}

/* The printers are given only the result, so it says whether the sets went out. */
static const char STREAMED[] = "streamed";

static bis_status run_sample(json_t *result, job *run, bis_context *context) {
    const options *set = run->options;
    const set_style style = run->measuring || option_flag(set, &summary_option) ? SETS_UNPRINTED
                            : option_flag(set, &json_option)                    ? SETS_AS_JSON
                                                                                : SETS_AS_LINES;
    fmpq_t lambda, alpha;
    fmpq_init(lambda);
    fmpq_init(alpha);
    option_rational(lambda, set, &lambda_option);
    option_rational(alpha, set, &alpha_option);
    const bis_sample_request request = request_from(set, lambda, alpha);
    bis_sample_summary summary = {0};
    job_start_timer(run);
    bis_sampler *sampler = bis_sampler_new(run->graph, &request, context);
    job_stop_timer(run);
    if (sampler != NULL && bis_sample_summary_init(&summary, run->graph, context) == BIS_OK) {
        describe_claims(result, sampler, request.eps);
        if (!run->measuring) {
            watchdog_hide_progress();
            if (style == SETS_AS_LINES) {
                fprintf(stderr, "bisbench: %s\n", graph_phrase(run->graph).text);
            }
            announce(json_object_get(result, "statements"), "");
            announce(json_object_get(result, "warnings"), "warning: ");
        }
        draw_all(&summary, sampler, style, run, context);
    }
    if (bis_status_of(context) == BIS_OK) {
        describe_summary(result, &summary);
        json_object_set_new(result, STREAMED, json_boolean(style != SETS_UNPRINTED));
    } else if (style == SETS_AS_JSON && summary.count > 0) {
        json_object_set_new(result, "error", json_string(context->message));
        print_after_sets(result);
    }
    bis_sample_summary_clear(&summary);
    bis_sampler_free(sampler);
    fmpq_clear(alpha);
    fmpq_clear(lambda);
    return bis_status_of(context);
}

static void print_json(const json_t *result) {
    (json_is_true(json_object_get(result, STREAMED)) ? print_after_sets : print_json_line)(result);
}

static void print_summary(const json_t *result, const job *run) {
    if (json_is_false(json_object_get(result, STREAMED))) {
        json_t *shown = json_copy((json_t *)result);
        json_object_del(shown, "statements");
        json_object_del(shown, "warnings");
        json_object_del(shown, STREAMED);
        print_sample_answer(shown, run);
        json_decref(shown);
    }
}

static const char *const ANSWER_KEYS[] = {"count", "digest", NULL};

const command sample_command = {
    .name = "sample",
    .operands = "GRAPH",
    .summary = "Draw random independent sets, and say what is proven about them",
    .example = "sample hypercube:d=4 --samples 5",
    .own_options = OPTION_LIST(&method_option, &samples_option, &sample_eps_option, &sweeps_option,
                               &sample_order_option, &sample_max_size_option, &summary_option),
    .shared_used = OPTION_LIST(&lambda_option, &rule_option, &alpha_option, &seed_option),
    .run_kernel = run_sample,
    .answer_keys = ANSWER_KEYS,
    .print = print_summary,
    .prints_alone = true,
    .print_json = print_json,
};
