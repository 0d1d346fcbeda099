#include "harness/commands/kernels/counting.h"

#include "harness/commands/results/count_result.h"
#include "harness/commands/results/observables_result.h"
#include "kernels/core/memory.h"
#include "kernels/count/result.h"

#include <math.h>

/* For the rows of one vertex. The time limit covers them too. */
static const double PRINTING_SECONDS = 3e-5;

const option_spec occupancy_option = {"occupancy", OPTION_FLAG,
                                      .help = "add the mean share of the vertices in a set"};
const option_spec marginals_option = {"marginals", OPTION_FLAG,
                                      .help = "add each vertex's chance of being in a set"};

typedef struct {
    fmpz_poly_t polynomial;
    const char *variant;
} kept_polynomial;

static void forget_polynomial(void *kept) {
    fmpz_poly_clear(((kept_polynomial *)kept)->polynomial);
    bis_free(kept);
}

static void keep_polynomial(job *run, const bis_count_result *count, const bis_observables *seen,
                            bis_context *context) {
    const fmpz_poly_struct *found =
        fmpz_poly_is_zero(count->polynomial) ? seen->polynomial : count->polynomial;
    if (!run->lambdas_follow || fmpz_poly_is_zero(found) || count->plan.method != BIS_COUNT_EXACT) {
        return;
    }
    kept_polynomial *kept = bis_alloc(context, 1, sizeof *kept);
    if (kept != NULL) {
        fmpz_poly_init(kept->polynomial);
        fmpz_poly_set(kept->polynomial, found);
        kept->variant = count->variant;
        run->kept = kept;
        run->forget = forget_polynomial;
    }
}

static void count_from(bis_count_result *count, const kept_polynomial *kept,
                       const bis_count_request *request) {
    count->plan = request->plan;
    count->plan.method = BIS_COUNT_EXACT;
    count->variant = kept->variant;
    fmpz_poly_set(count->polynomial, kept->polynomial);
    fmpz_poly_evaluate_fmpq(count->value, count->polynomial, request->lambda);
    bis_count_conclude_exact(count);
}

static void find(bis_count_result *count, bis_observables *seen, uint32_t wanted,
                 const bis_count_request *request, job *run, bis_context *context) {
    const double left = bis_seconds_left(context);
    const double to_print =
        (wanted & BIS_OBSERVE_MARGINALS) != 0 ? PRINTING_SECONDS * run->graph->vertex_count : 0;
    bis_context own;
    bis_context_init_child(&own, context, fmax(left / 2, left - to_print));
    if (run->kept != NULL) {
        count_from(count, run->kept, request);
        bis_observe(seen, wanted, count, run->graph, request, &own);
    } else if (bis_count_and_observe(count, seen, wanted, run->graph, request, &own) == BIS_OK) {
        keep_polynomial(run, count, seen, &own);
    }
    bis_adopt_failure(context, &own);
    bis_context_clear(&own);
}

bis_status count_and_describe(json_t *result, const bis_count_request *request, job *run,
                              bis_context *context) {
    const uint32_t wanted =
        (option_flag(run->options, &occupancy_option) ? BIS_OBSERVE_OCCUPANCY : 0) |
        (option_flag(run->options, &marginals_option) ? BIS_OBSERVE_MARGINALS : 0);
    bis_count_result count;
    bis_observables seen;
    bis_count_result_init(&count);
    bis_observables_init(&seen);
    job_start_timer(run);
    find(&count, &seen, wanted, request, run, context);
    job_stop_timer(run);
    if (bis_status_of(context) == BIS_OK) {
        describe_count(result, &count, request, run->graph);
        describe_observables(result, &seen, wanted, request, run->graph);
    }
    bis_observables_clear(&seen);
    bis_count_result_clear(&count);
    return bis_status_of(context);
}
