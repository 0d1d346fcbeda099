/* The syntax of each kind of option value. */
#ifndef BIS_CLI_OPTION_VALUES_H
#define BIS_CLI_OPTION_VALUES_H

#include "harness/cli/option_spec.h"
#include "kernels/core/number.h"

typedef struct {
    uint64_t whole; /* also a flag, or the index of a choice */
    double real;
    shard part;
} option_value;

bis_status option_value_parse(option_value *value, const option_spec *spec, const char *text,
                              bis_context *context);

#endif
