/* Glauber dynamics on any simple graph: a random vertex is drawn afresh, given its neighbours.
 *
 * As the baseline it is one chain, started from the empty set, so that it shows when it sticks in
 * one phase. For `auto` each sample has a chain of its own.
 *
 * A vertex changes a neighbour's chance by at most p = lambda / (1 + lambda). If the largest degree
 * D has D p < 1, path coupling puts the chain within N e^(-(1 - D p) s) of the hard-core measure
 * after s sweeps of N steps, from any start. The coins are exact, so that holds as it stands at
 * any lambda. */
#include "kernels/core/bitset.h"
#include "kernels/core/number.h"
#include "kernels/sample/claim.h"
#include "kernels/sample/coins.h"
#include "kernels/sample/methods/methods.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static const double LEAST_USEFUL_RATE = 0.01;
/* No run is long enough to see a chance below this, so the chain's limit says nothing of it. */
static const double FROZEN_CHANCE = 1e-15;

typedef struct {
    uint64_t *occupied;
    uint32_t *blockers; /* for each vertex, its occupied neighbours */
} chain;

typedef struct {
    const bis_subgraph_sampler *subgraph;
    bis_occupation_coin coin;
    uint64_t burn_in;
    chain *chains;
} glauber;

static void run_chain(const chain *at, const glauber *sampler, uint64_t sweeps,
                      const bis_draw *draw) {
    enum { STEPS_PER_POLL = 1 << 14 };
    const bis_graph *graph = sampler->subgraph->graph;
    const uint64_t steps = sweeps * graph->vertex_count;
    bis_random random = bis_random_stream(draw->seed, draw->index);
    for (uint64_t step = 1; step <= steps; step++) {
        if (step % STEPS_PER_POLL == 0 && bis_stopped(draw->context)) {
            return;
        }
        const uint32_t v = (uint32_t)bis_random_below(&random, graph->vertex_count);
        if (at->blockers[v] != 0) {
            continue;
        }
        const bool occupy = bis_occupation_coin_toss(sampler->coin, &random);
        if (occupy != bis_bit_test(at->occupied, v)) {
            at->occupied[v / 64] ^= UINT64_C(1) << (v % 64);
            const uint32_t *neighbors = bis_neighbors(graph, v);
            for (uint32_t i = bis_degree(graph, v); i-- > 0;) {
                at->blockers[neighbors[i]] += occupy ? 1 : UINT32_MAX;
            }
        }
    }
    bis_add_work(draw->context, steps);
}

static void draw_glauber(uint64_t *set, void *state, const bis_draw *draw) {
    const glauber *sampler = state;
    const bis_subgraph_sampler *subgraph = sampler->subgraph;
    const chain *at = &sampler->chains[draw->worker];
    const size_t bytes = bis_words_for(subgraph->graph->vertex_count) * sizeof *set;
    if (!subgraph->one_chain) {
        memset(at->occupied, 0, bytes);
        memset(at->blockers, 0, subgraph->graph->vertex_count * sizeof *at->blockers);
    }
    run_chain(at, sampler, subgraph->claim.sweeps + (draw->index == 0 ? sampler->burn_in : 0),
              draw);
    memcpy(set, at->occupied, bytes);
}

/* 1 - D p. */
static void contraction_rate(arb_t rate, const bis_graph *graph, const fmpq_t lambda) {
    uint32_t degree = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        degree = bis_degree(graph, v) > degree ? bis_degree(graph, v) : degree;
    }
    fmpq_t exact;
    fmpq_init(exact);
    fmpq_add_ui(exact, lambda, 1);
    fmpq_div(exact, lambda, exact);
    fmpq_mul_si(exact, exact, -(slong)degree);
    fmpq_add_ui(exact, exact, 1);
    arb_set_fmpq(rate, exact, BIS_PRECISION);
    fmpq_clear(exact);
}

static void make_claim(bis_subgraph_sampler *subgraph, const bis_sample_request *request) {
    bis_sample_claim *claim = &subgraph->claim;
    const uint32_t size = subgraph->graph->vertex_count;
    arb_t bound;
    arb_init(bound);
    contraction_rate(bound, subgraph->graph, request->lambda);
    const double rate = bis_ball_midpoint(bound);
    claim->method = BIS_SAMPLE_GLAUBER;
    claim->sweeps =
        bis_sweeps_for(request, size, rate >= LEAST_USEFUL_RATE ? rate : BIS_ASSUMED_RATE);
    arb_mul_si(bound, bound, -(slong)claim->sweeps, BIS_PRECISION);
    arb_exp(bound, bound, BIS_PRECISION);
    arb_mul_ui(bound, bound, size + 1, BIS_PRECISION);
    claim->distance = bis_claimed_distance(bound, 0);
    arb_clear(bound);
    bis_claim_say(claim, "Glauber dynamics, with %" PRIu64 " sweeps %s. ", claim->sweeps,
                  subgraph->one_chain ? "of one chain between samples"
                                      : "from the empty set for each sample");
    if (claim->distance < 1) {
        bis_claim_say(claim,
                      "Proven: given those before it, each sample is within %.2g of the hard-core "
                      "measure in total variation.",
                      claim->distance);
    } else if (bis_chances_at(request->lambda).vacant < FROZEN_CHANCE) {
        bis_claim_say(claim, "Nothing is proven about the distance from the hard-core measure.");
        claim->warning = "lambda is so large that a vertex is all but never vacated, so the chain "
                         "stays at the first maximal set that it reaches";
    } else {
        bis_claim_say(claim, "Proven: the chain tends to the hard-core measure. Not proven: that "
                             "it has come close; where there are two phases it sticks in one.");
    }
}

static bis_status set_up_glauber(bis_sample_job *job, bis_context *context) {
    bis_subgraph_sampler *subgraph = job->subgraph;
    const bis_sample_request *request = job->request;
    bis_pool *pool = &subgraph->pool;
    const uint32_t size = subgraph->graph->vertex_count;
    subgraph->one_chain = request->method == BIS_SAMPLE_GLAUBER;
    const uint32_t chain_count = subgraph->one_chain ? 1 : context->threads;
    glauber *sampler = subgraph->state = bis_pool_alloc(pool, 1, sizeof *sampler);
    chain *chains = bis_pool_alloc(pool, chain_count, sizeof *chains);
    for (uint32_t i = 0; i < chain_count && !pool->failed; i++) {
        chains[i].occupied = bis_pool_alloc(pool, bis_words_for(size), sizeof(uint64_t));
        chains[i].blockers = bis_pool_alloc(pool, size, sizeof(uint32_t));
    }
    if (!pool->failed) {
        const bis_sample_request by_default = {.eps = request->eps};
        const uint64_t burn_in = bis_sweeps_for(&by_default, size, BIS_ASSUMED_RATE);
        *sampler = (glauber){subgraph, bis_occupation_coin_at(request->lambda),
                             subgraph->one_chain ? burn_in : 0, chains};
        subgraph->draw = draw_glauber;
        make_claim(subgraph, request);
    }
    return bis_status_of(context);
}

/* The last resort: it runs on any graph, but may stick. */
static double forecast_glauber(bis_sample_job *job, double to_beat, bis_context *context) {
    (void)to_beat, (void)context;
    return job->wants_exact ? NAN : INFINITY;
}

const bis_sample_method_row bis_sample_by_glauber = {
    .name = "glauber", .forecast = forecast_glauber, .run = set_up_glauber};
