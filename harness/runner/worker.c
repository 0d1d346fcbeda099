#include "harness/runner/worker.h"

#include "harness/cli/operand.h"
#include "harness/cli/watchdog.h"
#include "harness/config/experiment.h"
#include "harness/runner/children.h"
#include "harness/runner/repetition.h"
#include "kernels/core/memory.h"
#include "kernels/core/structure.h"

#include <inttypes.h>
#include <math.h>
#include <omp.h>
#include <sys/prctl.h>
#include <unistd.h>

typedef struct {
    const char *source, *sweep_folder, *scratch_folder;
    point_request request;
    options set;
    timed_kernel kernel;
    external_program external;
    bool ready; /* the graph was found, and all that the point needs is made */
    arena memory;
} worker;

static worker_facts facts_of(const bis_graph *graph, arena *memory, bis_context *context) {
    worker_facts facts = measurement_of(ROW_OK, NULL).facts;
    uint8_t *sides = bis_alloc(context, graph->vertex_count, 1);
    if (sides != NULL && bis_graph_is_bipartite(sides, graph, context)) {
        int64_t n = 0;
        for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
            n += sides[vertex] == BIS_SIDE_X;
        }
        facts.n = 2 * n == graph->vertex_count ? n : NOT_RECORDED;
    }
    bis_free(sides);
    bis_context trial;
    bis_context_init_child(&trial, context, INFINITY);
    uint32_t d = 0;
    if (bis_graph_regular_degree(&d, graph, &trial) == BIS_OK) {
        facts.d = d;
    }
    bis_context_clear(&trial);
    facts.vertices = graph->vertex_count;
    facts.edges = (int64_t)graph->edge_count;
    facts.graph_digest = formatted(memory, "%016" PRIx64, bis_graph_digest(graph));
    return facts;
}

static void answer_requests(worker *state, bis_context *context) {
    forget_peak_memory();
    watchdog_set_deadline(INFINITY);
    worker_reply reply = {.measured = measurement_of(ROW_OK, NULL)};
    reply.measured.facts = state->kernel.facts;
    arena memory = {0};
    bool once = false;
    while (send_reply(STDIN_FILENO, &reply) && receive_repetition(&once, STDIN_FILENO)) {
        arena_clear(&memory);
        reply = time_repetition(&state->kernel, once, &memory, context);
    }
    arena_clear(&memory);
}

static bool is_wanted(const worker *state, uint64_t index) {
    return index == (uint64_t)(state->request.graph_index > 0 ? state->request.graph_index : 0);
}

static bis_status serve_kernel(void *user, const bis_graph *graph, uint64_t index,
                               bis_context *context) {
    worker *state = user;
    if (!is_wanted(state, index)) {
        return BIS_OK;
    }
    worker_facts *facts = &state->kernel.facts;
    *facts = graph != NULL ? facts_of(graph, &state->memory, context)
                           : measurement_of(ROW_OK, NULL).facts;
    facts->threads = option_given(&state->set, &threads_option) /* the context may have fewer */
                         ? (int64_t)option_whole(&state->set, &threads_option)
                         : context->threads;
    facts->threads_used = threads_obtained(context);
    facts->cpus = omp_get_num_procs();
    prepared_job prepared = {0};
    if (prepared_job_init(&prepared, state->kernel.chosen, &state->set, graph, context) == BIS_OK) {
        prepared.run.measuring = true;
        state->kernel.run = &prepared.run;
        state->ready = true;
        answer_requests(state, context);
        state->kernel.run = NULL;
    }
    prepared_job_clear(&prepared);
    return bis_status_of(context);
}

static bis_status prepare_program(void *user, const bis_graph *graph, uint64_t index,
                                  bis_context *context) {
    worker *state = user;
    if (!is_wanted(state, index)) {
        return BIS_OK;
    }
    state->kernel.facts = facts_of(graph, &state->memory, context);
    const external_scene scene = {state->kernel.chosen, &state->set,         graph,
                                  &state->kernel.facts, state->sweep_folder, state->scratch_folder};
    state->ready = external_init(&state->external, state->request.external, &scene, &state->memory,
                                 context) == BIS_OK;
    return bis_fail(context, BIS_UNSUPPORTED, "no more graphs are wanted"); /* ends the reading */
}

