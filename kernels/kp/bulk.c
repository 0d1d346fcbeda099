/* Sums by vertex, counting all the children P + x of a 2-linked set P at once.
 *
 * A child is incompatible with the vertices of N(N(x)) and of N(N(P)). For the first, it is
 * credited to x alone, and handed on to those when the walk is over. A vertex of the second needs
 * the number of children that it is not thus credited with: with a bit for each child at each y,
 * that is an OR of d words and a population count for 64 children. The largest sets are never
 * visited. */
#include "kernels/core/bitset.h"
#include "kernels/core/lookahead.h"
#include "kernels/core/targets.h"
#include "kernels/kp/tally.h"
#include "kernels/polymers/set_estimate.h"
#include "kernels/polymers/walk.h"

#include <math.h>
#include <string.h>

enum { GROUP = 64 };

typedef struct {
    _Alignas(64) uint64_t *adjacent; /* for each y, the children of the group next to it */
    uint32_t *gains;                 /* for each child, |N(P + x)| - |N(P)|; d if it is dropped */
    uint32_t *children;              /* by gain */
    uint32_t *ends;                  /* of each gain's children */
    uint64_t *out_of_reach;          /* for each listed vertex, the children out of its reach */
    uint64_t counted, polls;
} workspace;

typedef struct {
    bis_tally tally;
    bool keeps_all;
    workspace *spaces;
} bulk_count;

/* Returns the number of children that are polymers. */
static uint32_t sort_children(workspace *space, const bis_walker *walker, bool keeps_all) {
    const bis_bigraph *graph = walker->model.graph;
    const uint32_t d = graph->d;
    const uint32_t *frontier = walker->frontier + walker->frontier_next;
    const uint32_t count = walker->frontier_end - walker->frontier_next;
    for (uint32_t i = 0; i < count; i++) {
        __builtin_prefetch(bis_x_neighbors(graph, frontier[i]));
    }
    memset(space->ends, 0, ((size_t)d + 2) * sizeof *space->ends);
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t gain = bis_walker_gain(walker, frontier[i]);
        const bool kept = keeps_all || bis_walker_keeps_child(walker, frontier[i], gain);
        space->gains[i] = kept ? gain : d;
        space->ends[space->gains[i] + 1]++;
    }
    for (uint32_t gain = 0; gain < d; gain++) {
        space->ends[gain + 1] += space->ends[gain];
    }
    for (uint32_t i = 0; i < count; i++) {
        space->children[space->ends[space->gains[i]]++] = frontier[i];
    }
    return space->ends[d - 1];
}

/* Fills `out_of_reach`: for N(N(P)), then for N(P). */
static void find_out_of_reach(const workspace *space, const bis_kp_reach *reach,
                              const uint32_t *children, uint32_t count) {
    const bis_bigraph graph = *reach->graph;
    uint64_t *adjacent = space->adjacent;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t *row = bis_x_neighbors(&graph, children[i]);
#pragma GCC unroll 4
        for (uint32_t j = 0; j < graph.d; j++) {
            adjacent[row[j]] |= UINT64_C(1) << i;
        }
    }
    for (uint32_t i = 0; i < reach->reached_count; i++) {
        const uint32_t *row = bis_x_neighbors(&graph, reach->reached[i]);
        uint64_t near = 0;
        size_t j = 0;
        for (; j + 4 <= graph.d; j += 4) {
            near |= adjacent[row[j]] | adjacent[row[j + 1]] | adjacent[row[j + 2]] |
                    adjacent[row[j + 3]];
        }
        for (; j < graph.d; j++) {
            near |= adjacent[row[j]];
        }
        space->out_of_reach[i] = ~near;
    }
    for (uint32_t i = 0; i < reach->covered_count; i++) {
        space->out_of_reach[reach->reached_count + i] = ~adjacent[reach->covered[i]];
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t *row = bis_x_neighbors(&graph, children[i]);
#pragma GCC unroll 4
        for (uint32_t j = 0; j < graph.d; j++) {
            adjacent[row[j]] = 0;
        }
    }
}

/* Counts the children `first` to `last` - 1, at most a word of them. */
BIS_INLINE void count_group(const bulk_count *all, const bis_walker *walker, uint32_t first,
                            uint32_t last) {
    const bis_tally *tally = &all->tally;
    const workspace *space = &all->spaces[walker->worker];
    const bis_kp_reach reach = *tally->reaches[walker->worker];
    find_out_of_reach(space, &reach, space->children + first, last - first);
    for (uint32_t gain = 0, from = first; from < last; gain++) {
        const uint32_t to = space->ends[gain] < last ? space->ends[gain] : last;
        if (to <= from) {
            continue;
        }
        const uint64_t class = UINT64_MAX >> (GROUP - (to - from)) << (from - first);
        const bis_tally_writer writer = bis_tally_writer_for(
            tally, walker->worker, walker->size + 1, reach.covered_count + gain);
        for (; from < to; from++) {
            bis_tally_add(writer, BIS_TALLY_DEFERRED, space->children[from], 1);
        }
        const uint64_t *out_of_reach = space->out_of_reach;
        for (uint32_t i = 0; i < reach.reached_count; i++) {
            bis_tally_add(writer, BIS_TALLY_INCOMPATIBLE, reach.reached[i],
                          bis_popcount(*out_of_reach++ & class));
        }
        for (uint32_t i = 0; i < reach.covered_count; i++) {
            bis_tally_add(writer, BIS_TALLY_COVERING, reach.covered[i],
                          bis_popcount(*out_of_reach++ & class));
        }
    }
}

