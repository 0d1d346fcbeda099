/* The work is capped by counts of steps, so the clock matters only under a tight time limit. */
#include "kernels/count/methods/bethe/component.h"

#include "kernels/bounds/bethe_chances.h"
#include "kernels/core/number.h"
#include "kernels/count/methods/bethe/cycles.h"
#include "kernels/count/methods/bethe/mixtures.h"

#include <math.h>

/* For the whole graph, in each phase. Each is some tenths of a second. */
static const double MESSAGE_STEPS = 2e8, DETERMINANT_STEPS = 1e9, WALK_STEPS = 2e7;
/* However many components there are, each may take this many steps an edge. */
static const double DETERMINANT_STEPS_PER_EDGE = 1000;
static const double LEAST_SWEEPS = 100, MOST_SWEEPS = 20000, MIXTURE_SWEEP_SHARE = 0.1;
static const double DISTINCT = 1e-5; /* in some vertex's chance */
/* Just above the threshold the two phases are one broad peak. The second counts in full once the
 * barrier between them is well above this. */
static const double LOW_BARRIER = 0.2;
/* Of exp(-barrier), which is about the weight of the sets between the phases. */
static const double OVERLAP_SHARE = 0.25;
/* Within a phase the crossings all err the same way, where otherwise they partly cancel. */
static const double TWO_PHASE_SAFETY = 3;
/* A phase whose Bethe value is this far below the other's is not worth its cycles. */
static const double HOPELESS_GAP = 40;

typedef struct {
    const bis_bethe_component *component;
    const bis_phases_request *request;
    double deadline;
    bis_beliefs beliefs; /* unless the graph is regular, or mixtures are sought */
    double *chances[2], *scratch;
    double log_bethe[2], barrier;
    bis_phases *result;
    bis_pool pool;
} phase_search;

static double sweeps_allowed(const phase_search *search) {
    const double slots =
        2 * (double)search->component->graph->edge_count / search->component->share;
    return fmin(MOST_SWEEPS, fmax(LEAST_SWEEPS, MESSAGE_STEPS / slots));
}

static bool prepare_beliefs(phase_search *search, bis_pool *pool) {
    return bis_beliefs_init(&search->beliefs, search->component->graph, search->component->sides,
                            bis_rational_to_double(search->request->lambda), pool);
}

static void read_regular_phases(phase_search *search) {
    const bis_bethe *pair = search->component->regular;
    const uint32_t size = search->component->graph->vertex_count;
    for (uint32_t v = 0; v < size; v++) {
        search->chances[0][v] = pair->chances[search->component->sides[v]];
        search->chances[1][v] = pair->chances[1 - search->component->sides[v]];
    }
    search->log_bethe[0] = search->log_bethe[1] = pair->log_z * size / 2;
    search->barrier = pair->barrier * size / 2;
    search->result->two_phases = pair->two_phases;
}

/* Every value is a lower bound too. */
static double evaluate(const phase_search *search, const double *chances) {
    arb_t ball;
    arb_init(ball);
    bis_bethe_functional(ball, search->component->graph, chances, search->request->lambda,
                         search->pool.context);
    search->result->log_lower = fmax(search->result->log_lower, bis_ball_lower(ball));
    const double value = bis_ball_midpoint(ball);
    arb_clear(ball);
    return value;
}

static void propagate(phase_search *search) {
    const uint32_t size = search->component->graph->vertex_count;
    const double seconds = (search->deadline - bis_clock()) / 2;
    const double start = bis_clock();
    bis_beliefs_start(&search->beliefs, NULL);
    if (!bis_beliefs_settle(&search->beliefs, (uint32_t)sweeps_allowed(search), seconds,
                            search->pool.context)) {
        search->result->error = INFINITY;
        search->result->cut_short = bis_clock() - start >= seconds;
    }
    bis_beliefs_chances(search->chances[0], &search->beliefs, 0);
    bis_beliefs_chances(search->chances[1], &search->beliefs, 1);
    search->result->two_phases =
        bis_chances_distance(search->chances[0], search->chances[1], size) > DISTINCT;
    search->log_bethe[0] = search->log_bethe[1] = evaluate(search, search->chances[0]);
    if (search->result->two_phases) {
        search->log_bethe[1] = evaluate(search, search->chances[1]);
        for (uint32_t v = 0; v < size; v++) {
            search->scratch[v] = (search->chances[0][v] + search->chances[1][v]) / 2;
        }
        const double middle = evaluate(search, search->scratch);
        search->barrier = fmax(0, (search->log_bethe[0] + search->log_bethe[1]) / 2 - middle);
    }
}

