/* The narrow interval of method `expander`: decides whether each costly step can pay, and takes
 * it. The mathematics is in two_phase.h. */
#ifndef BIS_COUNT_METHODS_EXPANDER_PROOF_H
#define BIS_COUNT_METHODS_EXPANDER_PROOF_H

#include "kernels/bounds/two_phase.h"
#include "kernels/count/count.h"
#include "kernels/count/profile.h"

typedef struct {
    const bis_profile *profile;
    const bis_count_request *request;
    bis_two_phase_error errors[BIS_LARGEST_CAP + 1];
    double sigma_upper; /* NaN if no proof was worth trying */
    bool cut_short;     /* by a limit */
    uint32_t cap;       /* behind `bounds`; BIS_ANY_ORDER for none */
    bis_interval bounds;
} bis_proof;

/* Proves the graph's expansion, within `seconds`, if that could narrow the profile's bounds. */
bis_proof bis_proof_start(const bis_profile *profile, const bis_count_request *request,
                          double seconds, bis_context *context);

/* The least order at which the bounds will certify eps; BIS_ANY_ORDER if there is none. */
uint32_t bis_proof_order(const bis_proof *proof);

/* Sets the bounds to the best that `order` terms can give. */
bis_status bis_proof_extend(bis_proof *proof, uint32_t order, bis_context *context);

#endif
