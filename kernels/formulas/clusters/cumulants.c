#include "kernels/formulas/clusters/cumulants.h"

#include "kernels/core/bitset.h"
#include "kernels/core/targets.h"

#include <string.h>

/* Every coefficient here is a sum of +1 or -1 over some of the ways to cut the parent into a subset
 * and a list of blocks. Ten rows have 204,495,126 such ways, which is below 2^28. With the factors
 * and the number of children, the sums stay below 2^(28 + 20 + 12). */
_Static_assert(BIS_CLUSTER_MAX_SIZE <= 11 && BIS_MAX_CHILDREN < 1 << 12, "weights may overflow");

enum { LANES = BIS_WEIGHT_LANES };

/* Eight coefficients, at any address. */
typedef int32_t lanes __attribute__((vector_size(4 * LANES), aligned(4), may_alias));

void bis_cumulant_scratch_init(bis_cumulant_scratch *scratch, uint32_t largest_parent,
                               bis_pool *pool) {
    const size_t subsets = (size_t)1 << largest_parent;
    *scratch = (bis_cumulant_scratch){
        .covered = bis_pool_alloc(pool, subsets, sizeof(uint32_t)),
        .exponents = bis_pool_alloc(pool, subsets, sizeof(uint32_t)),
        .shifts = bis_pool_alloc(pool, subsets, sizeof(uint32_t)),
        .offsets = bis_pool_alloc(pool, subsets, sizeof(uint32_t)),
        .inverses = bis_pool_alloc(pool, subsets * 2 * BIS_WEIGHT_ROOM, sizeof(int32_t)),
        .superset_sums = bis_pool_alloc(pool, subsets * BIS_WEIGHT_ROOM, sizeof(int32_t)),
        .groups = bis_pool_alloc(pool, subsets * BIS_WEIGHT_ROOM, sizeof(int32_t))};
}

/* The axes that lead from `row` to the neighbours that it shares with a different vertex. */
BIS_INLINE uint32_t shared_axes(uint32_t row, uint32_t other) {
    return bis_popcount(row ^ other) == 2 ? row ^ other : 0;
}

/* Returns a width that holds every polynomial of the parent. A subset's shift is the exponent of
 * its w, or else the whole width, which shifts a polynomial out. Its entry in `exponents` passes
 * over repeats, and bounds the degree of its w'. */
BIS_INLINE uint32_t fill_shifts(const bis_cumulant_scratch *scratch, const bis_cluster *parent) {
    uint32_t *covered = scratch->covered;
    uint32_t *exponents = scratch->exponents;
    uint32_t copies[BIS_CLUSTER_MAX_SIZE] = {0};
    covered[0] = exponents[0] = scratch->shifts[0] = 0;
    for (uint32_t v = 0; v < parent->size; v++) {
        for (uint32_t w = 0; w < v; w++) {
            const uint32_t axes = shared_axes(parent->rows[v], parent->rows[w]);
            copies[v] |= (uint32_t)(parent->rows[v] == parent->rows[w]) << w;
            for (uint32_t subset = 0; subset < 1U << w; subset++) {
                covered[subset + (1U << w)] = covered[subset] | axes;
            }
        }
        for (uint32_t subset = 0; subset < 1U << v; subset++) {
            exponents[subset + (1U << v)] = exponents[subset] + bis_popcount(covered[subset]);
        }
    }
    const uint32_t width = (exponents[(1U << parent->size) - 1] / LANES + 1) * LANES;
    for (uint32_t v = 0; v < parent->size; v++) {
        for (uint32_t subset = 0; subset < 1U << v; subset++) {
            const bool repeats = (subset & copies[v]) != 0 || scratch->shifts[subset] == width;
            scratch->shifts[subset + (1U << v)] = repeats ? width : exponents[subset + (1U << v)];
        }
    }
    return width;
}

/* Each w' has `width` zeros before it, so that reading from before its start multiplies it by a
 * power of u. */
BIS_INLINE int32_t *inverse_of(const bis_cumulant_scratch *scratch, uint32_t subset, size_t width) {
    return scratch->inverses + (2 * (size_t)subset + 1) * width;
}

/* Finds `count` vectors of w'(subset), from `first` on, as minus the sum of w(block) w'(subset -
 * block). The blocks are taken in pairs, with and without the subset's lowest row. The empty one
 * adds the result's own place, which is still zero. */
BIS_INLINE void invert(int32_t *first, const uint32_t *offsets, uint32_t subset, size_t count) {
    const uint32_t upper = subset & (subset - 1);
    const uint32_t *with_lowest = offsets + (subset ^ upper);
    lanes sums[3] = {0};
    uint32_t block = upper;
    do {
        for (size_t i = 0; i < count; i++) {
            sums[i] -= *(const lanes *)(first - offsets[block] + i * LANES) +
                       *(const lanes *)(first - with_lowest[block] + i * LANES);
        }
        block = (block - 1) & upper;
    } while (block != upper);
    for (size_t i = 0; i < count; i++) {
        *(lanes *)(first + i * LANES) = sums[i];
    }
}

