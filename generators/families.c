/* The table of families, and finding one by name. */
#include "generators/spec.h"

#include <string.h>

static const bis_family *const FAMILIES[] = {
    &bis_family_random,        &bis_family_planted, &bis_family_blocks,    &bis_family_hypercube,
    &bis_family_middle_layers, &bis_family_torus,   &bis_family_plane,     &bis_family_complete,
    &bis_family_crown,         &bis_family_cycle,   &bis_family_circulant, &bis_family_lift};

const bis_family *bis_family_at(size_t index) {
    return index < sizeof FAMILIES / sizeof(const bis_family *) ? FAMILIES[index] : NULL;
}

const char *bis_family_name(size_t index) {
    return bis_family_at(index) == NULL ? NULL : bis_family_at(index)->name;
}

const bis_family *bis_spec_family(const char *text) {
    const size_t length = strcspn(text, ":");
    for (size_t i = 0; bis_family_at(i) != NULL; i++) {
        if (strlen(FAMILIES[i]->name) == length && memcmp(FAMILIES[i]->name, text, length) == 0) {
            return FAMILIES[i];
        }
    }
    return NULL;
}

const bis_family *bis_family_find(const char *name) {
    return strchr(name, ':') == NULL ? bis_spec_family(name) : NULL;
}
