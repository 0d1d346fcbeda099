/* D(A) as a polynomial in lambda. Lane i of batch j holds the subset numbered 256 j + i. */
#include "kernels/containers/weight/subsets.h"
#include "kernels/containers/weight/weight.h"
#include "kernels/core/bitset.h"
#include "kernels/core/parallel.h"

enum { LANE_BITS = 8, TASK_BITS = 6, MOST_OPTIONAL = 40 };

typedef struct {
    uint64_t of_size[64];
} tally;

typedef struct {
    bis_subsets subsets;
    uint64_t batches;
    bis_lanes with_bit[LANE_BITS], with_size[LANE_BITS + 1];
    tally *tallies;
    bis_context *context;
} enumeration;

static void fill_lanes(enumeration *all) {
    const uint32_t bits = all->subsets.optional_count;
    for (uint32_t lane = 0; lane < BIS_LANES && (bits >= LANE_BITS || lane >> bits == 0); lane++) {
        all->with_size[bis_popcount(lane)][lane / 64] |= UINT64_C(1) << lane % 64;
        for (uint32_t bit = 0; bit < LANE_BITS; bit++) {
            all->with_bit[bit][lane / 64] |= (uint64_t)(lane >> bit & 1) << lane % 64;
        }
    }
    all->batches = bits > LANE_BITS ? UINT64_C(1) << (bits - LANE_BITS) : 1;
}

static void test_batch(const enumeration *all, uint64_t batch, uint32_t worker) {
    bis_lanes *held = bis_subsets_of(&all->subsets, worker);
    for (uint32_t bit = 0; bit < all->subsets.optional_count; bit++) {
        held[all->subsets.optional[bit]] = bit < LANE_BITS
                                               ? all->with_bit[bit]
                                               : (bis_lanes){0} - (batch >> (bit - LANE_BITS) & 1);
    }
    bis_lanes passed;
    bis_subsets_test(&passed, &all->subsets, worker);
    uint64_t *counts = all->tallies[worker].of_size + bis_popcount(batch);
    for (uint32_t size = 0; size <= LANE_BITS; size++) {
        for (uint32_t word = 0; word < BIS_LANE_WORDS; word++) {
            counts[size] += bis_popcount(passed[word] & all->with_size[size][word]);
        }
    }
}

static void test_batches(void *state, uint64_t task, uint32_t worker) {
    const enumeration *all = state;
    uint64_t batch = task << TASK_BITS;
    for (; batch < all->batches && batch >> TASK_BITS == task; batch++) {
        test_batch(all, batch, worker);
    }
    bis_add_work(all->context, (batch - (task << TASK_BITS)) * BIS_LANES);
}

static void evaluate(fmpq_t weight, const enumeration *all, const fmpq_t lambda) {
    const uint32_t needed = all->subsets.size - all->subsets.optional_count;
    fmpz_poly_t polynomial;
    fmpz_poly_init(polynomial);
    for (uint32_t size = 0; size <= all->subsets.optional_count; size++) {
        uint64_t count = 0;
        for (uint32_t worker = 0; worker < all->context->threads; worker++) {
            count += all->tallies[worker].of_size[size];
        }
        fmpz_poly_set_coeff_ui(polynomial, needed + size, count);
    }
    fmpz_poly_evaluate_fmpq(weight, polynomial, lambda);
    fmpz_poly_clear(polynomial);
}

bis_status bis_weight_exact(fmpq_t weight, const bis_bigraph *graph, bis_set set,
                            const fmpq_t lambda, bis_context *context) {
    bis_pool pool = bis_pool_of(context);
    enumeration all = {.context = context};
    all.tallies = bis_pool_alloc(&pool, context->threads, sizeof *all.tallies);
    bis_subsets_init(&all.subsets, graph, set, &pool);
    if (all.subsets.optional_count > MOST_OPTIONAL) {
        bis_fail(
            context, BIS_UNSUPPORTED,
            "the exact D of a container of %u vertices takes 2^%u steps, and the limit is 2^%d",
            set.size, all.subsets.optional_count, MOST_OPTIONAL);
    } else if (!pool.failed) {
        fill_lanes(&all);
        bis_parallel_for(((all.batches - 1) >> TASK_BITS) + 1, test_batches, &all, context);
        evaluate(weight, &all, lambda);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
