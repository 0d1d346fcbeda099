/* Runs the recursion from every root, on threads. Included after shortcuts.h.
 *
 * Where roots are few, as on a symmetric graph, a first pass finds the odds of every vertex that is
 * `depth` steps below a root, one task each, and the second pass reads them. Sums are grouped by
 * task, so the thread count cannot change a rounding. */
#include "kernels/core/parallel.h"

enum { ENOUGH_TASKS = 4096, MOST_TASKS = 1 << 20, MOST_BLOCKS = 1 << 14 };

typedef struct {
    recursion common;
    uint32_t order, depth;
    uint64_t slots;  /* for each root: d^(2 depth) */
    number *below;   /* `order` + 1 for each slot */
    uint32_t blocks; /* of roots */
    number *block_sums;
} root_pass;

static recursion start_at(const root_pass *pass, uint32_t root, uint32_t worker) {
    recursion run = pass->common;
    run.cavity = run.plan->workers[worker];
    bis_cavity_set_lowest(run.cavity, run.plan->orbit_sizes == NULL ? root : 0);
    return run;
}

static void find_odds_below(void *state, uint64_t task, uint32_t worker) {
    const root_pass *pass = state;
    uint32_t x = pass->common.plan->roots[task / pass->slots];
    recursion run = start_at(pass, x, worker);
    const uint32_t d = run.cavity->graph->d;
    for (uint64_t unit = pass->slots; unit > 1 && x != BIS_NO_VERTEX;) {
        unit /= (uint64_t)d * d;
        x = bis_cavity_step(run.cavity, x, (uint32_t)(task / unit / d % d),
                            (uint32_t)(task / unit % d));
    }
    if (x != BIS_NO_VERTEX) {
        odds_of_x(&run, pass->below + task * (pass->order + 1), x, pass->order - pass->depth, 0);
    }
    bis_cavity_restore(run.cavity, 0);
    bis_add_work(run.context, run.calls);
}

static void read_known(recursion *run, number *odds, uint32_t x, uint32_t order, uint64_t slot) {
    (void)x;
    memcpy(odds, run->known + slot * (run->plan->request->order + 1), (order + 1) * sizeof *odds);
}

static void sum_block(void *state, uint64_t task, uint32_t worker) {
    const root_pass *pass = state;
    const bis_cavity_plan *plan = pass->common.plan;
    const ring *arithmetic = &pass->common.arithmetic;
    number *sums = pass->block_sums + task * pass->order;
    const uint64_t end = (task + 1) * plan->root_count / pass->blocks;
    for (uint64_t i = task * plan->root_count / pass->blocks; i < end; i++) {
        const uint32_t root = plan->roots[i];
        recursion run = start_at(pass, root, worker);
        if (pass->depth > 0) {
            run.shortcut = read_known;
            run.shortcut_order = pass->order - pass->depth;
            run.known = pass->below;
        }
        bis_cavity_look_ahead(run.cavity, root, pass->order);
        number odds[TERMS] = {0};
        number share[TERMS] = {0};
        odds_of_x(&run, odds, root, pass->order, i);
        for (uint32_t k = 1; k <= pass->order; k++) { /* z R' or the orbit's R, over 1 + R */
            const uint32_t factor = plan->orbit_sizes == NULL ? k : plan->orbit_sizes[root];
            share[k] = multiply(arithmetic, odds[k], (number)factor);
        }
        divide(arithmetic, share, odds, pass->order);
        for (uint32_t k = 1; k <= pass->order; k++) {
            sums[k - 1] = add(arithmetic, sums[k - 1], share[k]);
        }
        bis_add_work(run.context, run.calls + 1);
    }
}

/* totals[k - 1] = k L_k, in the units of first_odds. */
static bis_status sum_over_roots(number *totals, recursion common) {
    const bis_cavity_plan *plan = common.plan;
    if (plan->tuned) {
        common.shortcut = last_levels;
        common.shortcut_order = 3;
    }
    root_pass pass = {.common = common,
                      .order = plan->request->order,
                      .slots = 1,
                      .blocks = plan->root_count < MOST_BLOCKS ? plan->root_count : MOST_BLOCKS};
    const uint64_t branches =
        (uint64_t)plan->request->model.graph->d * plan->request->model.graph->d;
    uint64_t tasks = plan->root_count;
    for (; tasks < ENOUGH_TASKS && tasks * branches <= MOST_TASKS && pass.depth + 3 < pass.order &&
           branches > 1;
         tasks *= branches) {
        pass.depth++;
        pass.slots *= branches;
    }
    bis_pool pool = bis_pool_of(common.context);
    pass.below =
        bis_pool_alloc(&pool, pass.depth > 0 ? tasks : 0, (pass.order + 1) * sizeof(number));
    pass.block_sums = bis_pool_alloc(&pool, pass.blocks, pass.order * sizeof(number));
    if (!pool.failed) {
        bis_parallel_for(pass.depth > 0 ? tasks : 0, find_odds_below, &pass, common.context);
        bis_parallel_for(pass.blocks, sum_block, &pass, common.context);
        for (uint32_t k = 0; k < pass.order; k++) {
            totals[k] = 0;
            for (size_t block = 0; block < pass.blocks; block++) {
                totals[k] =
                    add(&common.arithmetic, totals[k], pass.block_sums[block * pass.order + k]);
            }
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(common.context);
}
