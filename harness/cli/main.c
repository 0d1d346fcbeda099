#include "harness/cli/command.h"
#include "harness/cli/help.h"
#include "harness/cli/lambda_list.h"
#include "harness/cli/operand.h"
#include "harness/cli/result.h"
#include "harness/cli/system/exhaustion.h"
#include "harness/cli/system/memory.h"
#include "harness/cli/watchdog.h"
#include "harness/commands/answers/advice.h"
#include "harness/commands/answers/setting.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>

typedef struct {
    const command *chosen;
    const options *set;
    uint64_t printed;
    bool graph_is_new; /* nothing has been printed for it yet */
} invocation;

static bis_status flush_output(bis_context *context) {
    if (fflush(stdout) != 0 || ferror(stdout)) {
        bis_fail(context, BIS_IO_ERROR, "cannot write to standard output: %s", strerror(errno));
    }
    return bis_status_of(context);
}

static void print_answer(const invocation *call, const json_t *result, const job *run) {
    if (!call->chosen->prints_alone) {
        fputs(call->printed == 0 ? "" : "\n", stdout);
        if (call->graph_is_new && run->graph != NULL) {
            puts(graph_phrase(run->graph).text);
        }
    }
    if (call->chosen->print != NULL) {
        call->chosen->print(result, run);
    } else {
        print_for_people(result);
    }
}

static void print_result(invocation *call, const json_t *result, const job *run) {
    watchdog_hide_progress();
    if (option_flag(call->set, &json_option)) {
        (call->chosen->print_json != NULL ? call->chosen->print_json : print_json_line)(result);
    } else {
        print_answer(call, result, run);
    }
    call->printed++;
    call->graph_is_new = false;
}

/* Each result has the whole time limit. */
static void restart_clock(const invocation *call, bis_context *context) {
    if (option_given(call->set, &time_limit_option)) {
        context->deadline = bis_clock() + option_real(call->set, &time_limit_option);
        watchdog_set_deadline(context->deadline);
    }
}

/* Takes the keys that the result starts with, and frees them. */
static bis_status run_and_print(invocation *call, job *run, json_t *result, bis_context *context) {
    if (call->chosen->run_kernel(result, run, context) == BIS_OK) {
        print_result(call, result, run);
    }
    json_decref(result);
    return bis_status_of(context);
}

static void run_each_lambda(invocation *call, job *run, bis_context *context) {
    lambda_list list = {.rest = call->set->lambda_list};
    options one = *call->set;
    fmpq_t lambda;
    fmpq_init(lambda);
    run->options = &one;
    while (bis_status_of(context) == BIS_OK && lambda_list_next(&list)) {
        options_set(&one, lambda_option.name, list.item, context);
        option_rational(lambda, &one, &lambda_option);
        run->lambdas_follow = list.rest != NULL;
        bis_context own;
        bis_context_init_child(&own, context, INFINITY);
        if (run_and_print(call, run, json_pack("{s:o}", "lambda", json_rational_string(lambda)),
                          &own) != BIS_OK) {
            bis_fail(context, bis_status_of(&own), "lambda %.60s: %s", list.item, own.message);
        }
        bis_context_clear(&own);
        flush_output(context);
        restart_clock(call, context);
    }
    run->options = call->set;
    fmpq_clear(lambda);
}

static bis_status run_on_graph(void *state, const bis_graph *graph, uint64_t index,
                               bis_context *context) {
    invocation *call = state;
    call->graph_is_new = true;
    /* No option of the command helps while a graph is being read, so the advice starts here. */
    const limit_advice advice = advice_for(call->chosen, call->set);
    watchdog_set_advice(&advice);
    bis_context own;
    bis_context_init_child(&own, context, bis_seconds_left(context));
    prepared_job prepared;
    if (prepared_job_init(&prepared, call->chosen, call->set, graph, &own) == BIS_OK) {
        if (call->set->lambda_list != NULL) {
            run_each_lambda(call, &prepared.run, &own);
        } else {
            run_and_print(call, &prepared.run, json_object(), &own);
        }
    }
    if (bis_status_of(&own) == BIS_OK) {
        watchdog_set_advice(NULL);
        flush_output(context);
    } else if (index > 0) {
        bis_fail(context, bis_status_of(&own), "graph %" PRIu64 ": %s", index + 1, own.message);
    } else {
        bis_adopt_failure(context, &own);
    }
    prepared_job_clear(&prepared);
    bis_context_clear(&own);
    restart_clock(call, context);
    return bis_status_of(context);
}

static void run_kernel_command(const command *chosen, const options *set, bis_context *context) {
    if (set->operand_count == 0) {
        bis_fail(context, BIS_INVALID, "%s needs a graph, as in: bisbench %s", chosen->name,
                 chosen->example);
        return;
    }
    if (command_check_variant(chosen, option_text(set, &variant_option), context) != BIS_OK) {
        return;
    }
    context_apply_options(context, set);
    watchdog_start(chosen, context);
    invocation call = {.chosen = chosen, .set = set};
    for (size_t i = 0; i < set->operand_count && bis_status_of(context) == BIS_OK; i++) {
        operand_each_graph(chosen, set->operands[i], set, run_on_graph, &call, context);
    }
    watchdog_stop();
}

/* Returns the command that ran, which may be one that `chosen` handed over to. */
static const command *run_command(const command *chosen, char **words, size_t count,
                                  bis_context *context) {
    options set = {.own = chosen->own_options, .takes_lambda_list = chosen->takes_lambda_list};
    if (options_parse(&set, words, count, context) != BIS_OK) {
        return chosen;
    }
    if (option_flag(&set, &help_option)) {
        print_command_help(chosen);
    } else if (option_flag(&set, &version_option)) {
        puts("bisbench " BISBENCH_VERSION);
    } else if (chosen->run_tool != NULL) {
        chosen->run_tool(&set, context);
    } else {
        if (chosen->handover != NULL && option_flag(&set, chosen->handover_flag)) {
            chosen = chosen->handover;
        }
        run_kernel_command(chosen, &set, context);
    }
    return chosen;
}

int main(int argc, char **argv) {
    if (argc < 2) {
        print_overview(stderr);
        return exit_status_for(BIS_INVALID);
    }
    exhaustion_guard_start();
    bis_context context;
    bis_context_init(&context);
    context.memory_limit = default_memory_budget();
    const command *chosen = NULL;
    const bool wants_help = strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 ||
                            strcmp(argv[1], "help") == 0;
    if (strcmp(argv[1], "--version") == 0) {
        puts("bisbench " BISBENCH_VERSION);
    } else if (wants_help && argc == 2) {
        print_overview(stdout);
    } else if ((chosen = command_find(argv[wants_help ? 2 : 1], &context)) != NULL) {
        if (wants_help) {
            print_command_help(chosen);
        } else {
            chosen = run_command(chosen, argv + 2, (size_t)argc - 2, &context);
        }
    }
    const bis_status status = flush_output(&context);
    if (status != BIS_OK) {
        print_failure(chosen, status, context.message);
    }
    bis_context_clear(&context);
    flint_cleanup();
    exhaustion_guard_stop();
    return exit_status_for(status);
}
