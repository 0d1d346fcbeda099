/* The paper's sampler, with the polymers drawn by the dynamics of chain.h. Each sample picks its
 * side afresh and runs its own chain from the empty set, so none has to cross between the phases.
 * No polymer is listed, and none is too large to come up. */
#include "kernels/polymers/walk.h"
#include "kernels/sample/claim.h"
#include "kernels/sample/methods/methods.h"
#include "kernels/sample/methods/polymer/chain.h"
#include "kernels/sample/methods/polymer/distance.h"
#include "kernels/sample/mixture/phases.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    bis_mixture mixture;
    bool singles_kept[2];
    const bis_sample_claim *claim;
    bis_chain **chains;
} polymer_sampler;

static void draw_polymers(uint64_t *set, void *state, const bis_draw *draw) {
    const polymer_sampler *sampler = state;
    bis_random random = bis_random_stream(draw->seed, draw->index);
    const bis_side side = bis_mixture_side(&sampler->mixture, &random);
    bis_chain *chain = sampler->chains[draw->worker];
    chain->model = &sampler->mixture.models[side];
    chain->singles_kept = sampler->singles_kept[side];
    bis_chain_run(chain, sampler->claim->sweeps, &random, draw->context);
    bis_mixture_fill(set, &sampler->mixture, side, &random);
    for (uint32_t i = bis_chain_drain(chain); i-- > 0;) {
        bis_mixture_put(set, &sampler->mixture, side, chain->drained[i]);
    }
}

static void release_polymers(void *state) {
    bis_mixture_clear(&((polymer_sampler *)state)->mixture);
}

static bis_status make_chains(polymer_sampler *sampler, bis_pool *pool) {
    const bis_mixture *mixture = &sampler->mixture;
    const bis_bigraph *graph = &mixture->graphs[BIS_SIDE_X];
    double *chances = bis_pool_alloc(pool, (size_t)graph->d + 1, sizeof *chances);
    sampler->chains = bis_pool_alloc(pool, pool->context->threads, sizeof(bis_chain *));
    for (uint32_t own = 0; own <= graph->d && !pool->failed; own++) {
        const double odds = own == 0 ? 0 : bis_polymer_weight(mixture->chances, 1, own);
        chances[own] = own == 0 ? mixture->chances.occupied : odds / (1 + odds);
    }
    for (uint32_t worker = 0; worker < pool->context->threads && !pool->failed; worker++) {
        bis_chain *chain = sampler->chains[worker] = bis_pool_alloc(pool, 1, sizeof *chain);
        if (chain != NULL) {
            bis_chain_init(chain, graph, chances, pool);
        }
    }
    for (int side = BIS_SIDE_X; side <= BIS_SIDE_Y; side++) {
        const bis_model *model = &mixture->models[side];
        bis_rule_keeps_all(&sampler->singles_kept[side], model, 1, pool->context);
        sampler->singles_kept[side] &= model->max_size > 0;
    }
    return bis_status_of(pool->context);
}

/* The search for a bottleneck also gives the sigma that guides the proof. */
static bis_status prove_or_warn(bis_sample_claim *claim, const polymer_sampler *sampler,
                                const bis_sample_request *request, bis_context *context) {
    const bis_mixture *mixture = &sampler->mixture;
    const bis_bigraph *graph = &mixture->graphs[BIS_SIDE_X];
    /* The squares of the singular values add up to n d. */
    const double least_sigma = sqrt(graph->d * (double)(graph->n - graph->d) / graph->n);
    const bool hopeful =
        !fmpq_is_zero(request->lambda) && sampler->singles_kept[BIS_SIDE_X] &&
        sampler->singles_kept[BIS_SIDE_Y] &&
        bis_polymer_proof_could_succeed(claim, mixture, least_sigma, request, context);
    const bis_bottleneck_search search =
        bis_search_for_bottleneck(graph, request, hopeful, context);
    if (hopeful && search.searched &&
        bis_polymer_proof_could_succeed(claim, mixture, search.sigma, request, context)) {
        bis_polymer_prove_distance(claim, mixture, search.sigma, request, context);
    }
    bis_warn_about_phases(claim, graph, &search, request);
    return bis_status_of(context);
}

