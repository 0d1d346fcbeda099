#include "kernels/sample/mixture/mixture.h"

#include "kernels/core/bitset.h"
#include "kernels/sample/claim.h"
#include "kernels/series/series.h"

#include <float.h>
#include <math.h>

/* Unless an order is asked for, the series stops at these. */
enum { HIGHEST_ORDER = 4, MOST_SETS = 5000000 };

double bis_mixture_log_xi(const bis_mixture *mixture, const bis_model *model, double *terms,
                          bis_context *context) {
    const bis_series_request series = {
        .model = *model, .order = mixture->order, .allow_no_polymers = true};
    double sum = 0;
    if (bis_series_estimate(terms, NULL, &series, mixture->lambda, context) == BIS_OK) {
        for (uint32_t k = 0; k < mixture->order; k++) {
            sum += terms[k];
        }
    }
    return sum;
}

static void odds_from_series(bis_mixture *mixture, bis_subgraph_sampler *subgraph,
                             const bis_sample_request *request) {
    bis_context *context = subgraph->pool.context;
    const bis_bigraph *graph = &mixture->graphs[BIS_SIDE_X];
    const double branching = (double)graph->d * (graph->d - 1);
    double terms[BIS_MAX_ORDER] = {0};
    mixture->order = request->order != 0 ? request->order : 1;
    double log_x = bis_mixture_log_xi(mixture, &mixture->models[BIS_SIDE_X], terms, context);
    while (request->order == 0 && mixture->order < HIGHEST_ORDER &&
           fabs(terms[mixture->order - 1]) > request->eps &&
           (mixture->order == 1 || graph->n * pow(branching, mixture->order) <= MOST_SETS)) {
        mixture->order++;
        log_x = bis_mixture_log_xi(mixture, &mixture->models[BIS_SIDE_X], terms, context);
    }
    const double log_y = bis_mixture_log_xi(mixture, &mixture->models[BIS_SIDE_Y], terms, context);
    mixture->x_chance = 1 / (1 + exp(log_y - log_x));
    subgraph->claim.order = mixture->order;
    if (mixture->order > 1 && fabs(terms[mixture->order - 1]) > fabs(terms[mixture->order - 2])) {
        subgraph->claim.warning = "the terms of the series do not shrink, so the odds between the "
                                  "sides are a guess";
    }
}

static void odds_from_sums(bis_mixture *mixture, bis_subgraph_sampler *subgraph) {
    const uint32_t n = mixture->graphs[BIS_SIDE_X].n;
    for (int side = BIS_SIDE_X; side <= BIS_SIDE_Y; side++) {
        mixture->sums[side] =
            bis_sum_subsets(&mixture->models[side], mixture->chances, &subgraph->pool);
    }
    if (subgraph->pool.failed) {
        return;
    }
    const bis_subset_sums *on_x = mixture->sums[BIS_SIDE_X];
    const bis_subset_sums *on_y = mixture->sums[BIS_SIDE_Y];
    const uint32_t whole_side = (UINT32_C(1) << n) - 1;
    const double xi_x = on_x->xi_within[whole_side];
    mixture->x_chance = xi_x / (xi_x + on_y->xi_within[whole_side]);
    /* Every independent set is small on one side, so the mixture's only fault is that it counts
     * some twice. */
    if (mixture->rule.kind == BIS_RULE_SMALL && mixture->models[BIS_SIDE_X].max_size >= n / 2) {
        subgraph->claim.mixture_distance = bis_mixture_distance(on_x, on_y, mixture->lambda);
    }
}

bis_status bis_mixture_init(bis_mixture *mixture, bis_subgraph_sampler *subgraph,
                            const bis_sample_request *request) {
    bis_context *context = subgraph->pool.context;
    *mixture = (bis_mixture){.lambda = request->lambda, .chances = bis_chances_at(request->lambda)};
    bis_bigraph *graph = &mixture->graphs[BIS_SIDE_X];
    if (bis_bigraph_init(graph, subgraph->graph, context) != BIS_OK ||
        bis_rule_init(&mixture->rule, request->rule, request->alpha, graph->n, context) != BIS_OK) {
        return bis_status_of(context);
    }
    mixture->graphs[BIS_SIDE_Y] = bis_bigraph_flipped(graph);
    for (int side = BIS_SIDE_X; side <= BIS_SIDE_Y; side++) {
        mixture->models[side] =
            (bis_model){&mixture->graphs[side], &mixture->rule, request->max_size, NULL};
    }
    if (graph->n <= BIS_LARGEST_SUMMED && request->order == 0) {
        odds_from_sums(mixture, subgraph);
    } else {
        odds_from_series(mixture, subgraph, request);
    }
    return bis_status_of(context);
}

void bis_mixture_clear(bis_mixture *mixture) {
    bis_bigraph_clear(&mixture->graphs[BIS_SIDE_X]);
    bis_rule_clear(&mixture->rule);
}

void bis_mixture_fill(uint64_t *set, const bis_mixture *mixture, bis_side side,
                      bis_random *random) {
    const bis_bigraph *graph = &mixture->graphs[side];
    for (uint32_t first = 0; first < graph->n; first += 64) {
        const uint32_t *vertices = graph->y_vertex + first;
        const uint32_t last = graph->n - first < 64 ? graph->n - first - 1 : 63;
        uint64_t bits = bis_occupied_bits(mixture->chances, random) & UINT64_MAX >> (63 - last);
        if (vertices[last] - vertices[0] == last) { /* a run, as in every generated graph */
            const uint32_t shift = vertices[0] % 64;
            set[vertices[0] / 64] |= bits << shift;
            set[vertices[last] / 64] |= bits >> 1 >> (63 - shift);
            continue;
        }
        for (; bits != 0; bits &= bits - 1) {
            bis_bit_set(set, vertices[bis_lowest_bit(bits)]);
        }
    }
}

void bis_mixture_put(uint64_t *set, const bis_mixture *mixture, bis_side side, uint32_t x) {
    const bis_bigraph *graph = &mixture->graphs[side];
    bis_bit_set(set, graph->x_vertex[x]);
    for (uint32_t i = 0; i < graph->d; i++) {
        bis_bit_clear(set, graph->y_vertex[bis_x_neighbors(graph, x)[i]]);
    }
}

void bis_claim_say_mixture(bis_sample_claim *claim) {
    if (isnan(claim->mixture_distance)) {
        bis_claim_say(claim, "Nothing is proven about the distance from the paper's mixture to the "
                             "hard-core measure.");
    } else if (claim->mixture_distance == DBL_MIN) {
        bis_claim_say(claim,
                      "The paper's mixture is less than 1e-307 from the hard-core measure in "
                      "total variation.");
    } else {
        bis_claim_say(claim,
                      "The paper's mixture is %.2g from the hard-core measure in total variation.",
                      claim->mixture_distance);
    }
}
