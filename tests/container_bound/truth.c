#include "tests/container_bound/truth.h"

#include "kernels/core/number.h"
#include "kernels/expansion/expansion.h"
#include "kernels/polymers/polymers.h"
#include "tests/support/brute.h"

#include <criterion/criterion.h>
#include <math.h>

static void count_subsets(truth *known) {
    const bis_bigraph *graph = &known->made.bigraph;
    static uint8_t largest[1 << TRUTH_MAX_N];
    for (uint32_t set = 1; set >> graph->n == 0; set++) {
        const uint32_t w = brute_size(brute_neighborhood(graph, set));
        const uint32_t size = brute_size(set);
        const uint32_t first = brute_first_component(graph, set);
        largest[set] = (uint8_t)FLINT_MAX(brute_size(first), largest[set & ~first]);
        known->sets[w][size]++;
        known->linked[w][size] += first == set;
        for (uint32_t cap = 0; cap < TRUTH_CAPS; cap++) {
            known->above[cap][w][size] += largest[set] > cap;
        }
    }
}

bool truth_init(truth *known, uint32_t seed) {
    *known = (truth){0};
    fixture *made = &known->made;
    fixture_init_family(made, seed);
    const bis_bigraph *graph = &made->bigraph;
    if (graph->n > TRUTH_MAX_N) {
        fixture_clear(made);
        return false;
    }
    made->context.threads = 1;
    count_subsets(known);
    bis_spectrum spectrum;
    bis_expansion facts;
    bis_rule rule;
    ASSERT_OK(*made, bis_spectrum_init(&spectrum, graph, &made->context));
    ASSERT_OK(*made,
              bis_expansion_prove(&facts, graph, spectrum.sigma, BIS_SIGMA_STEPS, &made->context));
    ASSERT_OK(*made, bis_rule_init(&rule, BIS_RULE_ALL, NULL, graph->n, &made->context));
    const bis_model model = {graph, &rule, TRUTH_CAPS, NULL};
    ASSERT_OK(*made, bis_polymers_census(&known->census, NULL, &model, NULL, &made->context));
    bis_rule_clear(&rule);
    bis_spectrum_clear(&spectrum);
    fmpq_init(known->lambda);
    known->request =
        bis_container_bound_defaults(graph->n, graph->d, facts.sigma_squared, known->lambda);
    known->request.census = &known->census;
    return true;
}

void truth_clear(truth *known) {
    fmpq_clear(known->lambda);
    bis_census_clear(&known->census);
    fixture_clear(&known->made);
}

/* Each A with every subset of the n - w free vertices, or with those that are no smaller. */
static double weigh(const truth *known, const uint32_t *counts, uint32_t w, uint32_t least_size,
                    bool smaller_side) {
    const uint32_t n = known->request.n;
    const double lambda = bis_rational_to_double(known->lambda);
    double sum = 0;
    for (uint32_t size = least_size; size <= n; size++) {
        double choices = 1;
        for (uint32_t other = 0; other <= n - w; other++) {
            sum += smaller_side && other < size
                       ? 0
                       : counts[size] * choices * pow(lambda, size + other);
            choices *= (double)(n - w - other) / (other + 1);
        }
    }
    return sum / pow(1 + lambda, n);
}

double true_weight(const truth *known, uint32_t w) {
    const bis_container_bound_request *request = &known->request;
    return request->sets == BIS_BOUND_POLYMERS
               ? weigh(known, known->linked[w], w, request->max_size + 1, false)
               : weigh(known, known->sets[w], w, 1, request->sets == BIS_BOUND_SMALLER_SIDE);
}

double true_tail(const truth *known) {
    double sum = 0;
    for (uint32_t w = 1; w <= known->request.n; w++) {
        sum += weigh(known, known->above[known->request.max_size][w], w, 1, true);
    }
    return sum;
}
