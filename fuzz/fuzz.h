/* What the fuzz targets share. */
#ifndef BIS_FUZZ_FUZZ_H
#define BIS_FUZZ_FUZZ_H

#include "kernels/core/context.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void require(bool holds, const char *claim) {
    if (!holds) {
        fprintf(stderr, "It does not hold that %s\n", claim);
        abort();
    }
}

/* A small memory limit keeps inputs that are valid but huge from slowing the search. */
static inline void fuzz_context_init(bis_context *context) {
    bis_context_init(context);
    context->threads = 1;
    context->memory_limit = 4 << 20;
}

static inline void fuzz_context_clear(bis_context *context) {
    require(bis_status_of(context) == BIS_OK || context->message[0] != '\0',
            "a failure has a message");
    bis_context_clear(context);
}

/* Up to the first NUL. The caller frees it. */
static inline char *fuzz_string(const uint8_t *data, size_t size) {
    return strndup((const char *)data, size);
}

#endif
