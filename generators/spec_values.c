/* The values of a parsed spec, by key, for the families to read. */
#include "generators/spec.h"
#include "kernels/core/number.h"

#include <string.h>

const bis_family_key *bis_family_find_key(const bis_family *family, const char *key) {
    for (const bis_family_key *known = family->keys; known->name != NULL; known++) {
        if (strcmp(known->name, key) == 0) {
            return known;
        }
    }
    return NULL;
}

const char *bis_spec_text(const bis_spec *spec, const char *key) {
    return spec->values[bis_family_find_key(spec->family, key) - spec->family->keys];
}

uint64_t bis_spec_whole(const bis_spec *spec, const char *key, uint64_t least, uint64_t most,
                        bis_context *context) {
    uint64_t value = least;
    bis_whole_parse(&value, bis_spec_text(spec, key), key, least, most, context);
    return value;
}
