/* Contraction of the graph's tensor network along a searched tree, for any graph.
 *
 * A tree can be narrower than any order of the vertices, and turns the work into matrix products,
 * which OpenBLAS does exactly on small residues. Slicing keeps the tensors within the caches and
 * the memory limit. See docs/proofs/tensors.md. */
#include "kernels/dense/dense.h"
#include "kernels/exact/tensors/search.h"
#include "kernels/exact/tensors/slicing.h"
#include "kernels/exact/tensors/weigh.h"
#include "kernels/exact/variants.h"

enum { MOST_VERTICES = 4096, MOST_EDGES = 8192 }; /* trees are walked by recursion */
enum { FEW_EDGES = 32, WIDEST_WORTH_A_SEARCH = 44 };
static const double LOADING_SECONDS = 5e-3, LONGEST_SEARCH = 60;
static const double WORTH_A_SEARCH = 0.05; /* seconds; a quicker count does without OpenBLAS */
/* A short search can miss a good tree by this factor, so a near miss is searched at full length. */
static const double NEAR_MISS = 4;
/* The run anneals each slice again, which leaves about this share of the tree's time. */
static const double AFTER_ANNEALING = 0.6;
/* No tree is likely to cost less than this, for each state of the order's widest frontier. */
static const double LEAST_COST = 8;

/* Otherwise the driver branches. A dense graph has no narrow tree, and soon falls apart that way.
 */
static bool suits(const bis_graph *graph) {
    const uint64_t size = graph->vertex_count;
    return size <= MOST_VERTICES && graph->edge_count <= MOST_EDGES &&
           graph->edge_count <= FEW_EDGES + size * size / 10;
}

static bool weigh_component(fmpz_t weight, bis_exact_advice *advice, const bis_graph *graph,
                            const bis_weights *weights, void *state, bis_context *context) {
    (void)advice, (void)state;
    bis_pool pool = bis_pool_of(context);
    bis_network network;
    bis_slice *whole = NULL;
    if (suits(graph) && bis_network_init(&network, graph, &pool)) {
        whole = bis_search_tree(&network, weights, INFINITY, LONGEST_SEARCH, context);
    }
    const bool weighed =
        whole != NULL && bis_weigh_in_slices(weight, whole, weights, context) == BIS_OK;
    bis_pool_clear(&pool);
    return weighed;
}

/* The order that `frontier` has found says at no cost whether a search is worth while. */
static bool may_win(const bis_exact_job *job, double to_beat) {
    const bis_graph *graph = job->graph;
    if (job->order.graph == NULL || job->order.widest > WIDEST_WORTH_A_SEARCH || !suits(graph)) {
        return false;
    }
    const double pass_seconds = BIS_COST_SECONDS * LEAST_COST * bis_entries_of(job->order.widest);
    return to_beat >
           fmax(WORTH_A_SEARCH, pass_seconds * bis_slice_passes(job->weights, graph->vertex_count));
}

static double forecast(bis_exact_job *job, double to_beat, bis_context *context) {
    if (!may_win(job, to_beat)) {
        return INFINITY;
    }
    bis_pool pool = bis_pool_of(context);
    bis_network network;
    bis_slice *whole = NULL;
    if (bis_network_init(&network, job->graph, &pool)) {
        whole = bis_search_tree(&network, job->weights, NEAR_MISS * to_beat, job->search_seconds,
                                context);
    }
    const double seconds =
        whole != NULL ? LOADING_SECONDS + AFTER_ANNEALING * bis_slice_seconds(whole, job->weights)
                      : INFINITY;
    bis_free(whole);
    bis_pool_clear(&pool);
    return seconds;
}

static bis_status run(bis_exact_job *job, bis_context *context) {
    const bis_exact_weigher weigher = {MOST_VERTICES, weigh_component, NULL};
    return bis_dense_prepare(context) == BIS_OK
               ? bis_exact_drive(job->weight, job->graph, &weigher, job->weights, context)
               : bis_status_of(context);
}

const bis_exact_variant bis_exact_tensors = {.name = "tensors", .forecast = forecast, .run = run};