/* The graph is freed before the program runs: the kernel charges a new process with all that its
 * parent held when it forked. */
static void serve_program(worker *state, bis_context *context) {
    bis_context reading;
    bis_context_init_child(&reading, context, INFINITY);
    if (input_each_graph(state->source, &state->set, prepare_program, state, &reading) != BIS_OK &&
        !state->ready) {
        bis_adopt_failure(context, &reading);
    }
    bis_context_clear(&reading);
    if (state->ready) {
        regain_all_cpus();
        state->kernel.facts.cpus = usable_cpus();
        state->kernel.external = &state->external;
        answer_requests(state, context);
    }
    external_clear(&state->external);
}

static bis_status refuse_second_graph(void *user, const bis_graph *graph, uint64_t index,
                                      bis_context *context) {
    (void)user, (void)graph;
    return index == 0 ? BIS_OK
                      : bis_fail(context, BIS_INVALID,
                                 "the file holds several graphs; choose with graph.index");
}

static void take_parameters(worker *state, bis_context *context) {
    const text_pairs parameters = state->request.parameters;
    options timing = {.own = measurement_options};
    state->set.own = state->kernel.chosen->own_options;
    options_set(&state->set, time_limit_option.name, point_time_limit_text(parameters), context);
    FOR_EACH(pair, parameters) {
        if (!is_family_key(pair->key) && !same_text(pair->key, "graph")) {
            options_set(same_text(pair->key, min_time_option.name) ? &timing : &state->set,
                        pair->key, pair->value, context);
        }
    }
    state->kernel.min_time = option_real(&timing, &min_time_option);
    state->kernel.time_limit = point_time_limit(parameters);
    context_apply_options(context, &state->set);
    context->deadline = INFINITY; /* each call has its own */
    /* On the command line --vector is a cap. A row would carry its name, whatever ran. */
    if (option_given(&state->set, &vector_option) &&
        option_choice(&state->set, &vector_option) > context->vector_level) {
        bis_fail(context, BIS_UNSUPPORTED, "the widest vector level here is %s",
                 bis_vector_level_names[context->vector_level]);
    }
}

static void serve_point(worker *state, bis_context *context) {
    const point_request *request = &state->request;
    take_parameters(state, context);
    watchdog_start(state->kernel.chosen, context);
    watchdog_set_deadline(bis_clock() + setup_time_limit(request->parameters));
    if (request->is_file && request->graph_index < 0) {
        input_each_graph(state->source, &state->set, refuse_second_graph, NULL, context);
    }
    if (bis_status_of(context) == BIS_OK && request->external != NULL) {
        serve_program(state, context);
    } else if (bis_status_of(context) == BIS_OK) {
        operand_each_graph(state->kernel.chosen, state->source, &state->set, serve_kernel, state,
                           context);
    }
    if (!state->ready) {
        bis_fail(context, BIS_INVALID, "the file has no graph of index %" PRId64,
                 request->graph_index > 0 ? request->graph_index : 0);
        const worker_reply reply = failure_reply(&state->memory, context);
        send_reply(STDIN_FILENO, &reply);
    }
    watchdog_stop();
}

bis_status worker_serve(const options *set, bis_context *context) {
    prctl(PR_SET_NAME, "bisbench");
    worker state = {0};
    if (set->operand_count == 3 && receive_point(&state.request, STDIN_FILENO, &state.memory)) {
        bis_context unused = {0};
        state.kernel.chosen = command_find(state.request.command, &unused);
        state.source = set->operands[0];
        state.sweep_folder = set->operands[1];
        state.scratch_folder = set->operands[2];
    }
    if (state.kernel.chosen == NULL || state.kernel.chosen->run_kernel == NULL) {
        bis_fail(context, BIS_INVALID, "a worker is for `bisbench bench` to start");
    } else {
        serve_point(&state, context);
    }
    arena_clear(&state.memory);
    return bis_status_of(context);
}
