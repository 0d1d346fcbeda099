/* The cavity variants, exactly: the recursion runs modulo enough primes to fix each value. */
#include "kernels/core/random.h"
#include "kernels/series/term_limits.h"
#include "kernels/series/variants.h"

typedef ulong number;
typedef bis_uint128 wide_number;
typedef nmod_t ring;

static inline number add(const ring *prime, number a, number b) {
    return nmod_add(a, b, *prime);
}

static inline number subtract(const ring *prime, number a, number b) {
    return nmod_sub(a, b, *prime);
}

static inline number multiply(const ring *prime, number a, number b) {
    return nmod_mul(a, b, *prime);
}

/* The sum has far fewer than 2^62 terms, so its high word is below the prime. */
static inline number narrow(const ring *prime, wide_number sum) {
    return n_ll_mod_preinv((ulong)(sum >> 64), (ulong)sum, prime->n, prime->ninv);
}

#include "kernels/series/cavity/recursion.h"
#include "kernels/series/cavity/shortcuts.h"

#include "kernels/series/cavity/roots.h"

/* Folds Q_k(u) modulo the prime into each numerator, which is known modulo `modulus`. */
static void add_prime(fmpq *values, const fmpz_t modulus, ulong prime, const fmpq_t u,
                      const bis_cavity_plan *plan, number *first_odds, bis_context *context) {
    recursion common = {.plan = plan, .first_odds = first_odds, .context = context};
    nmod_init(&common.arithmetic, prime);
    const nmod_t field = common.arithmetic;
    const number residue =
        nmod_div(fmpz_fdiv_ui(fmpq_numref(u), prime), fmpz_fdiv_ui(fmpq_denref(u), prime), field);
    common.lambda = nmod_sub(residue, 1, field);
    common.occupancy = nmod_div(common.lambda, residue, field);
    const uint32_t d = plan->request->model.graph->d;
    first_odds[d] = 1; /* in units of lambda q^d */
    for (uint32_t degree = d; degree > 0; degree--) {
        first_odds[degree - 1] = nmod_mul(first_odds[degree], residue, field);
    }
    number totals[BIS_MAX_ORDER] = {0};
    sum_over_roots(totals, common);
    for (uint32_t i = 0; i < plan->request->order; i++) {
        const number scaled =
            nmod_mul(totals[i], fmpz_fdiv_ui(fmpq_denref(&values[i]), prime), field);
        fmpz_CRT_ui(fmpq_numref(&values[i]), fmpq_numref(&values[i]), modulus, scaled, prime, 1);
    }
}

static bis_status evaluate(fmpq *values, const bis_series_job *job, const fmpq_t u, bool tuned,
                           bis_context *context) {
    const bis_series_request *request = job->request;
    bis_pool pool = bis_pool_of(context);
    number *first_odds =
        bis_pool_alloc(&pool, 2 * ((size_t)request->model.graph->d + 1), sizeof *first_odds);
    bis_cavity_plan plan;
    bis_term_limits limits;
    if (!pool.failed && bis_cavity_plan_init(&plan, job, tuned, &pool) == BIS_OK &&
        bis_term_limits_init(&limits, request, context) == BIS_OK) {
        bis_series_set_denominators(values, &limits, request->order, u);
        const uint64_t bits = bis_series_value_bits(&limits, request->order, u);
        fmpz_t modulus;
        fmpz_init_set_ui(modulus, 1);
        for (ulong prime = UWORD(1) << 62; fmpz_bits(modulus) <= bits && !bis_stopped(context);) {
            prime = n_nextprime(prime, 1);
            if (fmpz_fdiv_ui(fmpq_numref(u), prime) != 0 &&
                fmpz_fdiv_ui(fmpq_denref(u), prime) != 0) {
                add_prime(values, modulus, prime, u, &plan, first_odds, context);
                fmpz_mul_ui(modulus, modulus, prime);
            }
        }
        fmpz_clear(modulus);
        for (uint32_t i = 0; i < request->order; i++) {
            fmpq_canonicalise(&values[i]);
        }
    }
    bis_pool_clear(&pool);
    return bis_status_of(context);
}

bis_status bis_cavity_values(fmpq *excess_values, const bis_series_job *job, const fmpq_t u,
                             bis_context *context) {
    return evaluate(excess_values, job, u, false, context);
}

bis_status bis_cavity_tuned_values(fmpq *excess_values, const bis_series_job *job, const fmpq_t u,
                                   bis_context *context) {
    return evaluate(excess_values, job, u, true, context);
}
