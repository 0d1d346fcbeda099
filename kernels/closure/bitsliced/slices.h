/* The bit-sliced kernel for vectors of LANES words. The including file defines LANES, TARGET,
 * and the lanes that interleave the FIRST_HALVES and SECOND_HALVES of two vectors; and
 * TRADE_BITS if it has a better way. */
#include "kernels/closure/bitsliced/bitsliced.h"
#include "kernels/closure/bitsliced/gather.h"

/* Blocks of 64 rows lie 65 apart in `middle`, or they would share the sets of the L1 cache. */
enum { BATCH = 64 * LANES, GROUPS = BATCH / 8, BLOCK = 65 };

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

/* A transposition goes through `middle` in three stages, each on eight rows at a time so that they
 * stay in registers. The first takes rows 8 `group` and on. */
LEAF void first_stage(vector *middle, size_t group, vector *rows) {
    trade_three_bits(rows, 1);
    for (size_t i = 0; i < 8; i++) {
        middle[group / 8 * BLOCK + group % 8 * 8 + i] = rows[i];
    }
}

/* Needs the first stage of the eight groups in this one's block. */
LEAF void second_stage(vector *middle, size_t group) {
    vector *first = middle + group / 8 * BLOCK + group % 8;
    vector rows[8];
    for (size_t i = 0; i < 8; i++) {
        rows[i] = first[8 * i];
    }
    trade_three_bits(rows, 8);
    for (size_t i = 0; i < 8; i++) {
        first[8 * i] = rows[i];
    }
}

/* Needs the second stage of all blocks but the last, and of that one up to this group's place. */
LEAF void last_stage(square to, const vector *middle, size_t group) {
    for (size_t step = group * 8 / LANES; step < (group + 1) * 8 / LANES; step++) {
        const size_t row = step % 8 * 8 + step / 8;
        vector rows[LANES];
        for (size_t i = 0; i < LANES; i++) {
            rows[i] = middle[row + BLOCK * i];
        }
        trade_lanes(rows);
        for (size_t i = 0; i < LANES; i++) {
            if (to.count >= BATCH || row + 64 * i < to.count) {
                to.first[(row + 64 * i) * to.stride] = rows[i];
            }
        }
    }
}

/* The later stages lag behind the first, a little with each group, so that their arithmetic runs
 * while the gathers wait for the cache. */
typedef struct {
    vector *middle, *previous;
    square previous_out; /* with a count of 0 before the first square */
} pipeline;

LEAF void finish_previous(const pipeline *line, size_t group) {
    if (line->previous_out.count != 0) {
        if (group < 8) {
            second_stage(line->previous, GROUPS - 8 + group);
        }
        last_stage(line->previous_out, line->previous, group);
    }
}

LEAF void feed(const pipeline *line, size_t group, vector *rows) {
    first_stage(line->middle, group, rows);
    if (group >= 8) {
        second_stage(line->middle, group - 8);
    }
    finish_previous(line, group);
}

LEAF void next_square(pipeline *line, square out) {
    *line = (pipeline){line->previous, line->middle, out};
}

LEAF void drain(pipeline *line) {
    for (size_t group = 0; group < GROUPS; group++) {
        finish_previous(line, group);
    }
    line->previous_out.count = 0;
}

LEAF square square_of(const bis_set_batch *batch, uint64_t first, size_t vertex) {
    return (square){(vector *)(bis_set_at(batch, first) + vertex / 64), batch->stride / LANES,
                    batch->count - first};
}

LEAF void slice(vector *slices, square from, pipeline *line) {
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
        feed(line, group / 8, rows);
    }
    next_square(line, (square){slices, 1, BATCH});
    drain(line);
    next_square(line, (square){0}); /* back to the buffer that is in the L1 cache */
}

/* For eight vertices, the AND or the OR of their neighbours' slices. */
LEAF void gather(vector *rows, const vector *from, const uint32_t *neighbors, size_t d,
                 size_t present, bool every) {
#pragma GCC unroll 8
    for (size_t i = 0; i < 8; i++) {
        vector sum = every && i < present ? ~(vector){0} : (vector){0};
        neighbors = gather_neighbors(&sum, 1, from, neighbors, i < present ? d : 0, every);
        rows[i] = sum;
    }
}

/* One square of a result, from `vertex` on. Its slices go to `kept` unless that is NULL. If the job
 * is `streaming` through the cache, the result's lines are fetched meanwhile. */
LEAF void combine(square out, vector *kept, const vector *from, const bis_bigraph *graph,
                  size_t vertex, bool every, bool streaming, pipeline *line) {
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
        feed(line, group / 8, rows);
    }
    next_square(line, out);
}

TARGET static void close_batch(const bis_closure_job *job, uint64_t first, void *scratch) {
    const bis_bigraph *graph = job->graph;
    const bool streaming = job->sets.count > BATCH;
    vector *x_slices = scratch;
    vector *y_slices = x_slices + 64 * job->sets.stride;
    vector *middles = y_slices + 64 * job->sets.stride;
    pipeline line = {middles, middles + (size_t)LANES * BLOCK, {0}};
    for (size_t v = 0; v < graph->n; v += BATCH) {
        slice(x_slices + v, square_of(&job->sets, first, v), &line);
    }
    for (size_t v = 0; v < graph->n; v += BATCH) {
        combine(square_of(&job->neighborhoods, first, v), y_slices, x_slices, graph, v, false,
                streaming, &line);
    }
    for (size_t v = 0; v < graph->n; v += BATCH) {
        combine(square_of(&job->closures, first, v), NULL, y_slices, graph, v, true, streaming,
                &line);
    }
    drain(&line);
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
