/* An option is one const object, and code names it by that object, so that a misspelt option does
 * not compile. Tables of options hold pointers, and end in NULL. */
#ifndef BIS_CLI_OPTION_SPEC_H
#define BIS_CLI_OPTION_SPEC_H

#include <stddef.h>
#include <stdint.h>

typedef enum {
    OPTION_FLAG,     /* in a sweep: true, false, yes, no, on, off, 1 or 0 */
    OPTION_TEXT,     /* anything */
    OPTION_CHOICE,   /* one of `choices` */
    OPTION_WHOLE,    /* from `least` to `most` */
    OPTION_RATIONAL, /* at least 0 */
    OPTION_POSITIVE, /* a rational above 0, and below `most` unless that is 0 */
    OPTION_SECONDS,  /* 90, 1.5s, 200ms, 2m, 1h */
    OPTION_BYTES,    /* 512M, 2GiB; a bare number is bytes */
    OPTION_SHARD     /* i/N with i < N */
} option_kind;

typedef struct {
    const char *name; /* without the dashes */
    option_kind kind;
    const char *placeholder; /* for --help */
    const char *help;
    const char *fallback; /* the default; NULL for none */
    uint64_t least, most;
    const char *const *choices; /* ends in NULL */
    char letter;                /* a short form, or 0 */
} option_spec;

/* A table, as in OPTION_LIST(&lambda_option, &seed_option). */
#define OPTION_LIST(...) ((const option_spec *const[]){__VA_ARGS__, NULL})

typedef struct {
    uint32_t index, count;
} shard;

#endif
