/* The indices fall into four groups, which make the product a batch of matrix products. No tensor
 * is transposed as a whole: a tile of each factor is gathered, multiplied by dgemm and reduced
 * while it is in the cache, and the result is laid out tile after tile. */
#include "kernels/exact/tensors/product.h"

#include "kernels/core/bitset.h"
#include "kernels/dense/dense.h"

enum { LARGE, SMALL, FACTORS };
enum { TILE_BITS = 9, THIN_TILE_BITS = 13, BATCH_TILE_BITS = 3, PLAIN_BITS = 6 };

typedef struct {
    uint16_t index;
    uint32_t stride[FACTORS]; /* 0 in a factor that lacks it */
} axis;

typedef struct {
    uint32_t count;
    axis axes[2 * BIS_MAX_RANK];
} group;

typedef struct {
    group own[FACTORS]; /* of one factor only */
    group summed, batch;
} grouping;

static void append(group *to, const group *from) {
    for (uint32_t i = 0; i < from->count; i++) {
        to->axes[to->count++] = from->axes[i];
    }
}

static void clear(grouping *groups) {
    groups->own[LARGE].count = groups->own[SMALL].count = 0;
    groups->summed.count = groups->batch.count = 0;
}

/* Each group comes out by increasing stride. */
static void classify(grouping *groups, const bis_tensor *const factor[], const uint64_t *open) {
    clear(groups);
    uint32_t shared = 0;
    for (uint32_t i = 0; i < factor[LARGE]->rank; i++) {
        axis found = {factor[LARGE]->index[i], {UINT32_C(1) << i, 0}};
        for (uint32_t j = 0; j < factor[SMALL]->rank; j++) {
            found.stride[SMALL] |= (uint32_t)(factor[SMALL]->index[j] == found.index) << j;
        }
        shared |= found.stride[SMALL];
        group *home = bis_bit_test(open, found.index) ? &groups->batch : &groups->summed;
        home = found.stride[SMALL] == 0 ? &groups->own[LARGE] : home;
        home->axes[home->count++] = found;
    }
    for (uint32_t j = 0; j < factor[SMALL]->rank; j++) {
        if ((shared >> j & 1) == 0) {
            group *home = &groups->own[SMALL];
            home->axes[home->count++] = (axis){factor[SMALL]->index[j], {0, UINT32_C(1) << j}};
        }
    }
}

/* Moves up to `most` axes to the tile: those of least stride in either factor, if below `limit`. */
static void take(group *tile, group *rest, uint32_t most, uint32_t limit) {
    uint64_t chosen = 0;
    for (uint32_t stride = 1; stride < limit && most > 0; stride *= 2) {
        for (uint32_t i = 0; i < rest->count && most > 0; i++) {
            const uint32_t *strides = rest->axes[i].stride;
            if ((chosen >> i & 1) == 0 && (strides[LARGE] == stride || strides[SMALL] == stride)) {
                chosen |= UINT64_C(1) << i;
                most--;
            }
        }
    }
    const uint32_t count = rest->count;
    tile->count = rest->count = 0;
    for (uint32_t i = 0; i < count; i++) {
        group *home = (chosen >> i & 1) != 0 ? tile : rest;
        home->axes[home->count++] = rest->axes[i];
    }
}

static size_t offset_of(const group *axes, size_t value, int factor) {
    size_t offset = 0;
    for (; value != 0; value &= value - 1) {
        offset += axes->axes[bis_lowest_bit(value)].stride[factor];
    }
    return offset;
}

static void fill_offsets(uint32_t *offsets, const group *axes, int factor) {
    offsets[0] = 0;
    for (uint32_t i = 0; i < axes->count; i++) {
        bis_offsets_extend(offsets, UINT32_C(1) << i, axes->axes[i].stride[factor]);
    }
}

static void name_indices(bis_tensor *result, const group *axes) {
    for (uint32_t i = 0; i < axes->count; i++) {
        result->index[result->rank++] = axes->axes[i].index;
    }
}

/* The result's axes as one group, from the lowest. */
static void list_kept(group *kept, const grouping *groups) {
    kept->count = 0;
    append(kept, &groups->own[LARGE]);
    append(kept, &groups->own[SMALL]);
    append(kept, &groups->batch);
}

/* For matrices too small to be worth a call. */
static void multiply_plainly(bis_tensor *result, const bis_tensor *const factor[],
                             const grouping *groups) {
    group outer;
    group block;
    list_kept(&outer, groups);
    take(&block, &outer, outer.count < PLAIN_BITS ? outer.count : PLAIN_BITS, UINT32_MAX / 2);
    name_indices(result, &block);
    name_indices(result, &outer);
    uint32_t places[FACTORS][1 << PLAIN_BITS];
    uint32_t terms[FACTORS][1 << PLAIN_BITS];
    for (int f = 0; f < FACTORS; f++) {
        fill_offsets(places[f], &block, f);
        fill_offsets(terms[f], &groups->summed, f);
    }
    double *entry = result->entries;
    for (size_t value = 0; value >> outer.count == 0; value++) {
        const double *large = factor[LARGE]->entries + offset_of(&outer, value, LARGE);
        const double *small = factor[SMALL]->entries + offset_of(&outer, value, SMALL);
        for (uint32_t i = 0; i >> block.count == 0; i++) {
            double sum = 0;
            for (uint32_t k = 0; k >> groups->summed.count == 0; k++) {
                sum += large[places[LARGE][i] + terms[LARGE][k]] *
                       small[places[SMALL][i] + terms[SMALL][k]];
            }
            *entry++ = sum;
        }
    }
}

