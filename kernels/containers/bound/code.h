/* One code: a random way to draw a set, under which every wanted set is likely in proportion to its
 * weight. Go through X, and take x with chance pi e^(-theta g), where g counts its neighbours that
 * are not yet covered.
 *
 * Any parameters give a true bound. So they are searched for in doubles (code_search.c), and only
 * the bound that they give is worked out in balls (code_proof.c). */
#ifndef BIS_CONTAINERS_BOUND_CODE_H
#define BIS_CONTAINERS_BOUND_CODE_H

#include "kernels/containers/bound/bound.h"

#include <math.h>

typedef struct {
    double theta;    /* at least 0 */
    double log_odds; /* ln(pi / (1 - pi)) */
    double log_tilt; /* ln u, at least 0; only the smaller side uses it */
    /* a + b t + c t^2, with c >= 0, should lie just above the cost of a vertex with t neighbours in
     * N(A). The proof finds its own a. */
    double a, b, c;
} bis_code;

/* A request, with what every code for it needs. */
typedef struct {
    const bis_container_bound_request *request;
    double log_lambda; /* for the search only */
    /* For polymers: the census's rows of size max_size + 1, by increasing |N|. */
    const bis_census_row *seeds;
    size_t seed_count;
} bis_code_problem;

/* BIS_INVALID for a request that makes no sense. */
bis_status bis_container_bound_check(const bis_container_bound_request *request,
                                     bis_context *context);

bis_code_problem bis_code_problem_of(const bis_container_bound_request *request);

/* No wanted set has fewer neighbours. Above n if there is no such set. */
uint32_t bis_code_least_width(const bis_code_problem *problem);

/* A polymer with at least w neighbours holds at least this many seeds. */
uint32_t bis_code_seeds_held(const bis_code_problem *problem, uint32_t w);

/* Polymers grow outwards from a seed; other sets are drawn in a random order, which costs less. */
static inline bool bis_code_is_shuffled(const bis_container_bound_request *request) {
    return request->sets != BIS_BOUND_POLYMERS && request->d > 1;
}

/* A good code for w = first to last, none of them below the least width. Its bound's ends are
 * estimates. */
typedef struct {
    bis_code code;
    bis_bound_block estimate;
} bis_fitted_code;

bis_fitted_code bis_code_fit(const bis_code_problem *problem, uint32_t first, uint32_t last);

/* The proven bound that a code gives there. */
bis_bound_block bis_code_prove(const bis_code_problem *problem, const bis_code *code,
                               uint32_t first, uint32_t last);

/* What it takes to draw from a shuffled code, for g or t from 0 to d. All are rounded upwards. */
typedef struct {
    uint64_t *take_below;  /* take x if a random word is below entry g */
    double *refusal_costs; /* by t */
    double taken_cost;
    double constant, slope; /* a set's exponent is its vertices' costs, plus constant + slope w */
} bis_code_tables;

/* The arrays are the caller's. */
void bis_code_tabulate(bis_code_tables *tables, const bis_container_bound_request *request,
                       const bis_code *code);

static inline double bis_block_total(bis_bound_block block) {
    return fmax(block.at_first, block.at_last);
}

/* ln(e^x + e^y), as an estimate. */
static inline double bis_log_add(double x, double y) {
    const double larger = fmax(x, y);
    return isinf(larger) ? larger : larger + log1p(exp(-fabs(x - y)));
}

#endif
