#include "kernels/core/memory.h"
#include "kernels/core/random.h"
#include "kernels/dense/dense.h"
#include "kernels/exact/tensors/product.h"
#include "kernels/exact/tensors/weigh.h"

#include <criterion/criterion.h>

static int64_t largest_prime(void) {
    ulong prime = BIS_PRIME_LIMIT;
    while (!n_is_prime(prime)) {
        prime--;
    }
    return (int64_t)prime;
}

Test(arithmetic, the_largest_sums_are_exact_and_so_are_their_residues) {
    const int64_t prime = largest_prime();
    const int64_t residue = prime / 2 + 3;
    cr_assert_lt((residue * residue << BIS_TERM_BITS) + residue, (int64_t)BIS_EXACT_ENTRY);
    bis_context context;
    bis_context_init(&context);
    bis_random random = bis_random_stream(1, 0);
    for (int64_t i = 0; i < 100000; i++) { /* near the top, and near the halves between multiples */
        const int64_t multiple = (int64_t)BIS_EXACT_ENTRY / prime - 2 -
                                 (int64_t)bis_random_below(&random, i % 3 == 0 ? 4 : 1 << 29);
        const int64_t value = (i % 2 == 0 ? 1 : -1) * (multiple * prime + prime / 2 + i % 11 - 5);
        double entry = (double)value;
        bis_entries_reduce(&entry, &entry, 1, (double)prime, context.vector_level);
        cr_assert(fabs(entry) <= (double)residue && (value - (int64_t)entry) % prime == 0);
    }
    cr_assert(bis_entries_are_small((double[]){0, BIS_EXACT_ENTRY - 1}, 2, context.vector_level));
    cr_assert(!bis_entries_are_small((double[]){0, BIS_EXACT_ENTRY}, 2, context.vector_level));
    bis_context_clear(&context);
}

/* Its indices are the set, in a random order. The entries are large and of one sign. */
static bis_tensor random_tensor(uint64_t set, int64_t prime, bis_random *random, bis_pool *pool) {
    bis_tensor tensor = {0};
    for (; set != 0; set &= set - 1) {
        const uint64_t place = bis_random_below(random, tensor.rank + 1);
        tensor.index[tensor.rank++] = tensor.index[place];
        tensor.index[place] = (uint16_t)__builtin_ctzll(set);
    }
    tensor.entries = bis_pool_alloc(pool, bis_tensor_size(&tensor), sizeof(double));
    for (size_t i = 0; i < bis_tensor_size(&tensor); i++) {
        const int64_t entry = prime / 2 - (int64_t)bis_random_below(random, 1000);
        tensor.entries[i] = (double)entry;
    }
    return tensor;
}

static int64_t entry_at(const bis_tensor *tensor, uint64_t values) {
    size_t place = 0;
    for (uint32_t i = 0; i < tensor->rank; i++) {
        place |= (values >> tensor->index[i] & 1) << i;
    }
    return (int64_t)tensor->entries[place];
}

/* The shape counts the indices that are summed, shared, the left factor's and the right one's. */
static void assert_product(const uint32_t shape[4], bis_random *random, bis_context *context) {
    const int64_t prime = largest_prime();
    uint64_t sets[4];
    uint32_t count = 0;
    for (int i = 0; i < 4; count += shape[i++]) {
        sets[i] = ((UINT64_C(1) << shape[i]) - 1) << count;
    }
    const uint64_t open = sets[1] | sets[2] | sets[3];
    bis_pool pool = bis_pool_of(context);
    const bis_tensor left = random_tensor(sets[0] | sets[1] | sets[2], prime, random, &pool);
    const bis_tensor right = random_tensor(sets[0] | sets[1] | sets[3], prime, random, &pool);
    bis_tensor result = random_tensor(open, prime, random, &pool);
    const size_t room = bis_tensor_size(&left) + bis_tensor_size(&right) + bis_tensor_size(&result);
    bis_tensor_multiply(&result, &left, &right, &open, (double)prime,
                        bis_pool_alloc(&pool, room, sizeof(double)), context);
    cr_assert_eq(result.rank, count - shape[0]);
    for (int trial = 0; trial < 16; trial++) {
        const uint64_t values = bis_random_word(random) & open;
        int64_t sum = -entry_at(&result, values);
        for (uint64_t term = 0; term <= sets[0]; term++) {
            sum = (sum + entry_at(&left, values | term) * entry_at(&right, values | term)) % prime;
        }
        cr_assert_eq(sum, 0, "%u %u %u %u", shape[0], shape[1], shape[2], shape[3]);
    }
    bis_pool_clear(&pool);
}

Test(arithmetic, products_of_every_shape_follow_the_definition) {
    bis_context context;
    bis_context_init(&context);
    cr_assert_eq(bis_dense_prepare(&context), BIS_OK);
    bis_random random = bis_random_stream(2, 0);
    const uint32_t counts[] = {0, 1, 3, 5, 10};
    for (uint32_t i = 0; i < 625; i++) {
        const uint32_t shape[] = {counts[i % 5], counts[i / 5 % 5], counts[i / 25 % 5],
                                  counts[i / 125]};
        if (shape[0] + shape[1] + shape[2] + shape[3] <= 20) {
            assert_product(shape, &random, &context);
        }
    }
    bis_context_clear(&context);
}

Test(arithmetic, a_wrong_residue_fails_the_check) {
    const uint64_t primes[] = {1000003, 1000033, 1000037};
    const uint64_t value = UINT64_C(123456789012345678);
    const fmpz low = (slong)value - 1000000000000;
    const fmpz high = (slong)value + 5;
    for (size_t wrong = 0; wrong <= 3; wrong++) {
        uint64_t residues[3];
        for (size_t i = 0; i < 3; i++) {
            residues[i] = (value + (i == wrong)) % primes[i];
        }
        bis_context context;
        bis_context_init(&context);
        fmpz_t number;
        fmpz_init(number);
        cr_assert_eq(bis_number_from_residues(number, &low, &high, primes, residues, 3, &context),
                     wrong < 3 ? BIS_CHECK_FAILED : BIS_OK);
        cr_assert_eq(fmpz_equal_ui(number, value), wrong == 3);
        fmpz_clear(number);
        bis_context_clear(&context);
    }
}
