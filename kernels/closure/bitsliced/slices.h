/* The bit-sliced kernel for vectors of LANES words. The including file defines LANES, TARGET,
 * and the lanes that interleave the FIRST_HALVES and SECOND_HALVES of two vectors; and
 * TRADE_BITS if it has a better way. */
#include "kernels/closure/bitsliced/bitsliced.h"

#define LEAF BIS_INLINE TARGET

typedef uint64_t vector __attribute__((vector_size(8 * LANES), may_alias));

/* Blocks of 64 rows lie 65 apart in `middle`, or they would share the sets of the L1 cache. */
enum { BATCH = 64 * LANES, BLOCK = 65 };

#ifdef __clang__
#define PICK(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define PICK(a, b, ...) __builtin_shuffle(a, b, (vector){__VA_ARGS__})
#endif

/* A square of bits is transposed by trading each bit of the row number for the same bit of the
 * column number. This trades one within the words. */
LEAF void trade_bits(vector *low, vector *high, uint32_t shift) {
    const uint64_t mask = UINT64_MAX / ((UINT64_C(1) << shift) + 1);
#ifdef TRADE_BITS
    TRADE_BITS(low, high, shift, mask);
#else
    const vector difference = (*low >> shift ^ *high) & mask;
    *high ^= difference;
    *low ^= difference << shift;
#endif
}

LEAF void trade_three_bits(vector *rows, uint32_t lowest_shift) {
#pragma GCC unroll 12
    for (uint32_t step = 0; step < 12; step++) {
        const uint32_t gap = 1U << step / 4;
        const uint32_t row = step % 4 / gap * 2 * gap + step % 4 % gap;
        trade_bits(&rows[row], &rows[row + gap], lowest_shift * gap);
    }
}

/* Transposes LANES rows of LANES words, by interleaving the two halves repeatedly. */
LEAF void trade_lanes(vector *rows) {
#pragma GCC unroll 3
    for (uint32_t round = 1; round < LANES; round *= 2) {
        vector mixed[LANES];
        for (size_t i = 0; i < LANES / 2; i++) {
            mixed[2 * i] = PICK(rows[i], rows[i + LANES / 2], FIRST_HALVES);
            mixed[2 * i + 1] = PICK(rows[i], rows[i + LANES / 2], SECOND_HALVES);
        }
        for (size_t i = 0; i < LANES; i++) {
            rows[i] = mixed[i];
        }
    }
}

/* Rows of a square that are `stride` vectors apart. Those from `count` on do not exist. */
typedef struct {
    vector *first;
    size_t stride, count;
} square;

/* A transposition goes through `middle`, eight rows at a time so that they stay in registers. This
 * takes rows `group` to `group` + 7, and finishes the trades within words for each 64. */
LEAF void take_rows(vector *middle, size_t group, vector *rows) {
    vector *block = middle + group / 64 * BLOCK;
    trade_three_bits(rows, 1);
    for (size_t i = 0; i < 8; i++) {
        block[group % 64 + i] = rows[i];
    }
    for (size_t column = 0; group % 64 == 56 && column < 8; column++) {
        vector *first = block + column;
        for (size_t i = 0; i < 8; i++) {
            rows[i] = first[8 * i];
        }
        trade_three_bits(rows, 8);
        for (size_t i = 0; i < 8; i++) {
            first[8 * i] = rows[i];
        }
    }
}

LEAF void give_rows(square to, const vector *middle) {
    for (size_t group = 0; group < 64; group++) {
        vector rows[LANES];
        for (size_t i = 0; i < LANES; i++) {
            rows[i] = middle[group + BLOCK * i];
        }
        trade_lanes(rows);
        for (size_t i = 0; i < LANES; i++) {
            if (to.count >= BATCH || group + 64 * i < to.count) {
                to.first[(group + 64 * i) * to.stride] = rows[i];
            }
        }
    }
}

LEAF square square_of(const bis_set_batch *batch, uint64_t first, size_t vertex) {
    return (square){(vector *)(bis_set_at(batch, first) + vertex / 64), batch->stride / LANES,
                    batch->count - first};
}

