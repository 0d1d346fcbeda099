#include "harness/support/digest.h"

#include "kernels/core/random.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

uint64_t digest_bytes(const char *bytes, size_t size) {
    uint64_t digest = bis_mix(size + 1);
    uint64_t word = 0;
    for (size_t i = 0; i < size; i++) {
        word = word << 8 | (unsigned char)bytes[i];
        if (i % 8 == 7) {
            digest = bis_mix(digest ^ word);
        }
    }
    return bis_mix(digest + word);
}

fingerprint fingerprint_of(const json_t *value) {
    char *text = json_dumps(value, JSON_COMPACT | JSON_SORT_KEYS | JSON_ENCODE_ANY);
    fingerprint print;
    snprintf(print.text, sizeof print.text, "%016" PRIx64,
             digest_bytes(text, text != NULL ? strlen(text) : 0));
    free(text);
    return print;
}

fingerprint fingerprint_of_new(json_t *value) {
    const fingerprint print = fingerprint_of(value);
    json_decref(value);
    return print;
}
