/* Options, as the command line and sweep files both give them. A value is checked when it is set,
 * so reading one cannot fail. */
#ifndef BIS_CLI_OPTIONS_H
#define BIS_CLI_OPTIONS_H

#include "kernels/core/number.h"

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

/* Tables of these end in a zeroed row. */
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

/* Every command accepts these. A command's own row of the same name takes their place. */
extern const option_spec shared_options[];

enum { MAX_OPTIONS = 64 };

/* Borrows its strings. */
typedef struct {
    const option_spec *own; /* the command's table, or NULL */
    struct {
        const option_spec *spec;
        const char *value;
    } given[MAX_OPTIONS];
    size_t given_count;
    char *const *operands;
    size_t operand_count;
} options;

/* NULL if there is no such option. */
const option_spec *option_find(const option_spec *own, const char *name);

/* A later value replaces an earlier one. An unknown name is refused with the nearest known one. */
bis_status options_set(options *set, const char *name, const char *value, bis_context *context);

/* Reads the words after the command's name, and moves the operands to their front. */
bis_status options_parse(options *set, char **words, size_t count, bis_context *context);

bool option_given(const options *set, const char *name);

/* Each gives the value or else the default; with neither, NULL, false or 0. */
const char *option_text(const options *set, const char *name);
bool option_flag(const options *set, const char *name);
size_t option_choice(const options *set, const char *name);
uint64_t option_whole(const options *set, const char *name);
void option_rational(fmpq_t value, const options *set, const char *name);
/* For rationals, seconds and bytes. */
double option_real(const options *set, const char *name);

typedef struct {
    uint32_t index, count;
} shard;

/* 0/1 if not given. */
shard option_shard(const options *set, const char *name);

#endif