LEAF void slice(vector *slices, square from, vector *middle) {
    for (size_t group = 0; group < BATCH; group += 8) {
        vector rows[8];
        if (group + 8 <= from.count) {
            for (size_t i = 0; i < 8; i++) {
                rows[i] = from.first[(group + i) * from.stride];
            }
        } else {
            for (size_t i = 0; i < 8; i++) {
                rows[i] =
                    group + i < from.count ? from.first[(group + i) * from.stride] : (vector){0};
            }
        }
        take_rows(middle, group, rows);
    }
    give_rows((square){slices, 1, BATCH}, middle);
}

/* For eight vertices, the AND or the OR of their neighbours' slices. */
LEAF void gather(vector *rows, const vector *from, const uint32_t *neighbors, size_t d,
                 size_t present, bool every) {
    if (present >= 8) {
        for (size_t i = 0; i < 8; i++) {
            rows[i] = from[neighbors[i * d]];
        }
        for (size_t j = 1; j < d; j++) {
            for (size_t i = 0; i < 8; i++) {
                const vector next = from[neighbors[i * d + j]];
                rows[i] = every ? rows[i] & next : rows[i] | next;
            }
        }
        return;
    }
    for (size_t i = 0; i < 8; i++) {
        vector sum = i < present ? from[neighbors[i * d]] : (vector){0};
        for (size_t j = 1; j < d && i < present; j++) {
            sum = every ? sum & from[neighbors[i * d + j]] : sum | from[neighbors[i * d + j]];
        }
        rows[i] = sum;
    }
}

/* One square of a result, from `vertex` on. Its slices go to `kept` unless that is NULL. The
 * arithmetic of transposing overlaps the wait for gathers, and the lines of the result are fetched
 * meanwhile if the job is `streaming` through the cache. */
LEAF void combine(square out, vector *kept, const vector *from, const bis_bigraph *graph,
                  size_t vertex, bool every, bool streaming, vector *middle) {
    const uint32_t *neighbors = every ? graph->x_neighbors : graph->y_neighbors;
    const size_t n = graph->n;
    const size_t d = graph->d;
    for (size_t group = 0; group < BATCH; group += 8) {
        const size_t v = vertex + group < n ? vertex + group : n;
        vector rows[8];
        gather(rows, from, neighbors + v * d, d, n - v, every);
        for (size_t i = 0; i < 8; i++) {
            if (kept != NULL) {
                kept[vertex + group + i] = rows[i];
            }
            if (streaming && out.count >= BATCH) {
                __builtin_prefetch(out.first + (group + i) * out.stride, 0, 2);
            }
        }
        take_rows(middle, group, rows);
    }
    give_rows(out, middle);
}

TARGET static void close_batch(const bis_closure_job *job, uint64_t first, void *scratch) {
    const bis_bigraph *graph = job->graph;
    const bool streaming = job->sets.count > BATCH;
    vector *x_slices = scratch;
    vector *y_slices = x_slices + 64 * job->sets.stride;
    vector *middle = y_slices + 64 * job->sets.stride;
    for (size_t v = 0; v < graph->n; v += BATCH) {
        slice(x_slices + v, square_of(&job->sets, first, v), middle);
    }
    for (size_t v = 0; v < graph->n; v += BATCH) {
        combine(square_of(&job->neighborhoods, first, v), y_slices, x_slices, graph, v, false,
                streaming, middle);
    }
    for (size_t v = 0; v < graph->n; v += BATCH) {
        combine(square_of(&job->closures, first, v), NULL, y_slices, graph, v, true, streaming,
                middle);
    }
}

TARGET static uint64_t read_through(const void *buffer, size_t count) {
    const vector *slices = buffer;
    vector sums[8] = {{0}};
    for (size_t i = 0; i < count; i += 8) {
        for (size_t j = 0; j < 8; j++) {
            sums[j] |= slices[i + j];
        }
    }
    uint64_t all = 0;
    for (size_t i = 0; i < (size_t)8 * LANES; i++) {
        all |= sums[i / LANES][i % LANES];
    }
    return all;
}
