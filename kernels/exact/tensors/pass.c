#include "kernels/exact/tensors/pass.h"

#include "kernels/core/bitset.h"

/* Four weights, each truncated and multiplied in, and nine terms at most to add. */
enum { LEAF_ROUNDINGS = 24 };

typedef struct {
    const bis_contraction *shared;
    bis_contraction *keeper; /* the same in the floating pass, and otherwise NULL */
    bool afresh;
    double prime, in, out;
    /* Two stacks grow towards each other. A product goes on one while its factors top the other. */
    double *top[2];
    double *scratch;
    bis_context *context;
} pass;

static double reduced(const pass *self, double value) {
    if (self->prime != 0) {
        bis_entries_reduce(&value, &value, 1, self->prime, BIS_VECTOR_PORTABLE);
    }
    return value;
}

/* Sums over the leaf's indices that are not open. */
static void fill_leaf(bis_tensor *tensor, const pass *self, uint32_t node) {
    const bis_slice *slice = self->shared->slice;
    const uint64_t *open = bis_slice_open(slice, node);
    bis_tensor_leaf leaf;
    bis_slice_leaf(&leaf, slice, node);
    uint32_t stride[BIS_LEAF_RANK] = {0};
    tensor->rank = 0;
    for (uint32_t i = 0; i < leaf.rank; i++) {
        if (bis_bit_test(open, leaf.index[i])) {
            stride[i] = UINT32_C(1) << tensor->rank;
            tensor->index[tensor->rank++] = (uint16_t)leaf.index[i];
        }
    }
    memset(tensor->entries, 0, bis_tensor_size(tensor) * sizeof(double));
    const bool is_edge = leaf.centre == BIS_NO_VERTEX;
    const uint32_t sets = is_edge ? 3 : UINT32_C(1) << leaf.rank; /* not both ends of an edge */
    for (uint32_t set = 0; set < sets; set++) {
        double term = is_edge ? 1 : reduced(self, set == 0 ? self->in + self->out : self->out);
        uint32_t place = 0;
        for (uint32_t i = 0; i < leaf.rank; i++) {
            const bool in_the_set = (set >> i & 1) != 0;
            place += in_the_set ? stride[i] : 0;
            if (self->shared->carrier[leaf.index[i]] == node) {
                term = reduced(self, term * (in_the_set ? self->in : self->out));
            }
        }
        tensor->entries[place] = reduced(self, tensor->entries[place] + term);
    }
}

/* What finds no room in the store is contracted again in every pass. */
static void keep_exact(bis_contraction *keeper, uint32_t node, const bis_tensor *tensor) {
    const size_t size = bis_tensor_size(tensor);
    if (size <= keeper->store_size) {
        keeper->exact[node] = *tensor;
        keeper->exact[node].entries = memcpy(keeper->store, tensor->entries, size * sizeof(double));
        keeper->store += size;
        keeper->store_size -= size;
    }
}

static double *push(pass *self, bool side, uint32_t rank) {
    const size_t size = (size_t)1 << rank;
    self->top[side] = side ? self->top[side] - size : self->top[side] + size;
    return side ? self->top[side] : self->top[side] - size;
}

static bool is_small(const pass *self, const bis_tensor *tensor) {
    return bis_entries_are_small(tensor->entries, bis_tensor_size(tensor),
                                 self->context->vector_level);
}

/* Leaves the node's tensor on top of that side's stack. Returns the most roundings that a term may
 * have gone through, which is 0 if the tensor is exact. */
static uint64_t contract(bis_tensor *tensor, pass *self, uint32_t node, bool side) {
    const bis_slice *slice = self->shared->slice;
    const bis_tensor *exact = self->shared->exact + node;
    const uint32_t rank = slice->nodes[node].rank;
    if (!self->afresh && exact->entries != NULL) {
        *tensor = *exact;
        tensor->entries = push(self, side, rank);
        bis_entries_reduce(tensor->entries, exact->entries, bis_tensor_size(exact), self->prime,
                           self->context->vector_level);
        return 0;
    }
    if (node < slice->network->leaf_count) {
        tensor->entries = push(self, side, rank);
        fill_leaf(tensor, self, node);
        return is_small(self, tensor) ? 0 : LEAF_ROUNDINGS;
    }
    const uint32_t *child = slice->nodes[node].child;
    double *const other_top = self->top[!side];
    bis_tensor factor[2];
    uint64_t before[2];
    for (int i = 0; i < 2; i++) {
        before[i] = contract(factor + i, self, child[i], !side);
    }
    tensor->entries = push(self, side, rank);
    const uint64_t roundings =
        bis_tensor_multiply(tensor, factor, factor + 1, bis_slice_open(slice, node), self->prime,
                            self->scratch, self->context);
    self->top[!side] = other_top;
    if (self->keeper == NULL || (before[0] + before[1] == 0 && is_small(self, tensor))) {
        return 0;
    }
    for (int i = 0; i < 2; i++) {
        if (before[i] == 0) {
            keep_exact(self->keeper, child[i], factor + i);
        }
    }
    return before[0] + before[1] + roundings;
}

static double run(uint64_t *roundings, pass *self, double *room) {
    const bis_slice *slice = self->shared->slice;
    self->top[0] = room;
    self->top[1] = self->scratch = room + (size_t)slice->peak;
    bis_tensor scalar;
    *roundings = contract(&scalar, self, slice->root, false);
    return bis_status_of(self->context) == BIS_OK ? scalar.entries[0] : 0;
}

double bis_pass_in_floats(uint64_t *roundings, bis_contraction *contraction, double *room,
                          bis_context *context) {
    pass self = {.shared = contraction,
                 .keeper = contraction,
                 .afresh = true,
                 .in = fmpz_get_d(contraction->weights->in),
                 .out = fmpz_get_d(contraction->weights->out),
                 .context = context};
    return run(roundings, &self, room);
}

uint64_t bis_pass_modulo(uint64_t prime, bool afresh, const bis_contraction *contraction,
                         double *room, bis_context *context) {
    pass self = {
        .shared = contraction, .afresh = afresh, .prime = (double)prime, .context = context};
    self.in = reduced(&self, (double)fmpz_fdiv_ui(contraction->weights->in, prime));
    self.out = reduced(&self, (double)fmpz_fdiv_ui(contraction->weights->out, prime));
    uint64_t roundings = 0;
    return (uint64_t)(run(&roundings, &self, room) + (double)prime) % prime;
}
