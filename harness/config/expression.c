#include "harness/config/expression.h"

#include "harness/support/fields.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST = 64, LONGEST_NAME = 127 };

typedef struct {
    const char *at;
    name_lookup lookup;
    const void *scope;
    unsigned depth;
    const char *fault, *fault_place;
} parser;

static const struct {
    const char *name;
    long double (*of_one)(long double);
    long double (*of_two)(long double, long double);
} FUNCTIONS[] = {{"abs", fabsl, NULL},    {"sqrt", sqrtl, NULL},   {"exp", expl, NULL},
                 {"expm1", expm1l, NULL}, {"log", logl, NULL},     {"ln", logl, NULL},
                 {"log2", log2l, NULL},   {"log10", log10l, NULL}, {"floor", floorl, NULL},
                 {"ceil", ceill, NULL},   {"min", NULL, fminl},    {"max", NULL, fmaxl}};

/* Jumps to the end of the text, so that every loop above ends. */
static long double refuse(parser *state, const char *fault) {
    if (state->fault == NULL) {
        state->fault = fault;
        state->fault_place = state->at;
    }
    state->at = "";
    return NAN;
}

static bool accept(parser *state, const char *symbol) {
    state->at += strspn(state->at, " \t\n");
    const char *rest = after_prefix(state->at, symbol);
    state->at = rest != NULL ? rest : state->at;
    return rest != NULL;
}

static long double comparison(parser *state);

static long double up_to_parenthesis(parser *state) {
    const long double value = comparison(state);
    return accept(state, ")") ? value : refuse(state, "expected )");
}

static long double call(parser *state, const char *name, const char *start) {
    for (size_t i = 0; i < sizeof FUNCTIONS / sizeof *FUNCTIONS; i++) {
        if (strcmp(FUNCTIONS[i].name, name) != 0) {
            continue;
        }
        if (FUNCTIONS[i].of_one != NULL) {
            return FUNCTIONS[i].of_one(up_to_parenthesis(state));
        }
        const long double first = comparison(state);
        const long double second =
            accept(state, ",") ? up_to_parenthesis(state) : refuse(state, "expected a comma");
        return isunordered(first, second) ? NAN : FUNCTIONS[i].of_two(first, second);
    }
    state->at = start;
    return refuse(state, "unknown function");
}

static long double operand(parser *state) {
    if (accept(state, "(")) {
        return up_to_parenthesis(state);
    }
    const char *start = state->at;
    if (isdigit((unsigned char)start[start[0] == '.'])) {
        char *end = NULL;
        const double number = strtod(start, &end);
        state->at = end;
        return number;
    }
    while (isalnum((unsigned char)*state->at) || *state->at == '_' || *state->at == '.') {
        state->at++;
    }
    if (!isalpha((unsigned char)*start) || state->at - start > LONGEST_NAME) {
        state->at = start;
        return refuse(state, "expected a number or a name");
    }
    char name[LONGEST_NAME + 1];
    snprintf(name, sizeof name, "%.*s", (int)(state->at - start), start);
    if (accept(state, "(")) {
        return call(state, name, start);
    }
    if (is_among(name, WORDS("pi", "e"))) {
        return name[0] == 'e' ? M_E : M_PI;
    }
    return state->lookup != NULL ? state->lookup(state->scope, name) : NAN;
}

static long double power(parser *state) {
    if (++state->depth > DEEPEST) {
        return refuse(state, "nested too deeply");
    }
    long double value = accept(state, "-") ? -power(state) : operand(state);
    if (accept(state, "^")) {
        const long double exponent = power(state);
        value = isunordered(value, exponent) ? NAN : powl(value, exponent);
    }
    state->depth--;
    return value;
}

static long double product(parser *state) {
    long double value = power(state);
    for (;;) {
        if (accept(state, "*")) {
            value *= power(state);
        } else if (accept(state, "/")) {
            value /= power(state);
        } else {
            return value;
        }
    }
}

static long double sum(parser *state) {
    long double value = product(state);
    for (bool plus; (plus = accept(state, "+")) || accept(state, "-");) {
        value += plus ? product(state) : -product(state);
    }
    return value;
}

static long double comparison(parser *state) {
    const long double left = sum(state);
    const bool below = accept(state, "<");
    if (!below && !accept(state, ">")) {
        return left;
    }
    const bool or_equal = accept(state, "=");
    const long double right = sum(state);
    if (isunordered(left, right)) {
        return NAN;
    }
    return left == right ? or_equal : (left < right) == below;
}

static long double whole_text(parser *state) {
    const long double value = comparison(state);
    return *state->at == '\0' && state->fault == NULL ? value
                                                      : refuse(state, "expected an operator");
}

bis_status expression_check(const char *text, bis_context *context) {
    parser state = {.at = text};
    whole_text(&state);
    if (state.fault == NULL) {
        return BIS_OK;
    }
    if (*state.fault_place == '\0') {
        return bis_fail(context, BIS_INVALID, "%s at the end of '%.100s'", state.fault, text);
    }
    return bis_fail(context, BIS_INVALID, "%s at '%.30s' in '%.100s'", state.fault,
                    state.fault_place, text);
}

long double expression_value(const char *text, name_lookup lookup, const void *scope) {
    parser state = {.at = text, .lookup = lookup, .scope = scope};
    return whole_text(&state);
}
