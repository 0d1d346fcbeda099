#include "kernels/series/term_limits.h"

bis_status bis_term_limits_init(bis_term_limits *limits, const bis_series_request *request,
                                bis_context *context) {
    const bis_bigraph *graph = request->model.graph;
    *limits = (bis_term_limits){graph->n, graph->d, graph->d};
    return request->order < 2 ? BIS_OK : bis_bigraph_codegree(&limits->codegree, graph, context);
}

void bis_series_set_denominators(fmpq *values, const bis_term_limits *limits, uint32_t order,
                                 const fmpq_t u) {
    for (uint32_t k = 1; k <= order; k++) {
        fmpz_pow_ui(fmpq_denref(&values[k - 1]), fmpq_denref(u), bis_series_degree(limits, k));
    }
}
