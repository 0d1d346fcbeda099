#include "harness/commands/results/formula_result.h"

#include "harness/cli/result.h"

json_t *json_formulas(const bis_formula *formulas, uint32_t order) {
    json_t *all = json_array();
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (uint32_t k = 1; k <= order; k++) {
        json_t *rows = json_array();
        for (int i = 0; i < BIS_FORMULA_POWERS; i++) {
            const fmpq_poly_struct *part = &formulas[k - 1].by_power_of_d[i];
            for (int e = 0; e < fmpq_poly_length(part); e++) {
                fmpq_poly_get_coeff_fmpq(coefficient, part, e);
                if (!fmpq_is_zero(coefficient)) {
                    json_array_append_new(
                        rows, json_pack("[i,i,o]", i, e, json_rational_string(coefficient)));
                }
            }
        }
        json_array_append_new(all, rows);
    }
    fmpq_clear(coefficient);
    return all;
}

typedef struct {
    const char *u, *times, *power_start, *power_end;
    const char *line_break; /* NULL to keep to one line */
} notation;

/* In Python `lambda` is a keyword, and `^` is not a power. */
static const notation PYTHON = {"(1 + lam)", "*", "**", "", NULL};
static const notation LATEX = {"(1+\\lambda)", "", "^{", "}", " \\\\\n&\\quad"};

/* In the widths of a digit: a line, a term without its coefficient, a power of u, and the fraction
 * in front without its denominator. */
enum { LINE_WIDTH = 60, TERM_WIDTH = 5, FACTOR_WIDTH = 10, PREFACTOR_WIDTH = 12 };

typedef struct {
    FILE *stream;
    const notation *style;
    size_t column;
} formula_writer;

static void make_room(formula_writer *writer, size_t width) {
    if (writer->style->line_break != NULL && writer->column + width > LINE_WIDTH) {
        fputs(writer->style->line_break, writer->stream);
        writer->column = 0;
    }
    writer->column += width;
}

static void write_power(const formula_writer *writer, const char *base, slong exponent) {
    fputs(base, writer->stream);
    if (exponent != 1) {
        fprintf(writer->stream, "%s%ld%s", writer->style->power_start, exponent,
                writer->style->power_end);
    }
}

/* Writes the polynomial, which is not 0, from its top term. */
static void write_in_d(formula_writer *writer, const fmpz_poly_t polynomial) {
    fmpz_t size;
    fmpz_init(size);
    for (slong i = fmpz_poly_degree(polynomial); i >= 0; i--) {
        const int sign = fmpz_sgn(&polynomial->coeffs[i]);
        fmpz_abs(size, &polynomial->coeffs[i]);
        if (sign == 0) {
            continue;
        }
        if (i == fmpz_poly_degree(polynomial)) {
            fputs(sign < 0 ? "-" : "", writer->stream);
        } else {
            make_room(writer, fmpz_sizeinbase(size, 10) + TERM_WIDTH);
            fputs(sign < 0 ? " - " : " + ", writer->stream);
        }
        if (i == 0 || !fmpz_is_one(size)) {
            fmpz_fprint(writer->stream, size);
            fputs(i != 0 ? writer->style->times : "", writer->stream);
        }
        if (i != 0) {
            write_power(writer, "d", i);
        }
    }
    fmpz_clear(size);
}

static bool is_one(const bis_formula *formula) {
    bool one = fmpq_poly_is_one(&formula->by_power_of_d[0]);
    for (uint32_t i = 1; i < BIS_FORMULA_POWERS; i++) {
        one = one && fmpq_poly_is_zero(&formula->by_power_of_d[i]);
    }
    return one;
}

static void common_denominator(fmpz_t denominator, const bis_formula *formula) {
    fmpz_one(denominator);
    for (uint32_t i = 0; i < BIS_FORMULA_POWERS; i++) {
        fmpz_lcm(denominator, denominator, fmpq_poly_denref(&formula->by_power_of_d[i]));
    }
}

