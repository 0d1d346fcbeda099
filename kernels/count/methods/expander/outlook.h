/* Guesses at what each costly step of a certificate would gain, and at its time. They are a little
 * hopeful, they read no clock, and no bound rests on them. */
#ifndef BIS_COUNT_METHODS_EXPANDER_OUTLOOK_H
#define BIS_COUNT_METHODS_EXPANDER_OUTLOOK_H

#include "kernels/bounds/two_phase.h"
#include "kernels/containers/bound/bound.h"
#include "kernels/count/count.h"
#include "kernels/count/profile.h"

enum { BIS_CAP_COUNT = BIS_LARGEST_CAP + 1 };

/* The errors of the two-phase formula at each cap k_0, if the facts hold. */
typedef struct {
    const bis_profile *profile;
    const bis_count_request *request;
    bis_expansion facts;
    bis_two_phase_error errors[BIS_CAP_COUNT]; /* proven from the facts */
    bis_two_phase_error
        hopes[BIS_CAP_COUNT]; /* from a census; unknown where none is worth taking */
    bool can_sample;          /* the large polymers, in a fair time */
} bis_outlook;

bis_status bis_outlook_init(bis_outlook *outlook, const bis_profile *profile,
                            const bis_count_request *request, const bis_expansion *facts,
                            bis_context *context);

/* For other facts. The hopes are kept if sigma is about the same, which saves most of the work. */
bis_status bis_outlook_revise(bis_outlook *outlook, const bis_expansion *facts,
                              bis_context *context);

/* The better of the error and the hope. */
bis_two_phase_error bis_outlook_hope(const bis_outlook *outlook, uint32_t cap);

/* Of the interval that the error gives: how far its lower end may be below ln M, and its width. */
double bis_lower_gap(const bis_two_phase_error *error);
double bis_outlook_width(const bis_outlook *outlook, const bis_two_phase_error *error);

bool bis_outlook_certifies(const bis_outlook *outlook, const bis_two_phase_error *error);

/* Whether it would, with the large polymers bounded by sampling. */
bool bis_outlook_sampling_certifies(const bis_outlook *outlook, const bis_two_phase_error *error);

/* Whether a cap from `first` on is hoped to certify; or to give any guarantee. */
bool bis_outlook_hopes_to_certify(const bis_outlook *outlook, uint32_t first);
bool bis_outlook_hopes_for_guarantee(const bis_outlook *outlook, uint32_t first);

bis_container_bound_request bis_outlook_bound_request(const bis_outlook *outlook, uint32_t cap);
bis_tail_sampling bis_outlook_sampling(const bis_outlook *outlook);

/* Lowers the error as bis_two_phase_sharpen() would with a typical census. */
void bis_hope_for_census(bis_two_phase_error *error, const bis_expansion *facts, uint32_t cap,
                         const fmpq_t lambda, bis_context *context);

/* On one thread, for both sides' census up to size cap + 1. */
double bis_census_seconds(const bis_bigraph *graph, uint32_t cap);

#endif
