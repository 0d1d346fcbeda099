/* Finds a good code, in doubles. No bound rests on this file.
 *
 * A vertex's cost is convex in t with a positive third derivative, so the best parabola above it
 * touches at j, j + 1 and d, where j depends on w alone. That leaves theta, and u for the smaller
 * side, to golden-section search. */
#include "kernels/containers/bound/code.h"

static const double LEAST_LOG_THETA = -14, MOST_THETA = 30;
/* If a tilt this small does not lower the bound, none will by much. */
static const double SLIGHT_TILT = 1e-3;

/* The coin for a vertex with g = 0. */
typedef struct {
    double log_odds, pi, pi_complement;
    double closure_cost; /* of leaving the vertex out */
} coin;

typedef struct {
    const bis_code_problem *problem;
    uint32_t touch;              /* j */
    uint32_t steps;              /* of each search */
    double log_q, log_free_gain; /* ln(1/(1 + lambda)); ln((1 + lambda u) q) */
    double log_fugacity;         /* ln(lambda / u) */
    coin coin;
    coin rough_coin; /* levelled as if theta were infinite */
    bis_fitted_code current;
} code_search;

static double soft_plus(double x) {
    return bis_log_add(0, x);
}

/* -ln of the chance of leaving out a vertex with g uncovered neighbours. */
static double refusal_cost(const code_search *search, uint32_t g) {
    const bis_code *code = &search->current.code;
    if (g == 0) {
        return search->coin.closure_cost;
    }
    const double exponent = -code->theta * g;
    const double chance = search->coin.pi * exp(exponent);
    return chance < 0.5 ? -log1p(-chance)
                        : -log(search->coin.pi_complement - search->coin.pi * expm1(exponent));
}

static coin coin_of(double log_odds) {
    const double lesser = exp(-fabs(log_odds)); /* of the odds and their inverse */
    return (coin){log_odds, (log_odds > 0 ? 1 : lesser) / (1 + lesser),
                  (log_odds > 0 ? lesser : 1) / (1 + lesser), fmax(0, log_odds) + log1p(lesser)};
}

/* Shuffling makes it cheaper to leave out a vertex of the closure than to take it, so pi should
 * rise until the two costs are level. This is one Newton step. */
static coin levelled(const code_search *search, coin start, double untouched_cost) {
    const uint32_t d = search->problem->request->d;
    const double level = search->log_fugacity + (start.closure_cost - untouched_cost) / d;
    return coin_of(start.log_odds + (level - start.log_odds) / (1 - start.pi / d));
}

/* Returns the cost at t = d.  */
static double fit_parabola(code_search *search) {
    const bis_container_bound_request *request = search->problem->request;
    const uint32_t d = request->d;
    const double j = search->touch;
    const double lucky = bis_code_is_shuffled(request) ? 1.0 / d : 0;
    search->coin = search->rough_coin;
    const double untouched = lucky > 0 ? refusal_cost(search, d) : 0;
    if (lucky > 0) {
        search->coin = levelled(search, search->coin, untouched);
    }
    search->current.code.log_odds = search->coin.log_odds;
    const double shift = lucky * untouched;
    const double taken =
        search->log_fugacity + search->coin.closure_cost - search->current.code.log_odds;
    const bool starts_at_zero = request->sets == BIS_BOUND_POLYMERS && j == 0;
    const double low =
        starts_at_zero ? 0 : (1 - lucky) * refusal_cost(search, d - search->touch) + shift;
    const double top = fmax((1 - lucky) * refusal_cost(search, 0) + shift, taken);
    const double next =
        d == 1 ? top : (1 - lucky) * refusal_cost(search, d - search->touch - 1) + shift;
    bis_code *code = &search->current.code;
    code->c = d == 1 ? 0 : fmax(0, ((top - next) / (d - j - 1) - (next - low)) / (d - j));
    code->b = next - low - code->c * (2 * j + 1);
    code->a = low - j * (code->b + code->c * j);
    return top;
}

static double seed_term(const code_search *search, double top_cost) {
    const bis_code_problem *problem = search->problem;
    const bis_bound_block *block = &search->current.estimate;
    const double theta = search->current.code.theta;
    const uint32_t least = problem->seeds[0].key[1];
    double sum = 0;
    for (size_t i = 0; i < problem->seed_count && problem->seeds[i].key[1] <= block->last; i++) {
        sum += (double)problem->seeds[i].count * exp(-theta * (problem->seeds[i].key[1] - least));
    }
    return log(sum / bis_code_seeds_held(problem, block->first)) - theta * least +
           (problem->request->max_size + 1.0) * (problem->log_lambda - top_cost);
}

