/* The answer of `series`: the partial sum, a table of the terms, and their polynomials. */
#include "harness/cli/result.h"
#include "harness/commands/answers/answers.h"
#include "harness/commands/answers/decimal.h"
#include "harness/commands/answers/polynomial.h"
#include "harness/commands/answers/setting.h"

enum { TERM_DIGITS = 9 };

static void read_term(arb_t ball, const json_t *term) {
    if (!json_is_string(term)) {
        arb_set_d(ball, json_number_value(term));
        return;
    }
    fmpq_t fraction;
    fmpq_init(fraction);
    fmpq_set_str(fraction, json_string_value(term), 10);
    arb_set_fmpq(ball, fraction, DECIMAL_PRECISION);
    fmpq_clear(fraction);
}

static phrase in_term_digits(const arb_t number) {
    return arb_contains_zero(number)
               ? phrase_of("0")
               : decimal_plain(decimal_of_ball(number, TERM_DIGITS, ROUND_NEAREST));
}

static void print_terms(const json_t *result, const job *run) {
    const json_t *terms = json_object_get(result, "terms");
    const slong order = (slong)json_array_size(terms);
    arb_ptr values = _arb_vec_init(order + 1);
    arb_ptr sums = _arb_vec_init(order + 1);
    for (slong k = 1; k <= order; k++) {
        read_term(values + k, json_array_get(terms, (size_t)k - 1));
        arb_add(sums + k, sums + k - 1, values + k, DECIMAL_PRECISION);
    }
    const bool is_shard = json_object_get(result, "shard") != NULL;
    printf("%s of ln %s to order %ld %s %s%s; nothing is proven about the rest\n",
           is_shard ? "One shard's share of the series" : "Series", symbols()->xi, (long)order,
           symbols()->about, in_term_digits(sums + order).text, at_lambda(run).text);
    for (slong k = 1; k <= order; k++) {
        if (k == 1) {
            printf("%-5s %-17s %s\n", "#", "term", "sum so far");
        }
        printf("L_%-3ld %-17s %s\n", (long)k, in_term_digits(values + k).text,
               in_term_digits(sums + k).text);
    }
    _arb_vec_clear(sums, order + 1);
    _arb_vec_clear(values, order + 1);
}

void print_series_answer(const json_t *result, const job *run) {
    print_terms(result, run);
    const json_t *polynomials = json_object_get(result, "polynomials");
    if (json_array_size(polynomials) > 0) {
        printf("L_k = %s^k P_k(q) / k, with q = 1/(1+%s):\n", symbols()->lambda, symbols()->lambda);
    }
    for (size_t k = 1; k <= json_array_size(polynomials); k++) {
        print_polynomial(phrase_of("P_%zu", k).text, "q", json_array_get(polynomials, k - 1));
    }
    print_for_people(result);
}
