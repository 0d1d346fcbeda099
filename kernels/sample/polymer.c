/* The paper's sampler, with the polymers drawn by the dynamics of chain.h. Each sample picks its
 * side afresh and runs its own chain from the empty set, so none has to cross between the phases.
 * No polymer is listed, and none is too large to come up. */
#include "kernels/polymers/walk.h"
#include "kernels/sample/chain.h"
#include "kernels/sample/mixture.h"

#include <inttypes.h>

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
        bis_mixture_put(set, &sampler->mixture, side, chain->found[i]);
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
        const double odds = own == 0 ? 0 : bis_mixture_weight(mixture, 1, own);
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
    bis_claim_say(claim,
                  "Proven: the samples are drawn independently, and on either side the chain %s "
                  "the polymer model's measure%s. Not proven: that it has come close",
                  mixture->rule.kind == BIS_RULE_EXPANDING ? "leaves" : "tends to",
                  mixture->rule.kind == BIS_RULE_EXPANDING ? " unchanged" : "");
    if (mixture->order != 0) {
        bis_claim_say(claim, "; the odds between the sides, from the series to order %u",
                      mixture->order);
    }
    bis_claim_say(claim, ". ");
    bis_claim_say_mixture(claim);
}

bis_status bis_part_use_polymer(bis_part *part, const bis_sample_request *request) {
    polymer_sampler *sampler = part->state = bis_pool_alloc(&part->pool, 1, sizeof *sampler);
    if (sampler == NULL) {
        return BIS_NO_MEMORY;
    }
    part->draw = draw_polymers;
    part->release = release_polymers;
    part->claim.method = BIS_SAMPLE_POLYMER;
    part->claim.sweeps = bis_sweeps_for(request, part->graph->vertex_count / 2, BIS_ASSUMED_RATE);
    sampler->claim = &part->claim;
    if (bis_mixture_init(&sampler->mixture, part, request) == BIS_OK &&
        make_chains(sampler, &part->pool) == BIS_OK &&
        bis_mixture_assess(part, &sampler->mixture, request,
                           sampler->singles_kept[BIS_SIDE_X] &&
                               sampler->singles_kept[BIS_SIDE_Y]) == BIS_OK) {
        describe(&part->claim, &sampler->mixture);
    }
    return bis_status_of(part->pool.context);
}
