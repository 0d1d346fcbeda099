/* The methods behind bis_count(), and what they share. Each fills a fresh result. */
#ifndef BIS_COUNT_METHODS_H
#define BIS_COUNT_METHODS_H

#include "kernels/bounds/bethe.h"
#include "kernels/count/count.h"

/* What the methods for regular bipartite graphs learn before they start. */
typedef struct {
    const bis_bigraph *graph;
    double log_phase; /* n ln(1 + lambda) */
    bis_bethe bethe;
    bis_interval bounds;
    bool examined; /* whether the rest is known */
    double sigma;
    double bottleneck_weight;
    double witness_weight; /* q^(|N(A)| - |A|), of the subsets of the set that expands least */
} bis_survey;

/* lambda must be positive. It takes constant time, and leaves the graph unexamined. */
bis_survey bis_survey_of(const bis_bigraph *graph, const fmpq_t lambda);

/* Gives up, without failing the context, after `seconds`. */
void bis_survey_examine(bis_survey *survey, const fmpq_t lambda, double seconds,
                        bis_context *context);

static inline bool bis_survey_has_bottleneck(const bis_survey *survey, double eps) {
    return survey->bottleneck_weight > eps / 10;
}

uint32_t bis_survey_warnings(const bis_survey *survey, double eps);

/* What a bottleneck may add to ln Z. One that matters may be one of many, so there is no telling.
 */
double bis_survey_bottleneck_error(const bis_survey *survey);

/* The seconds that a method may plan to spend, which leave a margin before the deadline. */
double bis_count_seconds(const bis_context *context);

/* Given log_z, the bounds and the error estimate, sets the guarantee and what goes with it. */
void bis_count_conclude(bis_count_result *result, const char *reason);

/* Given the value, sets the rest. */
void bis_count_conclude_exact(bis_count_result *result);

/* Replaces `result` by `other`, which is left fresh. */
void bis_count_result_move(bis_count_result *result, bis_count_result *other);

bis_status bis_count_by_exact(bis_count_result *result, const bis_graph *graph,
                              const bis_count_request *request, bis_context *context);
bis_status bis_count_by_degrees(bis_count_result *result, const bis_graph *graph,
                                const bis_count_request *request, bis_context *context);
bis_status bis_count_by_auto(bis_count_result *result, const bis_graph *graph,
                             const bis_count_request *request, bis_context *context);

typedef bis_status (*bis_surveyed_method)(bis_count_result *result, const bis_survey *survey,
                                          const bis_count_request *request, bis_context *context);

bis_status bis_count_by_expander(bis_count_result *result, const bis_survey *survey,
                                 const bis_count_request *request, bis_context *context);
bis_status bis_count_by_containers(bis_count_result *result, const bis_survey *survey,
                                   const bis_count_request *request, bis_context *context);
bis_status bis_count_by_bethe(bis_count_result *result, const bis_survey *survey,
                              const bis_count_request *request, bis_context *context);

#endif
