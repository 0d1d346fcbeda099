/* The one tokenizer for what Python, Sage, GAP, Mathematica, Julia, MATLAB, R and JSON print. */
#ifndef BIS_FORMATS_PRINTED_TOKENS_H
#define BIS_FORMATS_PRINTED_TOKENS_H

#include "formats/text/fields.h"

typedef enum {
    BIS_TOKEN_END,  /* of the line */
    BIS_TOKEN_ATOM, /* a number, a word or a string */
    BIS_TOKEN_OPEN, /* a bracket, with the name of the function that it calls as its text */
    BIS_TOKEN_CLOSE,
    BIS_TOKEN_COMMA,
    BIS_TOKEN_SEMICOLON, /* or the full stop after a fact */
    BIS_TOKEN_LINK,      /* a dash or an arrow */
    BIS_TOKEN_KEY,       /* `:`, `=` or `:=` */
    BIS_TOKEN_POWER,     /* with the exponent as its text */
    BIS_TOKEN_RANGE,     /* GAP's `..` */
    BIS_TOKEN_ELLIPSIS,  /* something was left out */
    BIS_TOKEN_OTHER
} bis_token_kind;

typedef struct {
    bis_token_kind kind;
    bis_span text;
    char mark; /* the opening bracket (for a closing one too), the quote, or a key's `:` or `=` */
} bis_token;

/* A line being cut up. Start with just `rest` set. */
typedef struct {
    bis_span rest;
    bool after_operand;
} bis_tokens;

bis_token bis_next_token(bis_tokens *tokens);

/* The number of edges in a line such as `1 -- 2, 2 -- 3`; 0 if it holds anything else. */
size_t bis_count_links(bis_span line);

#endif
