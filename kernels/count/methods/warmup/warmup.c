/* Method `warmup`: section 2's certificates. It is never faster than `exact`, so it has no
 * forecast. */
#include "kernels/count/method_table.h"

static bis_status run(bis_count_job *job, bis_context *context) {
    bis_count_result *result = job->result;
    result->variant = job->request->variant;
    if (bis_warmup_count(&result->warmup, job->graph, job->request->lambda, result->variant,
                         context) == BIS_OK) {
        fmpq_set(result->value, result->warmup.z);
        bis_count_conclude_exact(result);
    }
    return bis_status_of(context);
}

const bis_count_method_row bis_count_by_warmup = {.name = "warmup", .run = run};