static void describe(bis_sample_claim *claim, const bis_mixture *mixture) {
    bis_claim_say(claim, "Polymer dynamics, with %" PRIu64 " sweeps for each sample. ",
                  claim->sweeps);
    if (claim->distance < 1) {
        bis_claim_say(claim,
                      "Proven: the samples are drawn independently, and each is within %.2g of the "
                      "hard-core measure in total variation.",
                      claim->distance);
        return;
    }
    /* Rounded coins can change a chain's limit, but not what a run of this length gives. */
    arb_t none;
    arb_init(none);
    const double rounding =
        bis_claimed_distance(none, bis_polymer_coins(claim->sweeps, mixture->graphs[BIS_SIDE_X].n));
    arb_clear(none);
    bis_claim_say(claim,
                  "Proven: the samples are drawn independently, each within %.2g of what exact "
                  "coins would give, and with those the chain on either side %s the polymer "
                  "model's measure%s. Not proven: that it has come close",
                  rounding, mixture->rule.kind == BIS_RULE_EXPANDING ? "leaves" : "tends to",
                  mixture->rule.kind == BIS_RULE_EXPANDING ? " unchanged" : "");
    if (mixture->order != 0) {
        bis_claim_say(claim, "; the odds between the sides, from the series to order %u",
                      mixture->order);
    }
    bis_claim_say(claim, ". ");
    bis_claim_say_mixture(claim);
}

static bis_status set_up_polymer(bis_sample_job *job, bis_context *context) {
    bis_subgraph_sampler *subgraph = job->subgraph;
    const bis_sample_request *request = job->request;
    polymer_sampler *sampler = subgraph->state =
        bis_pool_alloc(&subgraph->pool, 1, sizeof *sampler);
    if (sampler == NULL) {
        return BIS_NO_MEMORY;
    }
    subgraph->draw = draw_polymers;
    subgraph->release = release_polymers;
    subgraph->claim.method = BIS_SAMPLE_POLYMER;
    subgraph->claim.sweeps =
        bis_sweeps_for(request, subgraph->graph->vertex_count / 2, BIS_ASSUMED_RATE);
    sampler->claim = &subgraph->claim;
    if (bis_mixture_init(&sampler->mixture, subgraph, request) == BIS_OK &&
        make_chains(sampler, &subgraph->pool) == BIS_OK &&
        prove_or_warn(&subgraph->claim, sampler, request, context) == BIS_OK) {
        describe(&subgraph->claim, &sampler->mixture);
    }
    return bis_status_of(context);
}

/* For a regular bipartite graph with two distinct phases. A sweep visits few of the vertices. */
static double forecast_polymer(bis_sample_job *job, double to_beat, bis_context *context) {
    (void)to_beat;
    if (job->wants_exact) {
        return NAN;
    }
    const bis_sample_request *request = job->request;
    bis_bigraph graph;
    const bis_status status = bis_bigraph_init(&graph, job->subgraph->graph, context);
    /* If a limit was hit, the set-up will say so. */
    double seconds = status == BIS_OK || status == BIS_INVALID ? NAN : INFINITY;
    if (status == BIS_OK && bis_has_distinct_phases(graph.n, graph.d, request)) {
        const double sweeps = (double)bis_sweeps_for(request, graph.n, BIS_ASSUMED_RATE);
        seconds = 1e-9 * sweeps * graph.n * (double)request->samples;
    }
    bis_bigraph_clear(&graph);
    return seconds;
}

const bis_sample_method_row bis_sample_by_polymer = {
    .name = "polymer", .forecast = forecast_polymer, .run = set_up_polymer};
