#include "kernels/monotone/session.h"

#include "kernels/core/number.h"

#include <math.h>
#include <omp.h>

/* Unless the request says, the copies get about this long to meet, and a number of sweeps between
 * these. */
static const double MEETING_SECONDS = 0.3, FEWEST_SWEEPS = 128, MOST_SWEEPS = 1 << 14;
enum { FUTILE_SWEEPS = 32 };
/* The samples are planned to take this share of the time, since a run that stops early is lost. */
static const double PLANNED_SHARE = 0.8;
/* A delay this short says nothing about how busy the machine is. */
static const double HICCUP_SECONDS = 0.05;

static bis_status check_request(const bis_monotone_request *request, bis_context *context) {
    if (fmpq_sgn(request->lambda) < 0 || !(request->eps >= 0 && request->eps <= 1) ||
        !(request->delta >= 0 && request->delta <= 1)) {
        return bis_fail(context, BIS_INVALID,
                        "monotone needs lambda >= 0, and eps and delta between 0 and 1");
    }
    if (request->samples > BIS_MONOTONE_MAX_SAMPLES || request->sweeps > BIS_MONOTONE_MAX_SWEEPS) {
        return bis_fail(context, BIS_INVALID,
                        "monotone takes at most 2^33 samples and 2^20 sweeps");
    }
    if (request->delta < 1e-300) {
        return bis_fail(context, BIS_UNSUPPORTED,
                        "monotone is random, so it needs a delta above 0");
    }
    if (fmpq_cmp_ui(request->lambda, BIS_MONOTONE_MAX_LAMBDA) > 0) {
        return bis_fail(context, BIS_UNSUPPORTED, "monotone takes a lambda of at most 2^20");
    }
    return BIS_OK;
}

static uint64_t chance_in_units(const fmpq_t lambda) {
    fmpz_t units;
    fmpz_t total;
    fmpz_init(units);
    fmpz_init(total);
    fmpz_add(total, fmpq_numref(lambda), fmpq_denref(lambda));
    fmpz_mul_2exp(units, fmpq_numref(lambda), BIS_CHANCE_BITS);
    fmpz_fdiv_q(units, units, total);
    const uint64_t chance = fmpz_get_ui(units);
    fmpz_clear(total);
    fmpz_clear(units);
    return chance;
}

bis_status bis_chain_session_init(bis_chain_session *session, const bis_graph *graph,
                                  const bis_monotone_request *request, bis_context *context) {
    *session = (bis_chain_session){.request = request,
                                   .deadline = bis_clock() + request->seconds,
                                   .pool = bis_pool_of(context),
                                   .context = context};
    if (check_request(request, context) == BIS_OK &&
        bis_sweep_layout_init(&session->layout, graph, &session->pool) == BIS_OK) {
        const double patience = MEETING_SECONDS / bis_chain_sweep_seconds(&session->layout);
        session->lambda = bis_rational_to_double(request->lambda);
        session->chance = chance_in_units(request->lambda);
        session->sweep_limit = request->sweeps != 0
                                   ? request->sweeps
                                   : (uint32_t)fmin(fmax(patience, FEWEST_SWEEPS), MOST_SWEEPS);
    }
    return bis_status_of(context);
}

void bis_chain_session_clear(bis_chain_session *session) {
    bis_pool_clear(&session->pool);
}

bis_status bis_chain_session_run(bis_chain_session *session, bis_chain_job job) {
    bis_context *context = session->context;
    const bis_task_times before = context->times;
    const uint64_t work_before = context->work;
    job.layout = &session->layout;
    bis_chain_job_run(&session->variant, &job, session->request->variant, context);
    const double cores = fmin(context->threads, omp_get_num_procs());
    const double busy = fmin(cores, (double)job.batch_count);
    const double elapsed = context->times.elapsed_seconds - before.elapsed_seconds;
    const double core_seconds =
        fmax(context->times.work_seconds - before.work_seconds, (elapsed - HICCUP_SECONDS) * busy);
    const double redraws = fmax(1, (double)(context->work - work_before));
    session->seconds_per_sweep =
        core_seconds / cores / redraws * BIS_BATCH_LANES * session->layout.vertex_count;
    return bis_status_of(context);
}

bis_random bis_chain_stream(const bis_chain_session *session, bis_chain_purpose purpose,
                            uint64_t batch) {
    return bis_random_stream(session->request->seed, (uint64_t)(purpose + 1) << 56 | batch);
}

typedef struct {
    const bis_chain_session *session;
    uint32_t limit, sweeps;
} meeting_trial;

static void prepare_meeting(bis_chain_batch *batch, void *state, uint64_t index, uint32_t worker) {
    (void)worker;
    const meeting_trial *trial = state;
    batch->random = bis_chain_stream(trial->session, BIS_FOR_MEETING, index);
    batch->sweeps = trial->limit;
    batch->until_met = true;
    for (size_t lane = 0; lane < BIS_BATCH_LANES; lane++) {
        batch->chances[lane] = trial->session->chance;
    }
}

static void note_meeting(const bis_chain_batch *batch, void *state, uint64_t index) {
    (void)index;
    ((meeting_trial *)state)->sweeps = batch->met ? batch->sweeps : 0;
}

uint32_t bis_chain_meeting_time(bis_chain_session *session, uint32_t limit) {
    meeting_trial trial = {session, limit, 0};
    bis_chain_session_run(session, (bis_chain_job){NULL, 1, prepare_meeting, note_meeting, &trial});
    return trial.sweeps;
}

uint32_t bis_chain_await_meeting(bis_chain_session *session) {
    const uint32_t meeting = bis_chain_meeting_time(session, session->sweep_limit);
    session->met = meeting != 0;
    if (!session->met && session->request->sweeps == 0) {
        session->sweep_limit = FUTILE_SWEEPS;
    }
    return session->met ? meeting : session->sweep_limit;
}

uint64_t bis_chain_batches(bis_monotone_effort *effort, const bis_chain_session *session,
                           double needed, double sweeps, uint64_t fewest) {
    double batches = ceil((double)session->request->samples / BIS_BATCH_LANES);
    if (session->request->samples == 0 && (session->met || session->request->sweeps != 0)) {
        const double seconds = PLANNED_SHARE * (session->deadline - bis_clock());
        const double affordable = floor(seconds / fmax(sweeps * session->seconds_per_sweep, 1e-9));
        batches = fmin(fmin(ceil(needed), affordable),
                       (double)BIS_MONOTONE_MAX_SAMPLES / BIS_BATCH_LANES);
        effort->cut_short = fmax(batches, (double)fewest) < needed;
    }
    effort->samples = (uint64_t)fmax(batches, (double)fewest) * BIS_BATCH_LANES;
    return effort->samples / BIS_BATCH_LANES;
}
