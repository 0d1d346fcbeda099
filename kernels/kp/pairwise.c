/* The reference: lists the polymers, and for each counts those incompatible with it.
 *
 * It assumes nothing about the rule. An index from vertices to the polymers that hold them skips
 * the compatible pairs; memory grows with the number of polymers. */
#include "kernels/core/bitset.h"
#include "kernels/core/table.h"
#include "kernels/kp/variants.h"
#include "kernels/polymers/walk.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A polymer is a record of words. Its class is numbered once all are known. */
enum { SIZE, NEIGHBORHOOD_SIZE, FIRST_MEMBER };

typedef struct {
    _Alignas(64) uint32_t *words;
    size_t length, capacity, records;
} record_list;

typedef struct {
    const bis_bigraph *graph;
    size_t count;
    const uint32_t **polymers; /* by size, then lexicographically */
    uint32_t *class_of;
    size_t *starts, *holders; /* the polymers that hold x fill starts[x] to starts[x + 1] - 1 */
    size_t *counted_for;      /* for each worker and polymer, the last sum that counted it */
    bis_kp_reach **reaches;
    bis_context *context;
} polymer_index;

static bool append_record(void *state, const bis_walker *walker) {
    record_list *list = (record_list *)state + walker->worker;
    const size_t end = list->length + FIRST_MEMBER + walker->size;
    uint32_t *words =
        bis_reserve(walker->context, list->words, &list->capacity, end, sizeof *words);
    if (words == NULL) {
        return false;
    }
    uint32_t *record = words + list->length;
    record[SIZE] = walker->size;
    record[NEIGHBORHOOD_SIZE] = walker->tracker.neighborhood_size;
    memcpy(record + FIRST_MEMBER, walker->members, walker->size * sizeof *record);
    bis_sort_vertices(record + FIRST_MEMBER, walker->size);
    list->words = words;
    list->length = end;
    list->records++;
    return true;
}

static int compare_polymers(const void *left, const void *right) {
    const uint32_t *a = *(const uint32_t *const *)left;
    const uint32_t *b = *(const uint32_t *const *)right;
    int order = bis_compare_vertices(a + SIZE, b + SIZE);
    for (uint32_t i = 0; order == 0 && i < a[SIZE]; i++) {
        order = bis_compare_vertices(a + FIRST_MEMBER + i, b + FIRST_MEMBER + i);
    }
    return order;
}

static int compare_classes(const void *left, const void *right) {
    const bis_kp_class *a = left;
    const bis_kp_class *b = right;
    return a->size != b->size ? bis_compare_vertices(&a->size, &b->size)
                              : bis_compare_vertices(&a->neighborhood_size, &b->neighborhood_size);
}

static bis_status number_classes(bis_kp_counts *counts, const polymer_index *index) {
    bis_table distinct = {0};
    for (size_t p = 0; p < index->count; p++) {
        bis_table_insert(&distinct, index->polymers[p], FIRST_MEMBER, index->context);
    }
    counts->classes = bis_alloc(index->context, distinct.size, sizeof *counts->classes);
    if (bis_status_of(index->context) == BIS_OK) {
        counts->class_count = distinct.size;
        for (uint32_t c = 0; c < distinct.size; c++) {
            const uint32_t *key = bis_table_key(&distinct, c);
            counts->classes[c] = (bis_kp_class){key[SIZE], key[NEIGHBORHOOD_SIZE]};
        }
        qsort(counts->classes, distinct.size, sizeof *counts->classes, compare_classes);
        for (size_t p = 0; p < index->count; p++) {
            const bis_kp_class own = {index->polymers[p][SIZE],
                                      index->polymers[p][NEIGHBORHOOD_SIZE]};
            const bis_kp_class *found =
                bsearch(&own, counts->classes, distinct.size, sizeof own, compare_classes);
            index->class_of[p] = (uint32_t)(found - counts->classes);
        }
    }
    bis_table_clear(&distinct);
    return bis_status_of(index->context);
}

static void index_by_vertex(const polymer_index *index) {
    for (size_t p = 0; p < index->count; p++) {
        for (uint32_t i = 0; i < index->polymers[p][SIZE]; i++) {
            index->starts[index->polymers[p][FIRST_MEMBER + i]]++;
        }
    }
    for (uint32_t x = 0; x < index->graph->n; x++) {
        index->starts[x + 1] += index->starts[x];
    }
    for (size_t p = index->count; p-- > 0;) {
        for (uint32_t i = 0; i < index->polymers[p][SIZE]; i++) {
            index->holders[--index->starts[index->polymers[p][FIRST_MEMBER + i]]] = p;
        }
    }
}

