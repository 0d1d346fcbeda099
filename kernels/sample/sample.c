/* Draws samples side by side, each from the subgraphs' own random streams. */
#include "kernels/core/bitset.h"
#include "kernels/core/parallel.h"
#include "kernels/core/random.h"
#include "kernels/sample/auto.h"
#include "kernels/sample/methods/methods.h"

#include <math.h>
#include <string.h>

struct bis_sampler {
    bis_subgraph_sampler *list;
    bis_subgraph_sampler **subgraphs;
    size_t subgraph_count, words;
    uint64_t seed, drawn;
    uint64_t **scratch; /* a set for each worker */
    bis_pool pool;
};

bis_sample_request bis_sample_defaults(const fmpq_t lambda) {
    static const fmpq ALPHA = {1, 4};
    return (bis_sample_request){.method = BIS_SAMPLE_AUTO,
                                .lambda = lambda,
                                .eps = 0.01,
                                .seed = 1,
                                .rule = BIS_RULE_SMALL,
                                .alpha = &ALPHA,
                                .max_size = BIS_ANY_SIZE,
                                .samples = 1,
                                .seconds = 30};
}

size_t bis_sample_words(const bis_graph *graph) {
    return bis_words_for(graph->vertex_count);
}

static bis_status check_request(const bis_sample_request *request, bis_context *context) {
    if ((size_t)request->method > bis_sample_registry()->count) {
        return bis_fail(context, BIS_INVALID, "sample has no method number %d",
                        (int)request->method);
    }
    if (request->lambda == NULL || fmpq_sgn(request->lambda) < 0) {
        return bis_fail(context, BIS_INVALID, "sample needs a lambda of at least 0");
    }
    if (request->sweeps > UINT32_MAX) { /* the steps would overflow */
        return bis_fail(context, BIS_INVALID, "sample takes fewer than 2^32 sweeps");
    }
    return BIS_OK;
}

static void finish_setup(bis_sampler *sampler, uint32_t threads) {
    for (const bis_subgraph_sampler *subgraph = sampler->list; subgraph != NULL;
         subgraph = subgraph->next) {
        sampler->subgraph_count++;
    }
    sampler->subgraphs =
        bis_pool_alloc(&sampler->pool, sampler->subgraph_count, sizeof(bis_subgraph_sampler *));
    sampler->scratch = bis_pool_alloc(&sampler->pool, threads, sizeof *sampler->scratch);
    for (uint32_t worker = 0; worker < threads && !sampler->pool.failed; worker++) {
        sampler->scratch[worker] = bis_pool_alloc(&sampler->pool, sampler->words, sizeof(uint64_t));
    }
    size_t place = sampler->subgraph_count;
    for (bis_subgraph_sampler *subgraph = sampler->list; subgraph != NULL && !sampler->pool.failed;
         subgraph = subgraph->next) {
        sampler->subgraphs[--place] = subgraph;
    }
}

bis_sampler *bis_sampler_new(const bis_graph *graph, const bis_sample_request *request,
                             bis_context *context) {
    bis_sampler *sampler =
        check_request(request, context) == BIS_OK ? bis_alloc(context, 1, sizeof *sampler) : NULL;
    if (sampler == NULL) {
        return NULL;
    }
    *sampler = (bis_sampler){
        .words = bis_sample_words(graph), .seed = request->seed, .pool = bis_pool_of(context)};
    if (request->method == BIS_SAMPLE_AUTO) {
        bis_sample_choose_methods(&sampler->list, graph, request, context);
    } else if (bis_subgraph_push(&sampler->list, graph, NULL, 0, context) != NULL) {
        bis_sample_job job = {.subgraph = sampler->list, .request = request};
        bis_registry_run(NULL, bis_sample_registry(), bis_sample_method_names[request->method],
                         &job, context);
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
            bis_subgraph_pop(&sampler->list);
        }
        bis_pool_clear(&sampler->pool);
        bis_free(sampler);
    }
}

const bis_sample_claim *bis_sampler_claim(const bis_sampler *sampler, size_t index) {
    return index < sampler->subgraph_count ? &sampler->subgraphs[index]->claim : NULL;
}

double bis_sampler_distance(const bis_sampler *sampler) {
    double sum = 0;
    for (const bis_subgraph_sampler *subgraph = sampler->list; subgraph != NULL;
         subgraph = subgraph->next) {
        const bool rounds = sum > 0 && subgraph->claim.distance > 0;
        sum =
            rounds ? nextafter(sum + subgraph->claim.distance, 2) : sum + subgraph->claim.distance;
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
    for (size_t i = 0; i < sampler->subgraph_count && bis_status_of(all->context) == BIS_OK; i++) {
        const bis_subgraph_sampler *subgraph = sampler->subgraphs[i];
        const bis_draw draw = {sampler->seed ^ bis_mix(i), sampler->drawn + task, worker,
                               all->context};
        subgraph->draw(subgraph->vertices == NULL ? set : own, subgraph->state, &draw);
        const size_t words =
            subgraph->vertices == NULL ? 0 : bis_words_for(subgraph->graph->vertex_count);
        for (size_t word = 0; word < words; word++) {
            for (; own[word] != 0; own[word] &= own[word] - 1) {
                bis_bit_set(set, subgraph->vertices[64 * word + bis_lowest_bit(own[word])]);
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
