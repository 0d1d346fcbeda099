/* What the two polymer samplers share: the models on both sides, the odds between them, and the
 * filling of the other side. */
#ifndef BIS_SAMPLE_MIXTURE_H
#define BIS_SAMPLE_MIXTURE_H

#include "kernels/core/random.h"
#include "kernels/core/structure.h"
#include "kernels/sample/part.h"

/* Up to this n, Xi is summed whole. */
enum { BIS_LARGEST_SUMMED = 20 };

/* Arrays of two go by the bis_side that holds the polymers. It must not be moved. */
typedef struct {
    bis_bigraph graphs[2];
    bis_rule rule;
    bis_model models[2];
    const fmpq *lambda;
    bis_chances chances;
    double *xi_within[2]; /* Xi of the polymers within each subset of the side; or NULL */
    uint32_t order;       /* of the series that stands in for that */
    double x_chance;
} bis_mixture;

/* Refuses a graph that is not regular and bipartite. Fills the claim's order, mixture distance and
 * warning. Clear the mixture after a failure too. */
bis_status bis_mixture_init(bis_mixture *mixture, bis_part *part,
                            const bis_sample_request *request);
void bis_mixture_clear(bis_mixture *mixture);

/* Sets `xi_within`, in the pool's memory, and returns Z / (1 + lambda)^n. */
double bis_mixture_sum(bis_mixture *mixture, bis_side side, bis_pool *pool);

/* The series' estimate of ln Xi, to the mixture's order. */
double bis_mixture_log_xi(const bis_mixture *mixture, const bis_model *model, double *terms,
                          bis_context *context);

double bis_mixture_weight(const bis_mixture *mixture, uint32_t size, uint32_t neighborhood_size);

static inline bis_side bis_mixture_side(const bis_mixture *mixture, bis_random *random) {
    return bis_random_unit(random) < mixture->x_chance ? BIS_SIDE_X : BIS_SIDE_Y;
}

/* A sample is the other side drawn as if there were no polymers, and then each vertex of each
 * polymer put in, which takes its neighbours out. */
void bis_mixture_fill(uint64_t *set, const bis_mixture *mixture, bis_side side, bis_random *random);
void bis_mixture_put(uint64_t *set, const bis_mixture *mixture, bis_side side, uint32_t x);

/* Whether the graph should have two phases, with less than about eps of the measure between them.
 */
bool bis_has_distinct_phases(uint32_t n, uint32_t d, const bis_sample_request *request);

/* Gives the claim a warning if two phases do not describe the graph. With `bound_dynamics`, which
 * needs all single vertices to be polymers, also tries to prove the claim's sweeps within eps. */
bis_status bis_mixture_assess(bis_part *part, const bis_mixture *mixture,
                              const bis_sample_request *request, bool bound_dynamics);

/* Adds to the statement how far the mixture is from the hard-core measure. */
void bis_claim_say_mixture(bis_sample_claim *claim);

#endif
