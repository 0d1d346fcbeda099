/* A block is summed from its last link to its first, with the covered members as the state. The
 * bound is convex in the shares, and its slopes are each link's chance of being occupied and its
 * entropy, so a fixed number of descent steps improves it. Every step's value is a bound.
 *
 * ln(1 + e^t) is convex too, so the chords of a table lie above it. That makes the sum fast, its
 * rounding easy to bound, and its value the same on every processor. */
#include "kernels/bounds/holder.h"

#include "kernels/bounds/holder_blocks.h"
#include "kernels/bounds/interval.h"
#include "kernels/core/number.h"
#include "kernels/core/parallel.h"

#include <math.h>
#include <string.h>

enum { KNOTS_PER_UNIT = 32, LAST_KNOT = 24 * KNOTS_PER_UNIT, DESCENT_STEPS = 30 };
/* Shares are multiples of the first, so their sums are exact. A weight keeps the second of an equal
 * share, and a shift stays within the third. */
static const double GRAIN = 0x1p-20, LEAST_WEIGHT = 0.02, LARGEST_SHIFT = 64;
static const double SHIFT_RATE = 0.3;

typedef struct {
    double weight, shift;   /* the link's shares of 1 and of ln lambda */
    double chance, entropy; /* the bound's slopes in the shift and the weight */
} share;

typedef struct {
    double links, weight, shift, chance, entropy;
} vertex_total;

typedef struct {
    bis_holder_blocks blocks;
    double knots[LAST_KNOT + 2]; /* at least ln(1 + e^-t), at t = i / KNOTS_PER_UNIT */
    double log_lambda, log_free; /* at least ln lambda and ln(1 + lambda) */
    share *shares;               /* by link */
    vertex_total *totals;        /* by vertex */
    double *values, *allowances; /* by block: its logarithm, and what rounding may have taken */
    double **scratch;            /* by worker */
    size_t states;
} descent;

/* The next subset of `all` below `set`, going round to `all` after the empty one. */
static uint32_t subset_before(uint32_t set, uint32_t all) {
    return (set - 1) & all;
}

/* Sets `here` from `next`, and notes two slopes for each state. Returns the end of the notes. */
static double *sum_link(double *here, const double *next, double *notes, const descent *run,
                        uint32_t index) {
    const bis_block_link link = run->blocks.links[index];
    const share own = run->shares[index];
    const double scale = KNOTS_PER_UNIT / own.weight;
    uint32_t covered = 0;
    do {
        const uint32_t kept = covered & ~(uint32_t)link.closes;
        const double without =
            next[kept] + run->log_free * __builtin_popcount(link.closes & ~covered);
        const double with = next[kept | (link.covers ^ link.closes)] + own.shift;
        const double gap = fabs(with - without) * scale;
        const double place = gap < LAST_KNOT ? gap : LAST_KNOT;
        const int knot = (int)place;
        const double drop = run->knots[knot] - run->knots[knot + 1];
        const double excess = run->knots[knot] - drop * (place - knot);
        here[covered] = (with > without ? with : without) + own.weight * excess;
        *notes++ = with > without ? 1 - drop * KNOTS_PER_UNIT : drop * KNOTS_PER_UNIT;
        *notes++ = excess + drop * place;
        covered = subset_before(covered, link.open);
    } while (covered != 0);
    return notes;
}

/* Carries the states' chances over a link. Returns the start of its notes. */
static const double *weigh_link(double *next, double *here, const double *notes_end, descent *run,
                                uint32_t index) {
    const bis_block_link link = run->blocks.links[index];
    const double *start = notes_end - ((size_t)2 << __builtin_popcount(link.open));
    const double *notes = start;
    double chance = 0;
    double entropy = 0;
    uint32_t covered = 0;
    do {
        const uint32_t kept = covered & ~(uint32_t)link.closes;
        const double taken = here[covered] * *notes++;
        chance += taken;
        entropy += here[covered] * *notes++;
        next[kept] += here[covered] - taken;
        next[kept | (link.covers ^ link.closes)] += taken;
        here[covered] = 0;
        covered = subset_before(covered, link.open);
    } while (covered != 0);
    run->shares[index].chance = chance;
    run->shares[index].entropy = entropy;
    return start;
}

