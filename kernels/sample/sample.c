/* Draws samples side by side, each from the parts' own random streams. */
#include "kernels/core/bitset.h"
#include "kernels/core/parallel.h"
#include "kernels/core/random.h"
#include "kernels/sample/part.h"

#include <math.h>
#include <string.h>

const char *const bis_sample_method_names[] = {"auto",        "exact",   "polymer",
                                               "self-reduce", "glauber", NULL};

static bis_status (*const METHODS[])(bis_part *part, const bis_sample_request *request) = {
    [BIS_SAMPLE_EXACT] = bis_part_use_exact,
    [BIS_SAMPLE_POLYMER] = bis_part_use_polymer,
    [BIS_SAMPLE_SELF_REDUCE] = bis_part_use_self_reduce,
    [BIS_SAMPLE_GLAUBER] = bis_part_use_glauber,
};

struct bis_sampler {
    bis_part *list;
    bis_part **parts;
    size_t part_count, words;
    uint64_t seed, drawn;
    uint64_t **scratch; /* a set for each worker */
    bis_pool pool;
};

static void finish_setup(bis_sampler *sampler, uint32_t threads) {
    for (const bis_part *part = sampler->list; part != NULL; part = part->next) {
        sampler->part_count++;
    }
    sampler->parts = bis_pool_alloc(&sampler->pool, sampler->part_count, sizeof(bis_part *));
    sampler->scratch = bis_pool_alloc(&sampler->pool, threads, sizeof *sampler->scratch);
    for (uint32_t worker = 0; worker < threads && !sampler->pool.failed; worker++) {
        sampler->scratch[worker] = bis_pool_alloc(&sampler->pool, sampler->words, sizeof(uint64_t));
    }
    size_t place = sampler->part_count;
    for (bis_part *part = sampler->list; part != NULL && !sampler->pool.failed; part = part->next) {
        sampler->parts[--place] = part;
    }
}

bis_sampler *bis_sampler_new(const bis_graph *graph, const bis_sample_request *request,
                             bis_context *context) {
    bis_sampler *sampler = bis_alloc(context, 1, sizeof *sampler);
    if (sampler == NULL) {
        return NULL;
    }
    *sampler = (bis_sampler){.words = bis_words_for(graph->vertex_count),
                             .seed = request->seed,
                             .pool = bis_pool_of(context)};
    if (request->method == BIS_SAMPLE_AUTO) {
        bis_parts_choose(&sampler->list, graph, request, context);
    } else if (bis_part_push(&sampler->list, graph, NULL, 0, context) != NULL) {
        METHODS[request->method](sampler->list, request);
    }
    if (bis_status_of(context) == BIS_OK) {
        finish_setup(sampler, context->threads);
    }
    if (bis_status_of(context) != BIS_OK) {
        bis_sampler_free(sampler);
        return NULL;
    }
    return sampler;
}

void bis_sampler_free(bis_sampler *sampler) {
    if (sampler != NULL) {
        while (sampler->list != NULL) {
            bis_part_pop(&sampler->list);
        }
        bis_pool_clear(&sampler->pool);
        bis_free(sampler);
    }
}

const bis_sample_claim *bis_sampler_claim(const bis_sampler *sampler, size_t part) {
    return part < sampler->part_count ? &sampler->parts[part]->claim : NULL;
}

double bis_sampler_distance(const bis_sampler *sampler) {
    double sum = 0;
    for (const bis_part *part = sampler->list; part != NULL; part = part->next) {
        const bool rounds = sum > 0 && part->claim.distance > 0;
        sum = rounds ? nextafter(sum + part->claim.distance, 2) : sum + part->claim.distance;
    }
    return fmin(sum, 1);
}

typedef struct {
    const bis_sampler *sampler;
    uint64_t *sets;
    bis_context *context;
} batch;

static void draw_sample(void *state, uint64_t task, uint32_t worker) {
    const batch *all = state;
    const bis_sampler *sampler = all->sampler;
    uint64_t *set = all->sets + task * sampler->words;
    uint64_t *own = sampler->scratch[worker];
    memset(set, 0, sampler->words * sizeof *set);
    for (size_t i = 0; i < sampler->part_count && bis_status_of(all->context) == BIS_OK; i++) {
        const bis_part *part = sampler->parts[i];
        const bis_draw draw = {sampler->seed ^ bis_mix(i), sampler->drawn + task, worker,
                               all->context};
        part->draw(part->vertices == NULL ? set : own, part->state, &draw);
        const size_t words = part->vertices == NULL ? 0 : bis_words_for(part->graph->vertex_count);
        for (size_t word = 0; word < words; word++) {
            for (; own[word] != 0; own[word] &= own[word] - 1) {
                bis_bit_set(set, part->vertices[64 * word + bis_lowest_bit(own[word])]);
            }
        }
    }
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the sets are written through the batch */
bis_status bis_sampler_draw(uint64_t *sets, bis_sampler *sampler, size_t count,
                            bis_context *context) {
    batch all = {sampler, sets, context};
    if (sampler->list->one_chain) {
        for (size_t i = 0; i < count && !bis_stopped(context); i++) {
            draw_sample(&all, i, 0);
        }
    } else {
        bis_parallel_for(count, draw_sample, &all, context);
    }
    sampler->drawn += count;
    return bis_status_of(context);
}