/* The polynomial in d that multiplies u^e in the formula times the denominator. */
static void part_at(fmpz_poly_t part, const bis_formula *formula, const fmpz_t denominator,
                    slong e) {
    fmpq_t coefficient;
    fmpq_init(coefficient);
    for (slong i = 0; i < BIS_FORMULA_POWERS; i++) {
        fmpq_poly_get_coeff_fmpq(coefficient, &formula->by_power_of_d[i], e);
        fmpq_mul_fmpz(coefficient, coefficient, denominator);
        fmpz_poly_set_coeff_fmpz(part, i, fmpq_numref(coefficient));
    }
    fmpq_clear(coefficient);
}

/* Writes the formula times the denominator, by rising powers of u. */
static void write_numerator(formula_writer *writer, const bis_formula *formula,
                            const fmpz_t denominator) {
    slong length = 0;
    for (uint32_t i = 0; i < BIS_FORMULA_POWERS; i++) {
        length = FLINT_MAX(length, fmpq_poly_length(&formula->by_power_of_d[i]));
    }
    fmpz_poly_t part;
    fmpz_poly_init(part);
    const char *plus = "";
    for (slong e = 0; e < length; e++) {
        part_at(part, formula, denominator, e);
        if (fmpz_poly_is_zero(part)) {
            continue;
        }
        make_room(writer, fmpz_sizeinbase(fmpz_poly_lead(part), 10) + TERM_WIDTH +
                              (e != 0 ? FACTOR_WIDTH : 0));
        fputs(plus, writer->stream);
        if (e != 0) {
            write_power(writer, writer->style->u, e);
            fprintf(writer->stream, "%s(", writer->style->times);
        }
        write_in_d(writer, part);
        fputs(e != 0 ? ")" : "", writer->stream);
        plus = " + ";
    }
    fmpz_poly_clear(part);
}

/* The only division is of an expression in d by an integer, which Python leaves exact. */
static void write_text_term(FILE *stream, const bis_formula *formula, uint32_t k,
                            const fmpz_t denominator) {
    formula_writer writer = {stream, &PYTHON, 0};
    fprintf(stream, "L_%u = 2**(d - 1)*", k);
    if (k == 1) {
        fputs("lam*(1 + lam)**(-d)", stream);
    } else {
        fprintf(stream, "lam**%u*(1 + lam)**(-%u*d)", k, k);
    }
    if (!is_one(formula)) {
        fputs("*(", stream);
        write_numerator(&writer, formula, denominator);
        fputs(")/", stream);
        fmpz_fprint(stream, denominator);
    }
    fputc('\n', stream);
}

static void write_latex_term(FILE *stream, const bis_formula *formula, uint32_t k,
                             const fmpz_t denominator) {
    formula_writer writer = {stream, &LATEX, PREFACTOR_WIDTH + fmpz_sizeinbase(denominator, 10)};
    fprintf(stream, "\\begin{align*}\nL_{%u} &= \\frac{2^{d-1}", k);
    write_power(&writer, "\\lambda", k);
    fputs("}{", stream);
    if (!fmpz_is_one(denominator)) {
        fmpz_fprint(stream, denominator);
    }
    fprintf(stream, "(1+\\lambda)^{%.0ud}}", k == 1 ? 0 : k); /* %.0u leaves 0 out */
    if (!is_one(formula)) {
        fputs(" \\Bigl[", stream);
        write_numerator(&writer, formula, denominator);
        fputs("\\Bigr]", stream);
    }
    fputs("\n\\end{align*}\n", stream);
}

void write_formulas(FILE *stream, const bis_formula *formulas, uint32_t order, bool in_latex) {
    fprintf(stream,
            "%c The cluster terms of the hypercube Q_d under rule `all`, for every d from 1 on.\n",
            in_latex ? '%' : '#');
    fputs(in_latex ? "% Needs amsmath, and \\allowdisplaybreaks for terms longer than a page.\n"
                   : "# lam is the fugacity. In Python, first run: from sympy import var\n"
                     "var('d lam')\n",
          stream);
    fmpz_t denominator;
    fmpz_init(denominator);
    for (uint32_t k = 1; k <= order; k++) {
        common_denominator(denominator, &formulas[k - 1]);
        (in_latex ? write_latex_term : write_text_term)(stream, &formulas[k - 1], k, denominator);
    }
    fmpz_clear(denominator);
}
