/* Method `exact`: see kernels/exact. */
#include "kernels/exact/exact.h"
#include "kernels/count/method_table.h"

#include <math.h>

static double forecast(bis_count_job *job, double to_beat, bis_context *context) {
    (void)to_beat;
    job->prospect = BIS_EXACT;
    double seconds = 0;
    if (!job->components_are_small &&
        bis_exact_seconds(&seconds, job->graph, job->request->lambda, context) != BIS_OK) {
        return INFINITY;
    }
    return seconds;
}

static bis_status run(bis_count_job *job, bis_context *context) {
    const bis_count_request *request = job->request;
    bis_count_result *result = job->result;
    if (!request->polynomial) {
        bis_exact_count(result->value, &result->variant, job->graph, request->lambda,
                        request->variant, context);
    } else if (bis_exact_polynomial(result->polynomial, &result->variant, job->graph,
                                    request->variant, context) == BIS_OK) {
        fmpz_poly_evaluate_fmpq(result->value, result->polynomial, request->lambda);
    }
    if (bis_status_of(context) == BIS_OK) {
        bis_count_conclude_exact(result);
    }
    return bis_status_of(context);
}

const bis_count_method_row bis_count_by_exact = {.name = "exact", .forecast = forecast, .run = run};
