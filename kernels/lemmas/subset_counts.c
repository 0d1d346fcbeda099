#include "kernels/lemmas/subset_counts.h"

#include "kernels/closure/masks.h"
#include "kernels/core/parallel.h"

enum { TASK_BITS = 10 };

typedef struct {
    const bis_rule *expanding;
    uint32_t d;
    bis_masks masks;
    bis_subset_counts *workers;
    _Atomic uint32_t *with_neighborhood; /* for each W, the expanding 2-linked A with N(A) = W */
} subset_scan;

static void count_subset(const subset_scan *scan, bis_subset_counts *own, uint32_t set) {
    bool all_expanding = true;
    uint32_t width = 0;
    for (uint32_t rest = set; rest != 0;) {
        uint32_t neighborhood = 0;
        const uint32_t component = bis_masks_first_component(&neighborhood, &scan->masks, rest);
        const uint32_t a = bis_popcount(bis_masks_closure(&scan->masks, neighborhood));
        const uint32_t w = bis_popcount(neighborhood);
        const bool expands = bis_rule_keeps(scan->expanding, a, w);
        for (uint32_t members = component == set ? set : 0; members != 0; members &= members - 1) {
            own->linked[bis_lowest_bit(members)][a][bis_popcount(set)][w]++;
        }
        if (component == set && expands && scan->with_neighborhood != NULL) {
            scan->with_neighborhood[neighborhood]++;
        }
        all_expanding &= expands;
        width += w;
        rest &= ~component;
    }
    own->subsets[bis_popcount(set)][width]++;
    own->configurations[bis_popcount(set)][width] += all_expanding;
}

static void count_block(void *state, uint64_t task, uint32_t worker) {
    const subset_scan *scan = state;
    for (uint32_t set = (uint32_t)task << TASK_BITS;
         set >> TASK_BITS == task && set >> scan->masks.n == 0; set++) {
        count_subset(scan, &scan->workers[worker], set);
    }
}

/* Adds `sets` to each essential subset of the closure with neighbourhood W; returns the most. */
static uint32_t add_to_essential_subsets(uint32_t *by_subset, const subset_scan *scan,
                                         uint32_t neighborhood, uint32_t sets) {
    const uint32_t closure = bis_masks_closure(&scan->masks, neighborhood);
    uint32_t optional = 0;
    for (uint32_t y = 0; y < scan->masks.n; y++) {
        optional |= (uint32_t)(2 * bis_popcount(scan->masks.y_rows[y] & closure) < scan->d) << y;
    }
    optional &= neighborhood;
    uint32_t most = 0;
    uint32_t left_out = 0;
    do {
        const uint32_t subset = neighborhood & ~left_out;
        if ((closure & ~bis_masks_neighborhood(scan->masks.y_rows, subset)) == 0 &&
            (by_subset[subset] += sets) > most) {
            most = by_subset[subset];
        }
        left_out = (left_out - optional) & optional;
    } while (left_out != 0);
    return most;
}

typedef struct {
    const subset_scan *scan;
    bis_context *context;
} sharing_search;

static void find_sharing(void *state, uint64_t task, uint32_t worker) {
    const sharing_search *search = state;
    const subset_scan *scan = search->scan;
    const uint32_t a = (uint32_t)task / (scan->masks.n + 1);
    const uint32_t w = (uint32_t)task % (scan->masks.n + 1);
    uint32_t *most = &scan->workers[worker].sharing[a][w];
    uint32_t *by_subset = NULL;
    /* Gosper's step, through the words with w bits. */
    for (uint32_t word = (1U << w) - 1; a > 0 && a < w && word >> scan->masks.n == 0;) {
        const uint32_t sets = scan->with_neighborhood[word];
        if (sets != 0 && bis_popcount(bis_masks_closure(&scan->masks, word)) == a) {
            by_subset = by_subset != NULL ? by_subset
                                          : bis_alloc(search->context, (size_t)1 << scan->masks.n,
                                                      sizeof *by_subset);
            if (by_subset == NULL || bis_stopped(search->context)) {
                break;
            }
            const uint32_t found = add_to_essential_subsets(by_subset, scan, word, sets);
            *most = found > *most ? found : *most;
        }
        const uint32_t carried = word + (word & (0 - word));
        word = carried | (word ^ carried) >> (2 + bis_lowest_bit(word));
    }
    bis_free(by_subset);
}

static void add_table(bis_size_table sum, bis_size_table part) {
    for (size_t i = 0; i < BIS_SUBSET_SIZES; i++) {
        for (size_t j = 0; j < BIS_SUBSET_SIZES; j++) {
            sum[i][j] += part[i][j];
        }
    }
}

const bis_subset_counts *bis_count_subsets(const bis_bigraph *graph, const bis_rule *expanding,
                                           bool with_sharing, bis_pool *pool) {
    bis_context *context = pool->context;
    const uint32_t n = graph->n;
    subset_scan scan = {.expanding = expanding, .d = graph->d, .masks = bis_masks_of(graph)};
    scan.workers = bis_pool_alloc(pool, context->threads, sizeof *scan.workers);
    scan.with_neighborhood =
        with_sharing ? bis_pool_alloc(pool, (size_t)1 << n, sizeof(uint32_t)) : NULL;
    if (pool->failed) {
        return NULL;
    }
    bis_parallel_for(n > TASK_BITS ? 1U << (n - TASK_BITS) : 1, count_block, &scan, context);
    bis_add_work(context, 1U << n);
    sharing_search search = {&scan, context};
    bis_parallel_for(with_sharing ? (n + 1) * (n + 1) : 0, find_sharing, &search, context);
    for (uint32_t i = 1; i < context->threads; i++) {
        add_table(scan.workers->subsets, scan.workers[i].subsets);
        add_table(scan.workers->configurations, scan.workers[i].configurations);
        add_table(scan.workers->sharing, scan.workers[i].sharing);
        for (uint32_t v = 0; v < n; v++) {
            for (uint32_t size = 0; size <= n; size++) {
                add_table(scan.workers->linked[v][size], scan.workers[i].linked[v][size]);
            }
        }
    }
    return bis_status_of(context) == BIS_OK ? scan.workers : NULL;
}