static void sum_block(void *state, uint64_t block, uint32_t worker) {
    descent *run = state;
    const uint32_t first = run->blocks.starts[block];
    const uint32_t end = run->blocks.starts[block + 1];
    double *const tables[2] = {run->scratch[worker], run->scratch[worker] + run->states};
    double *notes = tables[1] + run->states;
    double largest = BIS_MAX_BLOCK_SIZE * run->log_free + 1;
    tables[end % 2][0] = 0;
    for (uint32_t i = end; i-- > first;) {
        notes = sum_link(tables[i % 2], tables[(i + 1) % 2], notes, run, i);
        largest += fabs(run->shares[i].shift) + run->shares[i].weight;
    }
    run->values[block] = tables[first % 2][0];
    run->allowances[block] = 0x1p-46 * largest * (end - first);
    memset(tables[0], 0, 2 * run->states * sizeof(double));
    tables[first % 2][0] = 1;
    const double *unread = notes;
    for (uint32_t i = first; i < end; i++) {
        unread = weigh_link(tables[(i + 1) % 2], tables[i % 2], unread, run, i);
    }
}

static double round_up(double value) {
    return ceil(value / GRAIN) * GRAIN;
}

static void total_shares(descent *run, uint32_t vertex_count) {
    memset(run->totals, 0, vertex_count * sizeof *run->totals);
    for (uint32_t i = 0; i < run->blocks.starts[run->blocks.count]; i++) {
        vertex_total *total = &run->totals[run->blocks.links[i].vertex];
        const share own = run->shares[i];
        total->links++;
        total->weight += own.weight;
        total->shift += own.shift;
        total->chance += own.weight * own.chance;
        total->entropy += own.weight * own.entropy;
    }
}

/* Makes each vertex's weights add up to at least 1, and its shifts to at least ln lambda. */
static void normalize(descent *run, uint32_t vertex_count) {
    const uint32_t link_count = run->blocks.starts[run->blocks.count];
    total_shares(run, vertex_count);
    for (uint32_t i = 0; i < link_count; i++) {
        const vertex_total total = run->totals[run->blocks.links[i].vertex];
        share *own = &run->shares[i];
        own->weight = round_up(own->weight / total.weight);
        own->shift = round_up(
            fmax(-LARGEST_SHIFT,
                 fmin(LARGEST_SHIFT, own->shift + own->weight * (run->log_lambda - total.shift))));
    }
    total_shares(run, vertex_count);
    for (uint32_t i = 0; i < link_count; i++) {
        vertex_total *total = &run->totals[run->blocks.links[i].vertex];
        run->shares[i].weight += fmax(0, 1 - total->weight);
        run->shares[i].shift += fmax(0, run->log_lambda - total->shift);
        *total = (vertex_total){.weight = 1, .shift = run->log_lambda};
    }
}

/* Links move towards their vertex's mean chance, and weight goes to those of least entropy. */
static void descend(descent *run, uint32_t vertex_count, double rate) {
    total_shares(run, vertex_count);
    for (uint32_t i = 0; i < run->blocks.starts[run->blocks.count]; i++) {
        const vertex_total total = run->totals[run->blocks.links[i].vertex];
        share *own = &run->shares[i];
        const double variance = (total.chance + own->chance) * (2 - total.chance - own->chance) / 4;
        const double move = (total.chance - own->chance) / (fmax(variance, 0) + 0.01);
        own->shift += rate * SHIFT_RATE * own->weight * move;
        const double gain = rate * (total.entropy - own->entropy);
        own->weight = fmax(LEAST_WEIGHT / total.links,
                           gain > 0 ? own->weight * (1 + gain) : own->weight / (1 - gain));
    }
    normalize(run, vertex_count);
}