/* A thin product is bound by memory, and gets tiles that fit the nearer caches. */
static void choose_tile(grouping *tile, grouping *rest) {
    const uint32_t any = UINT32_MAX / 2;
    take(&tile->batch, &rest->batch, BATCH_TILE_BITS, 1 << BATCH_TILE_BITS);
    take(&tile->summed, &rest->summed, BIS_TERM_BITS, any);
    take(&tile->own[SMALL], &rest->own[SMALL], TILE_BITS, any);
    const uint32_t rows = tile->own[SMALL].count;
    const uint32_t wider = rows > tile->summed.count ? rows : tile->summed.count;
    const uint32_t thin = THIN_TILE_BITS - wider - tile->batch.count;
    const uint32_t least = rows + 2 < TILE_BITS ? rows + 2 : TILE_BITS;
    take(&tile->own[LARGE], &rest->own[LARGE], thin > least ? thin : least, any);
}

/* A factor's tile: a matrix for each value of the tile's batch indices. */
typedef struct {
    bis_gather gather;
    bis_matrix matrix;
    double *room;
    const double *source; /* of the tile now held */
} factor_tile;

/* The matrix is stored whichever way round keeps the factor's lowest index lowest. Returns the
 * number of the tile's entries. */
static size_t factor_tile_init(factor_tile *made, const grouping *tile, int factor, double *room) {
    const group *own = &tile->own[factor];
    const group *summed = &tile->summed;
    const bool own_lowest =
        own->count > 0 &&
        (summed->count == 0 || own->axes[0].stride[factor] < summed->axes[0].stride[factor]);
    enum { GROUPS = 3 };
    const group *order[GROUPS] = {own_lowest ? own : summed, own_lowest ? summed : own,
                                  &tile->batch};
    uint32_t strides[BIS_MAX_RANK];
    uint32_t rank = 0;
    for (size_t i = 0; i < GROUPS; i++) {
        for (uint32_t j = 0; j < order[i]->count; j++) {
            strides[rank++] = order[i]->axes[j].stride[factor];
        }
    }
    bis_gather_init(&made->gather, strides, rank);
    const size_t columns = (size_t)1 << order[0]->count;
    made->matrix = (bis_matrix){NULL, (size_t)1 << order[1]->count, columns, columns,
                                own_lowest == (factor == SMALL)};
    made->room = room;
    made->source = NULL;
    return (size_t)1 << rank;
}

static void multiply_tiles(double *entries, const grouping *tile, const factor_tile tiles[],
                           double keep) {
    const size_t columns = (size_t)1 << tile->own[LARGE].count;
    bis_matrix product = {NULL, (size_t)1 << tile->own[SMALL].count, columns, columns, false};
    bis_matrix small = tiles[SMALL].matrix;
    bis_matrix large = tiles[LARGE].matrix;
    product.entries = entries;
    for (size_t i = 0; i >> tile->batch.count == 0; i++) {
        bis_dense_multiply(product, 1, small, large, keep);
        product.entries += product.rows * product.columns;
        small.entries += small.rows * small.columns;
        large.entries += large.rows * large.columns;
    }
}

static uint64_t multiply_by_tiles(bis_tensor *result, const bis_tensor *const factor[],
                                  grouping *rest, double prime, double *scratch,
                                  bis_context *context) {
    grouping tile;
    group outer;
    choose_tile(&tile, rest);
    list_kept(&outer, &tile);
    name_indices(result, &outer);
    const size_t size = bis_tensor_size(result);
    list_kept(&outer, rest);
    name_indices(result, &outer);
    factor_tile tiles[FACTORS];
    for (int f = 0; f < FACTORS; f++) {
        scratch += factor_tile_init(tiles + f, &tile, f, scratch);
    }
    const size_t parts = (size_t)1 << rest->summed.count;
    for (size_t step = 0; step < parts << outer.count && !bis_stopped(context); step++) {
        const size_t part = step % parts;
        double *entries = result->entries + step / parts * size;
        for (int f = 0; f < FACTORS; f++) {
            double *source = factor[f]->entries + offset_of(&outer, step / parts, f) +
                             offset_of(&rest->summed, part, f);
            if (source != tiles[f].source) {
                tiles[f].source = source;
                tiles[f].matrix.entries =
                    bis_gather_run(tiles[f].room, source, &tiles[f].gather, context->vector_level);
            }
        }
        if (prime != 0) {
            multiply_tiles(entries, &tile, tiles, part > 0);
            bis_entries_reduce(entries, entries, size, prime, context->vector_level);
        } else { /* the parts are added here, so that each costs one rounding and no more */
            multiply_tiles(part == 0 ? entries : scratch, &tile, tiles, 0);
            for (size_t i = 0; part > 0 && i < size; i++) {
                entries[i] += scratch[i];
            }
        }
    }
    return (UINT64_C(1) << tile.summed.count) + parts;
}

uint64_t bis_tensor_multiply(bis_tensor *result, const bis_tensor *left, const bis_tensor *right,
                             const uint64_t *open, double prime, double *scratch,
                             bis_context *context) {
    const bool swap = left->rank < right->rank;
    const bis_tensor *const factor[FACTORS] = {swap ? right : left, swap ? left : right};
    grouping groups;
    classify(&groups, factor, open);
    const uint32_t bits = groups.own[LARGE].count + groups.own[SMALL].count + groups.summed.count;
    bis_add_work(context, UINT64_C(1) << (bits + groups.batch.count));
    result->rank = 0;
    if (bits > PLAIN_BITS) {
        return multiply_by_tiles(result, factor, &groups, prime, scratch, context);
    }
    multiply_plainly(result, factor, &groups);
    if (prime != 0) {
        bis_entries_reduce(result->entries, result->entries, bis_tensor_size(result), prime,
                           context->vector_level);
    }
    return UINT64_C(1) << groups.summed.count;
}
