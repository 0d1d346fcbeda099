/* Checks a request, and hands it to the registry as a job. */
#include "kernels/core/memory.h"
#include "kernels/series/variants.h"

static const bis_series_variant *const VARIANTS[] = {BIS_SERIES_VARIANTS(BIS_ROW_ADDRESS)};
BIS_REGISTRY_OF(registry, "series", VARIANTS, NULL);

const char *bis_series_variant_name(size_t index) {
    return bis_registry_name(&registry, index);
}

bis_series_request bis_series_defaults(const bis_bigraph *graph, const bis_rule *rule) {
    return (bis_series_request){.model = bis_model_defaults(graph, rule), .order = 3};
}

static bis_status check(const bis_series_job *job, bis_context *context) {
    const bis_series_request *request = job->request;
    if (job->lambda != NULL && fmpq_sgn(job->lambda) < 0) {
        return bis_fail(context, BIS_INVALID, "lambda must be at least 0");
    }
    if (request->model.max_size == 0 && !request->allow_no_polymers) {
        return bis_fail(context, BIS_INVALID,
                        "the model's max_size is 0, which leaves no polymers; start from "
                        "bis_series_defaults(), or set allow_no_polymers if that is meant");
    }
    if (request->order > BIS_MAX_ORDER) {
        return bis_fail(context, BIS_INVALID, "the order is limited to %d", BIS_MAX_ORDER);
    }
    if (request->shard_count != 0 && request->shard_index >= request->shard_count) {
        return bis_fail(context, BIS_INVALID, "shards are numbered from 0 to their count less 1");
    }
    if (request->shard_count > 1 && request->symmetry) {
        return bis_fail(context, BIS_UNSUPPORTED, "shards go by roots, so cannot use symmetry");
    }
    return BIS_OK;
}

/* What the forecasts read. */
static bis_status study_graph(bis_series_job *job, bis_context *context) {
    const bis_series_request *request = job->request;
    bool keeps = false;
    bis_rule_plainly_keeps_all(&keeps, &request->model, request->order, context);
    bis_series_profile_init(&job->profile, &request->model, request->order, !keeps, context);
    job->keeps = keeps                      ? BIS_KEEPS_ALL
                 : job->profile.saw_dropped ? BIS_DROPS_SOME
                                            : BIS_KEEPS_UNKNOWN;
    return bis_status_of(context);
}

static bis_status run_job(bis_series_job job, const char **used, bis_context *context) {
    const char *variant = job.request->variant;
    if (check(&job, context) == BIS_OK &&
        (variant != NULL || study_graph(&job, context) == BIS_OK)) {
        bis_registry_run(used, &registry, variant, &job, context);
    }
    bis_free(job.orbit);
    return bis_status_of(context);
}

bis_status bis_series_estimate(double *terms, const char **used, const bis_series_request *request,
                               const fmpq_t lambda, bis_context *context) {
    return run_job((bis_series_job){request, lambda, .estimates = terms}, used, context);
}

bis_status bis_series_exact(fmpq *terms, const char **used, const bis_series_request *request,
                            const fmpq_t lambda, bis_context *context) {
    return run_job((bis_series_job){request, lambda, .exact = terms}, used, context);
}

bis_status bis_series_polynomials(fmpz_poly_struct *polynomials, const char **used,
                                  const bis_series_request *request, bis_context *context) {
    return run_job((bis_series_job){request, .polynomials = polynomials}, used, context);
}
