#include "harness/commands/answers/setting.h"

#include "kernels/core/structure.h"

#include <string.h>

static phrase degrees_phrase(const bis_graph *graph) {
    uint32_t least = UINT32_MAX;
    uint32_t most = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        const uint32_t degree = bis_degree(graph, v);
        least = degree < least ? degree : least;
        most = degree > most ? degree : most;
    }
    return least == most ? phrase_of("%u-regular", most)
                         : phrase_of("degrees %u to %u", least, most);
}

phrase graph_phrase(const bis_graph *graph) {
    phrase said = phrase_of("%s, %s", counted(graph->vertex_count, "vertex", "vertices").text,
                            counted(graph->edge_count, "edge", "edges").text);
    if (graph->vertex_count == 0) {
        return said;
    }
    said = phrase_of("%s, %s", said.text, degrees_phrase(graph).text);
    /* A context of its own: an answer that came just in time must still be printed. */
    bis_context context;
    bis_context_init(&context);
    const bool bipartite = bis_graph_is_bipartite(NULL, graph, &context);
    if (bis_status_of(&context) == BIS_OK) {
        said = phrase_of("%s, %sbipartite", said.text, bipartite ? "" : "not ");
    }
    bis_components components;
    if (bis_components_init(&components, graph, &context) == BIS_OK && components.count > 1) {
        said = phrase_of("%s, %u components", said.text, components.count);
    }
    bis_components_clear(&components);
    bis_context_clear(&context);
    return said;
}

phrase at_lambda_of(const char *lambda) {
    enum { LONGEST = 60 };
    if (strcmp(lambda, "1") == 0) {
        return (phrase){""};
    }
    return strlen(lambda) > LONGEST ? phrase_of(" at the %s given", symbols()->lambda)
                                    : phrase_of(" at %s = %s", symbols()->lambda, lambda);
}

phrase at_lambda(const job *run) {
    return at_lambda_of(run != NULL ? option_text(run->options, &lambda_option) : "1");
}

const char *side_name(const job *run) {
    return option_choice(run->options, &side_option) == BIS_SIDE_Y ? "Y" : "X";
}
