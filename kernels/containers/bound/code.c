#include "kernels/containers/bound/code.h"

#include "kernels/core/graph.h"
#include "kernels/core/number.h"

bis_status bis_container_bound_check(const bis_container_bound_request *request,
                                     bis_context *context) {
    if (request->d < 1 || request->d > request->n || request->n > BIS_MAX_VERTICES ||
        !(request->sigma_squared >= 0) || fmpq_sgn(request->lambda) <= 0) {
        return bis_fail(context, BIS_INVALID,
                        "the container bound needs 1 <= d <= n, sigma >= 0 and lambda > 0");
    }
    if (request->first < 1 || request->last > request->n) {
        return bis_fail(context, BIS_INVALID, "a neighbourhood has from 1 to %u vertices",
                        request->n);
    }
    if (request->sets == BIS_BOUND_POLYMERS &&
        (request->census == NULL || request->census->key_length != 2)) {
        return bis_fail(context, BIS_INVALID, "the bound on polymers needs their census");
    }
    return BIS_OK;
}

bis_code_problem bis_code_problem_of(const bis_container_bound_request *request) {
    arb_t log_lambda;
    arb_init(log_lambda);
    arb_set_fmpq(log_lambda, request->lambda, BIS_PRECISION);
    arb_log(log_lambda, log_lambda, BIS_PRECISION);
    bis_code_problem problem = {.request = request, .log_lambda = bis_ball_midpoint(log_lambda)};
    arb_clear(log_lambda);
    for (size_t i = 0; request->sets == BIS_BOUND_POLYMERS && i < request->census->length; i++) {
        const bis_census_row *row = &request->census->rows[i];
        if (row->key[0] - 1 == request->max_size && problem.seed_count++ == 0) {
            problem.seeds = row;
        }
    }
    return problem;
}

uint32_t bis_code_least_width(const bis_code_problem *problem) {
    if (problem->request->sets != BIS_BOUND_POLYMERS) {
        return problem->request->d;
    }
    return problem->seed_count > 0 ? problem->seeds[0].key[1] : problem->request->n + 1;
}

/* Each vertex of a 2-linked set after the first adds at most d - 1 neighbours, and each after the
 * first max_size is the last of a seed. */
uint32_t bis_code_seeds_held(const bis_code_problem *problem, uint32_t w) {
    const uint32_t d = problem->request->d;
    const uint32_t least_size = d == 1 ? 1 : (w - 1 + d - 2) / (d - 1);
    return least_size > problem->request->max_size ? least_size - problem->request->max_size : 1;
}
