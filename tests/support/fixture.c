#include "tests/support/fixture.h"

#include "harness/cli/input.h"
#include "kernels/core/memory.h"
#include "kernels/core/random.h"

#include <criterion/criterion.h>
#include <stdarg.h>
#include <string.h>

static bis_status keep_copy(void *state, const bis_graph *graph, uint64_t index,
                            bis_context *context) {
    cr_assert_eq(index, 0);
    uint32_t *all = bis_alloc(context, graph->vertex_count, sizeof *all);
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        all[v] = v;
    }
    const bis_status status =
        bis_graph_init_induced(state, graph, all, graph->vertex_count, context);
    bis_free(all);
    return status;
}

static void start(fixture *made) {
    *made = (fixture){0};
    bis_context_init(&made->context);
    made->context.threads = 2;
}

static void add_bigraph(fixture *made) {
    bis_context attempt;
    bis_context_init_child(&attempt, &made->context, 1e9);
    bis_bigraph_init(&made->bigraph, &made->graph, &attempt);
    bis_context_clear(&attempt);
}

void fixture_init(fixture *made, const char *format, ...) {
    start(made);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(made->source, sizeof made->source, format, arguments);
    va_end(arguments);
    char path[1024];
    snprintf(path, sizeof path, "%s/data/graphs/%s.edges", BISBENCH_SOURCE_DIR, made->source);
    const options none = {0};
    ASSERT_OK(*made, input_each_graph(strchr(made->source, ':') != NULL ? made->source : path,
                                      &none, keep_copy, &made->graph, &made->context));
    add_bigraph(made);
}

static bool has_edge(const bis_edge *edges, uint32_t d, uint32_t x, uint32_t y) {
    for (uint32_t i = 0; i < d; i++) {
        if (edges[x * d + i].to == y) {
            return true;
        }
    }
    return false;
}

/* A circulant after a few or many edge switches, so that some have bottlenecks and some do not. */
void fixture_init_small(fixture *made, uint64_t seed, uint32_t largest) {
    start(made);
    bis_random random = bis_random_stream(seed, 0);
    const uint32_t n =
        largest - (uint32_t)bis_random_below(&random, seed % 4 ? largest / 2 : largest - 1);
    const uint32_t d = 1 + (uint32_t)bis_random_below(&random, seed % 3 == 0 || n < 5 ? n : 5);
    snprintf(made->source, sizeof made->source, "small graph %u (n=%u, d=%u)", (unsigned)seed, n,
             d);
    const uint32_t size = n * d;
    bis_edge *edges = bis_alloc(&made->context, size, sizeof *edges);
    for (uint32_t i = 0; i < size; i++) {
        edges[i] = (bis_edge){i / d, n + (i / d + i % d) % n};
    }
    for (uint32_t tries = seed % 5 == 0 ? 2 : 8 * size; tries > 0; tries--) {
        bis_edge *a = &edges[bis_random_below(&random, size)];
        bis_edge *b = &edges[bis_random_below(&random, size)];
        if (!has_edge(edges, d, a->from, b->to) && !has_edge(edges, d, b->from, a->to)) {
            const uint32_t y = a->to;
            a->to = b->to;
            b->to = y;
        }
    }
    ASSERT_OK(*made, bis_graph_init(&made->graph, 2 * n, edges, size, &made->context));
    bis_free(edges);
    made->graph.x_count = n;
    add_bigraph(made);
}

void fixture_clear(fixture *made) {
    bis_bigraph_clear(&made->bigraph);
    bis_graph_clear(&made->graph);
    bis_context_clear(&made->context);
}

json_t *reference_rows(const char *what) {
    FILE *file = fopen(BISBENCH_SOURCE_DIR "/tests/data/by-definition.jsonl", "r");
    cr_assert_not_null(file);
    json_t *rows = json_array();
    json_t *row = NULL;
    while ((row = json_loadf(file, JSON_DISABLE_EOF_CHECK, NULL)) != NULL) {
        if (strcmp(json_string_value(json_object_get(row, "what")), what) == 0) {
            json_array_append(rows, row);
        }
        json_decref(row);
    }
    fclose(file);
    cr_assert_gt(json_array_size(rows), 0);
    return rows;
}

const char *reference_arguments(char *text, size_t size, const json_t *row) {
    static const char *const keys[] = {"side", "rule", "alpha", "lambda"};
    size_t used = (size_t)snprintf(text, size, "data/graphs/%s.edges",
                                   json_string_value(json_object_get(row, "graph")));
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        const char *value = json_string_value(json_object_get(row, keys[i]));
        if (value != NULL) {
            used += (size_t)snprintf(text + used, size - used, " --%s %s", keys[i], value);
        }
    }
    return text;
}

void rational_from_text(fmpq_t value, const char *text) {
    cr_assert_eq(fmpq_set_str(value, text, 10), 0, "%s", text);
    fmpq_canonicalise(value);
}