static double exponent_at(const code_search *search, double w) {
    const bis_container_bound_request *request = search->problem->request;
    const bis_code *code = &search->current.code;
    const double n = request->n;
    const double d = request->d;
    const double sigma_squared = fmin(request->sigma_squared, d * d);
    const double squares = sigma_squared * w + (d * d - sigma_squared) * w * w / n;
    return (code->theta + search->log_q) * w + (n - w) * search->log_free_gain + code->a * n +
           code->b * d * w + code->c * squares;
}

/* Each of these sets one parameter, fits those that depend on it, and returns how bad the code is.
 */
typedef double (*code_trial)(code_search *search, double parameter);

static double try_theta(code_search *search, double log_theta) {
    const bis_container_bound_request *request = search->problem->request;
    search->current.code.theta = exp(log_theta);
    const double top_cost = fit_parabola(search);
    const double seeds = request->sets == BIS_BOUND_POLYMERS ? seed_term(search, top_cost) : 0;
    bis_bound_block *block = &search->current.estimate;
    block->at_first = exponent_at(search, block->first) + seeds;
    block->at_last = exponent_at(search, block->last) + seeds;
    return request->total_only ? bis_block_total(*block) : block->at_first + block->at_last;
}

/* Leaves the best code as the current one. */
static double minimize(code_search *search, code_trial trial, double low, double high) {
    const double shrink = (sqrt(5) - 1) / 2;
    double best = low + shrink * (high - low);
    double least = trial(search, best);
    for (uint32_t step = 0; step < search->steps; step++) {
        const double other = low + high - best;
        const double value = trial(search, other);
        const double loser = value < least ? best : other;
        best = value < least ? other : best;
        least = fmin(least, value);
        *(loser < best ? &low : &high) = loser;
    }
    return trial(search, best);
}

static double try_tilt(code_search *search, double log_tilt) {
    const double log_lambda = search->problem->log_lambda;
    search->current.code.log_tilt = log_tilt;
    search->log_fugacity = log_lambda - log_tilt;
    search->log_free_gain = soft_plus(log_lambda + log_tilt) + search->log_q;
    search->rough_coin = coin_of(search->log_fugacity);
    if (bis_code_is_shuffled(search->problem->request)) {
        search->rough_coin = levelled(search, search->rough_coin, 0);
    }
    return minimize(search, try_theta, LEAST_LOG_THETA,
                    log(MOST_THETA + fabs(search->log_fugacity)));
}

static double fit_with_touch(code_search *search) {
    const bis_code_problem *problem = search->problem;
    if (problem->request->sets != BIS_BOUND_SMALLER_SIDE) {
        return try_tilt(search, 0);
    }
    const double tilted = try_tilt(search, SLIGHT_TILT);
    const double plain = try_tilt(search, 0);
    const double most = fabs(problem->log_lambda) + log(problem->request->n) + 2;
    return plain <= tilted ? plain : minimize(search, try_tilt, 0, most);
}

/* The mean t of the vertices outside the closure, if the closure is as large as sigma allows. */
static uint32_t touch_for(const bis_container_bound_request *request, double w) {
    const double d = request->d;
    const double mean = (d * d - request->sigma_squared) * w / (request->n * d);
    return (uint32_t)fmax(0, fmin(mean, d - 2));
}

bis_fitted_code bis_code_fit(const bis_code_problem *problem, uint32_t first, uint32_t last) {
    const bis_container_bound_request *request = problem->request;
    code_search search = {.problem = problem,
                          .touch = UINT32_MAX,
                          .steps = 6 + (uint32_t)(1.5 * log(request->n)),
                          .log_q = -soft_plus(problem->log_lambda),
                          .current.estimate = {.first = first, .last = last}};
    bis_fitted_code best = search.current;
    double least = INFINITY;
    for (uint32_t place = 0; place <= 2; place++) {
        const uint32_t touch = touch_for(request, first + place * (last - first) / 2.0);
        if (touch != search.touch) {
            search.touch = touch;
            const double badness = fit_with_touch(&search);
            best = badness < least ? search.current : best;
            least = fmin(least, badness);
        }
    }
    return best;
}
