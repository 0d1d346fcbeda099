#include "formats/printed/tokens.h"

#include <string.h>

/* Longer signs come before those that they start with. */
static const struct {
    const char *text;
    bis_token_kind kind;
    char mark;
} SIGNS[] = {{",", BIS_TOKEN_COMMA, 0},
             {"(", BIS_TOKEN_OPEN, '('},
             {")", BIS_TOKEN_CLOSE, '('},
             {"[", BIS_TOKEN_OPEN, '['},
             {"]", BIS_TOKEN_CLOSE, '['},
             {"{", BIS_TOKEN_OPEN, '{'},
             {"}", BIS_TOKEN_CLOSE, '{'},
             {";", BIS_TOKEN_SEMICOLON, 0},
             {"<|", BIS_TOKEN_OPEN, '<'},
             {"|>", BIS_TOKEN_CLOSE, '<'},
             {"<->", BIS_TOKEN_LINK, 0},
             {"-->", BIS_TOKEN_LINK, 0},
             {"->", BIS_TOKEN_LINK, 0},
             {"--", BIS_TOKEN_LINK, 0},
             {"-", BIS_TOKEN_LINK, 0},
             {"=>", BIS_TOKEN_LINK, 0},
             {"\\[UndirectedEdge]", BIS_TOKEN_LINK, 0},
             {"\\[DirectedEdge]", BIS_TOKEN_LINK, 0},
             {"\\[TwoWayRule]", BIS_TOKEN_LINK, 0},
             {"\\[Rule]", BIS_TOKEN_LINK, 0},
             {"\uf3d4", BIS_TOKEN_LINK, 0}, /* Mathematica's own characters for the same */
             {"\uf3d5", BIS_TOKEN_LINK, 0},
             {"\uf522", BIS_TOKEN_LINK, 0},
             {"\u2013", BIS_TOKEN_LINK, 0},
             {"\u2014", BIS_TOKEN_LINK, 0},
             {"\u2192", BIS_TOKEN_LINK, 0},
             {"\u2194", BIS_TOKEN_LINK, 0},
             {"\u27f7", BIS_TOKEN_LINK, 0},
             {":=", BIS_TOKEN_KEY, '='},
             {":", BIS_TOKEN_KEY, ':'},
             {"=", BIS_TOKEN_KEY, '='},
             {"...", BIS_TOKEN_ELLIPSIS, 0},
             {"..", BIS_TOKEN_RANGE, 0},
             {"<<", BIS_TOKEN_ELLIPSIS, 0},
             {"\u2026", BIS_TOKEN_ELLIPSIS, 0},
             {"\u22ee", BIS_TOKEN_ELLIPSIS, 0},
             {"\u22ef", BIS_TOKEN_ELLIPSIS, 0},
             {"\u22f1", BIS_TOKEN_ELLIPSIS, 0}};

static bool digit_at(bis_span span, size_t place) {
    return place < span.length && span.start[place] >= '0' && span.start[place] <= '9';
}

static bool is_among(bis_span span, size_t place, const char *set) {
    return place < span.length && strchr(set, span.start[place]) != NULL;
}

static size_t sign_at(bis_span span) {
    size_t i = 0;
    while (i < sizeof SIGNS / sizeof *SIGNS &&
           (span.start[0] != SIGNS[i].text[0] || !bis_span_starts(span, SIGNS[i].text))) {
        i++;
    }
    return i;
}

/* Of a superscript digit at the start; 0 for none. */
static size_t superscript_length(bis_span span) {
    static const char *const DIGITS[] = {"\u2070", "\u00b9", "\u00b2", "\u00b3", "\u2074",
                                         "\u2075", "\u2076", "\u2077", "\u2078", "\u2079"};
    for (size_t i = 0; i < 10; i++) {
        if (bis_span_starts(span, DIGITS[i])) {
            return strlen(DIGITS[i]);
        }
    }
    return 0;
}

static bool letter_at(bis_span span, size_t place) {
    const unsigned char byte = place < span.length ? (unsigned char)span.start[place] : 0;
    return ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') || byte == '_' ||
           (byte >= 0x80 && sign_at(bis_span_after(span, place)) == sizeof SIGNS / sizeof *SIGNS);
}

/* Words may hold single dots, and numbers an exponent with a sign. */
static size_t word_length(bis_span span, size_t length) {
    const bool number = digit_at(span, length) || is_among(span, length, ".");
    while (digit_at(span, length) || letter_at(span, length) ||
           (is_among(span, length, ".") && !is_among(span, length + 1, ".") &&
            (number || letter_at(span, length + 1) || digit_at(span, length + 1))) ||
           (number && length > 1 && is_among(span, length, "+-") && digit_at(span, length + 1) &&
            is_among(span, length - 1, "eE"))) {
        length++;
    }
    return length;
}

