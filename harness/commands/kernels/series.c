#include "harness/cli/result.h"
#include "harness/commands/answers/answers.h"
#include "harness/commands/commands.h"
#include "harness/commands/options/formula_options.h"
#include "harness/commands/options/model_options.h"
#include "harness/commands/results/series_result.h"
#include "kernels/core/memory.h"

static const option_spec exact_option = {"exact", OPTION_FLAG,
                                         .help = "give the terms as rationals"};
static const option_spec polynomial_option = {
    "polynomial", OPTION_FLAG, .help = "add each k L_k / lambda^k as a polynomial in 1/(1+lambda)"};
static const option_spec series_max_size_option = {
    "max-size", OPTION_WHOLE, "K", "largest polymer (default: no cap)", .most = BIS_MAX_VERTICES};
static const option_spec symmetry_option = {"symmetry", OPTION_FLAG,
                                            .help = "cavity variants: one root from each orbit"};
static const option_spec shard_option = {"shard", OPTION_SHARD, "I/N",
                                         .help = "only this share of the roots; see series-sum"};

static void run_estimate(json_t *result, const char **used, const bis_series_request *request,
                         const fmpq_t lambda, job *run, bis_context *context) {
    double terms[BIS_MAX_ORDER] = {0};
    job_start_timer(run);
    bis_series_estimate(terms, used, request, lambda, context);
    job_stop_timer(run);
    set_estimated_terms(result, terms, request->order, context);
}

static json_t *json_polynomials(const fmpz_poly_struct *polynomials, uint32_t order) {
    json_t *all = json_array();
    for (uint32_t k = 0; k < order; k++) {
        json_t *monomials = json_array();
        for (slong power = 0; power < fmpz_poly_length(&polynomials[k]); power++) {
            const fmpz *coefficient = &polynomials[k].coeffs[power];
            if (!fmpz_is_zero(coefficient)) {
                json_array_append_new(monomials, json_pack("[I,o]", (json_int_t)power,
                                                           json_integer_string(coefficient)));
            }
        }
        json_array_append_new(all, monomials);
    }
    return all;
}

/* They serve every lambda, so a list of lambdas shares them. */
typedef struct {
    fmpz_poly_struct of_order[BIS_MAX_ORDER];
    const char *variant;
} polynomials;

static void forget_polynomials(void *kept) {
    for (uint32_t i = 0; i < BIS_MAX_ORDER; i++) {
        fmpz_poly_clear(&((polynomials *)kept)->of_order[i]);
    }
    bis_free(kept);
}

/* NULL if there is no memory. */
static polynomials *find_polynomials(const bis_series_request *request, bis_context *context) {
    polynomials *found = bis_alloc(context, 1, sizeof *found);
    if (found != NULL) {
        for (uint32_t i = 0; i < BIS_MAX_ORDER; i++) {
            fmpz_poly_init(&found->of_order[i]);
        }
        found->variant = "";
        bis_series_polynomials(found->of_order, &found->variant, request, context);
    }
    return found;
}

static void run_exact(json_t *result, const char **used, const bis_series_request *request,
                      const fmpq_t lambda, job *run, bis_context *context) {
    const uint32_t order = request->order;
    fmpq *terms = _fmpq_vec_init(order + 1);
    polynomials *found = run->kept;
    job_start_timer(run);
    if (!option_flag(run->options, &polynomial_option)) {
        bis_series_exact(terms, used, request, lambda, context);
    } else if (found == NULL) {
        found = find_polynomials(request, context);
    }
    for (uint32_t k = 1; found != NULL && k <= order && bis_status_of(context) == BIS_OK; k++) {
        bis_series_evaluate(&terms[k - 1], &found->of_order[k - 1], k, lambda);
    }
    job_stop_timer(run);
    set_rational_terms(result, terms, order, option_flag(run->options, &exact_option), context);
    if (found != NULL) {
        *used = found->variant;
        json_object_set_new(result, "polynomials", json_polynomials(found->of_order, order));
    }
    run->kept = run->lambdas_follow ? found : NULL;
    run->forget = forget_polynomials;
    if (found != NULL && run->kept == NULL) {
        forget_polynomials(found);
    }
    _fmpq_vec_clear(terms, order + 1);
}

/* All that two shards must share to belong to one series. */
static json_t *json_shard(const bis_series_request *request, const fmpq_t lambda, const job *run) {
    fmpq_t alpha;
    fmpq_init(alpha);
    if (request->model.rule->kind == BIS_RULE_EXPANDING) {
        option_rational(alpha, run->options, &alpha_option);
    }
    const uint32_t cap = request->model.max_size;
    json_t *part = json_pack(
        "{s:I, s:I, s:{s:o, s:o, s:I, s:s, s:o, s:I, s:I}}", "index",
        (json_int_t)request->shard_index, "count", (json_int_t)request->shard_count, "of", "graph",
        json_digest(bis_graph_digest(run->graph)), "lambda", json_rational_string(lambda), "side",
        (json_int_t)option_choice(run->options, &side_option), "rule",
        bis_rule_names[request->model.rule->kind], "alpha", json_rational_string(alpha), "order",
        (json_int_t)request->order, "max_size",
        (json_int_t)(cap < request->order ? cap : request->order));
    fmpq_clear(alpha);
    return part;
}

static bis_status run_series(json_t *result, job *run, bis_context *context) {
    const options *set = run->options;
    if (refuse_formula_options(set, context) != BIS_OK) {
        return bis_status_of(context);
    }
    const shard part = option_shard(set, &shard_option);
    bis_series_request request = {.order = (uint32_t)option_whole(set, &order_option),
                                  .variant = run->variant,
                                  .symmetry = option_flag(set, &symmetry_option),
                                  .shard_index = part.index,
                                  .shard_count = part.count,
                                  .allow_no_polymers = true};
    bis_rule rule;
    fmpq_t lambda;
    fmpq_init(lambda);
    option_rational(lambda, set, &lambda_option);
    if (model_from_options(&request.model, &rule, run, context) == BIS_OK) {
        const char *used = "";
        const bool exact = option_flag(set, &exact_option) || option_flag(set, &polynomial_option);
        (exact ? run_exact : run_estimate)(result, &used, &request, lambda, run, context);
        json_object_set_new(result, "variant", json_string(used));
        if (option_given(set, &shard_option)) {
            json_object_set_new(result, "shard", json_shard(&request, lambda, run));
        }
    }
    bis_rule_clear(&rule);
    fmpq_clear(lambda);
    return bis_status_of(context);
}

static const char *const ANSWER_KEYS[] = {"terms", "polynomials", NULL};

const command series_command = {
    .name = "series",
    .operands = "GRAPH",
    .summary = "Sum the cluster expansion: the terms L_1, L_2, ... of ln Xi",
    .example = "series hypercube:d=7 --order 5 --exact",
    .own_options = OPTION_LIST(&exact_option, &polynomial_option, &series_max_size_option,
                               &symmetry_option, &shard_option, &symbolic_option, &latex_option),
    .shared_used =
        OPTION_LIST(&order_option, &lambda_option, &rule_option, &alpha_option, &side_option),
    .run_kernel = run_series,
    .print = print_series_answer,
    .needs_bigraph = true,
    .takes_lambda_list = true,
    .handover_flag = &symbolic_option,
    .handover = &formulas_command,
    .variant_name = bis_series_variant_name,
    .answer_keys = ANSWER_KEYS,
};
