/* DIMACS CNF whose models are the independent sets: variable i says that the i-th vertex is in, and
 * each edge forbids both its ends. The weights are in the Model Counting Competition's syntax, and
 * comments say where their values depart from its rules. */
#include "formats/known.h"

#include <inttypes.h>
#include <string.h>

/* Some counters read 1/3 as 1, so a weight is always a decimal. */
enum { ROUNDED_DIGITS = 40, COMPETITION_PLACES = 9 };

/* Enough to be exact, if any number is; else enough for ROUNDED_DIGITS that are significant. */
static size_t decimal_places(bool *exact, const fmpq_t value) {
    fmpz_t rest;
    fmpz_t five;
    fmpz_init(rest);
    fmpz_init_set_ui(five, 5);
    const size_t twos = fmpz_val2(fmpq_denref(value));
    fmpz_fdiv_q_2exp(rest, fmpq_denref(value), twos);
    const size_t fives = (size_t)fmpz_remove(rest, rest, five);
    *exact = fmpz_is_one(rest);
    fmpz_clear(rest);
    fmpz_clear(five);
    return *exact ? FLINT_MAX(twos, fives)
                  : ROUNDED_DIGITS + fmpz_sizeinbase(fmpq_denref(value), 10);
}

/* Free it with flint_free(). */
static char *decimal_text(const fmpq_t value, size_t places) {
    fmpz_t scale;
    fmpz_t whole;
    fmpz_t fraction;
    fmpz_init_set_ui(scale, 10);
    fmpz_init(whole);
    fmpz_init(fraction);
    fmpz_pow_ui(scale, scale, places);
    fmpz_fdiv_qr(whole, fraction, fmpq_numref(value), fmpq_denref(value));
    fmpz_mul(fraction, fraction, scale);
    fmpz_fdiv_q(fraction, fraction, fmpq_denref(value));
    fmpz_add(fraction, fraction, scale); /* a leading 1 keeps the zeros, and becomes the point */
    char *text = flint_malloc(fmpz_sizeinbase(whole, 10) + places + 8);
    char *point = text + strlen(fmpz_get_str(text, 10, whole));
    fmpz_get_str(point, 10, fraction);
    *point = places > 0 ? '.' : '\0';
    fmpz_clear(scale);
    fmpz_clear(whole);
    fmpz_clear(fraction);
    return text;
}

static void write_weights(bis_output *output, uint32_t variables, const fmpq_t lambda) {
    bool exact;
    const size_t places = decimal_places(&exact, lambda);
    if (!fmpq_is_zero(lambda)) {
        fputs("c Unlike the Model Counting Competition's, these weights do not add up to 1.\n",
              output->stream);
    }
    if (places > COMPETITION_PLACES) {
        fprintf(output->stream, "c They have more than its %d decimal places.\n",
                COMPETITION_PLACES);
    }
    if (!exact) {
        fputs("c The weight is ", output->stream);
        fmpq_fprint(output->stream, lambda);
        fprintf(output->stream, ", cut to %zu decimal places.\n", places);
    }
    char *weight = decimal_text(lambda, places);
    for (uint32_t v = 1; v <= variables && bis_output_ok(output); v++) {
        fprintf(output->stream, "c p weight %u %s 0\nc p weight -%u 1 0\n", v, weight, v);
    }
    flint_free(weight);
}

static void write_cnf(bis_output *output, const bis_graph *graph) {
    const fmpq *lambda = output->options->lambda;
    const bool weighted = lambda != NULL && !fmpq_is_one(lambda);
    fprintf(output->stream, "c t %s\np cnf %u %" PRIu64 "\n", weighted ? "wmc" : "mc",
            graph->vertex_count, graph->edge_count);
    if (weighted) {
        write_weights(output, graph->vertex_count, lambda);
    }
    bis_put_edges(output, graph, "-", " -", " 0\n");
}

const bis_format bis_format_cnf = {
    "cnf", "a formula for model counters (written only)", "", false, NULL, write_cnf};
