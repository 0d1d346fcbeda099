/* Steps go in batches. States that differ in a bit which a batch does not touch cannot merge during
 * it, so they are dealt into buckets by those bits. A bucket is a task: it goes through the whole
 * batch within the processor's cache, and is then dealt for the next batch.
 *
 * A step multiplies the sum of a bucket's weights by at most in + out, which bounds the limbs that
 * a batch needs before it starts. */
#include "kernels/exact/frontier/layers.h"

#include "kernels/core/bitset.h"
#include "kernels/core/parallel.h"
#include "kernels/exact/frontier/states.h"

#include <math.h>
#include <string.h>

enum {
    BUCKET_BYTES = 1 << 15,
    MOST_BUCKET_BITS = 10,
    SPARE_BITS = 5, /* untouched bits beyond the buckets' own, to even out their sizes */
    MOST_STEPS = 16,
    MOST_WIDENING = 2,
    MOST_GROWTH = 4
};

typedef struct {
    uint32_t begin, end; /* steps */
    uint64_t untouched;
    uint32_t bucket_bits;
} batch;

/* What a task leaves: its states, sorted by their buckets in the next batch. */
typedef struct {
    mp_limb_t *words;
    uint32_t *starts;
    uint64_t weight_bits; /* of the largest */
} pile;

typedef struct {
    pile *piles;
    size_t pile_count, limbs;
    uint64_t state_count, weight_bits;
} layer;

typedef struct {
    const bis_order *order;
    bis_frontier_step *steps;
    bis_multiplier in, out;
    batch current, next;
    layer before, after;
    double growth; /* of the number of states, in the last batch */
    bis_states *workers;
    bis_context *context;
} layers_job;

/* Gives each vertex a bit for as long as it is on the frontier. */
static void assign_bits(bis_frontier_step *steps, const bis_order *order) {
    const bis_graph *graph = order->graph;
    uint64_t taken = 0;
    for (uint32_t step = 0; step < graph->vertex_count; step++) {
        const uint32_t v = order->vertex[step];
        steps[step].frontier = taken;
        taken &= ~steps[step].own;
        for (uint64_t i = graph->offsets[v]; i < graph->offsets[v + 1]; i++) {
            const uint32_t later = order->step[graph->neighbors[i]];
            if (later > step) {
                steps[later].own = steps[later].own != 0 ? steps[later].own : ~taken & (taken + 1);
                taken |= steps[later].own;
                steps[step].blocks |= steps[later].own;
            }
        }
    }
}

/* The batch that starts at a step, for states that take about so many bytes. */
static batch plan_batch(const layers_job *job, uint32_t begin, uint64_t bytes) {
    const uint32_t *width = job->order->width;
    const uint32_t last = FLINT_MIN(begin + MOST_STEPS, job->order->graph->vertex_count);
    const uint32_t bucket_bits = (uint32_t)FLINT_BIT_COUNT(bytes / BUCKET_BYTES / 2);
    batch plan = {begin, begin, begin < last ? job->steps[begin].frontier : 0,
                  FLINT_MIN(bucket_bits, MOST_BUCKET_BITS)};
    for (; plan.end < last; plan.end++) {
        const bis_frontier_step step = job->steps[plan.end];
        const uint64_t untouched = plan.untouched & ~(step.own | step.blocks);
        const bool too_few =
            plan.bucket_bits > 0 && bis_popcount(untouched) < plan.bucket_bits + SPARE_BITS;
        if (plan.end > begin && (too_few || width[plan.end + 1] > width[begin] + MOST_WIDENING)) {
            break;
        }
        plan.untouched = untouched;
    }
    return plan;
}

static uint32_t bucket_of(const batch *plan, uint64_t word) {
    const uint64_t hash = (word & plan->untouched) * UINT64_C(0xd6e8feb86659fd93);
    return (uint32_t)(hash >> 32 >> (32 - plan->bucket_bits));
}

static bool gather(bis_states *states, const layers_job *job, uint64_t bucket) {
    const layer *from = &job->before;
    states->count = 0;
    states->limbs = job->after.limbs;
    for (size_t i = 0; i < from->pile_count; i++) {
        states->count += from->piles[i].starts[bucket + 1] - from->piles[i].starts[bucket];
    }
    mp_limb_t *to = bis_reserve(job->context, states->words, &states->capacity,
                                states->count * (states->limbs + 1), sizeof *to);
    if (to == NULL) {
        return false;
    }
    states->words = to;
    for (const pile *source = from->piles; source < from->piles + from->pile_count; source++) {
        const size_t count = source->starts[bucket + 1] - source->starts[bucket];
        const mp_limb_t *state = source->words + source->starts[bucket] * (from->limbs + 1);
        if (from->limbs == states->limbs) {
            to = mempcpy(to, state, count * (from->limbs + 1) * sizeof *to);
            continue;
        }
        for (size_t i = 0; i < count; i++, state += from->limbs + 1) {
            for (size_t word = 0; word <= states->limbs; word++) {
                *to++ = word <= from->limbs ? state[word] : 0;
            }
        }
    }
    return true;
}

