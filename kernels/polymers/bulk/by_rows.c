/* The touches of S + f are those of S, plus f's codegrees, less what S and f share. They fit a byte
 * each, so all the g with a given touch are counted a vector at a time. */
#include "kernels/core/targets.h"
#include "kernels/polymers/bulk/bulk.h"

enum {
    BLOCK = 64,
    MAX_SIDE = 8192, /* the matrix takes 64 MiB, and a row has fewer than 256 blocks */
    BARRED = 128     /* added to the touch of a vertex that may not be the last one */
};

bool bis_rows_pay(const bis_bigraph *graph, const bis_context *context) {
    const uint64_t n = graph->n;
    const uint64_t reach = context->vector_level == BIS_VECTOR_PORTABLE ? 10 : 20;
    return graph->d < BARRED && n <= MAX_SIDE && n <= reach * graph->d * graph->d &&
           n * (n + BLOCK) <= bis_memory_left(context) / 2;
}

bis_codegree_rows bis_codegree_rows_of(const bis_bigraph *graph, bis_pool *pool) {
    bis_codegree_rows rows = {.stride = ((size_t)graph->n + BLOCK - 1) / BLOCK * BLOCK};
    rows.codegrees = bis_pool_alloc(pool, graph->n, rows.stride);
    rows.scratch = bis_pool_alloc(pool, pool->context->threads, 2 * rows.stride);
    for (uint32_t x = 0; x < graph->n && !pool->failed; x++) {
        uint8_t *restrict codegrees = rows.codegrees + x * rows.stride;
        for (uint32_t i = 0; i < graph->d; i++) {
            const uint32_t *row = bis_y_neighbors(graph, bis_x_neighbors(graph, x)[i]);
            for (uint32_t j = 0; j < graph->d; j++) {
                codegrees[row[j]]++;
            }
        }
    }
    return rows;
}

BIS_INLINE uint32_t count_equal(const uint8_t *restrict bytes, size_t length, uint8_t value) {
    uint8_t lanes[BLOCK] = {0};
    for (const uint8_t *end = bytes + length; bytes != end; bytes += BLOCK) {
#pragma omp simd
        for (size_t i = 0; i < BLOCK; i++) {
            lanes[i] = (uint8_t)(lanes[i] + (bytes[i] == value));
        }
    }
    uint16_t count = 0;
    for (size_t i = 0; i < BLOCK; i++) {
        count = (uint16_t)(count + lanes[i]);
    }
    return count;
}

/* Barred vertices read as negative. */
BIS_INLINE uint8_t largest_touch(const int8_t *restrict touches, size_t length) {
    int8_t largest = 0;
    for (size_t i = 0; i < length; i++) {
        largest = (int8_t)(touches[i] > largest ? touches[i] : largest);
    }
    return (uint8_t)largest;
}

/* `with_f` may wrap round before the shared neighbours are taken off, but not after. */
BIS_INLINE void take_off_shared(uint8_t *restrict with_f, uint32_t f, const bis_walker *walker) {
    const bis_bigraph graph = *walker->model.graph;
    const uint32_t *neighbors = bis_x_neighbors(&graph, f);
    for (uint32_t left = walker->tracker.touch[f]; left > 0; left--) {
        while (walker->tracker.cover[*neighbors] == 0) {
            neighbors++;
        }
        const uint32_t *row = bis_y_neighbors(&graph, *neighbors++);
#pragma GCC unroll 4
        for (uint32_t j = 0; j < graph.d; j++) {
            with_f[row[j]]--;
        }
    }
}

BIS_INLINE void count_all(uint64_t *next, uint64_t *last, const bis_codegree_rows *rows,
                          const bis_walker *walker) {
    const uint32_t n = walker->model.graph->n;
    const uint32_t d = walker->model.graph->d;
    const uint32_t root = walker->members[0];
    const size_t first = (size_t)root / BLOCK * BLOCK;
    const size_t length = (rows->stride - first) / BLOCK * BLOCK;
    const uint32_t *touch = walker->tracker.touch;
    uint8_t *restrict of_set = rows->scratch + 2 * rows->stride * walker->worker;
    uint8_t *restrict with_f = of_set + rows->stride; /* both stay 0 from n on */
    for (uint32_t x = (uint32_t)first; x < n; x++) {
        of_set[x] = (uint8_t)(touch[x] + (x < root ? BARRED : 0));
    }
    for (uint32_t i = 0; i < walker->frontier_end; i++) {
        const uint32_t f = walker->frontier[i];
        of_set[f] |= BARRED;
        if (i < walker->frontier_next) {
            continue;
        }
        const uint8_t *restrict codegrees = rows->codegrees + f * rows->stride;
#pragma omp simd
        for (size_t x = 0; x < length; x++) {
            with_f[first + x] = (uint8_t)(of_set[first + x] + codegrees[first + x]);
        }
        take_off_shared(with_f, f, walker);
        const uint32_t width = walker->tracker.neighborhood_size + d - touch[f];
        next[width]++;
        for (uint8_t t = largest_touch((const int8_t *)with_f + first, length); t > 0; t--) {
            last[width + d - t] += count_equal(with_f + first, length, t);
        }
    }
    if ((walker->frontier_end - walker->frontier_next) * length >= 1 << 16) {
        bis_stopped(walker->context); /* the walk's own look at the clock would be too rare */
    }
}

BIS_AVX2 static void count_avx2(uint64_t *next, uint64_t *last, const bis_codegree_rows *rows,
                                const bis_walker *walker) {
    count_all(next, last, rows, walker);
}

#ifdef __x86_64__
BIS_AVX512 static void count_avx512(uint64_t *next, uint64_t *last, const bis_codegree_rows *rows,
                                    const bis_walker *walker) {
    count_all(next, last, rows, walker);
}
#endif

void bis_count_by_rows(uint64_t *next, uint64_t *last, const bis_codegree_rows *rows,
                       const bis_walker *walker) {
#ifdef __x86_64__
    if (walker->context->vector_level == BIS_VECTOR_AVX512) {
        count_avx512(next, last, rows, walker);
        return;
    }
#endif
    if (walker->context->vector_level == BIS_VECTOR_PORTABLE) {
        count_all(next, last, rows, walker);
    } else {
        count_avx2(next, last, rows, walker);
    }
}
