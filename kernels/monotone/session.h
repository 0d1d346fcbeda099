/* What counting and the marginals share: the checked request, the pilot that waits for the copies
 * to meet, and how many batches the time allows. */
#ifndef BIS_MONOTONE_SESSION_H
#define BIS_MONOTONE_SESSION_H

#include "kernels/monotone/monotone.h"
#include "kernels/monotone/variants.h"

typedef struct {
    const bis_monotone_request *request;
    bis_sweep_layout layout;
    double lambda;
    uint64_t chance; /* lambda / (1 + lambda) in units, rounded down */
    uint32_t sweep_limit;
    bool met; /* see bis_chain_await_meeting() */
    double deadline;
    double seconds_per_sweep; /* of a batch, with all threads at work; as last timed */
    const char *variant;
    bis_pool pool;
    bis_context *context;
} bis_chain_session;

/* It is to be cleared even after a failure. */
bis_status bis_chain_session_init(bis_chain_session *session, const bis_graph *graph,
                                  const bis_monotone_request *request, bis_context *context);
void bis_chain_session_clear(bis_chain_session *session);

/* Runs the job on the session's graph and variant, and times it. */
bis_status bis_chain_session_run(bis_chain_session *session, bis_chain_job job);

/* Each use of random words has streams of its own, so that no bound sees a pilot's coins. */
typedef enum {
    BIS_FOR_MEETING,
    BIS_FOR_PILOT,
    BIS_FOR_COUNT,
    BIS_FOR_MARGINALS,
    BIS_FOR_OCCUPANCY
} bis_chain_purpose;

bis_random bis_chain_stream(const bis_chain_session *session, bis_chain_purpose purpose,
                            uint64_t batch);

/* The sweeps after which a batch at lambda had met; 0 if it had not after `limit`. */
uint32_t bis_chain_meeting_time(bis_chain_session *session, uint32_t limit);

/* The same within the session's limit, which is returned if they have not met. Unless the request
 * set it, the limit is then lowered and few batches are run: more would hardly narrow anything. */
uint32_t bis_chain_await_meeting(bis_chain_session *session);

/* The request's batches if it gives them; or else those `needed`, as far as the time allows for
 * batches of so many sweeps. At least `fewest`. Sets the effort's samples and `cut_short`. */
uint64_t bis_chain_batches(bis_monotone_effort *effort, const bis_chain_session *session,
                           double needed, double sweeps, uint64_t fewest);

#endif
