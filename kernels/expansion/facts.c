/* Proven facts about expansion: which proofs a budget affords, and the cheap ones themselves. */
#include "kernels/expansion/expansion.h"

#include "kernels/core/memory.h"
#include "kernels/core/number.h"
#include "kernels/expansion/sigma_proofs.h"

#include <math.h>

/* A step of the codegree search jumps about in memory, and costs about this many of the others. */
static const double CODEGREE_STEP = 4;
/* These take about as long in the other proofs as BIS_SIGMA_STEPS do in the factorisation. */
static const uint64_t SLOW_STEPS = UINT64_C(30000000000);
static const double LONGEST_DEFAULT_SECONDS = 25;

bis_expansion bis_expansion_of_any(uint32_t n, uint32_t d) {
    return (bis_expansion){
        .n = n, .d = d, .codegree = d, .sigma_squared = (double)d * d, .sigma_proof = "degree"};
}

static bool affords_codegree(const bis_bigraph *graph, uint64_t steps) {
    return CODEGREE_STEP * graph->n * graph->d * graph->d <= (double)steps;
}

static bool affords_cholesky(const bis_bigraph *graph, uint64_t steps) {
    const double n = graph->n;
    return fmax(n * n * n / 6, n * graph->d * graph->d / 2) <= (double)steps;
}

/* The least sigma^2 that walks of this length could prove. Every graph has the closed walks of the
 * regular tree, and those are at least Catalan(length) (d-1)^length. */
static double best_by_walks(const bis_bigraph *graph, uint32_t length) {
    double trace = graph->n;
    for (uint32_t k = 0; k < length; k++) {
        trace *= (graph->d - 1.0) * (4 * k + 2) / (k + 2);
    }
    return pow(fmax(0, trace - pow(graph->d, 2.0 * length)), 1.0 / length);
}

/* The longest walks that can be counted; 0 if they would gain nothing. */
static uint32_t affordable_walk(const bis_bigraph *graph, double steps) {
    const double n = graph->n;
    const double d = graph->d;
    const uint32_t length = (uint32_t)fmin(steps / (n * n * d), 62 / log2(fmax(d, 2)));
    return length > 0 && best_by_walks(graph, length) < d * d ? length : 0;
}

/* Most steps take longer once the graph no longer fits the cache. */
double bis_expansion_proof_seconds(const bis_bigraph *graph, uint64_t steps) {
    const double n = graph->n;
    const double d = graph->d;
    if (graph->d == graph->n) {
        return 0;
    }
    const double visit = n < 1e5 ? 4e-9 : 1e-8;
    const double cheap = visit * n * d * (affords_codegree(graph, steps) ? 2 + d : 2);
    if (affords_cholesky(graph, steps)) {
        return cheap + 1e-9 * n * d * d / 2 + 2e-8 * n * n + 6e-11 * n * n * n / 6;
    }
    return cheap + (n < 1e5 ? 3e-10 : 8e-10) * n * n * d * affordable_walk(graph, (double)steps);
}

uint64_t bis_expansion_default_steps(const bis_bigraph *graph) {
    const bool factorizes_soon =
        affords_cholesky(graph, BIS_SIGMA_STEPS) &&
        bis_expansion_proof_seconds(graph, BIS_SIGMA_STEPS) <= LONGEST_DEFAULT_SECONDS;
    return factorizes_soon ? BIS_SIGMA_STEPS : SLOW_STEPS;
}

bis_expansion bis_expansion_at_best(const bis_bigraph *graph, double sigma, uint64_t steps) {
    bis_expansion hope = bis_expansion_of_any(graph->n, graph->d);
    const uint64_t pairs = (uint64_t)graph->d * (graph->d - 1);
    const bool may_be_design = graph->n == 1 || pairs % (graph->n - 1) == 0;
    hope.connected = true;
    if (graph->n > 1 && affords_codegree(graph, steps)) {
        hope.codegree = (uint32_t)((pairs + graph->n - 2) / (graph->n - 1));
    }
    const double computed = sigma * sigma * (1 - 1e-9);
    const uint32_t length = affordable_walk(graph, (double)steps);
    if (may_be_design || affords_cholesky(graph, steps)) {
        hope.sigma_squared = computed;
    } else if (length > 0) {
        hope.sigma_squared = fmax(computed, best_by_walks(graph, length));
    }
    return hope;
}

static void offer(bis_expansion *facts, double sigma_squared, const char *proof) {
    if (sigma_squared < facts->sigma_squared) {
        facts->sigma_squared = sigma_squared;
        facts->sigma_proof = proof;
    }
}

