#include "tests/support/brute.h"

#include <string.h>

uint32_t brute_size(uint32_t set) {
    return (uint32_t)__builtin_popcount(set);
}

uint32_t brute_neighborhood(const bis_bigraph *graph, uint32_t set) {
    uint32_t neighborhood = 0;
    for (; set != 0; set &= set - 1) {
        for (uint32_t i = 0; i < graph->d; i++) {
            neighborhood |= 1U << graph->x_neighbors[(uint32_t)__builtin_ctz(set) * graph->d + i];
        }
    }
    return neighborhood;
}

uint32_t brute_closure(const bis_bigraph *graph, uint32_t set) {
    const uint32_t neighborhood = brute_neighborhood(graph, set);
    uint32_t closure = 0;
    for (uint32_t x = 0; x < graph->n; x++) {
        if ((brute_neighborhood(graph, 1U << x) & ~neighborhood) == 0) {
            closure |= 1U << x;
        }
    }
    return closure;
}

uint32_t brute_first_component(const bis_bigraph *graph, uint32_t set) {
    uint32_t component = set & (0 - set);
    for (uint32_t before = 0; before != component;) {
        before = component;
        const uint32_t neighborhood = brute_neighborhood(graph, component);
        for (uint32_t rest = set & ~component; rest != 0; rest &= rest - 1) {
            if ((brute_neighborhood(graph, rest & (0 - rest)) & neighborhood) != 0) {
                component |= rest & (0 - rest);
            }
        }
    }
    return component;
}

bool brute_is_linked(const bis_bigraph *graph, uint32_t set) {
    return set != 0 && brute_first_component(graph, set) == set;
}

bool brute_is_essential(const bis_bigraph *graph, uint32_t subset, uint32_t closure) {
    const bis_bigraph flipped = bis_bigraph_flipped(graph);
    bool essential = (subset & ~brute_neighborhood(graph, closure)) == 0 &&
                     (closure & ~brute_neighborhood(&flipped, subset)) == 0;
    for (uint32_t y = 0; y < graph->n; y++) {
        const uint32_t inside = brute_size(brute_neighborhood(&flipped, 1U << y) & closure);
        essential &= 2 * inside < graph->d || (subset >> y & 1) != 0;
    }
    return essential;
}

bool brute_is_polymer(const bis_bigraph *graph, const brute_rule *rule, uint32_t set) {
    if (brute_size(set) > rule->max_size || !brute_is_linked(graph, set)) {
        return false;
    }
    if (strcmp(rule->name, "all") == 0) {
        return true;
    }
    const uint32_t a = brute_size(brute_closure(graph, set));
    const uint32_t w = brute_size(brute_neighborhood(graph, set));
    return strcmp(rule->name, "small") == 0
               ? 2 * a <= graph->n
               : 2 * rule->alpha_denominator * (w - a) >= rule->alpha_numerator * w;
}

bool brute_is_configuration(const bis_bigraph *graph, const brute_rule *rule, uint32_t set) {
    while (rule != NULL && set != 0) {
        const uint32_t component = brute_first_component(graph, set);
        if (!brute_is_polymer(graph, rule, component)) {
            return false;
        }
        set &= ~component;
    }
    return true;
}

void brute_xi(fmpq_poly_t xi, const bis_bigraph *graph, const brute_rule *rule, uint32_t allowed,
              const fmpq_t lambda) {
    uint32_t counts[21][21] = {{0}};
    for (uint32_t set = 0; set < 1U << graph->n; set++) {
        if ((set & ~allowed) == 0 && brute_is_configuration(graph, rule, set)) {
            counts[brute_size(set)][brute_size(brute_neighborhood(graph, set))]++;
        }
    }
    fmpq_t sum;
    fmpq_t factor;
    fmpq_init(sum);
    fmpq_init(factor);
    fmpq_poly_zero(xi);
    for (uint32_t size = 0; size <= graph->n; size++) {
        fmpq_zero(sum);
        fmpq_add_ui(factor, lambda, 1);
        for (uint32_t w = graph->n + 1; w-- > 0;) {
            fmpq_div(sum, sum, factor);
            fmpq_add_ui(sum, sum, counts[size][w]);
        }
        fmpq_pow_si(factor, lambda, size);
        fmpq_mul(sum, sum, factor);
        fmpq_poly_set_coeff_fmpq(xi, size, sum);
    }
    fmpq_clear(factor);
    fmpq_clear(sum);
}

void brute_partition_function(fmpq_t z, const bis_bigraph *graph, const fmpq_t lambda) {
    fmpq_poly_t xi;
    fmpq_t factor;
    fmpq_poly_init(xi);
    fmpq_init(factor);
    brute_xi(xi, graph, NULL, UINT32_MAX, lambda);
    fmpq_one(factor);
    fmpq_poly_evaluate_fmpq(z, xi, factor);
    fmpq_add_ui(factor, lambda, 1);
    fmpq_pow_si(factor, factor, graph->n);
    fmpq_mul(z, z, factor);
    fmpq_clear(factor);
    fmpq_poly_clear(xi);
}