static void deal(pile *made, const bis_states *states, const batch *next, bis_context *context) {
    const size_t stride = states->limbs + 1;
    const size_t buckets = (size_t)1 << next->bucket_bits;
    mp_limb_t *words = made->words = bis_alloc(context, states->count * stride, sizeof *words);
    uint32_t *starts = made->starts = bis_alloc(context, buckets + 2, sizeof *starts);
    if (words == NULL || starts == NULL) {
        return;
    }
    const mp_limb_t *end = states->words + states->count * stride;
    for (const mp_limb_t *state = states->words; state < end; state += stride) {
        starts[bucket_of(next, state[0]) + 2]++;
    }
    for (size_t bucket = 0; bucket < buckets; bucket++) { /* each starts one place to the right */
        starts[bucket + 2] += starts[bucket + 1];
    }
    for (const mp_limb_t *state = states->words; state < end; state += stride) {
        mp_limb_t *to = words + starts[bucket_of(next, state[0]) + 1]++ * stride;
        for (size_t word = 0; word < stride; word++) {
            to[word] = state[word];
        }
    }
    for (size_t limb = states->limbs; limb > 0 && made->weight_bits == 0; limb--) {
        mp_limb_t any = 0;
        for (const mp_limb_t *state = states->words; state < end; state += stride) {
            any |= state[limb];
        }
        made->weight_bits = any == 0 ? 0 : 64 * (limb - 1) + FLINT_BIT_COUNT(any);
    }
}

static void run_bucket(void *state, uint64_t bucket, uint32_t worker) {
    const layers_job *job = state;
    bis_states *states = job->workers + worker;
    if (!gather(states, job, bucket)) {
        return;
    }
    for (uint32_t step = job->current.begin; step < job->current.end; step++) {
        bis_add_work(job->context, states->count);
        if (bis_states_step(states, job->steps[step], job->in, job->out, job->context) != BIS_OK) {
            return;
        }
    }
    deal(job->after.piles + bucket, states, &job->next, job->context);
}

static void layer_clear(layer *states) {
    for (size_t i = 0; states->piles != NULL && i < states->pile_count; i++) {
        bis_free(states->piles[i].words);
        bis_free(states->piles[i].starts);
    }
    bis_free(states->piles);
}

static void run_batch(layers_job *job, uint64_t vertex_bits) {
    const layer *before = &job->before;
    layer *after = &job->after;
    job->current = job->next;
    /* The next batch must be planned now, so the states are taken to go on growing as they were. */
    const double growth = fmin(fmax(job->growth, 1), MOST_GROWTH);
    const size_t bytes = before->state_count * (before->limbs + 1) * sizeof(mp_limb_t);
    job->next = plan_batch(job, job->current.end, (uint64_t)(growth * growth * (double)bytes));
    const uint64_t bits = before->weight_bits + FLINT_BIT_COUNT(before->state_count) +
                          (job->current.end - job->current.begin) * vertex_bits;
    *after =
        (layer){.pile_count = (size_t)1 << job->current.bucket_bits, .limbs = bis_words_for(bits)};
    after->piles = bis_alloc(job->context, after->pile_count, sizeof *after->piles);
    if (after->piles != NULL &&
        bis_parallel_for(after->pile_count, run_bucket, job, job->context) == BIS_OK) {
        for (size_t i = 0; i < after->pile_count; i++) {
            after->state_count += after->piles[i].starts[(size_t)1 << job->next.bucket_bits];
            after->weight_bits = FLINT_MAX(after->weight_bits, after->piles[i].weight_bits);
        }
    }
    job->growth = (double)after->state_count / (double)before->state_count;
    layer_clear(&job->before);
    job->before = *after;
}

static bis_multiplier multiplier_of(const fmpz_t value, bis_pool *pool) {
    const size_t count = (size_t)fmpz_size(value);
    const bis_multiplier made = {bis_pool_alloc(pool, count, sizeof(mp_limb_t)), count};
    if (made.limbs != NULL) {
        fmpz_get_ui_array(made.limbs, (slong)count, value);
    }
    return made;
}

/* Before the first step there is one state: nothing is blocked, with weight 1. */
static void start(layers_job *job) {
    mp_limb_t words[] = {0, 1};
    const bis_states only = {.words = words, .count = 1, .limbs = 1};
    job->next = plan_batch(job, 0, 0);
    job->before = (layer){bis_alloc(job->context, 1, sizeof(pile)), 1, 1, 1, 1};
    if (job->before.piles != NULL) {
        deal(job->before.piles, &only, &job->next, job->context);
    }
}

bis_status bis_frontier_carry(fmpz_t weight, const bis_order *order, const bis_weights *weights,
                              bis_context *context) {
    const uint32_t size = order->graph->vertex_count;
    bis_pool pool = bis_pool_of(context);
    layers_job job = {.order = order, .context = context};
    job.steps = bis_pool_alloc(&pool, size, sizeof *job.steps);
    job.in = multiplier_of(weights->in, &pool);
    job.out = multiplier_of(weights->out, &pool);
    job.workers = bis_pool_alloc(&pool, context->threads, sizeof *job.workers);
    if (!pool.failed) {
        assign_bits(job.steps, order);
        start(&job);
        while (job.next.begin < size && !bis_stopped(context)) {
            run_batch(&job, bis_weights_vertex_bits(weights));
        }
        /* The frontier ends empty, so one pile holds the one state. */
        for (size_t i = 0; bis_status_of(context) == BIS_OK && i < job.before.pile_count; i++) {
            if (job.before.piles[i].weight_bits != 0) {
                fmpz_set_ui_array(weight, job.before.piles[i].words + 1, (slong)job.before.limbs);
            }
        }
        layer_clear(&job.before);
        for (uint32_t worker = 0; worker < context->threads; worker++) {
            bis_states_clear(job.workers + worker);
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
