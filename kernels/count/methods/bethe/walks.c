/* The cycles' term of a graph too large for the determinant.
 *
 * Walks spread from both ends of an edge, and those that meet close a cycle through it. That costs
 * two balls of half the cycle's length, whatever the graph's size. Each band of lengths has the
 * same budget, so short cycles are sought at many edges and long ones at few. Beyond the last band
 * the terms are taken to fall as the walks' total weight does. */
#include "kernels/count/methods/bethe/cycles.h"

#include "kernels/core/flint.h"
#include "kernels/core/memory.h"

#include <math.h>

enum { LONGEST = 96, BANDS = 10 };
static const uint32_t BAND_ENDS[BANDS] = {4, 6, 8, 12, 16, 24, 32, 48, 64, LONGEST};
/* A sample says little about where cycles crowd, so this share of the term is doubted outright. */
static const double UNEVEN_SHARE = 0.25;
static const double NEGLIGIBLE_TAIL = 1e-3; /* of the term */

/* The walks of one length that reach a vertex from one neighbour. */
typedef struct {
    uint32_t from, earlier; /* that vertex's arrival before this one, plus 1; or 0 */
    double weight;
} arrival;

typedef struct {
    uint32_t *latest; /* each vertex's last arrival, plus 1; or 0 */
    uint32_t *reached;
    uint32_t reached_count;
    arrival *arrivals;
    size_t arrival_count, capacity;
    double weight;
} front;

typedef struct {
    const bis_phase *phase;
    front ends[2], spare;
    double *by_neighbor; /* 0 between uses */
    double steps;
    bis_context *context;
} walker;

/* Sums over the edges tried, by length. */
typedef struct {
    double closed[LONGEST + 1], open[LONGEST + 1];
    double squares; /* of each edge's part in the term */
    uint64_t edges;
} tally;

static void empty(front *f) {
    for (; f->reached_count > 0; f->reached_count--) {
        f->latest[f->reached[f->reached_count - 1]] = 0;
    }
    f->arrival_count = 0;
    f->weight = 0;
}

static bool make_room(front *f, size_t more, bis_context *context) {
    arrival *grown =
        bis_reserve(context, f->arrivals, &f->capacity, f->arrival_count + more, sizeof *grown);
    f->arrivals = grown != NULL ? grown : f->arrivals;
    return grown != NULL;
}

static void arrive(front *f, uint32_t v, uint32_t from, double weight) {
    if (f->latest[v] == 0) {
        f->reached[f->reached_count++] = v;
    }
    f->arrivals[f->arrival_count++] = (arrival){from, f->latest[v], weight};
    f->latest[v] = (uint32_t)f->arrival_count;
    f->weight += weight;
}

/* Writes `scale` times v's arrivals into by_neighbor, and returns their sum. */
static double lay_out(const walker *w, const front *f, uint32_t v, double scale) {
    double total = 0;
    for (uint32_t i = f->latest[v]; i != 0; i = f->arrivals[i - 1].earlier) {
        w->by_neighbor[f->arrivals[i - 1].from] = scale * f->arrivals[i - 1].weight;
        total += f->arrivals[i - 1].weight;
    }
    return total;
}

static void advance(walker *w, front *f) {
    const bis_graph *graph = w->phase->graph;
    empty(&w->spare);
    for (uint32_t i = 0; i < f->reached_count; i++) {
        const uint32_t v = f->reached[i];
        if (!make_room(&w->spare, bis_degree(graph, v), w->context)) {
            break;
        }
        const double total = lay_out(w, f, v, 1);
        for (uint64_t slot = graph->offsets[v]; slot < graph->offsets[v + 1]; slot++) {
            const uint32_t u = graph->neighbors[slot];
            const double onward = total - w->by_neighbor[u];
            w->by_neighbor[u] = 0;
            if (onward > 0) {
                arrive(&w->spare, u, v, onward * bis_phase_correlation(w->phase, slot));
            }
        }
        w->steps += bis_degree(graph, v);
    }
    const front old = *f;
    *f = w->spare;
    w->spare = old;
}

/* Pairs of walks that end at one vertex, and came to it by different edges. */
static double meetings(const walker *w) {
    const front *other = &w->ends[1];
    double sum = 0;
    for (uint32_t i = 0; i < other->reached_count; i++) {
        const uint32_t v = other->reached[i];
        if (w->ends[0].latest[v] != 0) {
            const double total = lay_out(w, &w->ends[0], v, 1);
            for (uint32_t j = other->latest[v]; j != 0; j = other->arrivals[j - 1].earlier) {
                const arrival *last = &other->arrivals[j - 1];
                sum += last->weight * (total - w->by_neighbor[last->from]);
            }
            lay_out(w, &w->ends[0], v, 0);
        }
    }
    return sum;
}

static uint32_t owner_of(const bis_graph *graph, uint64_t slot) {
    uint32_t low = 0;
    for (uint32_t high = graph->vertex_count; high - low > 1;) {
        const uint32_t middle = (low + high) / 2;
        *(graph->offsets[middle] <= slot ? &low : &high) = middle;
    }
    return low;
}

