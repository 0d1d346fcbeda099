/* What the two polymer samplers share: the models on both sides, the odds between them, and the
 * filling of the other side. */
#ifndef BIS_SAMPLE_MIXTURE_MIXTURE_H
#define BIS_SAMPLE_MIXTURE_MIXTURE_H

#include "kernels/core/structure.h"
#include "kernels/sample/mixture/subset_sums.h"
#include "kernels/sample/subgraph.h"

/* Arrays of two go by the bis_side that holds the polymers. It must not be moved. */
typedef struct {
    bis_bigraph graphs[2];
    bis_rule rule;
    bis_model models[2];
    const fmpq *lambda;
    bis_chances chances;
    const bis_subset_sums *sums[2]; /* on a small graph; otherwise NULL */
    uint32_t order;                 /* of the series that stands in for those */
    double x_chance;
} bis_mixture;

/* Refuses a graph that is not regular and bipartite. Fills the claim's order, mixture distance and
 * warning. Clear the mixture after a failure too. */
bis_status bis_mixture_init(bis_mixture *mixture, bis_subgraph_sampler *subgraph,
                            const bis_sample_request *request);
void bis_mixture_clear(bis_mixture *mixture);

/* The series' estimate of ln Xi, to the mixture's order. */
double bis_mixture_log_xi(const bis_mixture *mixture, const bis_model *model, double *terms,
                          bis_context *context);

static inline bis_side bis_mixture_side(const bis_mixture *mixture, bis_random *random) {
    return bis_random_unit(random) < mixture->x_chance ? BIS_SIDE_X : BIS_SIDE_Y;
}

/* A sample is the other side drawn as if there were no polymers, and then each vertex of each
 * polymer put in, which takes its neighbours out. */
void bis_mixture_fill(uint64_t *set, const bis_mixture *mixture, bis_side side, bis_random *random);
void bis_mixture_put(uint64_t *set, const bis_mixture *mixture, bis_side side, uint32_t x);

/* Adds to the statement how far the mixture is from the hard-core measure. */
void bis_claim_say_mixture(bis_sample_claim *claim);

#endif
