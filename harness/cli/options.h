/* Options, as the command line and sweep files both give them. A value is checked when it is set,
 * so reading one cannot fail. */
#ifndef BIS_CLI_OPTIONS_H
#define BIS_CLI_OPTIONS_H

#include "harness/cli/shared_options.h"
#include "kernels/core/number.h"

enum { MAX_OPTIONS = 64 };

/* Borrows its strings. */
typedef struct {
    const option_spec *const *own; /* the command's table, or NULL */
    struct {
        const option_spec *spec;
        const char *value;
    } given[MAX_OPTIONS];
    size_t given_count;
    char *const *operands;
    size_t operand_count;
    bool takes_lambda_list;
    const char *lambda_list; /* if one was given; it is for the caller to set each in turn */
} options;

/* For a name that a user wrote. NULL if there is no such option. */
const option_spec *option_find(const option_spec *const *own, const char *name);

/* A later value replaces an earlier one. An unknown name is refused with the nearest known one. */
bis_status options_set(options *set, const char *name, const char *value, bis_context *context);

/* Reads the words after the command's name, and moves the operands to their front. */
bis_status options_parse(options *set, char **words, size_t count, bis_context *context);

bool option_given(const options *set, const option_spec *option);

/* Each gives the value or else the default; with neither, NULL, false or 0. The default is that
 * of the command's own option of this name, if it has one. To read an option as a kind that it is
 * not is a fault in the program, and aborts it. */
const char *option_text(const options *set, const option_spec *option);
bool option_flag(const options *set, const option_spec *option);
size_t option_choice(const options *set, const option_spec *option);
uint64_t option_whole(const options *set, const option_spec *option);
void option_rational(fmpq_t value, const options *set, const option_spec *option);
/* For rationals, seconds and bytes. */
double option_real(const options *set, const option_spec *option);

/* 0/1 if not given. */
shard option_shard(const options *set, const option_spec *option);

#endif
