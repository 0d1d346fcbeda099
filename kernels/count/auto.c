/* Tries the methods in the order of their forecasts, while one could improve on the best so far.
 *
 * Each runs under a child context, so its failure ends nothing. If all fail, the degrees still give
 * an answer. */
#include "kernels/count/auto.h"

#include "kernels/count/method_table.h"

#include <math.h>

/* A forecast over the time that is left. Below the first, an exact count is tried before the other
 * methods are even asked; above the second, a method is not tried. */
static const double SURE_FORECAST = 0.1;
static const double FAIR_FORECAST = 2;
/* Shares of the time that is left: the most that a forecast or a run may take, and the most that
 * is kept back for later methods. */
static const double FORECAST_SHARE = 0.25, RUN_SHARE = 0.9, RESERVED_SHARE = 0.75;
/* Of a later method's forecast, what is kept back for it. */
static const double RESERVE_PER_FORECAST = 4;
/* For a method that can only narrow the proven interval round a probabilistic result. */
static const double BRIEF_SECONDS = 1.5;

typedef struct {
    double seconds; /* NAN once tried, or if it is not to be */
    bis_guarantee prospect;
    bool needs_delta;
} candidate;

typedef struct {
    bis_count_job *job;
    bis_count_result *best;
    candidate candidates[BIS_MAX_ROWS];
    double deadline;
    bis_context *context;
} selection;

static double seconds_left(const selection *choice) {
    return fmax(0, choice->deadline - bis_clock());
}

static candidate ask_method(const selection *choice, size_t row) {
    bis_count_job *job = choice->job;
    bis_context inquiry;
    bis_context_init_child(&inquiry, choice->context, FORECAST_SHARE * seconds_left(choice));
    job->prospect = BIS_ESTIMATE;
    job->needs_delta = false;
    const double seconds = bis_count_methods->applies(row, job, &inquiry) == BIS_OK
                               ? bis_count_methods->forecast(row, job, INFINITY, &inquiry)
                               : NAN;
    bis_context_clear(&inquiry);
    return (candidate){seconds, job->prospect, job->needs_delta};
}

/* Until the proven interval is within eps, any method may narrow it. */
static bool is_worth_trying(const selection *choice, candidate method) {
    const bis_count_result *best = choice->job->best;
    if (isnan(method.seconds)) {
        return false;
    }
    if (method.prospect > BIS_ESTIMATE && method.seconds > FAIR_FORECAST * seconds_left(choice)) {
        return false;
    }
    if (choice->job->request->required == BIS_EXACT && method.prospect != BIS_EXACT) {
        return false;
    }
    return best == NULL || best->guarantee < BIS_CERTIFIED || method.prospect > best->guarantee;
}

/* The time that is left, less what the untried methods need for their guarantees. */
static double allowance(const selection *choice, candidate method) {
    const bis_count_result *best = choice->job->best;
    if (best != NULL && best->guarantee > BIS_ESTIMATE && method.prospect <= best->guarantee) {
        return fmin(BRIEF_SECONDS, FORECAST_SHARE * seconds_left(choice));
    }
    double reserved = 0;
    for (size_t row = 0; row < bis_count_methods->count; row++) {
        const candidate later = choice->candidates[row];
        if (later.prospect > BIS_ESTIMATE && is_worth_trying(choice, later)) {
            reserved += RESERVE_PER_FORECAST * later.seconds;
        }
    }
    const double left = seconds_left(choice);
    return RUN_SHARE * (left - fmin(reserved, RESERVED_SHARE * left));
}

static void try_method(selection *choice, size_t row) {
    choice->candidates[row].seconds = NAN;
    bis_context attempt;
    bis_context_init_child(&attempt, choice->context, allowance(choice, choice->candidates[row]));
    bis_count_result result;
    bis_count_result_init(&result);
    if (bis_count_run_method(&result, bis_count_method_of_row(row), choice->job, &attempt) ==
        BIS_OK) {
        if (choice->job->best == NULL) {
            bis_count_result_move(choice->best, &result);
        } else {
            bis_count_result_combine(choice->best, &result);
        }
        choice->job->best = choice->best;
    }
    bis_count_result_clear(&result);
    bis_context_clear(&attempt);
}

/* Any of them could be the one that is wrong, so they share delta. */
static uint32_t count_random_methods(const selection *choice) {
    uint32_t count = 0;
    for (size_t row = 0; row < bis_count_methods->count; row++) {
        count += choice->candidates[row].needs_delta && !isnan(choice->candidates[row].seconds);
    }
    return count;
}

/* False if none is left. Ties go to the earlier row. */
static bool find_next(size_t *next, const selection *choice) {
    bool found = false;
    for (size_t row = 0; row < bis_count_methods->count; row++) {
        const candidate method = choice->candidates[row];
        if (is_worth_trying(choice, method) &&
            (!found || method.seconds < choice->candidates[*next].seconds)) {
            *next = row;
            found = true;
        }
    }
    return found;
}

bis_status bis_count_auto(bis_count_result *best, bis_count_job *job, double deadline,
                          bis_context *context) {
    job->chosen_by_auto = true;
    selection choice = {.job = job, .best = best, .deadline = deadline, .context = context};
    for (size_t row = 0; row < bis_count_methods->count; row++) {
        const candidate method = choice.candidates[row] = ask_method(&choice, row);
        if (method.prospect == BIS_EXACT &&
            method.seconds <= SURE_FORECAST * seconds_left(&choice)) {
            try_method(&choice, row);
        }
        if (job->best != NULL) {
            return BIS_OK;
        }
    }
    const bis_count_request *asked = job->request;
    bis_count_request shared = *asked;
    shared.plan.delta /= fmax(1, count_random_methods(&choice));
    job->request = &shared;
    for (size_t row = 0; find_next(&row, &choice) && !bis_stopped(context);) {
        try_method(&choice, row);
    }
    job->request = asked;
    if (job->best == NULL) {
        bis_count_run_method(best, BIS_COUNT_DEGREES, job, context);
    }
    return bis_status_of(context);
}
