#include "kernels/lemmas/lemmas.h"
#include "harness/cli/result.h"
#include "harness/commands/answers/answers.h"
#include "harness/commands/commands.h"

static const char *const KEYS[] = {
    "c1", "c2", "c3", "c5", "tail", "paper_tail", "overlap", "paper_overlap", NULL};

static const option_spec share_option = {
    "share", OPTION_POSITIVE, "X", "Lemma 14's delta: the tail starts at this share of X",
    "1/4",   .most = 1};

static bis_status run_lemmas(json_t *result, job *run, bis_context *context) {
    enum { ALPHA, LAMBDA, SHARE, COUNT };
    fmpq *given = _fmpq_vec_init(COUNT);
    option_rational(&given[ALPHA], run->options, &alpha_option);
    option_rational(&given[LAMBDA], run->options, &lambda_option);
    option_rational(&given[SHARE], run->options, &share_option);
    bis_lemma_constants found;
    job_start_timer(run);
    bis_lemmas_measure(&found, run->bigraph, &given[ALPHA], &given[LAMBDA], &given[SHARE], context);
    job_stop_timer(run);
    _fmpq_vec_clear(given, COUNT);
    const double values[] = {found.c1,   found.c2,         found.c3,      found.c5,
                             found.tail, found.paper_tail, found.overlap, found.paper_overlap};
    for (size_t i = 0; i < sizeof values / sizeof *values; i++) {
        json_object_set_new(result, KEYS[i], json_estimate(values[i]));
    }
    return bis_status_of(context);
}

const command lemmas_command = {
    .name = "lemmas",
    .operands = "GRAPH",
    .summary = "Measure the paper's open constants on a graph with n up to 24",
    .example = "lemmas random:n=16,d=5 --alpha 1/2",
    .own_options = OPTION_LIST(&share_option),
    .shared_used = OPTION_LIST(&alpha_option, &lambda_option, &side_option),
    .run_kernel = run_lemmas,
    .print = print_lemmas_answer,
    .needs_bigraph = true,
    .answer_keys = KEYS,
};
