/* Coupling from the past (Propp and Wilson) on the monotone chain, for any bipartite graph.
 *
 * The sweep t steps before time 0 has a random stream of its own. The two extreme copies start
 * further and further back, on those same coins, until they agree at time 0. The coins are exact,
 * and a sample is never given up for another, so it has the hard-core measure at any rational
 * lambda. A pilot, on other coins, only says how far back to start and whether to start at all. */
#include "kernels/core/bitset.h"
#include "kernels/core/number.h"
#include "kernels/monotone/lane.h"
#include "kernels/sample/claim.h"
#include "kernels/sample/coins.h"
#include "kernels/sample/methods/methods.h"

#include <inttypes.h>
#include <math.h>

/* A pilot run gets about so long, and a number of sweeps between these. */
static const double PILOT_SECONDS = 0.3, FEWEST_SWEEPS = 128, MOST_SWEEPS = 1 << 20;
/* `auto` wants all the pilot runs to meet within this many sweeps. */
enum { PILOT_RUNS = 3, QUICK_SWEEPS = 256 };
enum { SWEEPS_PER_POLL = 16 };

typedef struct {
    bis_sweep_layout layout;
    bis_occupation_coin coin;
    uint64_t first_try; /* sweeps */
    uint8_t **lanes;    /* for each worker */
} perfect;

static double sweep_seconds(const bis_graph *graph) {
    return 3e-9 * (graph->vertex_count + 8) + 1e-9 * (double)graph->edge_count;
}

/* Every coin is tossed, needed or not, so that no coin depends on the state. */
static void sweep(uint8_t *restrict lane, const perfect *sampler, bis_random random) {
    const bis_sweep_layout *layout = &sampler->layout;
    for (int side = BIS_SIDE_X; side <= BIS_SIDE_Y; side++) {
        for (uint32_t place = layout->first[side]; place < layout->end[side]; place++) {
            const bool occupy = bis_occupation_coin_toss(sampler->coin, &random);
            lane[place] = bis_lane_freedom(lane, layout, place) & (uint8_t)(0 - occupy);
        }
    }
}

static bool has_met(const uint8_t *lane, const bis_sweep_layout *layout) {
    return bis_lane_has_met(lane, layout, BIS_SIDE_X) && bis_lane_has_met(lane, layout, BIS_SIDE_Y);
}

static void draw_perfect(uint64_t *set, void *state, const bis_draw *draw) {
    const perfect *sampler = state;
    const bis_sweep_layout *layout = &sampler->layout;
    uint8_t *lane = sampler->lanes[draw->worker];
    bis_random own = bis_random_stream(draw->seed, draw->index);
    const uint64_t key = bis_random_word(&own);
    uint64_t start = sampler->first_try;
    do {
        bis_lane_start(lane, layout);
        for (uint64_t ago = start; ago > 0; ago--) {
            if (ago % SWEEPS_PER_POLL == 0 && bis_stopped(draw->context)) {
                return;
            }
            sweep(lane, sampler, bis_random_stream(key, ago));
        }
        bis_add_work(draw->context, start * layout->vertex_count);
        start *= 2;
    } while (!has_met(lane, layout));
    for (int side = BIS_SIDE_X; side <= BIS_SIDE_Y; side++) {
        for (uint32_t place = layout->first[side]; place < layout->end[side]; place++) {
            if (lane[place] != 0) {
                bis_bit_set(set, layout->vertex_at[place]);
            }
        }
    }
}

/* The most sweeps that a pilot run took to meet; 0 if one had not after `limit`. It does not depend
 * on the seed. */
static uint64_t pilot_sweeps(const perfect *sampler, uint64_t limit, bis_context *context) {
    uint64_t longest = 1;
    for (uint64_t run = 0; run < PILOT_RUNS; run++) {
        uint64_t done = 0;
        bis_lane_start(sampler->lanes[0], &sampler->layout);
        while (!has_met(sampler->lanes[0], &sampler->layout)) {
            if (done == limit || (done % SWEEPS_PER_POLL == 0 && bis_stopped(context))) {
                return 0;
            }
            sweep(sampler->lanes[0], sampler, bis_random_stream(run, done++));
        }
        longest = done > longest ? done : longest;
    }
    return longest;
}

static bis_status perfect_init(perfect *sampler, const bis_sample_job *job, uint32_t workers,
                               bis_pool *pool) {
    sampler->coin = bis_occupation_coin_at(job->request->lambda);
    if (bis_sweep_layout_init(&sampler->layout, job->subgraph->graph, pool) == BIS_OK) {
        sampler->lanes = bis_pool_alloc(pool, workers, sizeof *sampler->lanes);
        for (uint32_t worker = 0; worker < workers && !pool->failed; worker++) {
            sampler->lanes[worker] = bis_pool_alloc(pool, sampler->layout.place_count, 1);
        }
    }
    return bis_status_of(pool->context);
}

static uint64_t pilot_limit(const bis_sample_job *job) {
    if (job->request->method == BIS_SAMPLE_AUTO) {
        return QUICK_SWEEPS;
    }
    const double patience = PILOT_SECONDS / sweep_seconds(job->subgraph->graph);
    return job->request->sweeps != 0 ? job->request->sweeps
                                     : (uint64_t)fmin(fmax(patience, FEWEST_SWEEPS), MOST_SWEEPS);
}

static bis_status set_up_perfect(bis_sample_job *job, bis_context *context) {
    bis_subgraph_sampler *subgraph = job->subgraph;
    perfect *sampler = subgraph->state = bis_pool_alloc(&subgraph->pool, 1, sizeof *sampler);
    if (sampler == NULL ||
        perfect_init(sampler, job, context->threads, &subgraph->pool) != BIS_OK) {
        return bis_status_of(context);
    }
    const uint64_t meeting = pilot_sweeps(sampler, pilot_limit(job), context);
    if (meeting == 0) {
        return bis_fail(context, BIS_UNSUPPORTED,
                        "the chains from the two sides have not met after %" PRIu64
                        " sweeps, so the graph may have two phases at this lambda; a larger "
                        "--sweeps waits longer",
                        pilot_limit(job));
    }
    sampler->first_try = meeting + meeting / 4;
    subgraph->draw = draw_perfect;
    subgraph->claim.method = BIS_SAMPLE_PERFECT;
    subgraph->claim.distance = 0;
    bis_claim_say(&subgraph->claim,
                  "Coupling from the past. Proven: the samples are independent, and each has "
                  "exactly the hard-core measure. If a limit stops the run, the sets written are "
                  "the first of those that a full run gives, but how many there are may depend on "
                  "them: finish the run with the same seed.");
    return BIS_OK;
}

static double forecast_perfect(bis_sample_job *job, double to_beat, bis_context *context) {
    const bis_graph *graph = job->subgraph->graph;
    const double per_sweep =
        sweep_seconds(graph) * (1.5 * (double)job->request->samples + PILOT_RUNS);
    if (per_sweep >= to_beat || !bis_graph_is_bipartite(NULL, graph, context) ||
        bis_surely_two_phases(graph, bis_rational_to_double(job->request->lambda))) {
        return NAN;
    }
    perfect trial;
    bis_pool pool = bis_pool_of(context);
    const uint64_t meeting = perfect_init(&trial, job, 1, &pool) == BIS_OK
                                 ? pilot_sweeps(&trial, pilot_limit(job), context)
                                 : 0;
    bis_pool_clear(&pool);
    return meeting != 0 ? per_sweep * (double)meeting : NAN;
}

const bis_sample_method_row bis_sample_by_perfect = {
    .name = "perfect", .forecast = forecast_perfect, .run = set_up_perfect};
