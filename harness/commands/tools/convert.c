/* `convert` and `gen`, which differ only in where their graphs come from. */
#include "harness/cli/input.h"
#include "harness/cli/output_file.h"
#include "harness/cli/watchdog.h"
#include "harness/commands/commands.h"

#include <string.h>

static const char *const LAYOUTS[] = {"adjacency", "biadjacency", NULL};

static const char FORMAT_HELP[] = "format to write (default: by the extension, or edges)";

static const option_spec gen_format_option = {"format", OPTION_TEXT, "NAME", .help = FORMAT_HELP};
static const option_spec to_option = {"to", OPTION_TEXT, "NAME", .help = FORMAT_HELP};
static const option_spec output_option = {
    "output", OPTION_TEXT, "FILE", "where to write; gzipped if it ends in .gz", "-", .letter = 'o'};
static const option_spec write_as_option = {"write-as",  OPTION_CHOICE,
                                            "KIND",      "the matrix for mtx and matrix",
                                            "adjacency", .choices = LAYOUTS};

typedef struct {
    const char *path;
    bis_write_options options;
    output_file file; /* opened at the first graph */
} destination;

static bis_status write_graph(void *state, const bis_graph *graph, uint64_t index,
                              bis_context *context) {
    (void)index;
    destination *to = state;
    if (to->file.stream != NULL && !to->options.format->holds_many) {
        return bis_fail(context, BIS_INVALID,
                        "there is more than one graph, and %s holds just one; use sparse6, "
                        "graph6, dimacs, pace or mtx",
                        to->options.format->name);
    }
    if (to->file.stream == NULL && output_file_open(&to->file, to->path, context) != BIS_OK) {
        return bis_status_of(context);
    }
    if (to->file.stream == stdout) {
        watchdog_hide_progress();
    }
    return bis_write_graph(to->file.stream, graph, &to->options, context);
}

static const bis_format *choose_format(const options *set, const option_spec *key,
                                       bis_context *context) {
    const bis_format *format = bis_format_of_path(option_text(set, &output_option));
    if (option_given(set, key) || format == NULL) {
        format = bis_format_find(option_given(set, key) ? option_text(set, key) : "edges", context);
    }
    if (format != NULL && option_given(set, &lambda_option) && strcmp(format->name, "cnf") != 0) {
        bis_fail(context, BIS_INVALID, "only cnf can hold --lambda, and %s cannot", format->name);
    }
    return format;
}

typedef bis_status (*graph_source)(const char *operand, const options *set,
                                   bis_graph_consumer consume, void *state, bis_context *context);

static bis_status write_all(const command *chosen, graph_source each_graph, const options *set,
                            bis_context *context) {
    if (set->operand_count == 0) {
        return bis_fail(context, BIS_INVALID, "%s needs a graph, as in: bisbench %s", chosen->name,
                        chosen->example);
    }
    fmpq_t lambda;
    fmpq_init(lambda);
    option_rational(lambda, set, &lambda_option);
    destination to = {option_text(set, &output_option),
                      .options = {choose_format(set, chosen->own_options[0], context),
                                  option_choice(set, &write_as_option) == 0
                                      ? BIS_LAYOUT_ADJACENCY
                                      : BIS_LAYOUT_BIADJACENCY,
                                  lambda}};
    context_apply_options(context, set);
    watchdog_start(chosen, context);
    for (size_t i = 0; i < set->operand_count && bis_status_of(context) == BIS_OK; i++) {
        each_graph(set->operands[i], set, write_graph, &to, context);
    }
    watchdog_stop();
    fmpq_clear(lambda);
    return output_file_close(&to.file, context);
}

static bis_status run_gen(const options *set, bis_context *context) {
    if (option_given(set, &seed_option)) {
        return bis_fail(context, BIS_INVALID,
                        "a graph's seed is part of its spec, as in random:n=100,d=4,seed=2");
    }
    return write_all(&gen_command, input_generate, set, context);
}

static bis_status run_convert(const options *set, bis_context *context) {
    return write_all(&convert_command, input_each_graph, set, context);
}

const command gen_command = {
    .name = "gen",
    .operands = "SPEC...",
    .summary = "Write a generated graph",
    .example = "gen random:n=12,d=3,seed=7 --format graph6",
    .own_options = OPTION_LIST(&gen_format_option, &output_option, &write_as_option),
    .shared_used = OPTION_LIST(&lambda_option, &complement_option, &double_cover_option,
                               &time_limit_option, &memory_limit_option),
    .run_tool = run_gen,
};

const command convert_command = {
    .name = "convert",
    .operands = "GRAPH...",
    .summary = "Write graphs in another format, or as a formula for a model counter",
    .example = "convert cycle:n=3 --to cnf --lambda 1/2",
    .own_options = OPTION_LIST(&to_option, &output_option, &write_as_option),
    .shared_used =
        OPTION_LIST(INPUT_OPTIONS, &lambda_option, &time_limit_option, &memory_limit_option),
    .run_tool = run_convert,
};
