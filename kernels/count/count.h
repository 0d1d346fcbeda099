/* Z(lambda) by any of the paper's algorithms, or by the one that proves the most in the time given.
 * Whatever the method, the result has proven bounds and says what else is proven. */
#ifndef BIS_COUNT_COUNT_H
#define BIS_COUNT_COUNT_H

#include "kernels/bounds/degrees.h"
#include "kernels/count/methods/containers/container_sum.h"
#include "kernels/count/methods/warmup/certificates.h"
#include "kernels/polymers/rule.h"
#include "kernels/weitz/weitz.h"

BIS_BEGIN_DECLS

typedef enum {
    BIS_COUNT_AUTO,       /* any simple graph */
    BIS_COUNT_EXACT,      /* any simple graph */
    BIS_COUNT_WARMUP,     /* section 2; regular graphs */
    BIS_COUNT_EXPANDER,   /* Theorems 1 and 2; regular bipartite graphs, as is the next */
    BIS_COUNT_CONTAINERS, /* Theorem 3 */
    BIS_COUNT_BETHE,      /* any bipartite graph */
    BIS_COUNT_DEGREES,    /* the middle of the bounds that the degrees give; any simple graph */
    BIS_COUNT_MONOTONE,   /* a Markov chain from both extreme states; any bipartite graph */
    BIS_COUNT_HOLDER,     /* an upper bound by Hölder's inequality; any simple graph */
    BIS_COUNT_WEITZ       /* correlation decay; any simple graph */
} bis_count_method;

/* The weakest first. "Within eps" means 1 - eps <= Z / exp(log_z) <= 1 + eps. */
typedef enum {
    BIS_ESTIMATE,
    BIS_PROBABILISTIC, /* proven within eps with chance 1 - delta */
    BIS_CERTIFIED,     /* proven within eps */
    BIS_EXACT
} bis_guarantee;

/* How `expander` turns terms into a value. */
typedef enum {
    BIS_FORM_BEST,    /* the form and truncation that look most accurate, kept within the bounds */
    BIS_FORM_SERIES,  /* the paper's formula, as it comes */
    BIS_FORM_RESUMMED /* the loop expansion, as it comes */
} bis_count_form;

typedef enum {
    BIS_WARN_BOTTLENECK = 1 << 0,
    BIS_WARN_ONE_PHASE = 1 << 1,
    BIS_WARN_OVERLAP = 1 << 2,
    BIS_WARN_TERMS_GROW = 1 << 3,
    BIS_WARN_OUTSIDE_BOUNDS = 1 << 4,
    BIS_WARN_UNCHECKED = 1 << 5,
    BIS_WARN_LIMIT = 1 << 6,
    BIS_WARN_MISSES_EPS = 1 << 7
} bis_count_warning;

/* Indexed by the enums, or by a warning's bit, and ending in NULL. */
extern const char *const bis_count_method_names[];
extern const char *const bis_guarantee_names[];
extern const char *const bis_count_form_names[];
extern const char *const bis_count_warning_texts[];

#define BIS_ANY_ORDER UINT32_MAX
#define BIS_ANY_SIGMA_STEPS UINT64_MAX

/* What a count may choose by the clock. A request with the choice that was made repeats it. */
typedef struct {
    bis_count_method method;
    uint32_t order; /* of the series; BIS_ANY_ORDER to choose it from eps and the time */
    bis_count_form form;
    double eps, delta;
    uint32_t max_size; /* the largest k_0 at which `expander` may take a census, or BIS_ANY_SIZE */
    uint64_t samples;  /* of `monotone`; 0 to choose from eps and the time */
    uint32_t sweeps;   /* the most that it runs before measuring a sample; 0 to choose */
    uint32_t effort;   /* of `weitz` or `holder`; BIS_ANY_EFFORT to choose it, as `auto` does */
} bis_count_plan;

typedef struct {
    bis_count_plan plan;
    const fmpq *lambda;
    const fmpq *alpha; /* of rule `expanding` and of containers; NULL to choose */
    bis_rule_kind rule;
    bis_guarantee required; /* anything less is BIS_UNSUPPORTED */
    const char *variant;    /* of the method's kernel; NULL for the fastest */
    bool polynomial;        /* needs `exact` or `auto` */
    bool shortcut;          /* `containers` leaves out the series, as the paper does if d^2 > n */
    uint32_t exact_size;    /* see container_sum.h */
    uint64_t sigma_steps;   /* see bis_expansion_prove(); or BIS_ANY_SIGMA_STEPS to choose */
    uint64_t seed;
    bool sizes_only; /* `expander` proves its bounds without containers, for comparison */
} bis_count_request;

/* `auto`, with the program's defaults. It borrows lambda. */
bis_count_request bis_count_defaults(const fmpq_t lambda);

/* A component that `auto` could not count exactly. */
typedef struct {
    uint32_t lowest_vertex, vertex_count;
    bis_count_plan plan;
    bis_guarantee guarantee;
} bis_count_part;

typedef struct {
    bis_count_plan plan; /* the method stays `auto` only if there are parts */
    bis_guarantee guarantee;
    double log_z;
    bis_interval bounds;   /* always proven, and always holding log_z */
    double error_estimate; /* of log_z; a guess, unless it reaches the farther bound */
    uint32_t warnings;
    const char *reason; /* why nothing more is proven, if this is an estimate */
    const char *variant;

    fmpq_t value; /* if exact */
    fmpz_poly_t polynomial;
    bis_warmup warmup;
    bis_container_sum containers;
    struct {
        bis_count_form form; /* the one used, and how many terms of it */
        uint32_t terms;
        double sigma, sigma_upper; /* NaN if they were not needed */
    } expander;
    bis_count_part *parts;
    uint32_t part_count;

    bis_interval probable; /* holds ln Z with chance 1 - delta; NaN at both ends if there is none */
    /* Under `auto`, an end of the bounds may be another method's. The method is `auto` if not. */
    bis_count_plan lower_plan, upper_plan;
    struct {
        double sigma_probable; /* NaN unless the probable interval rests on it */
        uint64_t tail_samples; /* sets drawn to bound the large polymers */
    } chance;
    double log_bethe;      /* the plain Bethe value, if the method is `bethe` */
    uint32_t chain_sweeps; /* the most that `monotone` ran before measuring a sample */
} bis_count_result;

void bis_count_result_init(bis_count_result *result);
void bis_count_result_clear(bis_count_result *result);

/* An eps below 1, of two digits, at which the bounds of this estimate would certify it; NaN if
 * there is none. */
double bis_count_sufficient_eps(const bis_count_result *result);

/* Fills a result that was just initialised. A method that is left to choose (`auto`, or an order)
 * stops short of the context's deadline with the best that it has, or after about a minute if
 * there is none. */
bis_status bis_count(bis_count_result *result, const bis_graph *graph,
                     const bis_count_request *request, bis_context *context);

BIS_END_DECLS

#endif
