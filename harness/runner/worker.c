#include "harness/runner/worker.h"

#include "harness/cli/input.h"
#include "harness/cli/result.h"
#include "harness/cli/watchdog.h"
#include "harness/config/sweep.h"
#include "harness/runner/channel.h"
#include "harness/runner/repetition.h"
#include "kernels/core/memory.h"
#include "kernels/core/structure.h"

#include <math.h>
#include <omp.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

static const char DEFAULT_TIME_LIMIT[] = "60s";
static const double LEAST_SETUP_SECONDS = 600;

typedef struct {
    const options *invocation;
    json_t *request;
    options set;
    timed_kernel kernel;
    uint64_t graphs_seen;
    bool served;
} worker;

static const char *time_limit_text(const json_t *parameters) {
    return has_key(parameters, "time-limit") ? text_at(parameters, "time-limit")
                                             : DEFAULT_TIME_LIMIT;
}

double point_time_limit(const json_t *parameters) {
    options set = {0};
    bis_context unused = {0};
    options_set(&set, time_limit_option.name, time_limit_text(parameters), &unused);
    return option_real(&set, &time_limit_option);
}

double setup_time_limit(const json_t *parameters) {
    return fmax(point_time_limit(parameters), LEAST_SETUP_SECONDS);
}

json_t *describe_ending(const char *who, int status) {
    return WIFSIGNALED(status) ? json_sprintf("%s was ended by signal %d (%s)", who,
                                              WTERMSIG(status), strsignal(WTERMSIG(status)))
                               : json_sprintf("%s exited with status %d", who, WEXITSTATUS(status));
}

/* n and d are left out where the graph has no equal sides, or no one degree. */
static json_t *graph_facts(const bis_graph *graph, bis_context *context) {
    json_t *facts = json_object();
    uint8_t *sides = bis_alloc(context, graph->vertex_count, 1);
    if (sides != NULL && bis_graph_is_bipartite(sides, graph, context)) {
        uint32_t n = 0;
        for (uint32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
            n += sides[vertex] == BIS_SIDE_X;
        }
        if (2 * n == graph->vertex_count) {
            json_object_set_new(facts, "n", json_whole(n));
        }
    }
    bis_free(sides);
    bis_context trial;
    bis_context_init_child(&trial, context, INFINITY);
    uint32_t d = 0;
    if (bis_graph_regular_degree(&d, graph, &trial) == BIS_OK) {
        json_object_set_new(facts, "d", json_whole(d));
    }
    bis_context_clear(&trial);
    json_object_update_new(facts,
                           json_pack("{s:o, s:o, s:o}", "vertices", json_whole(graph->vertex_count),
                                     "edges", json_whole(graph->edge_count), "graph_digest",
                                     json_digest(bis_graph_digest(graph))));
    return facts;
}

static void answer_requests(worker *state, json_t *facts, bis_context *context) {
    if (state->kernel.external == NULL) {
        json_object_set_new(facts, "threads", json_whole(context->threads));
    }
    json_object_set_new(facts, "cpus", json_integer(omp_get_num_procs()));
    forget_peak_memory();
    watchdog_set_deadline(INFINITY);
    json_t *request = NULL;
    for (json_t *reply = json_incref(facts);
         channel_send(STDIN_FILENO, reply) && (request = channel_receive(STDIN_FILENO)) != NULL;) {
        reply = time_repetition(&state->kernel, flag_at(request, "once"), context);
        json_decref(request);
    }
}

static bis_status serve_graph(void *user, const bis_graph *graph, uint64_t index,
                              bis_context *context) {
    worker *state = user;
    if (index != (uint64_t)whole_at(state->request, "index")) {
        return BIS_OK;
    }
    json_t *facts = graph_facts(graph, context);
    prepared_job prepared = {0};
    external_program external = {0};
    if (has_key(state->request, "external")) {
        const external_scene scene = {state->kernel.chosen,
                                      &state->set,
                                      graph,
                                      facts,
                                      state->invocation->operands[1],
                                      state->invocation->operands[2]};
        external_init(&external, text_at(state->request, "external"), &scene, context);
        state->kernel.external = &external;
    } else {
        prepared_job_init(&prepared, state->kernel.chosen, &state->set, graph, context);
        prepared.run.measuring = true;
        state->kernel.run = &prepared.run;
    }
    if (bis_status_of(context) == BIS_OK) {
        state->served = true;
        answer_requests(state, facts, context);
    }
    state->kernel.external = NULL;
    state->kernel.run = NULL;
    external_clear(&external);
    prepared_job_clear(&prepared);
    json_decref(facts);
    return bis_status_of(context);
}

static bis_status refuse_second_graph(void *user, const bis_graph *graph, uint64_t index,
                                      bis_context *context) {
    (void)user, (void)graph;
    return index == 0 ? BIS_OK
                      : bis_fail(context, BIS_INVALID,
                                 "the file holds several graphs; choose with graph.index");
}

static void take_parameters(worker *state, const json_t *parameters, bis_context *context) {
    options measurement = {.own = measurement_options};
    state->set.own = state->kernel.chosen->own_options;
    options_set(&state->set, time_limit_option.name, time_limit_text(parameters), context);
    FOR_EACH_KEY(key, parameters) {
        if (!is_family_key(key) && strcmp(key, "graph") != 0) {
            options_set(strcmp(key, "min-time") == 0 ? &measurement : &state->set, key,
                        text_at(parameters, key), context);
        }
    }
    state->kernel.min_time = option_real(&measurement, &min_time_option);
    state->kernel.time_limit = point_time_limit(parameters);
    context_apply_options(context, &state->set);
    context->deadline = INFINITY; /* each call has its own */
}

static void serve_point(worker *state, bis_context *context) {
    const char *source = state->invocation->operands[0];
    const json_t *parameters = json_object_get(state->request, "parameters");
    take_parameters(state, parameters, context);
    watchdog_start(state->kernel.chosen, context);
    watchdog_set_deadline(bis_clock() + setup_time_limit(parameters));
    if (flag_at(state->request, "is_file") && !has_key(state->request, "index")) {
        input_each_graph(source, &state->set, refuse_second_graph, NULL, context);
    }
    if (bis_status_of(context) == BIS_OK) {
        input_each_graph(source, &state->set, serve_graph, state, context);
    }
    if (!state->served) {
        bis_fail(context, BIS_INVALID, "the file has no graph of index %lld",
                 whole_at(state->request, "index"));
        channel_send(STDIN_FILENO, failure_reply(context));
    }
    watchdog_stop();
}

bis_status worker_serve(const options *set, bis_context *context) {
    prctl(PR_SET_NAME, "bisbench");
    worker state = {.invocation = set,
                    .request = set->operand_count == 3 ? channel_receive(STDIN_FILENO) : NULL};
    bis_context unused = {0};
    state.kernel.chosen = command_find(text_at(state.request, "command"), &unused);
    if (state.kernel.chosen == NULL || state.kernel.chosen->run_kernel == NULL) {
        bis_fail(context, BIS_INVALID, "a worker is for `bisbench bench` to start");
    } else {
        serve_point(&state, context);
    }
    json_decref(state.request);
    return bis_status_of(context);
}