static double add_blocks(const descent *run, const fmpq_t lambda) {
    arb_t sum;
    arb_t term;
    arb_init(sum);
    arb_init(term);
    for (uint32_t block = 0; block < run->blocks.count; block++) {
        arb_set_d(term, run->values[block]);
        arb_add(sum, sum, term, BIS_PRECISION);
        arb_set_d(term, run->allowances[block]);
        arb_add(sum, sum, term, BIS_PRECISION);
    }
    arb_div_ui(sum, sum, run->blocks.copies, BIS_PRECISION);
    bis_log_one_plus(term, 1, lambda);
    arb_addmul_ui(sum, term, run->blocks.isolated, BIS_PRECISION);
    const double upper = bis_ball_upper(sum);
    arb_clear(term);
    arb_clear(sum);
    return upper;
}

static void tabulate(descent *run, const fmpq_t lambda) {
    arb_t ball;
    arb_init(ball);
    for (int i = 0; i <= LAST_KNOT; i++) {
        arb_set_d(ball, -(double)i / KNOTS_PER_UNIT);
        arb_exp(ball, ball, 64);
        arb_log1p(ball, ball, 64);
        run->knots[i] = run->knots[i + 1] = bis_ball_upper(ball);
    }
    bis_log_one_plus(ball, 1, lambda);
    run->log_free = bis_ball_upper(ball);
    arb_set_fmpq(ball, lambda, BIS_PRECISION);
    arb_log(ball, ball, BIS_PRECISION);
    run->log_lambda = round_up(bis_ball_upper(ball));
    arb_clear(ball);
}

static void allocate(descent *run, uint32_t vertex_count, bis_context *context) {
    bis_holder_blocks *blocks = &run->blocks;
    bis_pool *pool = &blocks->pool;
    size_t longest = 0;
    for (uint32_t block = 0; block < blocks->count; block++) {
        const size_t length = blocks->starts[block + 1] - blocks->starts[block];
        longest = length > longest ? length : longest;
    }
    run->shares = bis_pool_alloc(pool, blocks->starts[blocks->count], sizeof(share));
    run->totals = bis_pool_alloc(pool, vertex_count, sizeof(vertex_total));
    run->values = bis_pool_alloc(pool, blocks->count, sizeof(double));
    run->allowances = bis_pool_alloc(pool, blocks->count, sizeof(double));
    run->scratch = bis_pool_alloc(pool, context->threads, sizeof(double *));
    for (uint32_t i = 0; i < context->threads && !pool->failed; i++) {
        run->scratch[i] = bis_pool_alloc(pool, 2 * (longest + 1) * run->states, sizeof(double));
    }
    for (uint32_t i = 0; i < blocks->starts[blocks->count] && !pool->failed; i++) {
        run->shares[i].weight = 1;
    }
}

bis_status bis_bound_by_holder(double *upper, const bis_graph *graph, const fmpq_t lambda,
                               uint32_t block_size, bis_context *context) {
    *upper = INFINITY;
    if (block_size < 1 || block_size > BIS_MAX_BLOCK_SIZE) {
        return bis_fail(context, BIS_INVALID, "a block must have from 1 to %d vertices",
                        BIS_MAX_BLOCK_SIZE);
    }
    const double fugacity = bis_rational_to_double(lambda);
    if (!(fugacity >= 0x1p-30 && fugacity <= 0x1p30)) {
        return BIS_OK;
    }
    descent run = {.states = (size_t)1 << block_size};
    if (bis_holder_blocks_init(&run.blocks, graph, block_size, context) == BIS_OK) {
        allocate(&run, graph->vertex_count, context);
    }
    if (bis_status_of(context) == BIS_OK) {
        tabulate(&run, lambda);
        normalize(&run, graph->vertex_count);
    }
    double rate = 1;
    double last = INFINITY;
    for (int step = 0; step < DESCENT_STEPS &&
                       bis_parallel_for(run.blocks.count, sum_block, &run, context) == BIS_OK;
         step++) {
        const double value = add_blocks(&run, lambda);
        *upper = fmin(*upper, value);
        rate *= value < last ? 1.05 : 0.6;
        last = value;
        descend(&run, graph->vertex_count, rate);
    }
    bis_holder_blocks_clear(&run.blocks);
    return bis_status_of(context);
}
