/* The floating pass gives about 40 leading bits, and each prime 23 more. The primes' product is
 * made 2^16 times the length of the interval, so wrong residues would hardly ever name a number in
 * it. The first prime takes nothing from the floating pass, and so checks the tensors kept from it.
 */
#include "kernels/exact/tensors/weigh.h"

#include "kernels/core/parallel.h"
#include "kernels/exact/tensors/pass.h"

enum { CHECK_BITS = 16, FLOAT_BITS = 1000, STORE_PEAKS = 2, LINE_ENTRIES = 8 };
/* There are more primes than that between 2^22 and BIS_PRIME_LIMIT. */
enum { PRIME_BITS = 22, MOST_PRIMES = 400000 };

double bis_slice_largest_peak(double bytes) {
    return fmin(bytes / sizeof(double) / (BIS_PASS_PEAKS + STORE_PEAKS), 0x1p30);
}

static bool fits_a_double(const bis_weights *weights, uint32_t vertices) {
    return bis_weights_vertex_bits(weights) * vertices <= FLOAT_BITS;
}

double bis_slice_passes(const bis_weights *weights, uint32_t vertices) {
    const double log_in = fmpz_dlog(weights->in);
    const double log_out = fmpz_dlog(weights->out);
    const double pair = log_out + fmax(log_in, log_out) + log(2 + exp(-fabs(log_in - log_out)) / 2);
    const double bits = vertices * pair / 2 / log(2);
    if (!fits_a_double(weights, vertices)) {
        return 1 + bits / 23;
    }
    const double redone = fmax(1 - 75 / bits, 0); /* the share of a pass that is not exact */
    return 2 + redone * fmax(bits - 40, 0) / 23;
}

/* Returns the number of undecided vertices that are in no leaf. */
static uint32_t choose_carriers(uint32_t *carrier, const bis_slice *slice) {
    const bis_network *network = slice->network;
    uint32_t isolated = network->graph->vertex_count - slice->taken - slice->refused;
    for (uint32_t index = 0; index < network->index_count; index++) {
        carrier[index] = BIS_NO_NODE;
    }
    for (uint32_t node = 0; node < network->leaf_count; node++) {
        bis_tensor_leaf leaf;
        if (!bis_slice_leaf(&leaf, slice, node)) {
            continue;
        }
        isolated -= leaf.centre != BIS_NO_VERTEX;
        for (uint32_t i = 0; i < leaf.rank; i++) {
            isolated -= carrier[leaf.index[i]] == BIS_NO_NODE;
            carrier[leaf.index[i]] = node;
        }
    }
    return isolated;
}

/* With m roundings, each within 2^-53, the error is at most m 2^-53 / (1 - m 2^-53) of the value
 * found. That is less than (m + m / 1024 + 1) 2^-53, as m is far below 2^42. */
static void enclose_by_floats(fmpz_t low, fmpz_t high, bis_contraction *contraction, double *room,
                              bis_context *context) {
    uint64_t roundings = 0;
    fmpz_set_d(low, bis_pass_in_floats(&roundings, contraction, room, context));
    fmpz_t radius;
    fmpz_init(radius);
    fmpz_mul_ui(radius, low, roundings + roundings / 1024 + 1);
    fmpz_cdiv_q_2exp(radius, radius, 53);
    fmpz_add(high, low, radius);
    fmpz_sub(low, low, radius);
    fmpz_clear(radius);
}

/* Dropping all edges but those of a matching can only add to the weight. */
static void bound_by_matching(fmpz_t high, const bis_contraction *contraction, uint32_t vertices,
                              bool *matched) {
    const bis_graph *graph = contraction->slice->network->graph;
    const bool *undecided = contraction->slice->undecided;
    const bis_weights *weights = contraction->weights;
    uint32_t pairs = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        for (uint32_t i = 0; undecided[v] && !matched[v] && i < bis_degree(graph, v); i++) {
            const uint32_t u = bis_neighbors(graph, v)[i];
            if (undecided[u] && !matched[u]) {
                matched[u] = matched[v] = true;
                pairs++;
            }
        }
    }
    fmpz_add(high, weights->isolated, weights->in);
    fmpz_pow_ui(high, high, pairs);
    bis_weights_scale(high, weights, 0, pairs, vertices - 2 * pairs);
}

