/* Digests tell accidents apart; they do not resist forgery. Stored ids depend on them. */
#ifndef BIS_SUPPORT_DIGEST_H
#define BIS_SUPPORT_DIGEST_H

#include <jansson.h>
#include <stdint.h>

uint64_t digest_bytes(const char *bytes, size_t size);

typedef struct {
    char text[17];
} fingerprint;

/* The order of an object's keys does not matter. */
fingerprint fingerprint_of(const json_t *value);
/* The same, releasing the value. */
fingerprint fingerprint_of_new(json_t *value);

#endif