/* The distances from one vertex, added up; 0 if the graph is not connected. */
static uint64_t total_distance(const bis_bigraph *graph, bis_context *context) {
    const uint32_t n = graph->n;
    bis_pool pool = bis_pool_of(context);
    uint32_t *queue = bis_pool_alloc(&pool, (size_t)2 * n, sizeof *queue);
    uint8_t *seen = bis_pool_alloc(&pool, (size_t)2 * n, sizeof *seen);
    uint32_t reached = 0;
    uint64_t total = 0;
    uint64_t polls = 0;
    if (!pool.failed) {
        seen[reached++] = 1;
    }
    for (uint32_t head = 0, distance = 0; head < reached; distance++) {
        const uint32_t *neighbors = distance % 2 == 0 ? graph->x_neighbors : graph->y_neighbors;
        uint8_t *seen_there = distance % 2 == 0 ? seen + n : seen;
        for (const uint32_t end = reached; head < end; head++) {
            total += distance;
            for (uint32_t i = 0; i < graph->d && !bis_poll(context, &polls); i++) {
                const uint32_t v = neighbors[(size_t)queue[head] * graph->d + i];
                if (!seen_there[v]) {
                    seen_there[v] = 1;
                    queue[reached++] = v;
                }
            }
        }
    }
    bis_pool_clear(&pool);
    return reached == 2 * n ? total : 0;
}

/* For a unit vector f orthogonal to the constants and any root r, the sum of (f(v) - f(r))^2 is at
 * least 1, and each term is at most dist(r, v) times the Laplacian's form. So d - sigma is at
 * least 1/total, and d^2 - sigma^2 at least d/total. */
static void prove_by_distances(bis_expansion *facts, const bis_bigraph *graph,
                               bis_context *context) {
    const uint64_t total = total_distance(graph, context);
    facts->connected = total != 0;
    if (facts->connected) {
        const double d = graph->d;
        const double gap = nextafter(d / (double)total, 0);
        offer(facts, nextafter(d * d - gap, INFINITY), "distances");
    }
}

/* The codegrees at a vertex add up to d(d-1). If the largest is also the mean, c, then all are
 * equal, B B^T = (d - c) I + c J, and sigma^2 = d - c. */
static bool prove_by_codegrees(bis_expansion *facts, const bis_bigraph *graph,
                               bis_context *context) {
    const bis_bigraph flipped = bis_bigraph_flipped(graph);
    uint32_t on_x = 0;
    uint32_t on_y = 0;
    if (bis_bigraph_codegree(&on_x, graph, context) != BIS_OK ||
        bis_bigraph_codegree(&on_y, &flipped, context) != BIS_OK) {
        return false;
    }
    facts->codegree = on_x > on_y ? on_x : on_y;
    const bool is_design = (uint64_t)on_x * (graph->n - 1) == (uint64_t)graph->d * (graph->d - 1);
    if (is_design) {
        offer(facts, graph->d - on_x, "design");
    }
    return is_design;
}

/* Walks that stand in for a factorisation get about the time that it would have had. */
static void prove_by_spectrum(bis_expansion *facts, const bis_bigraph *graph, double sigma,
                              uint64_t steps, bis_context *context) {
    const bool has_steps = affords_cholesky(graph, steps);
    const bool has_memory =
        bis_sigma_by_cholesky_bytes(graph->n, context->threads) <= (double)bis_memory_left(context);
    const double share = has_steps ? (double)SLOW_STEPS / (double)BIS_SIGMA_STEPS : 1;
    const uint32_t length = affordable_walk(graph, share * (double)steps);
    if (has_steps && (has_memory || length == 0)) {
        offer(facts, bis_sigma_by_cholesky(graph, sigma * sigma, context), "cholesky");
    } else if (length > 0) {
        offer(facts, bis_sigma_by_trace(graph, length, context), "trace");
    }
}

bis_status bis_expansion_prove(bis_expansion *facts, const bis_bigraph *graph, double sigma,
                               uint64_t steps, bis_context *context) {
    *facts = bis_expansion_of_any(graph->n, graph->d);
    if (graph->d == graph->n) { /* B = J, which has rank 1 */
        facts->connected = true;
        offer(facts, 0, "design");
        return BIS_OK;
    }
    prove_by_distances(facts, graph, context);
    const bool is_design =
        affords_codegree(graph, steps) && prove_by_codegrees(facts, graph, context);
    if (is_design || !facts->connected || sigma >= graph->d || bis_stopped(context)) {
        return bis_status_of(context);
    }
    prove_by_spectrum(facts, graph, sigma, steps, context);
    return bis_status_of(context);
}

double bis_sigma_upper(const bis_expansion *facts) {
    arb_t root;
    arb_init(root);
    arb_set_d(root, facts->sigma_squared);
    arb_sqrt(root, root, BIS_PRECISION);
    const double upper = fmin(bis_ball_upper(root), facts->d);
    arb_clear(root);
    return upper;
}
