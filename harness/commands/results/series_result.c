#include "harness/commands/results/series_result.h"

#include "harness/cli/result.h"
#include "kernels/core/number.h"

#include <math.h>

static void set_keys(json_t *result, json_t *terms, double sum, const char *arithmetic) {
    json_object_set_new(result, "terms", terms);
    json_object_set_new(result, "log_xi", json_estimate(sum));
    json_object_set_new(result, "arithmetic", json_string(arithmetic));
}

void set_estimated_terms(json_t *result, const double *terms, uint32_t order,
                         bis_context *context) {
    json_t *list = json_array();
    double sum = 0;
    for (uint32_t i = 0; i < order; i++) {
        json_array_append_new(list, json_estimate(terms[i]));
        sum += terms[i];
    }
    if (!isfinite(sum)) {
        bis_fail(context, BIS_OVERFLOW, "a term is beyond the range of a double; use --exact");
    }
    set_keys(result, list, sum, "floating point");
}

void set_rational_terms(json_t *result, const fmpq *terms, uint32_t order, bool exact,
                        bis_context *context) {
    if (!exact) {
        double rounded[BIS_MAX_ORDER] = {0};
        for (uint32_t i = 0; i < order; i++) {
            rounded[i] = bis_rational_to_double(&terms[i]);
        }
        set_estimated_terms(result, rounded, order, context);
        return;
    }
    json_t *list = json_array();
    fmpq_t sum;
    fmpq_init(sum);
    for (uint32_t i = 0; i < order; i++) {
        json_array_append_new(list, json_rational_string(&terms[i]));
        fmpq_add(sum, sum, &terms[i]);
    }
    set_keys(result, list, bis_rational_to_double(sum), "exact");
    fmpq_clear(sum);
}
