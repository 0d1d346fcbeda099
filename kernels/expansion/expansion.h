/* How well a regular bipartite graph expands: what is computed, what is proven, and the sets that
 * show it can do no better. sigma is the second singular value of the biadjacency matrix B, and
 * alpha the least |N(A)|/|A| - 1 over the sets of up to n/2 vertices of one side. The proofs are in
 * docs/expansion.md. */
#ifndef BIS_EXPANSION_EXPANSION_H
#define BIS_EXPANSION_EXPANSION_H

#include "kernels/core/bigraph.h"
#include "kernels/core/structure.h"

BIS_BEGIN_DECLS

/* From Lanczos iteration, which approaches sigma from below and proves nothing. */
typedef struct {
    double sigma;
    bool converged;
    double *vectors[2]; /* the singular vectors, by bis_side */
} bis_spectrum;

/* A zeroed one may be cleared. */
bis_status bis_spectrum_init(bis_spectrum *spectrum, const bis_bigraph *graph,
                             bis_context *context);
void bis_spectrum_clear(bis_spectrum *spectrum);

/* Facts that are true of both sides. All are proven, unless `sigma_proof` is "chebyshev". */
typedef struct {
    uint32_t n, d;
    uint32_t codegree; /* no two vertices share more neighbours */
    bool connected;
    double sigma_squared;    /* an upper bound */
    const char *sigma_proof; /* "degree", "distances", "design", "trace", "cholesky", "chebyshev" */
} bis_expansion;

/* Arithmetic steps that a proof may take by default; enough to factorise up to n = 10600. */
#define BIS_SIGMA_STEPS UINT64_C(200000000000)

/* BIS_SIGMA_STEPS if that soon factorises this graph. Otherwise fewer, which take about as long,
 * since the other proofs' steps are slower. */
uint64_t bis_expansion_default_steps(const bis_bigraph *graph);

/* What holds for every graph of this size and degree. */
bis_expansion bis_expansion_of_any(uint32_t n, uint32_t d);

/* Facts at least as good as bis_expansion_prove() can reach, to judge whether it is worth a call.
 * They are not proven. */
bis_expansion bis_expansion_at_best(const bis_bigraph *graph, double sigma, uint64_t steps);

/* Proves what `steps` allow, guided by the computed `sigma`; a wrong guide only weakens the result,
 * and a guide of d skips the costly proofs. If the factorisation would pass the memory limit, walks
 * are counted instead. After a timeout or a lack of memory, `facts` holds what was proven until
 * then. */
bis_status bis_expansion_prove(bis_expansion *facts, const bis_bigraph *graph, double sigma,
                               uint64_t steps, bis_context *context);

/* A forecast of that call's seconds on one thread, given a good guide. It reads no clock. */
double bis_expansion_proof_seconds(const bis_bigraph *graph, uint64_t steps);

/* The bound that bis_expansion_probable() aims for is this many times its guide. */
#define BIS_PROBABLE_SIGMA_FACTOR 1.01

/* Tries to lower the proven facts' `sigma_squared` by a randomised test, in time linear in the
 * graph's size. If it does, it sets `sigma_proof` to "chebyshev", and nothing that rests on the
 * facts may be called proven any more. Whatever the guide `sigma`, the chance over the seed of
 * ending with a false bound is at most delta, 0 < delta <= 1. A test that does not pass is no
 * failure: the facts then stay as they were, as they do after a timeout. */
bis_status bis_expansion_probable(bis_expansion *facts, const bis_bigraph *graph, double sigma,
                                  double delta, uint64_t seed, bis_context *context);

/* A forecast of that call's seconds on one thread, given a good guide. It reads no clock. */
double bis_expansion_probable_seconds(const bis_bigraph *graph, double delta);

double bis_sigma_upper(const bis_expansion *facts);

/* A lower bound on |N(A)| over the sets of `size` vertices, 1 <= size <= n. It never decreases. */
uint32_t bis_neighborhood_floor(const bis_expansion *facts, uint32_t size);

/* The sizes of a set and its neighbourhood. A size of 0 stands for no set. */
typedef struct {
    uint32_t size, neighborhood_size;
} bis_cut;

/* Whether `cut` expands by a smaller factor than `other`. */
static inline bool bis_cut_is_weaker(bis_cut cut, bis_cut other) {
    return other.size == 0 || (uint64_t)cut.neighborhood_size * other.size <
                                  (uint64_t)other.neighborhood_size * cut.size;
}

/* Sets of up to n/2 vertices that expand badly. There are none if n = 1. */
typedef struct {
    bis_cut weakest; /* alpha is at most its |N(A)|/|A| - 1 */
    bis_side side;
    uint32_t *members; /* of the weakest */
    bis_cut narrowest; /* the least |N(A)| - |A| seen with |N(A)| < 1.5 |A| */
} bis_witness;

/* A zeroed one may be cleared. */
bis_status bis_witness_init(bis_witness *witness, const bis_bigraph *graph,
                            const bis_spectrum *spectrum, bis_context *context);
void bis_witness_clear(bis_witness *witness);

/* A guess at the share of Z held by the states in which the narrowest set is in one phase and the
 * rest of the graph in the other. No short series sees those states. */
double bis_bottleneck_weight(const bis_witness *witness, uint32_t n, double lambda);

/* alpha is at least the |N(A)|/|A| - 1 of `lower`. On a small graph, an exhaustive search makes
 * that exact, and gives the witness a set that attains it. */
bis_status bis_alpha_lower(bis_cut *lower, bis_witness *witness, const bis_bigraph *graph,
                           const bis_expansion *facts, bis_context *context);

/* Of any simple graph; 0 if it has no cycle. It is bipartite if it has no odd one. */
bis_status bis_girth(uint32_t *girth, bool *bipartite, const bis_graph *graph,
                     bis_context *context);

BIS_END_DECLS

#endif
