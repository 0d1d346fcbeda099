#include "kernels/count/method_table.h"

#define NAME(row, name) name,
const char *const bis_count_method_names[] = {"auto", BIS_COUNT_METHODS(NAME) NULL};

#define ADDRESS(row, name) &(row),
static const bis_count_method_row *const ROWS[] = {BIS_COUNT_METHODS(ADDRESS)};

BIS_REGISTRY_OF(registry, "count", ROWS, NULL);

const bis_registry *const bis_count_methods = &registry;

bis_status bis_count_run_method(bis_count_result *result, bis_count_method method,
                                bis_count_job *job, bis_context *context) {
    job->result = result;
    result->plan = job->request->plan;
    result->plan.method = method;
    return bis_registry_run(NULL, &registry, bis_count_method_names[method], job, context);
}
