#include "harness/cli/input.h"

#include "formats/transform.h"
#include "generators/generators.h"
#include "harness/cli/suggest.h"
#include "harness/cli/watchdog.h"

#include <string.h>
#include <unistd.h>

typedef struct {
    const options *set;
    bis_graph_consumer consume;
    void *state;
} pipeline;

static bis_status transform(void *state, const bis_graph *graph, uint64_t index,
                            bis_context *context) {
    const pipeline *next = state;
    bis_graph complement = {0};
    bis_graph cover = {0};
    if (option_flag(next->set, &complement_option) &&
        bis_graph_init_complement(&complement, graph, context) == BIS_OK) {
        graph = &complement;
    }
    if (option_flag(next->set, &double_cover_option) && bis_status_of(context) == BIS_OK &&
        bis_graph_init_double_cover(&cover, graph, context) == BIS_OK) {
        graph = &cover;
    }
    if (bis_status_of(context) == BIS_OK) {
        next->consume(next->state, graph, index, context);
    }
    bis_graph_clear(&complement);
    bis_graph_clear(&cover);
    return bis_status_of(context);
}

static bis_status refuse_family(const char *spec, bis_context *context) {
    char typed[64];
    snprintf(typed, sizeof typed, "%.*s", (int)strcspn(spec, ":"), spec);
    suggestion nearest = {.typed = typed};
    for (size_t i = 0; bis_family_name(i) != NULL; i++) {
        suggestion_offer(&nearest, bis_family_name(i));
    }
    return bis_fail(context, BIS_INVALID,
                    "'%s' is not a family of graphs (`bisbench list` names them)%s", typed,
                    nearest.hint);
}

bis_status input_generate(const char *spec, const options *set, bis_graph_consumer consume,
                          void *state, bis_context *context) {
    if (bis_spec_family(spec) == NULL) {
        return refuse_family(spec, context);
    }
    bis_graph graph;
    if (bis_generate(&graph, spec, context) == BIS_OK) {
        transform(&(pipeline){set, consume, state}, &graph, 0, context);
    }
    bis_graph_clear(&graph);
    return bis_status_of(context);
}

/* A file may be called `cycle` or `a:b=c`; only one called `cycle:...` needs `./` in front. */
static bool is_spec(const char *source) {
    const char *colon = strchr(source, ':');
    const bool missing = access(source, F_OK) != 0;
    if (bis_spec_family(source) != NULL) {
        return colon != NULL || missing;
    }
    return missing && colon != NULL && strchr(colon, '=') != NULL;
}

static void print_note(const char *message) {
    watchdog_hide_progress();
    fprintf(stderr, "bisbench: note: %s\n", message);
}

static void print_warning(const char *message) {
    watchdog_hide_progress();
    fprintf(stderr, "bisbench: warning: %s\n", message);
}

bis_status input_each_graph(const char *source, const options *set, bis_graph_consumer consume,
                            void *state, bis_context *context) {
    bis_read_options reading = {.layout = (bis_layout)option_choice(set, &read_as_option),
                                .header = (bis_header)option_choice(set, &header_option),
                                .names = option_flag(set, &names_option),
                                .odd_cycles_expected = option_flag(set, &complement_option) ||
                                                       option_flag(set, &double_cover_option),
                                .note = print_note,
                                .warn = print_warning};
    if (option_given(set, &columns_option)) {
        reading.columns = option_text(set, &columns_option);
    }
    if (option_given(set, &format_option) &&
        (reading.format = bis_format_find(option_text(set, &format_option), context)) == NULL) {
        return bis_status_of(context);
    }
    if (is_spec(source)) {
        return input_generate(source, set, consume, state, context);
    }
    pipeline next = {set, consume, state};
    return strcmp(source, "-") == 0 ? bis_read_graphs(STDIN_FILENO, "standard input", &reading,
                                                      transform, &next, context)
                                    : bis_read_file(source, &reading, transform, &next, context);
}