/* Julia's `Edge{Int64}(1, 2)` and `Vector{Int64}[...]` name a type before the bracket. */
static size_t past_type(bis_span span, size_t length) {
    size_t end = length;
    for (size_t depth = 0; end < span.length && (depth > 0 || span.start[end] == '{'); end++) {
        depth += span.start[end] == '{';
        depth -= span.start[end] == '}';
    }
    return is_among(span, end, "([") ? end : length;
}

static size_t read_word(bis_token *token, bis_span rest, size_t sign_length) {
    const size_t length = word_length(rest, sign_length);
    *token = (bis_token){BIS_TOKEN_ATOM, {rest.start, length}, 0};
    const size_t bracket = letter_at(rest, 0) ? past_type(rest, length) : 0;
    if (bracket == 0 || !is_among(rest, bracket, "([")) {
        return length;
    }
    token->kind = BIS_TOKEN_OPEN;
    token->mark = rest.start[bracket];
    return bracket + 1;
}

static size_t read_string(bis_token *token, bis_span rest) {
    size_t end = 1;
    while (end < rest.length && rest.start[end] != rest.start[0]) {
        end += rest.start[end] == '\\' ? 2 : 1;
    }
    if (end >= rest.length) {
        *token = (bis_token){BIS_TOKEN_OTHER, rest, 0};
        return rest.length;
    }
    *token = (bis_token){BIS_TOKEN_ATOM, {rest.start + 1, end - 1}, '\''};
    return end + 1;
}

static size_t read_power(bis_token *token, bis_span rest) {
    const bool braced = bis_span_starts(rest, "^{");
    const size_t start = rest.start[0] == '^' ? 1U + braced : 0;
    size_t end = start;
    while (digit_at(rest, end) || superscript_length(bis_span_after(rest, end)) > 0) {
        end += digit_at(rest, end) ? 1 : superscript_length(bis_span_after(rest, end));
    }
    *token = (bis_token){BIS_TOKEN_POWER, {rest.start + start, end - start}, 0};
    return end + (braced && is_among(rest, end, "}"));
}

/* `joined` says that an operand ends right before it. Returns the token's length. */
static size_t read_token(bis_token *token, bis_span rest, bool joined) {
    const size_t minus = bis_span_starts(rest, "\u2212") ? 3 : is_among(rest, 0, "+-");
    const bool lone_dot = rest.start[0] == '.' && !is_among(rest, 1, ".");
    if (digit_at(rest, 0) || (minus > 0 && digit_at(rest, minus) && !joined)) {
        return read_word(token, rest, digit_at(rest, 0) ? 0 : minus);
    }
    if (rest.start[0] == '"' || rest.start[0] == '\'') {
        return read_string(token, rest);
    }
    if (rest.start[0] == '^' || superscript_length(rest) > 0) {
        return read_power(token, rest);
    }
    const size_t sign = sign_at(rest);
    if (sign < sizeof SIGNS / sizeof *SIGNS) {
        *token = (bis_token){SIGNS[sign].kind, {rest.start, 0}, SIGNS[sign].mark};
        return strlen(SIGNS[sign].text);
    }
    if (letter_at(rest, 0) || (lone_dot && !joined)) {
        return read_word(token, rest, 0);
    }
    *token = (bis_token){lone_dot ? BIS_TOKEN_SEMICOLON : BIS_TOKEN_OTHER, rest, 0};
    return 1;
}

bis_token bis_next_token(bis_tokens *tokens) {
    size_t blanks = 0;
    while (is_among(tokens->rest, blanks, " \t")) {
        blanks++;
    }
    const bis_span rest = bis_span_after(tokens->rest, blanks);
    bis_token token = {BIS_TOKEN_END, {rest.start, 0}, 0};
    if (rest.length > 0 && !is_among(rest, 0, "#%") && !bis_span_is(rest, "\\")) {
        const size_t length = read_token(&token, rest, tokens->after_operand && blanks == 0);
        tokens->rest = bis_span_after(rest, length);
        tokens->after_operand = token.kind == BIS_TOKEN_ATOM || token.kind == BIS_TOKEN_CLOSE;
    }
    return token;
}

size_t bis_count_links(bis_span line) {
    bis_tokens tokens = {.rest = line};
    size_t count = 0;
    for (bis_token token; (token = bis_next_token(&tokens)).kind != BIS_TOKEN_END;) {
        if ((count > 0 && (token.kind == BIS_TOKEN_COMMA || token.kind == BIS_TOKEN_SEMICOLON)) ||
            bis_span_is(token.text, "edge")) {
            continue;
        }
        if (token.kind != BIS_TOKEN_ATOM || bis_next_token(&tokens).kind != BIS_TOKEN_LINK ||
            bis_next_token(&tokens).kind != BIS_TOKEN_ATOM) {
            return 0;
        }
        count++;
    }
    return count;
}