BIS_INLINE void fill_inverses(const bis_cumulant_scratch *scratch, uint32_t size, size_t width) {
    /* How far w(block) w'(subset - block) lies before w'(subset), whatever the subset. */
    uint32_t *offsets = scratch->offsets;
    for (uint32_t block = 0; block < 1U << size; block++) {
        offsets[block] = 2 * (uint32_t)width * block + scratch->shifts[block];
    }
    memset(scratch->inverses, 0, (2 * width << size) * sizeof(int32_t));
    inverse_of(scratch, 0, width)[0] = 1;
    for (uint32_t subset = 1; subset < 1U << size; subset++) {
        int32_t *first = inverse_of(scratch, subset, width);
        uint32_t left = scratch->exponents[subset] / LANES + 1;
        for (; left >= 3; left -= 3, first += (size_t)3 * LANES) {
            invert(first, offsets, subset, 3);
        }
        if (left == 2) { /* constant counts keep the sums in registers */
            invert(first, offsets, subset, 2);
        } else if (left == 1) {
            invert(first, offsets, subset, 1);
        }
    }
}

/* Adds `sign` times each polynomial of the table to those of its subsets with one row less, a row
 * at a time: with 1 that sums over supersets, and with -1 it undoes that. */
BIS_INLINE void fold_supersets(int32_t *table, uint32_t size, size_t width, int32_t sign) {
    for (size_t half = width; half < width << size; half *= 2) {
        for (int32_t *low = table; low < table + (width << size); low += 2 * half) {
            for (size_t i = 0; i < half; i += LANES) {
                *(lanes *)(low + i) += sign * *(const lanes *)(low + half + i);
            }
        }
    }
}

BIS_INLINE void copy_polynomial(int32_t *to, const int32_t *from, size_t width) {
    for (size_t i = 0; i < width; i += LANES) {
        *(lanes *)(to + i) = *(const lanes *)(from + i);
    }
}

/* For each subset, the sum of w(T) w'(P - T) over the T that hold it. */
BIS_INLINE void fill_superset_sums(const bis_cumulant_scratch *scratch, uint32_t size,
                                   size_t width) {
    const uint32_t whole = (1U << size) - 1;
    for (uint32_t subset = 0; subset <= whole; subset++) {
        copy_polynomial(scratch->superset_sums + subset * width,
                        inverse_of(scratch, whole ^ subset, width) - scratch->shifts[subset],
                        width);
    }
    fold_supersets(scratch->superset_sums, size, width, 1);
}

/* Groups the T by which of the child's linked rows they hold. */
BIS_INLINE void add_child(int64_t *sum, const bis_cumulant_scratch *scratch,
                          const bis_cluster *parent, const bis_child *child, uint32_t factor,
                          size_t width) {
    const uint32_t repeat = 1U << 31; /* beside the covered axes */
    uint32_t *covered = scratch->covered;
    uint32_t links = 0;
    covered[0] = 0;
    for (uint32_t rest = child->linked; rest != 0; rest &= rest - 1, links++) {
        const uint32_t axes = child->row ^ parent->rows[bis_lowest_bit(rest)];
        for (uint32_t group = 0; group < 1U << links; group++) {
            covered[group + (1U << links)] = covered[group] | (axes != 0 ? axes : repeat);
        }
    }
    for (uint32_t group = 0, held = 0; group < 1U << links; group++) {
        copy_polynomial(scratch->groups + group * width, scratch->superset_sums + held * width,
                        width);
        held = (held - child->linked) & child->linked;
    }
    fold_supersets(scratch->groups, links, width, -1);
    for (uint32_t group = 0; group < 1U << links; group++) {
        if ((covered[group] & repeat) == 0) {
            int64_t *shifted = sum + bis_popcount(covered[group]);
            for (size_t power = 0; power < width; power++) {
                shifted[power] += (int64_t)(int32_t)factor * scratch->groups[group * width + power];
            }
        }
    }
}

BIS_INLINE void add_cumulants(bis_weight_sums *sums, const bis_cluster *parent,
                              const bis_child *children, const uint32_t *factors, uint32_t count,
                              bis_cumulant_scratch scratch) {
    const size_t width = fill_shifts(&scratch, parent);
    fill_inverses(&scratch, parent->size, width);
    fill_superset_sums(&scratch, parent->size, width);
    for (uint32_t i = 0; i < count; i++) {
        add_child(sums->by_new_axes[children[i].new_axes], &scratch, parent, &children[i],
                  factors[i], width);
    }
}

static void add_cumulants_portable(bis_weight_sums *sums, const bis_cluster *parent,
                                   const bis_child *children, const uint32_t *factors,
                                   uint32_t count, const bis_cumulant_scratch *scratch) {
    add_cumulants(sums, parent, children, factors, count, *scratch);
}

BIS_AVX2 static void add_cumulants_avx2(bis_weight_sums *sums, const bis_cluster *parent,
                                        const bis_child *children, const uint32_t *factors,
                                        uint32_t count, const bis_cumulant_scratch *scratch) {
    add_cumulants(sums, parent, children, factors, count, *scratch);
}

void bis_add_cumulants(bis_weight_sums *sums, const bis_cluster *parent, const bis_child *children,
                       const uint32_t *factors, uint32_t count, const bis_cumulant_scratch *scratch,
                       bis_vector_level level) {
    (level >= BIS_VECTOR_AVX2 ? add_cumulants_avx2 : add_cumulants_portable)(
        sums, parent, children, factors, count, scratch);
}