static bis_status try_cycles(bis_cycles *cycles, const phase_search *search, int run,
                             bool by_walks) {
    const bis_bethe_component *component = search->component;
    const double edges = (double)component->graph->edge_count;
    bis_context attempt;
    bis_context_init_child(&attempt, search->pool.context, search->deadline - bis_clock());
    bis_phase phase = {component->graph, component->sides, search->chances[run], NULL, 0};
    double *correlations = NULL;
    if (component->regular != NULL) {
        phase.correlation = component->regular->correlation;
    } else if ((correlations = bis_alloc_unset(&attempt, 2 * component->graph->edge_count,
                                               sizeof *correlations)) != NULL) {
        bis_beliefs_correlations(correlations, &search->beliefs, run);
        phase.correlations = correlations;
    }
    if (!bis_stopped(&attempt) && by_walks) {
        bis_cycles_by_walks(cycles, &phase, WALK_STEPS * component->share, &attempt);
    } else if (!bis_stopped(&attempt)) {
        const double floor = fmin(DETERMINANT_STEPS, DETERMINANT_STEPS_PER_EDGE * edges);
        bis_cycles_by_determinant(cycles, &phase, fmax(floor, DETERMINANT_STEPS * component->share),
                                  &attempt);
    }
    bis_free(correlations);
    const bis_status status = bis_status_of(&attempt);
    bis_context_clear(&attempt);
    return status;
}

static bis_cycles weigh_cycles(const phase_search *search, int run) {
    const bis_graph *graph = search->component->graph;
    bis_cycles cycles = {0, 0};
    if (graph->edge_count < graph->vertex_count ||
        search->log_bethe[run] < search->log_bethe[1 - run] - HOPELESS_GAP) {
        return cycles;
    }
    const bis_status dense = try_cycles(&cycles, search, run, false);
    search->result->cut_short |= dense == BIS_TIMEOUT || dense == BIS_NO_MEMORY;
    if (dense != BIS_OK && try_cycles(&cycles, search, run, true) != BIS_OK) {
        search->result->cut_short = true;
        return (bis_cycles){0, INFINITY};
    }
    return cycles;
}

static void add_phases(const phase_search *search) {
    bis_phases *result = search->result;
    bis_cycles cycles[2];
    cycles[0] = weigh_cycles(search, 0);
    cycles[1] = result->two_phases && search->component->regular == NULL ? weigh_cycles(search, 1)
                                                                         : cycles[0];
    if (isinf(cycles[0].error + cycles[1].error)) { /* one term alone would tilt the odds */
        cycles[0] = cycles[1] = (bis_cycles){0, INFINITY};
    }
    const double log_z[2] = {search->log_bethe[0] + cycles[0].term,
                             search->log_bethe[1] + cycles[1].term};
    const int top = log_z[1] > log_z[0];
    const double odds = exp(log_z[1 - top] - log_z[top]);
    result->log_bethe = fmax(search->log_bethe[0], search->log_bethe[1]);
    result->log_z = log_z[top];
    result->error += (result->two_phases ? TWO_PHASE_SAFETY : 1) * cycles[top].error;
    if (result->two_phases) {
        result->log_z += log1p(-odds * expm1(-search->barrier / LOW_BARRIER));
        const double slack = fmax(0, cycles[1 - top].error - cycles[top].error);
        result->error += OVERLAP_SHARE * sqrt(odds) * exp(-search->barrier) +
                         log1p(odds * expm1(fmin(slack, HOPELESS_GAP)));
    }
    for (uint32_t v = 0; v < search->component->graph->vertex_count; v++) {
        const double chance = search->chances[top][v];
        result->variance += chance * (1 - chance);
        if (search->request->marginals != NULL) {
            search->request->marginals[v] =
                (chance + odds * search->chances[1 - top][v]) / (1 + odds);
        }
    }
}

static void seek_mixtures(phase_search *search) {
    bis_context attempt;
    bis_context_init_child(&attempt, search->pool.context, search->deadline - bis_clock());
    bis_pool pool = bis_pool_of(&attempt);
    double log_bethe = -INFINITY;
    if (search->component->regular == NULL || prepare_beliefs(search, &pool)) {
        bis_best_mixture(&log_bethe, &search->beliefs, search->chances, search->request->lambda,
                         (uint32_t)(MIXTURE_SWEEP_SHARE * sweeps_allowed(search)), &attempt);
    }
    search->result->mixtures = exp(fmin(0, log_bethe - search->result->log_bethe));
    if (bis_status_of(&attempt) != BIS_OK) {
        search->result->cut_short = true;
        search->result->error = INFINITY;
    }
    bis_pool_clear(&pool);
    bis_context_clear(&attempt);
}

bis_status bis_phases_of_component(bis_phases *phases, const bis_bethe_component *component,
                                   const bis_phases_request *request, bis_context *context) {
    const uint32_t size = component->graph->vertex_count;
    *phases = (bis_phases){0};
    phase_search search = {.component = component,
                           .request = request,
                           .deadline = bis_clock() + request->seconds,
                           .result = phases,
                           .pool = bis_pool_of(context)};
    search.chances[0] = bis_pool_alloc(&search.pool, size, sizeof(double));
    search.chances[1] = bis_pool_alloc(&search.pool, size, sizeof(double));
    search.scratch = bis_pool_alloc(&search.pool, size, sizeof(double));
    if (!search.pool.failed && component->regular != NULL) {
        read_regular_phases(&search);
    } else if (!search.pool.failed && prepare_beliefs(&search, &search.pool)) {
        propagate(&search);
    }
    if (bis_status_of(context) == BIS_OK) {
        add_phases(&search);
        if (phases->two_phases && request->seek_mixtures) {
            seek_mixtures(&search);
        }
    }
    bis_pool_clear(&search.pool);
    return bis_status_of(context);
}