BIS_AVX2 static void count_group_with_popcnt(const bulk_count *all, const bis_walker *walker,
                                             uint32_t first, uint32_t last) {
    count_group(all, walker, first, last);
}

static bool count_children(void *state, const bis_walker *walker) {
    const bulk_count *all = state;
    workspace *space = &all->spaces[walker->worker];
    const bis_rule *rule = walker->model.rule;
    const bis_tracker *parent = &walker->tracker;
    if (!bis_rule_keeps(rule, parent->closure_size, parent->neighborhood_size)) {
        if (rule->kind == BIS_RULE_SMALL) {
            return false; /* closures only grow */
        }
    } else if (walker->size == 1) {
        const bis_vertex_data seen = {all->tally.reaches[walker->worker]->seen, sizeof(uint8_t)};
        const bis_vertex_data adjacent = {space->adjacent, sizeof *space->adjacent};
        const uint32_t coming = (walker->members[0] + 1) % parent->graph->n;
        bis_look_around(&(bis_lookahead){parent->graph, 3, {seen}, {adjacent}}, coming);
        bis_tally_add(
            bis_tally_writer_for(&all->tally, walker->worker, 1, parent->neighborhood_size),
            BIS_TALLY_DEFERRED, walker->members[0], 1);
    }
    const uint32_t count = sort_children(space, walker, all->keeps_all);
    if (count > 0) {
        bis_kp_reach_from(all->tally.reaches[walker->worker], walker->members, walker->size);
    }
    for (uint32_t first = 0; first < count && !bis_poll(walker->context, &space->polls);
         first += GROUP) {
        const uint32_t last = count - first < GROUP ? count : first + GROUP;
        if (walker->context->vector_level >= BIS_VECTOR_AVX2) {
            count_group_with_popcnt(all, walker, first, last);
        } else {
            count_group(all, walker, first, last);
        }
    }
    space->counted += count;
    return walker->size + 1 < walker->model.max_size;
}

static bool make_workspaces(bulk_count *all, const bis_bigraph *graph, bis_pool *pool) {
    all->spaces = bis_pool_alloc(pool, pool->context->threads, sizeof *all->spaces);
    for (uint32_t worker = 0; worker < pool->context->threads && !pool->failed; worker++) {
        workspace *space = &all->spaces[worker];
        space->adjacent = bis_pool_alloc(pool, graph->n, sizeof *space->adjacent);
        space->gains = bis_pool_alloc(pool, graph->n, sizeof *space->gains);
        space->children = bis_pool_alloc(pool, graph->n, sizeof *space->children);
        space->ends = bis_pool_alloc(pool, (size_t)graph->d + 2, sizeof *space->ends);
        space->out_of_reach = bis_pool_alloc(pool, graph->n, 2 * sizeof *space->out_of_reach);
    }
    return !pool->failed;
}

static bis_status count_all(bis_kp_job *job, bis_context *context) {
    const bis_model *model = &job->model;
    bis_kp_counts *counts = job->counts;
    bulk_count all = {0};
    if (bis_rule_plainly_keeps_all(&all.keeps_all, model, model->max_size, context) != BIS_OK) {
        return bis_status_of(context);
    }
    if (model->max_size == 1 && all.keeps_all && model->allowed == NULL) {
        return bis_kp_count_singles(counts, model->graph, context);
    }
    if (bis_tally_init(&all.tally, model, context) == BIS_OK &&
        make_workspaces(&all, model->graph, &all.tally.pool) &&
        bis_walk_sets(model, !all.keeps_all, count_children, &all, context) == BIS_OK) {
        bis_tally_finish(counts, &all.tally, true);
        for (uint32_t worker = 0; worker < context->threads; worker++) {
            bis_add_work(context, all.spaces[worker].counted);
        }
    }
    bis_tally_clear(&all.tally);
    return bis_status_of(context);
}

/* Each set below the largest size reads d edges for each vertex of N(N(P)), a group at a time. */
static double forecast(bis_kp_job *job, double to_beat, bis_context *context) {
    (void)to_beat;
    (void)context;
    const bis_bigraph *graph = job->model.graph;
    const uint32_t parent_size = job->model.max_size > 1 ? job->model.max_size - 1 : 1;
    const double reached = fmin(graph->n, (double)parent_size * graph->d * graph->d);
    const double groups = 1 + reached / (2 * GROUP);
    return bis_estimate_linked_sets(graph, parent_size) * groups * reached *
           (5e-9 + 0.5e-9 * graph->d);
}

const bis_kp_variant bis_kp_bulk = {
    .name = "bulk",
    .applies = bis_kp_applies_by_vertex,
    .forecast = forecast,
    .run = count_all,
};
