/* igraph's answers to two of bisbench's enumerations, as an external program for sweeps.
 *
 *     igraph_peer closed EDGES       as `containers --all-closed`
 *     igraph_peer linked EDGES K     as `polymers --rule all --max-size K`
 *
 * EDGES has two numbers a line, with X = 0 to n - 1 and Y = n to 2n - 1. The output is one JSON
 * object: `count`, and the `seconds` of one igraph call. Building the complement or the square, and
 * counting the sizes below K, are not timed. igraph's default handler aborts on its errors. */
#include <igraph.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { EXIT_USAGE = 2 };

typedef struct {
    igraph_integer_t count;
    double seconds;
} answer;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Closed sets are the maximal independent sets, which are the complement's maximal cliques. */
static answer count_closed(const igraph_t *graph) {
    igraph_t complement;
    igraph_complementer(&complement, graph, IGRAPH_NO_LOOPS);
    answer result = {0};
    const double start = now();
    igraph_maximal_cliques_count(&complement, &result.count, 0, 0);
    result.seconds = now() - start;
    igraph_destroy(&complement);
    return result;
}

/* 2-linked sets are the connected sets of the square on X. */
static answer count_linked(igraph_t *graph, igraph_integer_t largest) {
    const igraph_integer_t n = igraph_vcount(graph) / 2;
    igraph_t square;
    igraph_connect_neighborhood(graph, 2, IGRAPH_ALL);
    igraph_induced_subgraph(graph, &square, igraph_vss_range(0, n), IGRAPH_SUBGRAPH_AUTO);
    answer result = {.count = n + igraph_ecount(&square)};
    for (igraph_integer_t size = 3; size <= largest; size++) {
        igraph_vector_t never_cut;
        igraph_vector_init(&never_cut, size);
        igraph_integer_t count = 0;
        const double start = now();
        igraph_motifs_randesu_no(&square, &count, size, &never_cut);
        result.seconds = now() - start;
        result.count += count;
        igraph_vector_destroy(&never_cut);
    }
    igraph_destroy(&square);
    return result;
}

static bool has_numbered_sides(const igraph_t *graph) {
    const igraph_integer_t n = igraph_vcount(graph) / 2;
    bool numbered = n > 0 && igraph_vcount(graph) == 2 * n;
    for (igraph_integer_t edge = 0; edge < igraph_ecount(graph); edge++) {
        numbered &= (IGRAPH_FROM(graph, edge) < n) != (IGRAPH_TO(graph, edge) < n);
    }
    return numbered;
}

int main(int count, char **words) {
    const bool closed = count == 3 && strcmp(words[1], "closed") == 0;
    const bool linked = count == 4 && strcmp(words[1], "linked") == 0;
    char *end = NULL;
    const long largest = linked ? strtol(words[3], &end, 10) : 0;
    if (!closed && !(linked && largest >= 3 && *end == '\0')) {
        fputs("usage: igraph_peer closed EDGES, or igraph_peer linked EDGES K with K >= 3\n",
              stderr);
        return EXIT_USAGE;
    }
    FILE *file = fopen(words[2], "r");
    if (file == NULL) {
        perror(words[2]);
        return EXIT_USAGE;
    }
    igraph_t graph;
    igraph_set_error_handler(igraph_error_handler_printignore);
    const igraph_error_t status = igraph_read_graph_edgelist(&graph, file, 0, IGRAPH_UNDIRECTED);
    igraph_set_error_handler(igraph_error_handler_abort);
    fclose(file);
    if (status != IGRAPH_SUCCESS) {
        return EXIT_USAGE;
    }
    const bool is_usable = has_numbered_sides(&graph);
    if (is_usable) {
        const answer result = closed ? count_closed(&graph) : count_linked(&graph, largest);
        printf("{\"count\": %" IGRAPH_PRId ", \"seconds\": %.9g}\n", result.count, result.seconds);
    } else {
        fprintf(stderr, "%s: each edge must join one of 0 to n - 1 to one of n to 2n - 1\n",
                words[2]);
    }
    igraph_destroy(&graph);
    return is_usable && fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_USAGE;
}
