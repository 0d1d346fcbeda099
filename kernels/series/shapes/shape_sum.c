#include "kernels/series/shapes/shape_sum.h"

#include "kernels/core/parallel.h"
#include "kernels/series/shapes/shape_weight.h"

enum { MOST_TABLE_WORDS = 1 << 20 };

bis_shape_sum **bis_shape_sums_init(const bis_series_request *request, bis_pool *pool) {
    bis_context *context = pool->context;
    const bis_model *model = &request->model;
    const bis_bigraph *graph = model->graph;
    const uint32_t largest = request->order < graph->n ? request->order : graph->n;
    bool keeps_all = false;
    if (bis_rule_plainly_keeps_all(&keeps_all, model,
                                   largest < model->max_size ? largest : model->max_size,
                                   context) != BIS_OK) {
        return NULL;
    }
    bis_shape_sum **sums = bis_pool_alloc(pool, context->threads, sizeof(bis_shape_sum *));
    for (uint32_t i = 0; i < context->threads && !pool->failed; i++) {
        bis_shape_sum *sum = sums[i] = bis_pool_alloc(pool, 1, sizeof *sum);
        if (sum == NULL) {
            break;
        }
        sum->request = request;
        sum->context = context;
        sum->normalized_key =
            bis_pool_alloc(pool, bis_shape_key_room(largest, graph->d), sizeof(uint32_t));
        bis_shape_reader_init(&sum->reader, graph, keeps_all ? NULL : model->rule, largest, pool);
        for (uint32_t k = 0; k < request->order; k++) {
            fmpz_poly_init(&sum->total[k]);
        }
    }
    return pool->failed ? NULL : sums;
}

static void normalize_all(bis_shape_sum *sum) {
    uint64_t polls = 0;
    for (uint32_t i = 0; i < sum->as_read.size && !bis_poll(sum->context, &polls); i++) {
        const bis_shape shape = bis_shape_at(&sum->as_read, i);
        const uint32_t length =
            bis_shape_normalize(sum->normalized_key, &shape, (1U << shape.size) - 1);
        bis_table_add(&sum->normalized, sum->normalized_key, length, sum->as_read.entries[i].count,
                      sum->context);
    }
    bis_table_clear(&sum->as_read);
}

static void weigh(bis_shape_sum *sum, const bis_table *table, uint32_t entry) {
    const bis_shape shape = bis_shape_at(table, entry);
    bis_shape_add_weight(sum->total, &shape, table->entries[entry].count, sum->request,
                         sum->context);
}

void bis_shape_sum_add(bis_shape_sum *sum, const uint32_t *members, uint32_t size, uint64_t count) {
    const uint32_t length = bis_shape_read(&sum->reader, members, size);
    bis_table_add(&sum->as_read, sum->reader.key, length, count, sum->context);
    if (sum->as_read.word_count > MOST_TABLE_WORDS) {
        normalize_all(sum);
    }
    if (sum->normalized.word_count > MOST_TABLE_WORDS) {
        for (uint32_t i = 0; i < sum->normalized.size && !bis_stopped(sum->context); i++) {
            weigh(sum, &sum->normalized, i);
        }
        bis_table_clear(&sum->normalized);
    }
}

static void normalize_task(void *state, uint64_t task, uint32_t worker) {
    (void)worker;
    normalize_all(((bis_shape_sum **)state)[task]);
}

static void weigh_task(void *state, uint64_t task, uint32_t worker) {
    bis_shape_sum **sums = state;
    weigh(sums[worker], &sums[0]->normalized, (uint32_t)task);
}

bis_status bis_shape_sums_finish(fmpz_poly_struct *excess_polynomials, bis_shape_sum **sums,
                                 bis_context *context) {
    bis_parallel_for(context->threads, normalize_task, sums, context);
    for (uint32_t i = 1; i < context->threads; i++) {
        bis_table_absorb(&sums[0]->normalized, &sums[i]->normalized, context);
    }
    bis_parallel_for(sums[0]->normalized.size, weigh_task, sums, context);
    for (uint32_t i = 0; i < context->threads; i++) {
        for (uint32_t k = 0; k < sums[i]->request->order; k++) {
            fmpz_poly_add(&excess_polynomials[k], &excess_polynomials[k], &sums[i]->total[k]);
            fmpz_poly_clear(&sums[i]->total[k]);
        }
        bis_table_clear(&sums[i]->as_read);
        bis_table_clear(&sums[i]->normalized);
    }
    return bis_status_of(context);
}
