#include "tests/sample/law.h"

#include "kernels/core/bitset.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>

side_weights model_weights(const bis_bigraph *graph, const brute_rule *rule, double lambda) {
    const bis_bigraph sides[] = {*graph, bis_bigraph_flipped(graph)};
    side_weights weights;
    for (int side = 0; side < 2; side++) {
        weights.of[side] = calloc((size_t)1 << graph->n, sizeof(double));
        for (uint32_t set = 0; set < 1U << graph->n; set++) {
            if (rule == NULL ? side == 0 : brute_is_configuration(&sides[side], rule, set)) {
                weights.of[side][set] =
                    pow(lambda, brute_size(set)) /
                    pow(1 + lambda, brute_size(brute_neighborhood(&sides[side], set)));
            }
        }
    }
    return weights;
}

void side_weights_clear(side_weights *weights) {
    free(weights->of[0]);
    free(weights->of[1]);
}

static double fill_chance(uint32_t chosen, uint32_t vacancies, double lambda) {
    return pow(lambda, brute_size(chosen)) / pow(1 + lambda, brute_size(vacancies));
}

law law_from_weights(const bis_bigraph *graph, const side_weights *weights, double lambda) {
    const bis_bigraph flipped = bis_bigraph_flipped(graph);
    const uint32_t all = (1U << graph->n) - 1;
    size_t room = 1;
    double total = 0;
    for (uint32_t set = 0; set <= all; set++) {
        room += (size_t)1 << brute_size(all & ~brute_neighborhood(graph, set));
        total += weights->of[0][set] + weights->of[1][set];
    }
    law made = {0, calloc(room, sizeof(uint32_t)), calloc(room, sizeof(double))};
    for (uint32_t in_y = 0; in_y <= all; in_y++) {
        const uint32_t free_x = all & ~brute_neighborhood(&flipped, in_y);
        uint32_t in_x = 0;
        do {
            const uint32_t free_y = all & ~brute_neighborhood(graph, in_x);
            made.sets[made.count] = in_y << graph->n | in_x;
            made.chances[made.count++] =
                (weights->of[0][in_x] * fill_chance(in_y, free_y, lambda) +
                 weights->of[1][in_y] * fill_chance(in_x, free_x, lambda)) /
                total;
            in_x = (in_x - free_x) & free_x;
        } while (in_x != 0);
    }
    return made;
}

law law_of_model(const bis_bigraph *graph, const brute_rule *rule, double lambda) {
    side_weights weights = model_weights(graph, rule, lambda);
    const law made = law_from_weights(graph, &weights, lambda);
    side_weights_clear(&weights);
    return made;
}

void law_clear(law *distribution) {
    free(distribution->sets);
    free(distribution->chances);
}

double law_distance(const law *first, const law *second) {
    double sum = 0;
    for (size_t i = 0; i < first->count; i++) {
        sum += fabs(first->chances[i] - second->chances[i]);
    }
    return sum / 2;
}

/* Rare sets share a cell. The score is Wilson and Hilferty's. */
static double score(const law *expected, const uint32_t *seen, size_t count) {
    enum { SMALLEST_CELL = 20 };
    double statistic = 0;
    double cells = 0;
    double mean = 0;
    double observed = 0;
    double left = (double)count;
    for (size_t i = 0; i < expected->count; i++) {
        mean += expected->chances[i] * (double)count;
        observed += seen[i];
        if ((mean >= SMALLEST_CELL && left - mean >= SMALLEST_CELL) || i + 1 == expected->count) {
            statistic += (observed - mean) * (observed - mean) / mean;
            cells++;
            left -= mean;
            mean = observed = 0;
        }
    }
    cr_assert_geq(cells, 2);
    const double variance = 2 / (9 * (cells - 1));
    return (cbrt(statistic / (cells - 1)) - 1 + variance) / sqrt(variance);
}

double misfit(const law *expected, fixture *made, const bis_sample_request *request, size_t count) {
    uint64_t *sets = calloc(count, sizeof *sets);
    uint32_t *seen = calloc(expected->count, sizeof *seen);
    bis_sampler *sampler = bis_sampler_new(&made->graph, request, &made->context);
    cr_assert_not_null(sampler, "%s: %s", made->source, made->context.message);
    ASSERT_OK(*made, bis_sampler_draw(sets, sampler, count, &made->context));
    bool possible = true;
    for (size_t i = 0; i < count && possible; i++) {
        const uint32_t set = (uint32_t)sets[i];
        const uint32_t *found =
            bsearch(&set, expected->sets, expected->count, sizeof set, bis_compare_vertices);
        possible = found != NULL && expected->chances[found - expected->sets] > 0;
        seen[possible ? found - expected->sets : 0]++;
    }
    const double deviations = possible ? score(expected, seen, count) : INFINITY;
    bis_sampler_free(sampler);
    free(seen);
    free(sets);
    return deviations;
}
