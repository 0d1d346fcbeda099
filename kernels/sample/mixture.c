#include "kernels/sample/mixture.h"

#include "kernels/core/bitset.h"
#include "kernels/series/series.h"

#include <math.h>

/* Unless an order is asked for, the series stops at these. */
enum { HIGHEST_ORDER = 4, MOST_SETS = 5000000 };

double bis_mixture_weight(const bis_mixture *mixture, uint32_t size, uint32_t neighborhood_size) {
    return pow(mixture->chances.occupied, size) *
           pow(mixture->chances.vacant, neighborhood_size - size);
}

double bis_mixture_log_xi(const bis_mixture *mixture, const bis_model *model, double *terms,
                          bis_context *context) {
    const bis_series_request series = {.model = *model, .order = mixture->order};
    double sum = 0;
    if (bis_series_estimate(terms, NULL, &series, mixture->lambda, context) == BIS_OK) {
        for (uint32_t k = 0; k < mixture->order; k++) {
            sum += terms[k];
        }
    }
    return sum;
}

static void odds_from_series(bis_mixture *mixture, bis_part *part,
                             const bis_sample_request *request) {
    bis_context *context = part->pool.context;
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
    part->claim.order = mixture->order;
    if (mixture->order > 1 && fabs(terms[mixture->order - 1]) > fabs(terms[mixture->order - 2])) {
        part->claim.warning = "the terms of the series do not shrink, so the odds between the "
                              "sides are a guess";
    }
}

static void odds_from_sums(bis_mixture *mixture, bis_part *part) {
    const uint32_t n = mixture->graphs[BIS_SIDE_X].n;
    const double z = bis_mixture_sum(mixture, BIS_SIDE_X, &part->pool);
    bis_mixture_sum(mixture, BIS_SIDE_Y, &part->pool);
    if (part->pool.failed) {
        return;
    }
    const uint32_t whole_side = (UINT32_C(1) << n) - 1;
    const double xi_x = mixture->xi_within[BIS_SIDE_X][whole_side];
    const double both = xi_x + mixture->xi_within[BIS_SIDE_Y][whole_side];
    mixture->x_chance = xi_x / both;
    /* Every independent set is small on one side, so the mixture's only fault is that it counts
     * some twice. */
    if (mixture->rule.kind == BIS_RULE_SMALL && mixture->models[BIS_SIDE_X].max_size >= n / 2) {
        part->claim.mixture_distance = fmax(0, (both - z) * (2 / both - 1 / z));
    }
}

bis_status bis_mixture_init(bis_mixture *mixture, bis_part *part,
                            const bis_sample_request *request) {
    bis_context *context = part->pool.context;
    *mixture = (bis_mixture){.lambda = request->lambda, .chances = bis_chances_at(request->lambda)};
    bis_bigraph *graph = &mixture->graphs[BIS_SIDE_X];
    if (bis_bigraph_init(graph, part->graph, context) != BIS_OK ||
        bis_rule_init(&mixture->rule, request->rule, request->alpha, graph->n, context) != BIS_OK) {
        return bis_status_of(context);
    }
    mixture->graphs[BIS_SIDE_Y] = bis_bigraph_flipped(graph);
    for (int side = BIS_SIDE_X; side <= BIS_SIDE_Y; side++) {
        mixture->models[side] =
            (bis_model){&mixture->graphs[side], &mixture->rule, request->max_size, NULL};
    }
    if (graph->n <= BIS_LARGEST_SUMMED && request->order == 0) {
        odds_from_sums(mixture, part);
    } else {
        odds_from_series(mixture, part, request);
    }
    return bis_status_of(context);
}

void bis_mixture_clear(bis_mixture *mixture) {
    bis_bigraph_clear(&mixture->graphs[BIS_SIDE_X]);
    bis_rule_clear(&mixture->rule);
}

/* 64 independent bits, each set with this chance, which is below 1. Their uniform numbers are
 * compared with it a binary digit at a time, which takes about 8 words. */
static uint64_t random_bits(bis_random *random, double chance) {
    uint64_t below = 0;
    for (uint64_t tied = UINT64_MAX; tied != 0 && chance > 0;) {
        const uint64_t digits = bis_random_word(random);
        chance *= 2;
        if (chance >= 1) {
            chance -= 1;
            below |= tied & ~digits;
            tied &= digits;
        } else {
            tied &= ~digits;
        }
    }
    return below;
}

void bis_mixture_fill(uint64_t *set, const bis_mixture *mixture, bis_side side,
                      bis_random *random) {
    const bis_bigraph *graph = &mixture->graphs[side];
    const bis_chances chances = mixture->chances;
    for (uint32_t first = 0; first < graph->n; first += 64) {
        const uint32_t *vertices = graph->y_vertex + first;
        const uint32_t last = graph->n - first < 64 ? graph->n - first - 1 : 63;
        uint64_t bits = chances.occupied < chances.vacant ? random_bits(random, chances.occupied)
                                                          : ~random_bits(random, chances.vacant);
        bits &= UINT64_MAX >> (63 - last);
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