static bool build_index(polymer_index *index, const record_list *lists, bis_pool *pool) {
    const uint32_t threads = pool->context->threads;
    size_t words = 0;
    for (uint32_t worker = 0; worker < threads; worker++) {
        index->count += lists[worker].records;
        words += lists[worker].length;
    }
    index->polymers = bis_pool_alloc(pool, index->count, sizeof *index->polymers);
    index->class_of = bis_pool_alloc(pool, index->count, sizeof *index->class_of);
    index->starts = bis_pool_alloc(pool, (size_t)index->graph->n + 1, sizeof *index->starts);
    index->holders = bis_pool_alloc(pool, words - FIRST_MEMBER * index->count, sizeof(size_t));
    index->counted_for = bis_pool_alloc(pool, index->count * threads, sizeof(size_t));
    index->reaches = bis_kp_reaches(index->graph, pool);
    if (pool->failed) {
        return false;
    }
    const uint32_t **next = index->polymers;
    for (const record_list *list = lists; list < lists + threads; list++) {
        for (size_t at = 0; at < list->length; at += FIRST_MEMBER + list->words[at + SIZE]) {
            *next++ = list->words + at;
        }
    }
    qsort(index->polymers, index->count, sizeof *index->polymers, compare_polymers);
    index_by_vertex(index);
    return true;
}

/* Counts the polymers that hold one of the vertices. `sum` is not 0, and is this sum's alone. */
static void count_holders(uint64_t *row, const polymer_index *index, const uint32_t *vertices,
                          uint32_t count, size_t sum, uint32_t worker) {
    size_t *counted_for = index->counted_for + worker * index->count;
    uint64_t steps = 0;
    for (uint32_t i = 0; i < count; i++) {
        const size_t end = index->starts[vertices[i] + 1];
        steps += end - index->starts[vertices[i]];
        for (size_t at = index->starts[vertices[i]]; at < end; at++) {
            const size_t p = index->holders[at];
            row[BIS_KP_FIRST_COUNT + index->class_of[p]] += counted_for[p] != sum;
            counted_for[p] = sum;
        }
    }
    bis_add_work(index->context, steps);
}

static void fill_incompatible(uint64_t *row, void *state, uint64_t p, uint32_t worker) {
    const polymer_index *index = state;
    bis_kp_reach *reach = index->reaches[worker];
    bis_kp_reach_from(reach, index->polymers[p] + FIRST_MEMBER, index->polymers[p][SIZE]);
    row[BIS_KP_SUBJECT_SIZE] = index->polymers[p][SIZE];
    count_holders(row, index, reach->reached, reach->reached_count, 1 + p, worker);
}

static void fill_covering(uint64_t *row, void *state, uint64_t y, uint32_t worker) {
    const polymer_index *index = state;
    row[BIS_KP_SUBJECT_SIZE] = 1;
    count_holders(row, index, bis_y_neighbors(index->graph, (uint32_t)y), index->graph->d,
                  1 + index->count + y, worker);
}

static void keep_subjects(bis_kp_counts *counts, const polymer_index *index) {
    const size_t row_length = bis_kp_row_length(counts);
    const uint64_t *end = counts->incompatible.rows + counts->incompatible.count * row_length;
    size_t total = 0;
    for (const uint64_t *row = counts->incompatible.rows; row < end; row += row_length) {
        total += row[BIS_KP_SUBJECT_SIZE];
    }
    counts->members = bis_alloc(index->context, total, sizeof *counts->members);
    size_t at = 0;
    for (uint64_t *row = counts->incompatible.rows; counts->members != NULL && row < end;
         row += row_length) {
        const uint32_t *polymer = index->polymers[row[BIS_KP_SUBJECT]];
        memcpy(counts->members + at, polymer + FIRST_MEMBER, polymer[SIZE] * sizeof *polymer);
        row[BIS_KP_SUBJECT] = at;
        at += polymer[SIZE];
    }
}

static bis_status count_all(bis_kp_job *job, bis_context *context) {
    const bis_model *model = &job->model;
    bis_kp_counts *counts = job->counts;
    bis_pool pool = bis_pool_of(context);
    record_list *lists = bis_pool_alloc(&pool, context->threads, sizeof *lists);
    polymer_index index = {.graph = model->graph, .context = context};
    if (lists != NULL && bis_walk_polymers(model, false, append_record, lists, context) == BIS_OK &&
        build_index(&index, lists, &pool) && number_classes(counts, &index) == BIS_OK &&
        bis_kp_collect(&counts->covering, bis_kp_row_length(counts), model->graph->n, fill_covering,
                       &index, context) == BIS_OK &&
        bis_kp_collect(&counts->incompatible, bis_kp_row_length(counts), index.count,
                       fill_incompatible, &index, context) == BIS_OK) {
        keep_subjects(counts, &index);
    }
    for (uint32_t worker = 0; lists != NULL && worker < context->threads; worker++) {
        bis_free(lists[worker].words);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

static double last_resort(bis_kp_job *job, double to_beat, bis_context *context) {
    (void)job;
    (void)to_beat;
    (void)context;
    return INFINITY;
}

const bis_kp_variant bis_kp_pairwise = {
    .name = "pairwise",
    .forecast = last_resort,
    .run = count_all,
};
