#include "kernels/series/height.h"

bis_status bis_series_height_init(bis_series_height *height, const bis_series_request *request,
                                  bis_context *context) {
    const bis_bigraph *graph = request->model.graph;
    *height = (bis_series_height){graph->n, graph->d, graph->d};
    return request->order < 2 ? BIS_OK : bis_bigraph_codegree(&height->codegree, graph, context);
}

void bis_series_set_denominators(fmpq *values, const bis_series_height *height, uint32_t order,
                                 const fmpq_t u) {
    for (uint32_t k = 1; k <= order; k++) {
        fmpz_pow_ui(fmpq_denref(&values[k - 1]), fmpq_denref(u), bis_series_degree(height, k));
    }
}
