#include "kernels/polymers/rule.h"

#include "kernels/core/memory.h"

const char *const bis_rule_names[] = {"small", "expanding", "all", NULL};

/* floor((1 - alpha/2) w) for each w. */
static void fill_expanding(uint32_t *max_closure, const fmpq_t alpha, uint32_t n) {
    fmpq_t slope;
    fmpz_t cap;
    fmpq_init(slope);
    fmpz_init(cap);
    fmpq_div_2exp(slope, alpha, 1);
    fmpq_neg(slope, slope);
    fmpq_add_ui(slope, slope, 1);
    for (uint32_t w = 0; w <= n; w++) {
        fmpz_mul_ui(cap, fmpq_numref(slope), w);
        fmpz_fdiv_q(cap, cap, fmpq_denref(slope));
        max_closure[w] = (uint32_t)fmpz_get_ui(cap);
    }
    fmpz_clear(cap);
    fmpq_clear(slope);
}

bis_status bis_rule_init(bis_rule *rule, bis_rule_kind kind, const fmpq_t alpha, uint32_t n,
                         bis_context *context) {
    *rule = (bis_rule){.kind = kind};
    if (kind == BIS_RULE_EXPANDING && (fmpq_sgn(alpha) <= 0 || fmpq_cmp_ui(alpha, 2) >= 0)) {
        return bis_fail(context, BIS_INVALID, "alpha must lie strictly between 0 and 2");
    }
    rule->max_closure = bis_alloc(context, (size_t)n + 1, sizeof *rule->max_closure);
    if (rule->max_closure == NULL) {
        return BIS_NO_MEMORY;
    }
    if (kind == BIS_RULE_EXPANDING) {
        fill_expanding(rule->max_closure, alpha, n);
    } else {
        for (uint32_t w = 0; w <= n; w++) {
            rule->max_closure[w] = kind == BIS_RULE_SMALL ? n / 2 : n;
        }
    }
    return BIS_OK;
}

void bis_rule_clear(bis_rule *rule) {
    bis_free(rule->max_closure);
    rule->max_closure = NULL;
}

bis_model bis_model_defaults(const bis_bigraph *graph, const bis_rule *rule) {
    return (bis_model){.graph = graph, .rule = rule, .max_size = BIS_ANY_SIZE};
}

bis_status bis_rule_plainly_keeps_all(bool *keeps, const bis_model *model, uint32_t size,
                                      bis_context *context) {
    const bis_bigraph *graph = model->graph;
    /* In a regular graph |[A]| <= |N(A)|, and each vertex after the first shares a neighbour. */
    const uint64_t widest = (uint64_t)size * (graph->d - 1) + 1;
    *keeps = bis_rule_keeps(model->rule, widest < graph->n ? (uint32_t)widest : graph->n, graph->d);
    if (*keeps || size >= graph->d || !bis_rule_keeps(model->rule, size, graph->d)) {
        return BIS_OK;
    }
    /* A vertex outside A has at most c |A| neighbours in N(A). If that is below d, [A] = A. */
    uint32_t codegree = 0;
    const bis_status status = bis_bigraph_codegree(&codegree, graph, context);
    *keeps = status == BIS_OK && (uint64_t)codegree * size < graph->d;
    return status;
}