/* Tallies the lengths above `shortest`, up to `longest`. False if it gave up at `most_steps`. */
static bool walk_from(tally *seen, walker *w, uint64_t slot, uint32_t shortest, uint32_t longest,
                      double most_steps) {
    const uint32_t ends[2] = {owner_of(w->phase->graph, slot), w->phase->graph->neighbors[slot]};
    for (int i = 0; i < 2; i++) {
        empty(&w->ends[i]);
        if (!make_room(&w->ends[i], 1, w->context)) {
            return false;
        }
        arrive(&w->ends[i], ends[i], ends[1 - i], sqrt(bis_phase_correlation(w->phase, slot)));
    }
    double part = 0;
    for (uint32_t length = 2; length <= longest; length++) {
        if (w->steps++ > most_steps || bis_status_of(w->context) != BIS_OK) {
            return false;
        }
        advance(w, &w->ends[length % 2]);
        seen->open[length] += w->ends[0].weight * w->ends[1].weight;
        if (length > shortest && length % 2 == 0) {
            const double closed = meetings(w);
            seen->closed[length] += closed;
            part += closed / (2 * length);
        }
    }
    seen->squares += part * part;
    seen->edges++;
    return true;
}

/* The edges come in an order that spreads them out, and takes each once in each direction. */
static tally sample_band(walker *w, uint32_t band, double steps) {
    const uint64_t slots = 2 * w->phase->graph->edge_count;
    uint64_t stride = (uint64_t)(0.6180339887 * (double)slots);
    while (n_gcd(stride, slots) != 1) {
        stride++;
    }
    tally seen = {0};
    w->steps = 0;
    for (bool going = true; going && seen.edges < slots && w->steps < steps;) {
        /* Only a first edge may be given up, since it would leave the sums in part. */
        const double most_steps = seen.edges == 0 && band > 0 ? steps : INFINITY;
        going = walk_from(&seen, w, (seen.edges + band + 1) * stride % slots,
                          band == 0 ? 0 : BAND_ENDS[band - 1], BAND_ENDS[band], most_steps) &&
                (seen.edges % 64 != 1 || !bis_stopped(w->context));
    }
    return seen;
}

/* The terms after `length`, if tr(B^k) goes on from `trace` by `ratio` every two steps. */
static double tail_after(uint32_t length, double trace, double ratio) {
    double tail = 0;
    double share = ratio;
    for (uint64_t k = length + 2; share > 1e-9; k += 2) {
        tail += share * trace / (2 * (double)k);
        share *= ratio;
    }
    return tail;
}

static void sum_bands(bis_cycles *cycles, walker *w, double steps) {
    const bis_graph *graph = w->phase->graph;
    const double slots = 2 * (double)graph->edge_count;
    const double steepest = pow(1 - bis_phase_least_gap(w->phase) / 2, 2);
    double sum = 0, returns = 0, variance = 0, tail = INFINITY;
    for (uint32_t band = 0; band < BANDS && !(tail < NEGLIGIBLE_TAIL * sum); band++) {
        const tally seen = sample_band(w, band, steps / BANDS);
        if (seen.edges == 0) {
            break;
        }
        const uint32_t last = BAND_ENDS[band];
        const double scale = slots / (double)seen.edges;
        for (uint32_t length = 4; length <= last; length += 2) {
            sum += scale * seen.closed[length] / (2 * length);
            returns += scale * seen.closed[length];
        }
        variance += scale * (scale - 1) * seen.squares;
        const double ratio =
            seen.open[last] > 0 ? fmin(steepest, seen.open[last] / seen.open[last - 2]) : 0;
        /* Where the sample met no cycle, a random graph would still have its share. */
        tail = tail_after(last, fmax(scale * seen.closed[last], 2 * pow(ratio, last / 2.0)), ratio);
    }
    *cycles = (bis_cycles){sum + tail, UNEVEN_SHARE * sum + tail + 2 * sqrt(variance)};
    for (uint32_t v = 0; v < graph->vertex_count;
         v++) { /* spread evenly, where a vertex can bear it */
        const double chance = w->phase->chances[v];
        const double share = returns / graph->vertex_count;
        cycles->error += bis_crossing_error(fmin(share, chance * (1 - chance)), chance);
    }
}

bis_status bis_cycles_by_walks(bis_cycles *cycles, const bis_phase *phase, double steps,
                               bis_context *context) {
    const uint32_t size = phase->graph->vertex_count;
    bis_pool pool = bis_pool_of(context);
    walker w = {.phase = phase,
                .by_neighbor = bis_pool_alloc(&pool, size, sizeof(double)),
                .context = context};
    front *const fronts[] = {&w.ends[0], &w.ends[1], &w.spare};
    for (size_t i = 0; i < 3; i++) {
        fronts[i]->latest = bis_pool_alloc(&pool, size, sizeof(uint32_t));
        fronts[i]->reached = bis_pool_alloc(&pool, size, sizeof(uint32_t));
    }
    if (!pool.failed) {
        sum_bands(cycles, &w, steps);
    }
    for (size_t i = 0; i < 3; i++) {
        bis_free(fronts[i]->arrivals);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
