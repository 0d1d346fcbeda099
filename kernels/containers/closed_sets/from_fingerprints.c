/* The paper's enumeration (Lemma 5): guess a fingerprint A', then the rest of N(A).
 *
 * It is complete because cover.h gives every container a 2-linked A' that holds its least vertex
 * and has at most bis_fingerprint_size(n, n, d) vertices. With F = N(A') essential, the rest of
 * N(A) lies in N(N(F)) and has at most 2(w - a) vertices. A container is offered only from that
 * one A', so nothing need be remembered. */
#include "kernels/containers/closed_sets/variants.h"
#include "kernels/containers/fingerprints/cover.h"
#include "kernels/polymers/walk.h"

#include <math.h>
#include <string.h>

static const double MOST_GUESSES = 0x1p32;

typedef struct {
    bis_cover cover;
    uint32_t *nearby;  /* N(N(F)) minus F */
    uint32_t *guessed; /* places in `nearby`, increasing */
    uint32_t *touch;   /* for each x, its neighbours in F and the guess */
    uint32_t closure_size;
    uint32_t *members;
    uint64_t steps;
} guesser;

typedef struct {
    bis_collector *collector;
    guesser **guessers;
} shared_state;

/* The most that 2(w - a) can be for a container. It never falls as w grows. */
static uint32_t most_missing(const bis_rule *rule, uint32_t neighborhood_size) {
    return 2 * (neighborhood_size - rule->max_closure[neighborhood_size] - 1);
}

static void add_y(guesser *own, const bis_bigraph *graph, uint32_t y) {
    for (uint32_t j = 0; j < graph->d; j++) {
        own->closure_size += ++own->touch[bis_y_neighbors(graph, y)[j]] == graph->d;
    }
}

static void remove_y(guesser *own, const bis_bigraph *graph, uint32_t y) {
    for (uint32_t j = 0; j < graph->d; j++) {
        own->closure_size -= own->touch[bis_y_neighbors(graph, y)[j]]-- == graph->d;
    }
}

static bool is_own_fingerprint(const bis_cover *cover, const bis_walker *walker) {
    uint32_t shared = 0;
    for (uint32_t i = 0; i < cover->essential_size; i++) {
        for (uint32_t j = 0; j < walker->size; j++) {
            shared += cover->members[i] == walker->members[j];
        }
    }
    return shared == walker->size && shared == cover->essential_size;
}

static void try_guess(const shared_state *shared, const bis_walker *walker, uint32_t missing) {
    guesser *own = shared->guessers[walker->worker];
    const uint32_t w = walker->tracker.neighborhood_size + missing;
    const bis_set set = {own->members, own->closure_size};
    if (!bis_collector_wants(shared->collector, set.size, w) || missing > 2 * (w - set.size)) {
        return;
    }
    for (uint32_t x = 0, listed = 0; listed < set.size; x++) {
        own->members[listed] = x;
        listed += own->touch[x] == walker->model.graph->d;
    }
    if (set.members[0] == walker->members[0] && walker->size <= set.size &&
        bis_cover_find(&own->cover, set, set.members[0]) && own->cover.neighborhood_size == w &&
        is_own_fingerprint(&own->cover, walker)) {
        bis_collector_offer(shared->collector, walker->worker, set, w);
    }
}

static uint32_t list_nearby(uint32_t *nearby, const bis_tracker *fingerprint) {
    const bis_bigraph *graph = fingerprint->graph;
    uint32_t count = 0;
    for (uint32_t y = 0; y < graph->n; y++) {
        bool is_near = false;
        for (uint32_t j = 0; j < graph->d && fingerprint->cover[y] == 0 && !is_near; j++) {
            is_near = fingerprint->touch[bis_y_neighbors(graph, y)[j]] != 0;
        }
        nearby[count] = y;
        count += is_near;
    }
    return count;
}

static bool guess_the_rest(void *state, const bis_walker *walker) {
    const shared_state *shared = state;
    const bis_bigraph *graph = walker->model.graph;
    guesser *own = shared->guessers[walker->worker];
    const uint32_t count = list_nearby(own->nearby, &walker->tracker);
    const uint32_t most =
        most_missing(walker->model.rule, walker->tracker.neighborhood_size + count);
    memcpy(own->touch, walker->tracker.touch, graph->n * sizeof *own->touch);
    own->closure_size = walker->tracker.closure_size;
    try_guess(shared, walker, 0);
    uint64_t guesses = 0;
    for (uint32_t size = 0, next = 0; !bis_poll(walker->context, &own->steps); next++) {
        if (next < count && size < most) {
            own->guessed[size++] = next;
            add_y(own, graph, own->nearby[next]);
            try_guess(shared, walker, size);
            guesses++;
        } else if (size > 0) {
            next = own->guessed[--size];
            remove_y(own, graph, own->nearby[next]);
        } else {
            break;
        }
    }
    bis_add_work(walker->context, guesses);
    return true;
}

/* The subsets of an n-set with at most k members, counted no further than MOST_GUESSES. */
static double small_subsets(uint32_t n, uint32_t k) {
    double total = 1;
    double binomial = 1;
    for (uint32_t i = 0; i < k && i < n && total <= MOST_GUESSES; i++) {
        binomial *= (double)(n - i) / (i + 1);
        total += binomial;
    }
    return total;
}

static bis_status offer_all(bis_collector *collector) {
    const bis_bigraph *graph = collector->request.graph;
    const bis_rule *rule = collector->request.rule;
    const uint32_t n = graph->n;
    bis_context *context = collector->context;
    const bis_model model = {graph, rule, bis_fingerprint_size(n, n, graph->d), NULL};
    const uint32_t missing = most_missing(rule, n);
    if (fmax(small_subsets(n, model.max_size), small_subsets(n - graph->d, missing)) >
        MOST_GUESSES) {
        return bis_fail(context, BIS_UNSUPPORTED,
                        "to be complete, Lemma 5 must guess fingerprints of up to %u vertices and "
                        "then up to %u neighbors, which is out of reach; use the variant pruned",
                        model.max_size, missing);
    }
    bis_pool pool = bis_pool_of(context);
    shared_state shared = {collector, bis_pool_alloc(&pool, context->threads, sizeof(guesser *))};
    for (uint32_t worker = 0; worker < context->threads && !pool.failed; worker++) {
        guesser *own = shared.guessers[worker] = bis_pool_alloc(&pool, 1, sizeof *own);
        if (own != NULL) {
            bis_cover_init(&own->cover, graph, &pool);
            own->nearby = bis_pool_alloc(&pool, n, sizeof *own->nearby);
            own->guessed = bis_pool_alloc(&pool, n, sizeof *own->guessed);
            own->touch = bis_pool_alloc(&pool, n, sizeof *own->touch);
            own->members = bis_pool_alloc(&pool, n, sizeof *own->members);
        }
    }
    if (!pool.failed) {
        bis_walk_sets(&model, true, guess_the_rest, &shared, context);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

static bis_status run(bis_containers_job *job, bis_context *context) {
    return bis_collect_closed_sets(job, offer_all, context);
}

const bis_containers_variant bis_containers_fingerprints = {
    .name = "fingerprints",
    .applies = bis_containers_need_rule,
    .run = run,
};
