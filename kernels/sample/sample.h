/* Random independent sets, aimed at the hard-core measure: a set has chance lambda^size / Z.
 *
 * Sample i depends only on the request and on i. Every claim takes the random words to be uniform.
 * "Distance" is total variation distance from the hard-core measure, and "the mixture" is the
 * paper's stand-in for that measure: a side with odds Xi^X : Xi^Y, polymers from that side's
 * model, and then each free vertex of the other side with chance lambda / (1 + lambda). */
#ifndef BIS_SAMPLE_SAMPLE_H
#define BIS_SAMPLE_SAMPLE_H

#include "kernels/polymers/rule.h"

BIS_BEGIN_DECLS

typedef enum {
    BIS_SAMPLE_AUTO,
    BIS_SAMPLE_EXACT,
    BIS_SAMPLE_POLYMER,
    BIS_SAMPLE_SELF_REDUCE,
    BIS_SAMPLE_GLAUBER,
    BIS_SAMPLE_PERFECT /* coupling from the past; any bipartite graph */
} bis_sample_method;

/* Indexed by bis_sample_method, ending in NULL. */
extern const char *const bis_sample_method_names[];

typedef struct {
    bis_sample_method method;
    const fmpq *lambda;
    double eps; /* the distance to aim for, above 0 */
    uint64_t seed;
    uint64_t sweeps; /* of a Markov chain, for each sample; 0 to choose from eps */

    /* The polymer models of the mixture. */
    bis_rule_kind rule;
    const fmpq *alpha;
    uint32_t max_size;
    uint32_t order; /* of the series for Xi; 0 to choose from eps, or to sum Xi on a small graph */

    /* `auto` is exact where this many samples are forecast to take at most this long. */
    uint64_t samples;
    double seconds;
} bis_sample_request;

/* `auto` for one sample, with the program's defaults. It borrows lambda. */
bis_sample_request bis_sample_defaults(const fmpq_t lambda);

enum { BIS_STATEMENT_SIZE = 640 };

/* What is known of the samples on one subgraph. */
typedef struct {
    bis_sample_method method;
    uint32_t vertex_count;
    uint64_t sweeps;         /* 0 if there is no chain */
    uint32_t order;          /* 0 if there is no series */
    double distance;         /* a proven bound; 1 where nothing is proven */
    double mixture_distance; /* the mixture's own, on a small graph; otherwise NAN. If it is
                                positive, it is given as at least DBL_MIN. */
    char statement[BIS_STATEMENT_SIZE];
    const char *warning; /* a reason to distrust the samples, or NULL */
} bis_sample_claim;

typedef struct bis_sampler bis_sampler;

/* The graph, the request's numbers and the context must outlive the sampler. NULL after a failure.
 */
bis_sampler *bis_sampler_new(const bis_graph *graph, const bis_sample_request *request,
                             bis_context *context);
void bis_sampler_free(bis_sampler *sampler);

/* There is a claim for each subgraph, a union of components that is sampled on its own. Only
 * `auto` makes several. NULL past the end. */
const bis_sample_claim *bis_sampler_claim(const bis_sampler *sampler, size_t index);

/* A proven bound on the distance of one whole sample. It is 0 only if that is exact. */
double bis_sampler_distance(const bis_sampler *sampler);

/* The words that one sample takes. Vertex v is bit v % 64 of word v / 64. */
size_t bis_sample_words(const bis_graph *graph);

/* Writes the next `count` samples end to end, each of bis_sample_words() words. */
bis_status bis_sampler_draw(uint64_t *sets, bis_sampler *sampler, size_t count,
                            bis_context *context);

BIS_END_DECLS

#endif
