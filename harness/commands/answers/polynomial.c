#include "harness/commands/answers/polynomial.h"

#include "harness/cli/result.h"
#include "harness/commands/answers/symbols.h"

#include <string.h>

enum { LINE_WIDTH = 100, MOST_TERMS = 24, TERMS_BEFORE_A_GAP = 5 };

static size_t print_term(const char *coefficient, json_int_t power, const char *variable,
                         bool is_first, size_t column) {
    const bool negative = coefficient[0] == '-';
    const char *digits = coefficient + negative;
    digits = power > 0 && strcmp(digits, "1") == 0 ? "" : digits;
    const bool is_word = character_count(variable) > 1;
    const phrase monomial = power == 0
                                ? (phrase){""}
                                : phrase_of("%s%s%s", is_word && digits[0] != '\0' ? " " : "",
                                            variable, power > 1 ? superscript(power).text : "");
    const size_t width = 3 + strlen(digits) + character_count(monomial.text);
    if (!is_first && column + width > LINE_WIDTH) {
        column = (size_t)printf("\n    ");
    }
    const char *sign = negative ? symbols()->minus : is_first ? "" : "+";
    printf(" %s%s%s%s", sign, is_first ? "" : " ", digits, monomial.text);
    return column + width;
}

void print_polynomial(const char *name, const char *variable, const json_t *terms) {
    const size_t count = json_array_size(terms);
    size_t column = (size_t)printf("%s(%s) =", name, variable);
    for (size_t i = 0; i < count; i++) {
        if (count > MOST_TERMS && i == TERMS_BEFORE_A_GAP) {
            column += (size_t)printf(" + ...");
            i = count - 1;
        }
        const json_t *term = json_array_get(terms, i);
        const bool is_pair = json_is_array(term);
        column = print_term(json_string_value(is_pair ? json_array_get(term, 1) : term),
                            is_pair ? json_integer_value(json_array_get(term, 0)) : (json_int_t)i,
                            variable, i == 0, column);
    }
    if (count > MOST_TERMS) {
        printf(" (all %zu coefficients are below)", count);
    }
    puts(count == 0 ? " 0" : "");
}