bis_status bis_number_from_residues(fmpz_t number, const fmpz_t low, const fmpz_t high,
                                    const uint64_t *primes, const uint64_t *residues, size_t count,
                                    bis_context *context) {
    fmpz_t modulus;
    fmpz_init_set_ui(modulus, 1);
    fmpz_set(number, low);
    for (size_t i = 0; i < count && !bis_stopped(context); i++) {
        const uint64_t prime = primes[i];
        const uint64_t gap = residues[i] + prime - fmpz_fdiv_ui(number, prime);
        fmpz_addmul_ui(number, modulus,
                       gap * n_invmod(fmpz_fdiv_ui(modulus, prime), prime) % prime);
        fmpz_mul_ui(modulus, modulus, prime);
    }
    fmpz_clear(modulus);
    if (fmpz_cmp(number, high) > 0) {
        bis_fail(context, BIS_CHECK_FAILED,
                 "the residues of a tensor contraction fit no number in its proven interval");
    }
    return bis_status_of(context);
}

typedef struct {
    bis_contraction contraction;
    double *rooms; /* one for each worker */
    size_t room_size;
    uint64_t *primes, *residues;
    bis_context *context;
} passes;

static void run_pass(void *state, uint64_t task, uint32_t worker) {
    const passes *all = state;
    all->residues[task] = bis_pass_modulo(all->primes[task], task == 0, &all->contraction,
                                          all->rooms + worker * all->room_size, all->context);
}

static void pin_down(fmpz_t weight, const fmpz_t low, const fmpz_t high, passes *all,
                     bis_pool *pool) {
    fmpz_sub(weight, high, low);
    const size_t bits = fmpz_bits(weight) + CHECK_BITS;
    const size_t most = bits / PRIME_BITS + 1;
    if (most > MOST_PRIMES) {
        bis_fail(all->context, BIS_UNSUPPORTED, "tensors has too few primes for %zu bits", bits);
        return;
    }
    all->primes = bis_pool_alloc(pool, most, sizeof *all->primes);
    all->residues = bis_pool_alloc(pool, most, sizeof *all->residues);
    size_t count = 0;
    double covered = 0; /* any rounding here comes out of the check's bits */
    for (uint64_t odd = BIS_PRIME_LIMIT - 1; !pool->failed && covered < (double)bits; odd -= 2) {
        if (n_is_probabprime_BPSW(odd)) { /* which no composite of one word passes */
            all->primes[count++] = odd;
            covered += log2((double)odd);
        }
    }
    if (bis_parallel_for(count, run_pass, all, all->context) == BIS_OK) {
        bis_number_from_residues(weight, low, high, all->primes, all->residues, count,
                                 all->context);
    }
}

static bool make_room(bis_tensor_room *room, size_t size, bis_context *context) {
    if (room->size < size) {
        bis_free(room->entries);
        room->entries = bis_alloc_unset(context, size, sizeof(double));
        room->size = room->entries != NULL ? size : 0;
    }
    return room->entries != NULL;
}

bis_status bis_slice_add_weight(fmpz_t sum, const bis_slice *slice, const bis_weights *weights,
                                bis_tensor_room *room, bis_context *context) {
    const bis_network *network = slice->network;
    const uint32_t size = network->graph->vertex_count;
    const size_t peak = ((size_t)slice->peak / LINE_ENTRIES + 1) * LINE_ENTRIES;
    bis_pool pool = bis_pool_of(context);
    uint32_t *carrier = bis_pool_alloc(&pool, network->index_count, sizeof *carrier);
    bool *matched = bis_pool_alloc(&pool, size, sizeof *matched);
    bis_tensor *exact = bis_pool_alloc(&pool, 2 * (size_t)network->leaf_count, sizeof *exact);
    if (!pool.failed &&
        make_room(room, (STORE_PEAKS + (size_t)BIS_PASS_PEAKS * context->threads) * peak,
                  context)) {
        passes all = {{slice, weights, carrier, exact, room->entries, STORE_PEAKS * peak},
                      .rooms = room->entries + STORE_PEAKS * peak,
                      .room_size = BIS_PASS_PEAKS * peak,
                      .context = context};
        const uint32_t isolated = choose_carriers(carrier, slice);
        const uint32_t vertices = size - slice->taken - slice->refused - isolated;
        fmpz_t low;
        fmpz_t high;
        fmpz_t weight;
        fmpz_init(low);
        fmpz_init(high);
        fmpz_init_set_ui(weight, 1);
        if (vertices > 0) {
            if (fits_a_double(weights, vertices)) {
                enclose_by_floats(low, high, &all.contraction, all.rooms, context);
            } else {
                bound_by_matching(high, &all.contraction, vertices, matched);
            }
            pin_down(weight, low, high, &all, &pool);
        }
        bis_weights_scale(weight, weights, slice->taken, slice->refused, isolated);
        fmpz_add(sum, sum, weight);
        fmpz_clear(low);
        fmpz_clear(high);
        fmpz_clear(weight);
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}
